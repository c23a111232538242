#include "Regions.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using namespace bourse;

LogicalResult bourse::verifyYield(Operation *op, TypeRange arguments,
                                  Type result) {
  Block &block = op->getRegion(0).front();
  if (!llvm::equal(block.getArgumentTypes(), arguments))
    return op->emitOpError("needs a region with the arguments (")
           << arguments << ")";
  auto yield = dyn_cast<MarketYieldOp>(block.back());
  if (!yield || yield.getCondition().getType() != result)
    return op->emitOpError("must end in a 'bourse.market.yield' of ") << result;
  return success();
}

LogicalResult bourse::verifyLanes(Operation *op, TypeRange inputs,
                                  Type element) {
  auto lanes = llvm::map_to_vector<4>(inputs, [](Type input) -> Type {
    return MarketScanOp::getLaneType(input);
  });
  if (failed(verifyYield(op, lanes, MarketScanOp::getLaneType(element))))
    return failure();
  for (Operation &inner : op->getRegion(0).front().without_terminator())
    if (!isa<MarketNoteOp>(inner) &&
        (!isa_and_present<arith::ArithDialect, math::MathDialect>(
             inner.getDialect()) ||
         !isPure(&inner)))
      return op->emitOpError("cannot hold '") << inner.getName() << "'";
  return success();
}
