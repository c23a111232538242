// Turns arithmetic on the current bar into arithmetic on eight bars at a time.
#ifndef BOURSE_TRANSFORMS_WIDENER_H
#define BOURSE_TRANSFORMS_WIDENER_H

#include "bourse/Dialect/Bourse.h"

#include "mlir/IR/IRMapping.h"

namespace bourse {

using OpRange = llvm::iterator_range<mlir::Block::iterator>;

bool isLaneType(mlir::Type type);
/// Whether `op` itself can work on lanes.
bool hasLanes(mlir::Operation *op, bool mayStop);

/// Whether `ops` are arithmetic on at least one series from outside `loop`.
/// With `mayStop`, a division that could fail is allowed.
bool canWiden(OpRange ops, mlir::LoopLikeOpInterface loop, bool mayStop = true);

/// Fills the region of a scan or a tabulation. Both sides of each branch are
/// evaluated there.
class Widener {
public:
  explicit Widener(mlir::Operation *target);

  void widen(OpRange ops);
  /// A value that has not been widened comes from outside, and becomes an
  /// operand.
  mlir::Value getLanes(mlir::Value value);
  /// Ends a scan, which also stops wherever the scalar code might fail.
  void yieldStops(mlir::Value stops);

  mlir::ImplicitLocOpBuilder builder;

private:
  llvm::SmallVector<mlir::Value> widen(mlir::Operation &op);
  llvm::SmallVector<mlir::Value> widenArm(mlir::Block &block);
  llvm::SmallVector<mlir::Value> getOperandLanes(mlir::Operation &op);

  mlir::Operation *target;
  mlir::IRMapping lanes;
  llvm::SmallVector<mlir::Value> failures;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_WIDENER_H
