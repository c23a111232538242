// Verifiers of the operations in MarketOps.td.

#include "Regions.h"

#include "runtime/Abi.h"

using namespace mlir;
using namespace bourse;

LogicalResult MarketWaitUntilOp::verifyRegions() {
  return verifyYield(*this, {}, IntegerType::get(getContext(), 1));
}

SmallVector<Region *> MarketWaitUntilOp::getLoopRegions() {
  return {&getCondition()};
}

VectorType MarketScanOp::getLaneType(Type input) {
  if (isa<SeriesType, SymbolType, ListType>(input))
    input = Float64Type::get(input.getContext());
  return VectorType::get({lanes}, input);
}

LogicalResult MarketScanOp::verifyRegions() {
  if (!getQuiet() && llvm::any_of(getOperandTypes(), llvm::IsaPred<SymbolType>))
    return emitOpError("must be quiet to take a symbol");
  if (OperandRange inputs = getInputs();
      getRenews() &&
      (inputs.size() < 3 || !isa<SymbolType>(inputs[0].getType()) ||
       inputs[1] != inputs[0] || !inputs[2].getType().isF64()))
    return emitOpError("must start with a symbol twice and a number to renew");
  SmallVector<Type> seen(getOperation()->getResultTypes());
  llvm::append_range(seen, getOperandTypes());
  return verifyLanes(*this, seen, IntegerType::get(getContext(), 1));
}

LogicalResult MarketSteerOp::verifyRegions() {
  size_t stocks = getSymbols().size();
  if (stocks == 0 || stocks > rt::maxSteeredStocks)
    return emitOpError("needs 1 to ") << rt::maxSteeredStocks << " symbols";
  auto aim = dyn_cast<MarketAimOp>(getBody()->back());
  if (!aim || aim->getNumOperands() != 2 * stocks)
    return emitOpError("must end in a 'bourse.market.aim' with a weight and a "
                       "turn for each symbol");
  return verifyLaneCode(*this, getInputs().getTypes());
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

Value MarketColumnOp::buildSeries(OpBuilder &builder) {
  return MarketColumnSeriesOp::create(builder, getLoc(), getSymbol(),
                                      getHeading());
}
