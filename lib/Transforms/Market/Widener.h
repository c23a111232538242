// Turns code for one bar, or one stock, into arithmetic on eight at a time.
#ifndef BOURSE_TRANSFORMS_MARKET_WIDENER_H
#define BOURSE_TRANSFORMS_MARKET_WIDENER_H

#include "LanePlan.h"

#include "mlir/IR/IRMapping.h"

namespace bourse {

/// Fills the region of a scan, a steering or a sift as a plan says. It decides
/// nothing, and cannot fail. It must be given the plan's code in the same
/// order.
class Widener {
public:
  Widener(const LanePlan &plan, mlir::Operation *target);

  /// Adds an argument that no operand stands for. These come first, and are of
  /// numbers unless said otherwise.
  mlir::Value addGiven(mlir::Type element = {});
  void give(mlir::Value figure, mlir::Value lanes) {
    values.map(figure, lanes);
  }

  /// In a sift that sees the account: a target stops where these are true.
  void setDue(mlir::Value flags) { isDue = flags; }

  /// In a scan that counts: lets `counter` rise by `stride` with each bar, if
  /// `moves`. Gives what it must be one bar later.
  mlir::Value addCounter(mlir::Value counter, mlir::Value moves,
                         mlir::Value stride);

  void add(mlir::Operation &op) { add(op, always); }
  void add(mlir::Block &block) { add(block, always); }
  void forward(mlir::ValueRange from, mlir::ValueRange to);

  /// What `value` is by now, at each of the eight bars.
  mlir::Value getLanes(mlir::Value value) { return widen(get(value)); }
  /// Stops at the bars where `flag` is `when`.
  void stopIf(mlir::Value flag, bool when);
  /// Stops where `value` has come to differ from `before`: lanes, or a value
  /// from outside.
  void stopIfChanged(mlir::Value value, mlir::Value before);

  /// Ends the region, with the lanes that stop; or a steering's, with its
  /// weights.
  void finish();

  /// The rows of a sift's notes: one for each variable, and then one for each
  /// target.
  llvm::MapVector<mlir::Value, mlir::Value> gathered;
  llvm::SmallVector<std::pair<mlir::Location, mlir::Value>> notedWeights;

private:
  void add(mlir::Operation &op, mlir::Value isReached);
  void add(mlir::Block &block, mlir::Value isReached);
  void addBranch(mlir::scf::IfOp branch, mlir::Value isReached);
  void addArithmetic(mlir::Operation &op, mlir::Value isReached);
  void addCount(mlir::Operation &op, mlir::Value isReached);
  void addAim(MarketTargetOp aim, mlir::Value isReached);
  void addWeight(MarketTargetOp aim, mlir::Value isReached);
  /// Without a symbol, it is for all.
  void addTurn(mlir::Value symbol, mlir::Value weights, mlir::Value isReached);
  void addNote(mlir::Operation &op, mlir::Value isReached);
  void addRenewal(mlir::Operation &op, mlir::Value isReached);
  /// The lanes in which the next bar stays clear of `level`.
  mlir::Value findClear(mlir::Value level, bool isFall);
  void finishRenewals();
  void finishAims();
  mlir::Value findChange(mlir::Value now, mlir::Value before);

  mlir::Value get(mlir::Value value) { return values.lookupOrDefault(value); }
  /// A scalar becomes a constant of the region, or an input.
  mlir::Value widen(mlir::Value value);
  mlir::Value getSplat(mlir::TypedAttr scalar);
  mlir::Value negate(mlir::Value flags);
  mlir::Value both(mlir::Value left, mlir::Value right);
  /// At a stop that `goesOn`, the iteration surely takes the lanes' way.
  void stopAt(mlir::Value flags, bool goesOn = false);
  void stopIfUnwound(mlir::Value isReached);
  /// The lanes in which a figure is infinite, or its flags negative.
  mlir::Value findUnknown(mlir::Value figures);

  const LanePlan &plan;
  mlir::Operation *target;
  mlir::ImplicitLocOpBuilder outside, inside;
  /// To scalars that stand before the target, or to lanes.
  mlir::IRMapping values;
  mlir::IRMapping inputs;
  llvm::DenseMap<mlir::Value, mlir::Value> membersOf;
  llvm::SmallVector<mlir::Operation *> hoisted;
  mlir::Value always, stops, isDue;
  /// The lanes that would close a position; null if none could.
  mlir::Value unwinds;
  /// In a steering, each lane's latest target for a stock.
  struct Aim {
    mlir::Value weights, turns;
  };
  /// By symbol, and under null for those that have had none of their own yet.
  llvm::MapVector<mlir::Value, Aim> aims;
  unsigned turnCount = 0;
  /// In a scan that counts, the bars that are skipped before each lane.
  mlir::Value skipped;
  unsigned givenCount = 0;
  /// Null without renewals: their symbol, and the next bar's range.
  mlir::Value renewed, lowest, highest;
  /// Whether each lane replaces the stop loss, the take profit, and all.
  std::array<mlir::Value, 3> replaces;
  /// Whether a lane that has stopped may be anywhere by now, and whether that
  /// was so before an order was replaced.
  bool mayStray = false, straysFirst = false;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_MARKET_WIDENER_H
