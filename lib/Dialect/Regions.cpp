#include "Regions.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using namespace bourse;

static LogicalResult verifyArguments(Operation *op, TypeRange arguments) {
  if (!llvm::equal(op->getRegion(0).getArgumentTypes(), arguments))
    return op->emitOpError("needs a region with the arguments (")
           << arguments << ")";
  return success();
}

static LogicalResult verifyResult(Operation *op, Type result) {
  auto yield = dyn_cast<MarketYieldOp>(op->getRegion(0).front().back());
  if (!yield || yield.getCondition().getType() != result)
    return op->emitOpError("must end in a 'bourse.market.yield' of ") << result;
  return success();
}

LogicalResult bourse::verifyYield(Operation *op, TypeRange arguments,
                                  Type result) {
  return success(succeeded(verifyArguments(op, arguments)) &&
                 succeeded(verifyResult(op, result)));
}

LogicalResult bourse::verifyLanes(Operation *op, TypeRange inputs,
                                  Type element) {
  return success(
      succeeded(verifyLaneCode(op, inputs)) &&
      succeeded(verifyResult(op, MarketScanOp::getLaneType(element))));
}

LogicalResult bourse::verifyLaneCode(Operation *op, TypeRange inputs) {
  auto lanes = llvm::map_to_vector<4>(inputs, [](Type input) -> Type {
    return MarketScanOp::getLaneType(input);
  });
  if (failed(verifyArguments(op, lanes)))
    return failure();
  for (Operation &inner : op->getRegion(0).front().without_terminator())
    if (!isa<MarketNoteOp>(inner) &&
        (!isa_and_present<arith::ArithDialect, math::MathDialect>(
             inner.getDialect()) ||
         !isPure(&inner)))
      return op->emitOpError("cannot hold '") << inner.getName() << "'";
  return success();
}
