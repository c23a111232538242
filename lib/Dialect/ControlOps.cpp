// Verifiers of the operations in ControlOps.td.

#include "SymbolUses.h"

using namespace mlir;
using namespace bourse;

LogicalResult GlobalOp::verify() {
  if (isStorable(getType()))
    return success();
  return emitOpError("cannot hold a value of type ") << getType();
}

LogicalResult bourse::verifyCallee(Operation *op, FlatSymbolRefAttr name,
                                   FunctionType type,
                                   SymbolTableCollection &tables) {
  auto function = tables.lookupNearestSymbolFrom<func::FuncOp>(op, name);
  if (!function || function.getFunctionType() != type)
    return op->emitOpError()
           << "needs " << name << " to be a function of type " << type;
  return success();
}

LogicalResult bourse::verifyGlobalUse(Operation *op, FlatSymbolRefAttr name,
                                      Type type,
                                      SymbolTableCollection &tables) {
  auto global = tables.lookupNearestSymbolFrom<GlobalOp>(op, name);
  if (!global)
    return op->emitOpError() << name << " is not a 'bourse.global'";
  if (type && global.getType() != type)
    return op->emitOpError() << "needs a global of type " << type << ", but "
                             << name << " has type " << global.getType();
  return success();
}

LogicalResult LoadOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyGlobalUse(*this, getGlobalAttr(), getType(), tables);
}

LogicalResult StoreOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyGlobalUse(*this, getGlobalAttr(), getValue().getType(), tables);
}

std::optional<PaidOperation> StepOp::getCharged() { return std::nullopt; }
