#include "bourse/Base/Process.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cmath>
#include <cstring>
#include <fstream>
#include <malloc.h>
#include <memory>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace bourse::base {

static constexpr size_t mebibyte = 1 << 20;

std::atomic<bool> wasInterrupted;
static std::atomic<bool> catchesInterrupt;
static std::atomic<int> stopSignal;
static thread_local StackBounds stack;
static thread_local bool hasLargeStack = false;

StackBounds &getStack() {
  if (!stack.top) {
    pthread_attr_t attributes;
    void *bottom = nullptr;
    size_t size = 0;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstack(&attributes, &bottom, &size);
    pthread_attr_destroy(&attributes);
    stack = {static_cast<char *>(bottom), static_cast<char *>(bottom) + size};
  }
  return stack;
}

bool isStackLow() {
  return static_cast<const char *>(__builtin_frame_address(0)) <
         getStack().bottom + mebibyte;
}

/// A shell stops its loop, and a scheduler knows the cause, only if the process
/// dies of the signal.
static void passOnSignal(int status) {
  int number = stopSignal;
  if (!number || status != Interrupted)
    return;
  signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
  raise(number);
}

void abandon(const char *message, int status) {
  drainStreams();
  writeAll(STDERR_FILENO, getCommandName());
  writeAll(STDERR_FILENO, ": error: ");
  writeAll(STDERR_FILENO, message);
  writeAll(STDERR_FILENO, "\n");
  passOnSignal(status);
  _exit(status);
}

static void onInterrupt(int number) {
  stopSignal = number;
  if (!catchesInterrupt.exchange(false))
    abandon("interrupted", Interrupted);
  wasInterrupted = true;
}

static void onFault(int number, siginfo_t *info, void *) {
  const auto *address = static_cast<const char *>(info->si_addr);
  if (stack.top && address >= stack.bottom - stackGuardSize &&
      address < stack.top)
    abandon("out of stack space: calls are nested too deeply");
  // Any other fault is a bug, which should not be dressed up as an error.
  signal(number, SIG_DFL);
}

void catchInterrupt() { catchesInterrupt = true; }

void releaseInterrupt() {
  catchesInterrupt = false;
  if (wasInterrupted)
    abandon("interrupted", Interrupted);
}

static void installHandlers() {
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  signal(SIGINT, onInterrupt);
  signal(SIGTERM, onInterrupt);
  // A supervisor may leave it ignored, and then no child can be waited for.
  signal(SIGCHLD, SIG_DFL);
  struct sigaction action{};
  action.sa_sigaction = onFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &action, nullptr);
}

int runGuarded(const std::function<void()> &body) {
  if (hasLargeStack) {
    int status = runAndReport(body);
    passOnSignal(status);
    return status;
  }
  installHandlers();
  // Past its first padding, a thread's heap grows by a page and a system call
  // at a time. This much is the whole of one.
  mallopt(M_TOP_PAD, 64 * mebibyte);
  mallopt(M_MMAP_THRESHOLD, 4 * mebibyte);
  int status = Success;
  int startStatus = runAndReport([&] {
    // Signals go to the thread that does the work, so that a handler never
    // runs beside it.
    DeferInterrupts deferred;
    Thread worker([&] {
      pthread_sigmask(SIG_SETMASK, &deferred.previous, nullptr);
      status = runAndReport(body);
    });
  });
  passOnSignal(status);
  return startStatus ? startStatus : status;
}

Thread::Thread(std::function<void()> body) : body(std::move(body)) {
  // Pages cost nothing until they are touched, except under a cap on addresses.
  size_t size = 512 * mebibyte;
  if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0)
    size = std::clamp<size_t>(cap.rlim_cur / 16, 8 * mebibyte, size);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setguardsize(&attributes, stackGuardSize);
  int cause = EAGAIN;
  for (; cause && size >= 8 * mebibyte; size /= 2) {
    pthread_attr_setstacksize(&attributes, size / mebibyte * mebibyte);
    cause = pthread_create(&handle, &attributes, start, this);
  }
  pthread_attr_destroy(&attributes);
  if (cause)
    fail({}, "out of memory: cannot start a thread");
}

Thread::~Thread() { pthread_join(handle, nullptr); }

/// A thread's heap is made of parts of 64 MiB, which glibc aligns.
void preferHugePages() {
  constexpr size_t partBytes = 64 * mebibyte;
  // A small block could be one that an earlier part has left over.
  std::unique_ptr<char[]> probe(new (std::nothrow) char[mebibyte]);
  if (auto address = reinterpret_cast<uintptr_t>(probe.get()))
    madvise(probe.get() - address % partBytes, partBytes, MADV_HUGEPAGE);
}

void *Thread::start(void *self) {
  preferHugePages();
  getStack();
  hasLargeStack = true;
  // The handler for a full stack needs a stack of its own.
  static thread_local char signalStack[1 << 16];
  stack_t alternate{.ss_sp = signalStack, .ss_size = sizeof signalStack};
  stack_t previous{};
  sigaltstack(&alternate, &previous);
  static_cast<Thread *>(self)->body();
  sigaltstack(&previous, nullptr);
  return nullptr;
}

/// The processors' worth of time that this process's control groups allow.
double findProcessorQuota(const std::string &root) {
  double least = infinity;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    std::vector<std::string_view> parts = split(line, ':');
    if (parts.size() != 3 ||
        !(parts[1].empty() || std::ranges::count(split(parts[1], ','), "cpu")))
      continue;
    for (std::string group = concat(parts[2], '/');
         group.find('/') != group.npos;) {
      group.erase(group.rfind('/'));
      std::string folder = concat(root, "/sys/fs/cgroup/", parts[1], group);
      double quota = 0, period = 0;
      if (!(std::ifstream(folder + "/cpu.max") >> quota >> period)) {
        std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
        std::ifstream(folder + "/cpu.cfs_period_us") >> period;
      }
      if (quota > 0 && period > 0)
        least = std::min(least, std::ceil(quota / period));
    }
  }
  return least;
}

int countProcessors() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
    return 1;
  return static_cast<int>(
      std::min<double>(CPU_COUNT(&allowed), findProcessorQuota("")));
}

DeferInterrupts::DeferInterrupts() {
  sigset_t signals;
  sigemptyset(&signals);
  for (int number : {SIGINT, SIGTERM, SIGHUP})
    sigaddset(&signals, number);
  pthread_sigmask(SIG_BLOCK, &signals, &previous);
}

DeferInterrupts::~DeferInterrupts() {
  pthread_sigmask(SIG_SETMASK, &previous, nullptr);
}

} // namespace bourse::base
