// Lets one thread leave a piece of work, and come back to it.
#ifndef BOURSE_BASE_FIBER_H
#define BOURSE_BASE_FIBER_H

#include "bourse/Base/Process.h"

#include <csetjmp>
#include <cstdint>
#include <exception>
#include <span>
#include <vector>

namespace bourse::base {

/// A second stack, as large as the thread's own. Its fibers take turns on it,
/// and keep their frames elsewhere in between, so hundreds of them need the
/// addresses of one.
class FiberStack {
public:
  FiberStack();
  FiberStack(const FiberStack &) = delete;
  ~FiberStack();

  /// False where addresses are scarce.
  bool exists() const { return bounds.top != nullptr; }

private:
  friend class Fiber;

  StackBounds bounds;
  /// Where the fiber that runs was resumed.
  std::jmp_buf caller{};
};

/// Nothing may use an object in its frames while it is suspended. Once started,
/// it must be run to its end.
class Fiber {
public:
  Fiber(FiberStack &stack, std::function<void()> body);
  Fiber(const Fiber &) = delete;
  ~Fiber();

  /// Runs it until it suspends itself, and else gives false. What the body
  /// throws comes out here.
  bool resume();
  /// It must not be handling an exception.
  void suspend();

  /// While it is suspended, all that its frames and its registers hold.
  std::span<const uint64_t> getWords() const { return words; }

private:
  static void start();
  void enter(bool isNew);
  void leave();
  void noteArrival();

  FiberStack &stack;
  std::function<void()> body;
  std::jmp_buf registers{};
  std::vector<uint64_t> words;
  /// The lowest of its words on the stack; null unless it is suspended.
  uint64_t *lowest = nullptr;
  std::exception_ptr thrown;

  /// What the sanitizers know of it, and of its caller.
  struct {
    void *self = nullptr, *caller = nullptr;
    const void *callerBottom = nullptr;
    size_t callerSize = 0;
  } sanitizer [[maybe_unused]];
};

} // namespace bourse::base

#endif // BOURSE_BASE_FIBER_H
