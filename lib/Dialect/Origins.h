// Follows a value back through branches to what may have made it.
#ifndef BOURSE_DIALECT_ORIGINS_H
#define BOURSE_DIALECT_ORIGINS_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// The operations whose results may reach `value` within its function.
llvm::SmallVector<mlir::Operation *> findOrigins(mlir::Value value);

} // namespace bourse

#endif // BOURSE_DIALECT_ORIGINS_H
