#include "FoldReach.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace bourse;
using Predicate = arith::CmpFPredicate;

namespace {
/// Works out a fold's values as single numbers, as they are asked for.
struct Trial {
  /// The value must be the same at all bars.
  Value get(Value value);
  /// Whether a flag may hold at some bar.
  Value mayHold(Value flag);
  /// The bars that an `ago` needs in this lap.
  Value countBars(LookBack lookBack);

  ImplicitLocOpBuilder &builder;
  StreamFoldOp fold;
  const DenseSet<Value> &varying;
  IRMapping values{};
};
} // namespace

Value Trial::get(Value value) {
  if (values.contains(value))
    return values.lookup(value);
  if (auto argument = dyn_cast<BlockArgument>(value)) {
    Operation *owner = argument.getOwner()->getParentOp();
    Value operand = owner->getOperand(argument.getArgNumber());
    return owner == fold ? get(operand) : operand;
  }
  for (Value operand : value.getDefiningOp()->getOperands())
    values.map(operand, get(operand));
  builder.clone(*value.getDefiningOp(), values)->setLoc(builder.getLoc());
  return values.lookup(value);
}

Value Trial::mayHold(Value flag) {
  if (!varying.contains(flag))
    return get(flag);
  if (values.contains(flag))
    return values.lookup(flag);
  Operation *op = flag.getDefiningOp();
  Value result;
  if (isa_and_present<arith::AndIOp, arith::OrIOp, arith::SelectOp>(op)) {
    Value left = mayHold(op->getOperands().take_back(2).front()),
          right = mayHold(op->getOperands().back());
    if (isa<arith::AndIOp>(op))
      result = builder.createOrFold<arith::AndIOp>(left, right);
    else if (isa<arith::OrIOp>(op) || varying.contains(op->getOperand(0)))
      result = builder.createOrFold<arith::OrIOp>(left, right);
    else
      result = builder.createOrFold<arith::SelectOp>(get(op->getOperand(0)),
                                                     left, right);
  } else {
    result = createFlag(builder, true);
  }
  values.map(flag, result);
  return result;
}

Value Trial::countBars(LookBack lookBack) {
  Value distance = get(lookBack.distance), one = createNumber(builder, 1);
  Value whole =
      math::AbsFOp::create(builder, math::FloorOp::create(builder, distance));
  Value isGood =
      arith::CmpFOp::create(builder, Predicate::OEQ, distance, whole);
  Value bars = arith::AddFOp::create(builder, distance, one);
  bars = arith::SelectOp::create(builder, isGood, bars,
                                 createNumber(builder, NAN));
  return builder.createOrFold<arith::SelectOp>(mayHold(lookBack.isReached),
                                               bars, one);
}

Value bourse::buildReach(ImplicitLocOpBuilder &builder, StreamFoldOp fold,
                         ArrayRef<LookBack> lookBacks) {
  auto lap = cast<StreamLapOp>(fold.getBody()->back());
  DenseSet<Value> varying = fold.findVarying();
  Trial before{builder, fold, varying};
  Value one = createNumber(builder, 1);
  Value hasLimit = MarketHasStepLimitOp::create(builder);
  // The bars so far, the number of this lap, and what is kept.
  SmallVector<Value> state = {
      arith::SelectOp::create(builder, hasLimit, createNumber(builder, NAN),
                              one),
      one};
  SmallVector<std::pair<Value, Value>> kept;
  for (auto [argument, next] : llvm::zip(fold.getKept(), lap.getKept()))
    if (!varying.contains(argument)) {
      kept.emplace_back(argument, next);
      state.push_back(before.get(argument));
    }
  auto tryLap = [&](OpBuilder &, Location, ValueRange given) {
    Trial trial{builder, fold, varying};
    trial.values.map(llvm::make_first_range(kept), given.drop_front(2));
    Value bars = given[0], number = given[1];
    for (LookBack lookBack : lookBacks)
      bars =
          arith::MaximumFOp::create(builder, bars, trial.countBars(lookBack));
    SmallVector<Value> next = {bars,
                               arith::AddFOp::create(builder, number, one)};
    for (Value value : llvm::make_second_range(kept))
      next.push_back(trial.get(value));
    Value hasRoom = arith::CmpFOp::create(
        builder, Predicate::OLT, number,
        createNumber(builder, static_cast<double>(StreamFoldOp::maxLaps)));
    Value again = builder.createOrFold<arith::AndIOp>(
        hasRoom, trial.mayHold(lap.getAgain()));
    scf::ConditionOp::create(builder, again, next);
  };
  return scf::WhileOp::create(builder, ValueRange(state).getTypes(), state,
                              tryLap,
                              [&](OpBuilder &, Location, ValueRange given) {
                                scf::YieldOp::create(builder, given);
                              })
      .getResult(0);
}
