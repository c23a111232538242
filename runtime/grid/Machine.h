// The machine that Marz runs on. Compiled code and the walker both use it, so
// they cannot disagree on what a name, a store or a call means.
#ifndef BOURSE_RUNTIME_GRID_MACHINE_H
#define BOURSE_RUNTIME_GRID_MACHINE_H

#include "runtime/grid/Scope.h"
#include "runtime/support/Run.h"

namespace bourse::rt {

struct GridOptions {
  int64_t maxSteps = noLimit;
  int64_t digits = defaultDigits;
  bool interprets = false;
  bool traces = false;
};

/// Thrown when the current file is finished.
struct Finished {};

class Machine final : public Run {
public:
  /// A body's native code. That of a function without a frame takes the scope
  /// that defines it, and finds its arguments in `arguments`.
  struct Code {
    const Body *body = nullptr;
    BodyFunction *function = nullptr;
    bool isFrameless = false;
  };

  Machine(const Program &program, const GridOptions &options);
  ~Machine() override;
  void trace(Heap &heap) const override;

  void addFile(Site site, std::string_view path, std::string_view text);
  void runFiles();
  std::string formatGrids();
  const Code *findCode(const Scope &scope) const;

  // Variables and places.
  Variable &lookUp(Site site, Scope &from, std::string_view name,
                   int32_t reach);
  Value read(Site site, Variable &variable);
  void write(Site site, Variable &variable, Value value,
             const Position *resume = nullptr);
  Value read(Site site, const Place &place);
  void write(Site site, const Place &place, Value value);
  Place *makePlace(Scope &scope, Name name);
  Place *makeMemberPlace(Site site, Value owner, std::string_view name);
  Place *makeElementPlace(const Place &sequence, Value index);
  Value getMember(Site site, Value owner, std::string_view name);
  Value getInstance(Site site, int64_t number);

  /// Executes a declaration whose value has been worked out, and gives the `;`
  /// after which the IP goes on. `planned` is its variable, if it has a step.
  Position declare(Site site, Scope &scope, const Statement &statement,
                   const Variable *planned, Value value, bool wasSettled);

  /// An argument for a reference parameter is a `Place`.
  Value call(Site site, Value callee, std::span<const Value> values);
  static bool takesReference(Value callee, size_t index);
  /// Checks an argument, or with a negative `parameter` the result.
  static void checkSignature(Site site, const Statement &header,
                             int32_t parameter, Value value);

  /// Prints what a dead end has ended, and finishes the file.
  [[noreturn]] void finish(Site site, Value shown);

  /// Counts a statement, or finishes the file if nothing has changed since the
  /// IP was last at it.
  void visit(Site site, uint64_t &lastVisit) {
    if (lastVisit == changes) [[unlikely]]
      bourseGridRepeat(this);
    lastVisit = changes;
    step(site);
  }

  /// Notes a change to the scope with this serial; input and output use 0.
  void noteChange(uint64_t serial) {
    changes = ++clock;
    oldestChanged = std::min(oldestChanged, serial);
  }

  /// Stores a small integer without touching the grid, if there is room for
  /// that.
  bool tryDefer(Variable &variable, Value value) {
    if (!isSmall(value))
      return false;
    uint32_t length = countCharacters(getSmall(value));
    if (length >= variable.deferredRoom)
      return false;
    if (variable.value != value) {
      variable.value = value;
      noteChange(variable.scope->serial);
      (*variable.history)[length] = {changes, value};
    }
    return true;
  }

  /// Compiled code's cache of look-ups.
  void bind(Scope &scope, int32_t slot, Variable &variable);
  void unbind(Scope &scope);
  /// Drops the bindings that a change in the meaning of `scope` could spoil.
  void dropBindings(Scope &scope);

  /// Identifies the state of everything that matters to the current call.
  uint64_t changes = 1;
  uint64_t clock = 1;
  uint64_t oldestChanged = UINT64_MAX;
  /// The calls under way. Entry points set it from their caller.
  int32_t depth = 0;
  std::span<const Value> arguments;

  /// Why and where compiled code last gave up.
  struct {
    Exit kind = Exit::Before;
    int32_t step = 0;
    Position declarationEnd;
  } lastExit;

  const GridOptions options;
  int64_t walkedStatements = 0, walkedValues = 0;
  std::vector<Code> code;
  std::unordered_map<const String *, Value> numberConstants, textConstants;
  std::unordered_map<int64_t, Scope *> numberedScopes;
  int64_t lastScopeNumber = 0;
  std::deque<char32_t> pendingInput;

private:
  /// Counts one level of calls while it exists.
  class Deeper;

  void defineBuiltins();
  Variable *findGlobal(std::string_view name);
  Value evaluateDeclaration(Site site, Variable &variable);
  Place &findAliased(Variable &variable);
  Scope &makeFrame(Routine &function);
  Value callFunction(Site site, Routine &function,
                     std::span<const Value> values);
  Value instantiate(Site site, const Routine &type,
                    std::span<const Value> values);
  template <typename Action>
  void runInFrame(Scope &scope, Action action);

  std::deque<File> files;
  std::unordered_map<std::string, Variable> globalScope;
  std::vector<Scope *> frames;
  std::vector<Scope *> boundScopes;
  /// What an empty slot points to, so that it needs no test of its own.
  Variable unbound;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_MACHINE_H
