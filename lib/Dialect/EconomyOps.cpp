// Verifiers of the operations in EconomyOps.td.

#include "SymbolUses.h"

using namespace mlir;
using namespace bourse;

LogicalResult MarketRentOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyGlobalUse(*this, getGlobalAttr(), nullptr, tables);
}

LogicalResult MarketReleaseOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyGlobalUse(*this, getGlobalAttr(), nullptr, tables);
}

LogicalResult MarketUseOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyGlobalUse(*this, getGlobalAttr(), nullptr, tables);
}

LogicalResult
MarketIsRentedOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyGlobalUse(*this, getGlobalAttr(), nullptr, tables);
}

std::optional<PaidOperation> MarketPayOp::getCharged() { return getItem(); }
