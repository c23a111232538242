// The machine that Marz runs on. Compiled code and the walker both use it, so
// they cannot disagree on what a name, a store or a call means.
#ifndef BOURSE_RUNTIME_GRID_MACHINE_H
#define BOURSE_RUNTIME_GRID_MACHINE_H

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

/// Thrown when the current file is finished.
struct Finished {};

/// Executes code that is compiled, and leaves the rest to its subclass.
class Machine : public Store {
public:
  /// A body's native code. That of a function without a frame takes the scope
  /// that defines it, and finds its arguments in `arguments`.
  struct Code {
    const Body *body = nullptr;
    BodyFunction *function = nullptr;
    bool isFrameless = false;
    /// The scopes of finished calls, which are quicker to resume than to make.
    std::vector<Scope *> retired;
  };

  Machine(const Program &program, const GridOptions &options);
  ~Machine() override;
  void trace(Heap &heap) const override;

  /// Takes the `Origin`s of the last file, as they lie in memory.
  void addOrigins(std::string_view bytes);
  void addFile(Site site, std::string_view path, std::string_view text);
  void runFiles();
  std::string formatGrids();
  const Code *findCode(const Scope &scope) const;

  // Variables and places.

  Value read(Site site, Variable &variable);
  void write(Site site, Variable &variable, Value value,
             const Position *resume = nullptr);
  /// Writes a value that is plainly of the right type. Gives false, having done
  /// nothing, in any other case.
  bool tryWrite(Site site, Variable &variable, Value value);
  /// The same for an element of a parameter's array.
  bool tryWriteElement(Site site, Variable &variable, Value index,
                       Value element);
  Value read(Site site, const Place &place);
  void write(Site site, const Place &place, Value value);

  Value getMember(Site site, Value owner, std::string_view name);

  /// Executes a declaration whose value has been worked out, and gives the `;`
  /// after which the IP goes on. `planned` is its variable, if it has an
  /// instruction.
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

  /// The calls under way. Entry points set it from their caller.
  int32_t depth = 0;
  std::span<const Value> arguments;

  /// Why and where compiled code last gave up.
  struct {
    Exit kind = Exit::Before;
    int32_t instruction = 0;
    Position declarationEnd;
  } lastExit;

  int64_t walkedStatements = 0, walkedValues = 0;
  std::deque<File> files;
  std::vector<Code> code;
  std::unordered_map<const String *, Value> numberConstants, textConstants;

protected:
  /// Follows the IP through `scope`. Gives its result, or throws `Finished`.
  virtual Value walk(Scope &scope) = 0;
  /// Evaluates the expression that stands in a declaration.
  virtual Value evaluate(Scope &scope, const Expression &expression) = 0;
  virtual Place *evaluatePlace(Scope &scope, const Expression &expression) = 0;

private:
  /// Fails if the stack is too short for another call.
  static void checkStack(Site site);

  /// Counts one level of calls while it exists.
  class Deeper;

  static void define(Routine &routine, const Variable &variable);
  Value evaluateDeclaration(Site site, Variable &variable);
  void put(Site site, Variable &variable, Value value, const Position *resume);
  Place &findAliased(Variable &variable);
  Scope &makeFrame(Routine &function);
  Value callFunction(Site site, Routine &function,
                     std::span<const Value> values);
  Value instantiate(Site site, const Routine &type,
                    std::span<const Value> values);
  template <typename Action>
  void runInFrame(Scope &scope, Action action);

  std::vector<Scope *> frames;
  /// Whether a file as written may hold an `@N`, whose scope need not exist
  /// yet.
  bool keepsNumbered = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_MACHINE_H
