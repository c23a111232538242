// Verifiers of the operations in ControlOps.td.

#include "bourse/Dialect/Bourse.h"

using namespace mlir;
using namespace bourse;

LogicalResult GlobalOp::verify() {
  if (isa<Float64Type, StringType, ListType, AnyType, SymbolType>(getType()))
    return success();
  return emitOpError("cannot hold a value of type ") << getType();
}

static LogicalResult verifyGlobalUse(Operation *op, FlatSymbolRefAttr name,
                                     Type type, SymbolTableCollection &tables) {
  auto global = tables.lookupNearestSymbolFrom<GlobalOp>(op, name);
  if (!global)
    return op->emitOpError() << name << " is not a 'bourse.global'";
  if (global.getType() != type)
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
