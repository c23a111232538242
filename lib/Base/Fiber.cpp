// Only a fiber's start goes through `setcontext`, which asks the system for the
// signal mask. After that it jumps, which a fortified `longjmp` would refuse.
#undef _FORTIFY_SOURCE

#include "bourse/Base/Fiber.h"

#include <algorithm>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>
#include <utility>

// The headers come with the sanitizers, which an ordinary build lacks.
#if __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#elif __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#endif

namespace bourse::base {

/// `makecontext` passes no pointer.
static thread_local Fiber *starting;

FiberStack::FiberStack() {
  if (rlimit cap{};
      getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur != RLIM_INFINITY)
    return;
  size_t size = getStack().size() / stackGuardSize * stackGuardSize;
  void *memory =
      mmap(nullptr, stackGuardSize + size, PROT_NONE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (memory == MAP_FAILED)
    return;
  char *bottom = static_cast<char *>(memory) + stackGuardSize;
  if (size > 0 && mprotect(bottom, size, PROT_READ | PROT_WRITE) == 0)
    bounds = {bottom, bottom + size};
  else
    munmap(memory, stackGuardSize + size);
}

FiberStack::~FiberStack() {
  if (exists())
    munmap(bounds.bottom - stackGuardSize, stackGuardSize + bounds.size());
}

Fiber::Fiber(FiberStack &stack, std::function<void()> body)
    : stack(stack), body(std::move(body)) {
#if __has_feature(thread_sanitizer)
  sanitizer.self = __tsan_create_fiber(0);
#endif
}

Fiber::~Fiber() { // NOLINT(modernize-use-equals-default)
#if __has_feature(thread_sanitizer)
  __tsan_destroy_fiber(sanitizer.self);
#endif
}

void Fiber::enter(bool isNew) {
  ucontext_t context;
  if (isNew) {
    getcontext(&context);
    context.uc_link = nullptr;
    context.uc_stack.ss_sp = stack.bounds.bottom;
    context.uc_stack.ss_size = stack.bounds.size();
    makecontext(&context, start, 0);
    starting = this;
  }
  if (_setjmp(stack.caller))
    return;
#if __has_feature(address_sanitizer)
  __sanitizer_start_switch_fiber(&sanitizer.caller, stack.bounds.bottom,
                                 stack.bounds.size());
#elif __has_feature(thread_sanitizer)
  sanitizer.caller = __tsan_get_current_fiber();
  __tsan_switch_to_fiber(sanitizer.self, 0);
#endif
  if (isNew)
    setcontext(&context);
  _longjmp(registers, 1);
}

bool Fiber::resume() {
  auto *top = reinterpret_cast<uint64_t *>(stack.bounds.top);
  bool isNew = !lowest;
  std::ranges::copy(words, std::exchange(lowest, nullptr));
  words.clear();
  StackBounds own = std::exchange(getStack(), stack.bounds);
  enter(isNew);
#if __has_feature(address_sanitizer)
  __sanitizer_finish_switch_fiber(sanitizer.caller, nullptr, nullptr);
  if (lowest)
    __asan_unpoison_memory_region(lowest, (top - lowest) * sizeof *top);
#endif
  getStack() = own;
  if (thrown)
    std::rethrow_exception(thrown);
  if (lowest)
    words.assign(lowest, top);
  return lowest != nullptr;
}

void Fiber::noteArrival() {
#if __has_feature(address_sanitizer)
  __sanitizer_finish_switch_fiber(sanitizer.self, &sanitizer.callerBottom,
                                  &sanitizer.callerSize);
#endif
}

[[gnu::always_inline]] inline void Fiber::leave() {
#if __has_feature(address_sanitizer)
  __sanitizer_start_switch_fiber(lowest ? &sanitizer.self : nullptr,
                                 sanitizer.callerBottom, sanitizer.callerSize);
#elif __has_feature(thread_sanitizer)
  __tsan_switch_to_fiber(sanitizer.caller, 0);
#endif
  _longjmp(stack.caller, 1);
}

void Fiber::start() {
  Fiber &fiber = *starting;
  fiber.noteArrival();
  try {
    fiber.body();
  } catch (...) {
    fiber.thrown = std::current_exception();
  }
  fiber.leave();
}

/// An address below all of its caller's frame.
[[gnu::noinline]] static uint64_t *findFrameEnd() {
  return static_cast<uint64_t *>(__builtin_frame_address(0));
}

[[gnu::noinline]] void Fiber::suspend() {
  // Spills the callee-saved registers into this frame.
  __builtin_unwind_init();
  lowest = findFrameEnd();
  if (!_setjmp(registers))
    leave();
  noteArrival();
}

} // namespace bourse::base
