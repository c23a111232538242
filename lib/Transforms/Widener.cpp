#include "Widener.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;
using namespace bourse;

bool bourse::isLaneType(Type type) { return type.isF64() || type.isInteger(1); }

bool bourse::hasLanes(Operation *op, bool mayStop) {
  bool isArithmetic = isPure(op) && (isa<arith::ConstantOp>(op) ||
                                     op->hasTrait<OpTrait::Vectorizable>());
  return (isArithmetic || (mayStop && isa<LanewiseOpInterface>(op)) ||
          isa<scf::IfOp>(op) || op->hasTrait<Advisory>() ||
          op->hasTrait<OpTrait::IsTerminator>()) &&
         llvm::all_of(op->getOperandTypes(), isLaneType) &&
         llvm::all_of(op->getResultTypes(), isLaneType);
}

bool bourse::canWiden(OpRange ops, LoopLikeOpInterface loop, bool mayStop) {
  bool samples = false;
  auto visit = [&](Operation *op) {
    auto sample = dyn_cast<MarketSampleOp>(op);
    samples |= sample != nullptr;
    return WalkResult(
        success(sample ? loop.isDefinedOutsideOfLoop(sample.getSeries())
                       : hasLanes(op, mayStop)));
  };
  return llvm::none_of(
             ops,
             [&](Operation &op) { return op.walk(visit).wasInterrupted(); }) &&
         samples;
}

Widener::Widener(Operation *target)
    : builder(target->getLoc(), target), target(target) {
  builder.createBlock(&target->getRegion(0));
}

Value Widener::getLanes(Value value) {
  if (!lanes.contains(value)) {
    target->insertOperands(target->getNumOperands(), value);
    lanes.map(value,
              target->getRegion(0).addArgument(
                  MarketScanOp::getLaneType(value.getType()), value.getLoc()));
  }
  return lanes.lookup(value);
}

SmallVector<Value> Widener::getOperandLanes(Operation &op) {
  return llvm::map_to_vector<6>(op.getOperands(),
                                [&](Value value) { return getLanes(value); });
}

void Widener::widen(OpRange ops) {
  for (Operation &op : ops)
    lanes.map(op.getResults(), widen(op));
}

SmallVector<Value> Widener::widenArm(Block &block) {
  widen(block.without_terminator());
  return getOperandLanes(block.back());
}

SmallVector<Value> Widener::widen(Operation &op) {
  if (op.hasTrait<Advisory>())
    return {};
  SmallVector<Value> operands = getOperandLanes(op);
  if (isa<MarketSampleOp>(op))
    return operands;
  if (auto checked = dyn_cast<LanewiseOpInterface>(op)) {
    auto [result, failure] = checked.buildLanes(builder, operands);
    failures.push_back(failure);
    return {result};
  }
  if (auto branch = dyn_cast<scf::IfOp>(op)) {
    SmallVector<Value> results = widenArm(*branch.thenBlock());
    if (Block *elseBlock = branch.elseBlock())
      for (auto [result, other] :
           llvm::zip_equal(results, widenArm(*elseBlock)))
        result = arith::SelectOp::create(builder, operands[0], result, other);
    return results;
  }
  if (auto constant = dyn_cast<arith::ConstantOp>(op))
    return {arith::ConstantOp::create(
        builder,
        DenseElementsAttr::get(MarketScanOp::getLaneType(constant.getType()),
                               Attribute(constant.getValue())))};
  Operation *wide = builder.clone(op, lanes);
  for (Value result : wide->getResults())
    result.setType(MarketScanOp::getLaneType(result.getType()));
  return wide->getResults();
}

void Widener::yieldStops(Value stops) {
  for (Value failure : failures)
    stops = arith::OrIOp::create(builder, stops, failure);
  MarketYieldOp::create(builder, stops);
}
