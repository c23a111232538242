#include "bourse/Transforms/Passes.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

#include "mlir/IR/IRMapping.h"

namespace bourse {
#define GEN_PASS_DEF_EXPANDWAITS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static bool isLaneType(Type type) { return type.isF64() || type.isInteger(1); }

/// Whether `op`, in the region of `wait`, can be done for many bars at once.
static bool canWiden(Operation *op, MarketWaitUntilOp wait) {
  if (auto sample = dyn_cast<MarketSampleOp>(op))
    return wait.isDefinedOutsideOfLoop(sample.getSeries());
  bool isArithmetic =
      isPure(op) && (op->hasTrait<OpTrait::ConstantLike>()
                         ? isa<arith::ConstantOp>(op)
                         : op->hasTrait<OpTrait::Vectorizable>());
  return (isArithmetic || isa<LanewiseOpInterface>(op) || isa<scf::IfOp>(op) ||
          op->hasTrait<OpTrait::IsTerminator>()) &&
         llvm::all_of(op->getOperandTypes(), isLaneType) &&
         llvm::all_of(op->getResultTypes(), isLaneType);
}

static bool canScan(MarketWaitUntilOp wait) {
  bool samples = false;
  WalkResult result = wait.getBody()->walk([&](Operation *op) {
    samples |= isa<MarketSampleOp>(op);
    return WalkResult(success(canWiden(op, wait)));
  });
  return samples && !result.wasInterrupted();
}

namespace {
/// Copies a wait's condition into a scan, with vectors for its scalars.
class Widener {
public:
  explicit Widener(MarketScanOp scan)
      : scan(scan), builder(scan.getLoc(), scan) {
    builder.createBlock(&scan.getCondition());
  }

  void run(Block &condition) {
    Value stops = widen(condition).front();
    for (Value failure : failures)
      stops = arith::OrIOp::create(builder, stops, failure);
    MarketYieldOp::create(builder, stops);
  }

private:
  /// A value that has not been widened comes from outside, and is an input.
  Value getLanes(Value value) {
    if (!lanes.contains(value)) {
      scan.getInputsMutable().append(value);
      lanes.map(value, scan.getBody()->addArgument(
                           MarketScanOp::getLaneType(value.getType()),
                           value.getLoc()));
    }
    return lanes.lookup(value);
  }

  SmallVector<Value> getOperandLanes(Operation &op) {
    return llvm::map_to_vector<6>(op.getOperands(),
                                  [&](Value v) { return getLanes(v); });
  }

  /// Gives what the block yields.
  SmallVector<Value> widen(Block &block) {
    for (Operation &op : block.without_terminator())
      lanes.map(op.getResults(), widen(op));
    return getOperandLanes(block.back());
  }

  SmallVector<Value> widen(Operation &op) {
    SmallVector<Value> operands = getOperandLanes(op);
    if (isa<MarketSampleOp>(op))
      return operands;
    if (auto checked = dyn_cast<LanewiseOpInterface>(op)) {
      auto [result, failure] = checked.buildLanes(builder, operands);
      failures.push_back(failure);
      return {result};
    }
    if (auto branch = dyn_cast<scf::IfOp>(op)) {
      SmallVector<Value> results = widen(*branch.thenBlock());
      if (Block *elseBlock = branch.elseBlock())
        for (auto [result, other] : llvm::zip_equal(results, widen(*elseBlock)))
          result = arith::SelectOp::create(builder, operands[0], result, other);
      return results;
    }
    VectorType type = MarketScanOp::getLaneType(op.getResult(0).getType());
    if (auto constant = dyn_cast<arith::ConstantOp>(op))
      return {arith::ConstantOp::create(
          builder,
          DenseElementsAttr::get(type, Attribute(constant.getValue())))};
    Operation *wide = builder.clone(op, lanes);
    for (Value result : wide->getResults())
      result.setType(MarketScanOp::getLaneType(result.getType()));
    return wide->getResults();
  }

  MarketScanOp scan;
  ImplicitLocOpBuilder builder;
  IRMapping lanes;
  /// The lanes in which the scalar code might stop the program.
  SmallVector<Value> failures;
};

struct ExpandWaitsPass : bourse::impl::ExpandWaitsBase<ExpandWaitsPass> {
  using Base::Base;
  void runOnOperation() override {
    getOperation().walk([&](MarketWaitUntilOp wait) { expand(wait); });
  }
  void expand(MarketWaitUntilOp wait);
};
} // namespace

void ExpandWaitsPass::expand(MarketWaitUntilOp wait) {
  ImplicitLocOpBuilder builder(wait.getLoc(), wait);
  auto loop = scf::WhileOp::create(builder, TypeRange(), ValueRange());
  builder.createBlock(&loop.getAfter());
  if (scan && canScan(wait))
    Widener(MarketScanOp::create(builder, ValueRange())).run(*wait.getBody());
  else
    MarketWaitOp::create(builder, arith::ConstantOp::create(
                                      builder, builder.getF64FloatAttr(1)));
  scf::YieldOp::create(builder);

  auto yield = cast<MarketYieldOp>(wait.getBody()->back());
  loop.getBefore().takeBody(wait.getCondition());
  builder.setInsertionPoint(yield);
  Value isPending = arith::XOrIOp::create(
      builder, yield.getCondition(),
      arith::ConstantOp::create(builder, builder.getBoolAttr(true)));
  scf::ConditionOp::create(builder, isPending, ValueRange());
  yield.erase();
  wait.erase();
}
