// What runs as part of a market expression.
#ifndef BOURSE_DIALECT_FORMULAS_H
#define BOURSE_DIALECT_FORMULAS_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// Calls `visit` on each operation in `root`, and in the functions that those
/// call or apply, until it fails.
mlir::LogicalResult
walkReachable(mlir::Operation *root, mlir::SymbolTableCollection &tables,
              llvm::function_ref<mlir::LogicalResult(mlir::Operation *)> visit);

/// The functions that formulas run. They must not be given a load or a store.
llvm::DenseSet<mlir::Operation *> findFormulaFunctions(mlir::ModuleOp module);

} // namespace bourse

#endif // BOURSE_DIALECT_FORMULAS_H
