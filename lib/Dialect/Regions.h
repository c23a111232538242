// Checks that several operations make of their regions.
#ifndef BOURSE_DIALECT_REGIONS_H
#define BOURSE_DIALECT_REGIONS_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// Checks that the region takes `arguments` and yields a `result`.
mlir::LogicalResult verifyYield(mlir::Operation *op, mlir::TypeRange arguments,
                                mlir::Type result);

/// Checks that the region does arithmetic on lanes of the inputs.
mlir::LogicalResult verifyLaneCode(mlir::Operation *op, mlir::TypeRange inputs);

/// The same, and that it yields lanes of `element`.
mlir::LogicalResult verifyLanes(mlir::Operation *op, mlir::TypeRange inputs,
                                mlir::Type element);

} // namespace bourse

#endif // BOURSE_DIALECT_REGIONS_H
