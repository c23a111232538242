// A grid with variables in it: a file, a call or an instance.
#ifndef BOURSE_RUNTIME_GRID_STORE_SCOPE_H
#define BOURSE_RUNTIME_GRID_STORE_SCOPE_H

#include "bourse/MarzSyntax/Origins.h"
#include "bourse/MarzSyntax/Plan.h"
#include "runtime/grid/store/Slots.h"
#include "runtime/grid/store/Store.h"

namespace bourse::rt {

struct File {
  File(std::string_view path, std::string_view text, Site origin)
      : path(path), grid(text), origin(origin) {}

  Site locate(Position at) const;
  /// Whether the layout of plain statements has added that cell.
  bool isMadeUp(Position at) const {
    return !origins.empty() && findOrigin(origins, at).length == 0;
  }

  std::string_view path;
  /// As it was before the run.
  Grid grid;
  /// The site of its top left cell.
  Site origin;
  /// Empty unless it was laid out from plain statements.
  std::vector<Origin> origins;
  /// Missing if the walker does everything.
  std::optional<Plan> plan;
  /// The number of its own body, among all files' bodies.
  int32_t firstBody = 0;
  Scope *scope = nullptr;
};

/// A statement, or a skip over a block, as read from the grid as it is now.
struct Reading {
  Position from, after;
  bool isSkip = false;
  std::shared_ptr<const Statement> statement;
  /// The planned instruction that it is, if any.
  int32_t instruction = noInstruction;
  /// Whether `after` lies past the body of a function or a class.
  bool isPastBody = false;
  Footprint footprint;
  /// For an unplanned declaration.
  Variable variable;
  /// Its place in the order of look-up, or -1.
  int32_t link = -1;
  bool isStale = false;
};

/// A write that may have changed more than a value, kept to explain errors.
struct Overrun {
  static constexpr size_t shownLength = 60;
  static std::string show(std::u32string_view text) {
    return abbreviate(fromCells(text.substr(0, shownLength)));
  }

  Area area;
  Site site;
  std::string name, text;
  /// Whether it covered an arrow or code, or wrote an arrow.
  bool isDestructive;
};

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

  std::shared_ptr<Reading> read(Position from);
  std::shared_ptr<Reading> skip(Position from);

  /// The parameter or the first declaration of `name`, or null. The result is
  /// good until the next write or reading.
  Variable *find(std::string_view name);
  /// After `find` has failed, the reading at which the search ended.
  std::shared_ptr<Reading> findEnd();

  /// Writes `value` into the declaration of `variable`. If that is the
  /// statement being executed, the IP will go on after the cell `resume`.
  void write(Variable &variable, Value value, Site site,
             const Position *resume = nullptr);

  /// Keeps a look-up of compiled code in `slot`.
  void bind(int32_t slot, Variable &variable);

  /// Drops the bindings of all scopes.
  void unbindAll();

  bool isTextPlanned(int32_t instruction) const {
    return !isTouched || !extras->touched[Body::getExitGuard(instruction)];
  }
  bool isPristine() const { return !isTouched; }

  /// What `this` means here.
  Variable &getSelf();
  std::span<const Overrun> getOverruns() const;

  /// The variables that compiled code has looked up from here, by its slots.
  Slots<Variable *> bindings;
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
  /// Its place among the store's scopes that have bindings, or -1.
  int32_t boundIndex = -1;
  /// Whether a function, a class or a reference leads back here.
  bool isCaptured = false;
  /// Whether a binding goes through one of its own references.
  bool hasFleetingBindings = false;

private:
  struct Link {
    std::shared_ptr<Reading> reading;
    /// The blocks that are open after it.
    int depth;
    bool isLast;
  };
  /// What has been read, by its start and by its cells.
  struct Readings {
    explicit Readings(const Area &bounds) : cells(bounds) {}

    std::unordered_map<Position, std::shared_ptr<Reading>, Position::Hash>
        statements, skips;
    CellIndex<std::weak_ptr<Reading>> cells;
    size_t pruneAt = 0;
    /// The order of look-up, as far as it has been followed.
    std::vector<Link> chain;
    std::unordered_map<std::string_view, Reading *> declarations;
  };

  Readings &getReadings();
  void remember(const std::shared_ptr<Reading> &reading);
  bool extendChain();
  void cutChain(size_t length);
  Variable *getVariable(Reading &reading);

  /// What a scope needs only once its grid matters.
  struct Extras {
    std::optional<Grid> grid;
    /// The cells of which its copy of the grid lacks the text.
    std::vector<Area> uncopied;
    std::vector<Overrun> overruns;
    /// By guard: whether the instruction's gap or text has been hit.
    std::vector<bool> touched;
    /// What the `@N`s in a value's cells stand for, and the cell at which each
    /// starts.
    std::unordered_map<Position, std::vector<std::pair<size_t, Box *>>,
                       Position::Hash>
        mentions;
    Variable self;
  };

  Extras &getExtras();
  /// The grid without the deferred stores.
  Grid &getOwnGrid();
  void copyGrid();
  void resetVariables();

  // Deferral.cpp: writes that wait until somebody looks.
  bool writeDeferred(Variable &variable, Value value, Site site);
  bool keepLeftover(Variable &variable, Value value, int64_t length, Site site);
  void flush(Variable &variable);

  // Writes.cpp: writes to the grid, and what they undo.
  void noteMentions(Position first, std::u32string_view text);
  void noteOverrun(const Variable &variable, std::u32string_view text,
                   Site site);
  void addOverrun(Overrun overrun);
  void disturb(const Area &area);
  void trip(int32_t guard);
  /// Withdraws the rooms that something unplanned has read.
  void expose(const Footprint &footprint);
  void touch(int32_t guard);
  void unbind();
  /// Drops the bindings that a change in this scope's meaning could spoil.
  void dropBindings();
  void forget(const Area &area);

  bool isTouched = false, isTripped = false, isListed = false,
       hasDeferred = false;
  std::unique_ptr<Readings> readings;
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
