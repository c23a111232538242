// Decides, before anything is built, how code can run for eight bars, or eight
// stocks, at once.
#ifndef BOURSE_TRANSFORMS_MARKET_LANEPLAN_H
#define BOURSE_TRANSFORMS_MARKET_LANEPLAN_H

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/SCF/IR/SCF.h"

namespace bourse {

/// Follows code in the order in which it runs in one lane. Only what is known
/// to have no effect gets lanes; any other operation is a *stop*, and a lane
/// that reaches one must run the code as it is written.
class LanePlan {
public:
  enum class Treatment : uint8_t {
    Stop,
    /// Nothing could tell that it did not run.
    Omit,
    /// It gives the same in every lane without a stop, so it runs once, first.
    Hoist,
    /// The same for a figure of a position, which stops where it is NaN.
    Standing,
    Sample,
    /// A figure that rises by one with each bar.
    Count,
    /// A target, which stops unless it has the weight that is known to be met.
    Aim,
    /// It stops unless a met target of more than nothing follows, which is then
    /// for the only stock that is held.
    Unwind,
    /// An order, an exit or a cancellation that the next lane replaces. It
    /// stops where the next bar touches it.
    Renewal,
    /// It stops unless the run has no use for it.
    Plot,
    /// A figure of the lane's stock, which stops where it is infinite.
    OfStock,
    /// Whether a list from before the loop has the lane's name.
    Member,
    /// A series that is the same for all stocks. It is read first, and stops
    /// where it is infinite.
    Peek,
    /// An effect that the lane notes, so that it can be had later.
    Note,
    Widen,
    /// A select of strings or lists, which stops unless it keeps a variable.
    Keep,
    /// Both arms run, and a select picks the results.
    Branch
  };

  /// What is known of a value.
  struct Fact {
    /// The value from before this lane that it is a copy of, or null.
    mlir::Value original;
    /// Otherwise the operation that made it.
    mlir::Operation *source = nullptr;
    bool differsByLane = false;
  };

  /// The lanes are bars. With `isQuiet`, the account stands still and steps are
  /// not counted.
  explicit LanePlan(bool isQuiet) : isQuiet(isQuiet) {}
  /// The lanes are the stocks that `name` is in turn, at one bar.
  explicit LanePlan(mlir::Value name) : isQuiet(true), name(name) {}

  /// Says that the user takes care of `op`, whose results only later operations
  /// of the same kind may use.
  void setAside(mlir::Operation *op) { treatments[op] = Treatment::Omit; }

  /// What an effect needs noted.
  struct Note {
    /// The list or total that it adds to; null for a target.
    mlir::Value variable;
    /// Null if it is only the stock's name.
    mlir::Value number;
  };
  /// Says that the user will have the effect of `op`. To the lanes, a variable
  /// stays as it is.
  void note(mlir::Operation *op, Note what) { notes[op] = what; }
  Note getNote(mlir::Operation *op) const { return notes.at(op); }
  /// Whether `symbol` is the lane's own stock.
  bool isOwn(mlir::Value symbol) const;

  /// Lets the lanes know their bars. The counters then differ by lane.
  void allowCounting(llvm::ArrayRef<mlir::Value> counters) {
    mayCount = true;
    counts = !counters.empty();
    for (mlir::Value counter : counters)
      facts[counter] = {.differsByLane = true};
  }

  /// Takes one symbol's orders, apart from these, for renewals. That is a
  /// guess until `findUnrenewed` finds none.
  void allowRenewals(const llvm::DenseSet<mlir::Operation *> &apartFrom) {
    unrenewed = &apartFrom;
  }
  /// The renewals that the next lane might leave standing.
  llvm::SmallVector<mlir::Operation *> findUnrenewed() const;
  /// The conditions, with their values, under which a lane that does not stop
  /// reaches `op`; or nothing if that differs by lane.
  std::optional<llvm::SmallVector<std::pair<mlir::Value, bool>>>
  findUniformPath(mlir::Operation *op) const;

  /// Whether targets for a few stocks are a lane's only effect, and no lane
  /// reads the account.
  bool maySteer() const;
  /// Whether every lane that passes `op` has given a target in it, or unwound.
  bool alwaysAims(mlir::Operation &op) const;

  /// Gives false if every lane that reaches `op` stops.
  bool add(mlir::Operation &op);
  /// The same for all but the terminator.
  bool add(mlir::Block &block);
  /// Passes values on, as a terminator does.
  void forward(mlir::ValueRange from, mlir::ValueRange to);

  Treatment getTreatment(mlir::Operation *op) const {
    return treatments.lookup(op);
  }
  bool isSetAside(mlir::Value value) const {
    return getTreatment(getFact(value).source) == Treatment::Omit;
  }
  bool alwaysStops(mlir::Block *arm) const {
    return stoppingArms.contains(arm);
  }
  Fact getFact(mlir::Value value) const {
    return facts.lookup_or(value, Fact{value});
  }

  /// A string or a list has no lanes to pick from, so one of two must give way.
  bool keepsFirst(mlir::Value first, mlir::Value second) const;

  /// Says what the latest stop is, to follow "since".
  std::string describeStop() const;

  bool samples = false, counts = false;

private:
  Treatment choose(mlir::Operation &op) const;
  bool isLane(mlir::Type type) const;
  bool isOfStock(mlir::Operation &op) const;
  bool isOwnName(mlir::Value boxed) const;
  bool mayRenew(mlir::Operation &op) const;
  bool addBranch(mlir::scf::IfOp branch);

  const bool isQuiet;
  const mlir::Value name{};
  bool mayCount = false;
  mlir::Operation *latestStop = nullptr;
  const llvm::DenseSet<mlir::Operation *> *unrenewed = nullptr;
  /// In the order in which they run; none in an arm that always stops.
  llvm::SmallVector<mlir::Operation *> renewals, aims;
  llvm::DenseMap<mlir::Operation *, Treatment> treatments;
  llvm::DenseMap<mlir::Operation *, Note> notes;
  llvm::DenseMap<mlir::Value, Fact> facts;
  llvm::DenseSet<mlir::Block *> stoppingArms;
};

/// The symbol of an order.
mlir::Value getOrderedSymbol(mlir::Operation *order);

} // namespace bourse

#endif // BOURSE_TRANSFORMS_MARKET_LANEPLAN_H
