// Checks that several operations make of the symbols that they name.
#ifndef BOURSE_DIALECT_SYMBOLUSES_H
#define BOURSE_DIALECT_SYMBOLUSES_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// Checks that `name` is a `bourse.global`, and of `type` unless that is null.
mlir::LogicalResult verifyGlobalUse(mlir::Operation *op,
                                    mlir::FlatSymbolRefAttr name,
                                    mlir::Type type,
                                    mlir::SymbolTableCollection &tables);

/// Checks that `name` is a `func.func` of `type`.
mlir::LogicalResult verifyCallee(mlir::Operation *op,
                                 mlir::FlatSymbolRefAttr name,
                                 mlir::FunctionType type,
                                 mlir::SymbolTableCollection &tables);

} // namespace bourse

#endif // BOURSE_DIALECT_SYMBOLUSES_H
