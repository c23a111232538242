// Verifiers of the operations in MarketOps.td.

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using namespace bourse;

static LogicalResult verifyCondition(Operation *op, TypeRange arguments,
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

LogicalResult MarketWaitUntilOp::verifyRegions() {
  return verifyCondition(*this, {}, IntegerType::get(getContext(), 1));
}

SmallVector<Region *> MarketWaitUntilOp::getLoopRegions() {
  return {&getCondition()};
}

VectorType MarketScanOp::getLaneType(Type input) {
  if (isa<SeriesType>(input))
    input = Float64Type::get(input.getContext());
  return VectorType::get({lanes}, input);
}

LogicalResult MarketScanOp::verifyRegions() {
  if (failed(verifyCondition(*this,
                             llvm::map_to_vector<4>(getInputs().getTypes(),
                                                    [](Type input) -> Type {
                                                      return getLaneType(input);
                                                    }),
                             getLaneType(IntegerType::get(getContext(), 1)))))
    return failure();
  for (Operation &op : getBody()->without_terminator())
    if (!isa_and_present<arith::ArithDialect, math::MathDialect>(
            op.getDialect()) ||
        !isPure(&op))
      return emitOpError("cannot hold '") << op.getName() << "'";
  return success();
}

Value MarketQuoteOp::buildSeries(OpBuilder &builder) {
  return MarketSeriesOp::create(builder, getLoc(), Indicator::Close,
                                getSymbol(),
                                createDefault(builder, getLoc(), getType()));
}

Value MarketIndicatorOp::buildSeries(OpBuilder &builder) {
  return MarketSeriesOp::create(builder, getLoc(), getKind(), getSymbol(),
                                getWindow());
}
