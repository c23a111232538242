// Signals, stacks and threads.
#ifndef BOURSE_BASE_PROCESS_H
#define BOURSE_BASE_PROCESS_H

#include <atomic>
#include <csignal>
#include <functional>
#include <pthread.h>
#include <string>

namespace bourse::base {

/// Runs `body` on a stack large enough for the limits on nesting and calls,
/// with Ctrl-C, broken pipes and stack overflow handled. Reports its error and
/// gives the exit status.
int runGuarded(const std::function<void()> &body);

/// Ends the process at once with a message, keeping the output so far. For
/// places that cannot throw, such as signal handlers and C callbacks.
[[noreturn]] void abandon(const char *message, int status = 1);

/// Whether the current thread has nearly used up its stack.
bool isStackLow();

struct StackBounds {
  size_t size() const { return top - bottom; }

  char *bottom = nullptr, *top = nullptr;
};
/// The bytes below a stack that no frame can jump over.
inline constexpr size_t stackGuardSize = 4 << 20;

/// The stack that the current thread is on.
StackBounds &getStack();

/// Asks for huge pages where this `Thread`'s heap is growing. Page faults are a
/// quarter of a short sweep otherwise. It is only a hint.
void preferHugePages();

/// A thread with a large stack, which is joined on destruction.
class Thread {
public:
  explicit Thread(std::function<void()> body);
  Thread(const Thread &) = delete;
  ~Thread();

private:
  static void *start(void *self);

  std::function<void()> body;
  pthread_t handle{};
};

/// The number of processors that this process may use.
int countProcessors();
/// The processors that the cgroups allow, by the system's files under `root`.
double findProcessorQuota(const std::string &root);

/// Makes the next Ctrl-C or SIGTERM set `wasInterrupted` instead of ending the
/// process.
void catchInterrupt();
/// Undoes that, and ends the process if one has come.
void releaseInterrupt();
extern std::atomic<bool> wasInterrupted;

/// Holds back Ctrl-C and `kill` on this thread while it exists.
class DeferInterrupts {
public:
  DeferInterrupts();
  DeferInterrupts(const DeferInterrupts &) = delete;
  ~DeferInterrupts();

private:
  friend int runGuarded(const std::function<void()> &body);
  sigset_t previous;
};

} // namespace bourse::base

#endif // BOURSE_BASE_PROCESS_H
