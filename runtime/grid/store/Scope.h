// A grid with variables in it: a file, a call or an instance.
#ifndef BOURSE_RUNTIME_GRID_STORE_SCOPE_H
#define BOURSE_RUNTIME_GRID_STORE_SCOPE_H

#include "runtime/grid/store/Bindings.h"
#include "runtime/grid/store/DeferredWrites.h"
#include "runtime/grid/store/ReadingCache.h"
#include "runtime/grid/store/Sheet.h"

namespace bourse::rt {

/// While every write stays in its variable's room, the plan describes the scope
/// and nothing is read. Any other write is checked against the plan's cells,
/// and what it touches is read again from the grid.
class Scope final : public BoxOf<Box::Kind::Scope> {
public:
  /// A file's scope, or a call or an instance of `routine`.
  static Scope &create(Store &store, File &file,
                       const Routine *routine = nullptr);
  /// For `create`, which leaves room for the variables after the object.
  Scope(Store &store, File &file, const Routine *routine);
  Scope(const Scope &) = delete;
  ~Scope() override;

  void trace(Heap &heap) const override;
  size_t countOwnedBytes() const override;

  /// Ends a call. If nothing can tell the scope from a new one after that, a
  /// later call of the same body may `resume` it, and the result is true.
  bool retire();
  void resume(Scope &newOuter);

  /// The `N` of `@N`, which is given out on first use.
  int64_t getNumber();

  /// The grid, with all deferred stores written.
  Grid &getGrid();

  Sheet &getSheet() { return getExtras().sheet; }
  bool canReach(Position at) const {
    return (extras ? extras->sheet.peekGrid() : file.grid).canReach(at);
  }
  ReadingCache &getReadings();

  /// The parameter or the first declaration of `name`, or null. The result is
  /// good until the next write or reading.
  Variable *find(std::string_view name);

  /// Writes `value` into the declaration of `variable`. If that is the
  /// statement being executed, the IP will go on after the cell `resume`.
  void write(Variable &variable, Value value, Site site,
             const Position *resume = nullptr);

  /// Says that those cells have been written, with more than a value.
  void disturb(const Area &area);
  /// Says that those cells have been read, which withdraws the rooms in them.
  void expose(const Footprint &footprint);
  /// Sends the IP to look at that declaration's room before it goes on.
  void suspectRoom(int32_t instruction);

  bool isTextPlanned(int32_t instruction) const {
    return isPristine() || !extras->touched[Body::getExitGuard(instruction)];
  }
  bool isPristine() const { return state != State::Rewritten; }
  bool holdsAllGuards() const { return state == State::AsPlanned; }
  /// Whether it is plain that `break` and `continue` find no variable.
  bool seesJumps() const {
    for (const Scope *scope = this; scope; scope = scope->outer)
      if (!scope->body || !scope->isPristine() || scope->body->hidesJumps)
        return false;
    return true;
  }

  /// What `this` means here.
  Variable &getSelf();
  std::span<const Overrun> getOverruns() const;

  Bindings bindings;
  /// Not zero where a guard of the plan has failed.
  Slots<uint8_t> guards;
  /// The store's `changes` when the IP was last at each instruction.
  Slots<uint64_t> visits;
  /// Rises with each call under way; 0 for any other scope.
  uint64_t serial = 0;

  Store &store;
  File &file;
  Scope *outer = nullptr;
  /// Null for a file.
  std::shared_ptr<const Statement> header;
  /// Null if the scope has no plan.
  const Body *body = nullptr;
  std::span<Variable> parameters, variables;
  /// Its `@N`, or 0 if it has none yet.
  int64_t number = 0;
  Position start;
  /// Whether a function, a class or a reference leads back here.
  bool isCaptured = false;
  DeferredWrites deferred;

private:
  enum class State : uint8_t {
    AsPlanned,
    /// A guard has failed for debris that may be harmful; look-ups stand.
    Suspect,
    /// Some cell of the plan has been written, or a room read.
    Rewritten
  };

  /// What a scope needs only once its grid matters.
  struct Extras {
    Sheet sheet;
    /// By guard: whether the instruction's gap or text has been hit.
    std::vector<bool> touched{};
    Variable self{};
  };

  Extras &getExtras();
  void copyGrid();
  void resetVariables();
  void trip(int32_t guard);
  void touch(int32_t guard);
  void forget(const Area &area);
  /// Drops the bindings that a change in this scope's meaning could spoil.
  void dropBindings();

  State state = State::AsPlanned;
  bool isListed = false;
  std::unique_ptr<ReadingCache> readings;
  std::unique_ptr<Extras> extras;
};

/// Stores a small integer without touching the grid, if there is room for that.
inline bool tryDefer(Store &store, Variable &variable, Value value) {
  if (!isSmall(value))
    return false;
  uint32_t length = countCharacters(getSmall(value));
  if (length >= variable.deferredRoom)
    return false;
  if (variable.value != value) {
    variable.value = value;
    store.noteChange(variable.scope->serial);
    variable.backlog->history[length] = {store.changes, value};
  }
  return true;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_SCOPE_H
