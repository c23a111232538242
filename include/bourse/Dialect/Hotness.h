// Which code may run often enough to be worth making larger.
#ifndef BOURSE_DIALECT_HOTNESS_H
#define BOURSE_DIALECT_HOTNESS_H

#include "mlir/Interfaces/FunctionInterfaces.h"

namespace bourse {

/// The blocks that lie on a cycle, or all of them unless the function is
/// `@main` or marked `bourse.runs_once`.
llvm::SmallVector<mlir::Block *>
findHotBlocks(mlir::FunctionOpInterface function);

} // namespace bourse

#endif // BOURSE_DIALECT_HOTNESS_H
