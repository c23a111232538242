// Makes the emitter's output fit to be read.
#ifndef BOURSE_FRONTEND_STL_TIDY_H
#define BOURSE_FRONTEND_STL_TIDY_H

#include "mlir/Dialect/Func/IR/FuncOps.h"

namespace bourse::stl {

/// Drops the values that nothing uses, and gathers the constants at the start.
/// It folds nothing, so the code still says what the source does.
void tidy(mlir::func::FuncOp function);

/// Lets the result of `op` be printed under `name`.
void giveName(mlir::Operation *op, llvm::StringRef name);

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_TIDY_H
