// The state that a running program has in every language.
#ifndef BOURSE_RUNTIME_CORE_RUN_H
#define BOURSE_RUNTIME_CORE_RUN_H

#include "bourse/Base/Options.h"
#include "runtime/Entries.h"
#include "runtime/core/Heap.h"

#include <csetjmp>
#include <span>
#include <string>

namespace bourse::rt {

inline constexpr int64_t defaultMaxDepth = 10000;
inline constexpr int64_t noLimit = INT64_MAX;

/// The longest string, in bytes, that a program may make.
inline constexpr size_t maxStringSize = size_t{1} << 30;

const String *makeString(Heap &heap, std::string_view first,
                         std::string_view second = {});

/// Names a value in a message, with its type.
std::string describeValue(Any value);

/// An image with its lists of names taken apart.
struct Program {
  Procedure *main;
  std::vector<std::string_view> files, globals, parameters;
  bool givesOrders = false;
  std::vector<std::string_view> headings;
  Procedure *finally = nullptr;
  int64_t panels = 0;
  bool readsVolume = false;
};

/// One execution of a program. It is the root of its own heap.
class Run : public Object {
public:
  Run(const Program &program, int64_t maxSteps,
      int64_t maxDepth = defaultMaxDepth);

  /// Runs a part of the program. Errors are thrown.
  void execute(Procedure *code);
  void execute() { execute(program.main); }

  /// Leaves `execute` normally. Only compiled code may be on the stack above
  /// it, since no destructor runs. A sweep does this every few microseconds,
  /// for which an exception is too slow.
  [[noreturn]] void exit();

  void step(Site site) {
    if (__builtin_expect(stepsLeft == 0, 0))
      bourseOutOfSteps(this, site);
    --stepsLeft;
  }
  [[noreturn]] virtual void failOutOfSteps(Site site);

  /// Says that `what` is nested too deep, and asks `question`.
  [[noreturn]] void failTooDeep(Site site, std::string_view what,
                                std::string_view question) const;

  /// Frees unreachable values if enough have been made. Call it where every
  /// value in use is on the stack or within reach of `trace`.
  void collectIfDue() {
    if (heap.isCollectionDue())
      heap.collect(*this);
  }
  void trace(Heap &heap) const override;

  const String *makeString(std::string_view first,
                           std::string_view second = {}) {
    return rt::makeString(heap, first, second);
  }

  virtual std::string formatNumber(double number) const;

  /// Adds a value to the line that `endLine` prints.
  void addToLine(std::string_view text);
  void endLine();

  const Program &program;
  const int64_t maxSteps;
  int64_t stepsLeft;
  /// How deep calls may be nested.
  const int32_t maxDepth;
  /// Calls made at this depth or deeper are checked out of line. It is 0 when
  /// they count toward `--max-steps`, so that one comparison serves both
  /// limits.
  const int32_t checkedDepth;
  /// The steps that were calls.
  int64_t countedCalls = 0;
  std::vector<uint64_t> globals;
  Heap heap;

  /// The strings that lie in this memory all differ.
  std::span<const uint64_t> distinctStrings;

  /// Where the last `bourse.string.character` looked, which makes walking along
  /// a long string linear.
  struct {
    const String *text = nullptr;
    int64_t position = 0;
    size_t offset = 0;
  } cursor;

protected:
  /// Receives each printed line, with its newline.
  virtual void printLine(std::string_view line);

private:
  std::string line;
  std::jmp_buf exitPoint;
};

/// Parses a language's run options and runs its program; see `launch`.
using Starter = void (*)(const Program &program, Arguments arguments);

/// The body of a compiled program's C `main`.
int launch(const Image &image, int argc, char **argv, Starter start);

/// Starts a table of run options with those that every language has.
Options makeRunOptions(int64_t &maxSteps, std::string_view stepHelp);
/// For the languages that have calls.
void addDepthOption(Options &options, int64_t &maxDepth);

/// A seed that differs from run to run.
uint64_t makeFreshSeed();

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_CORE_RUN_H
