// Weighs whether some arithmetic is better read from a stream that runs share.
#ifndef BOURSE_TRANSFORMS_SERIES_SHARING_H
#define BOURSE_TRANSFORMS_SERIES_SHARING_H

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/TypeUtilities.h"

namespace bourse {

/// `value`, and all that it is made from, back to the arguments of its block.
inline llvm::SetVector<mlir::Value> findSources(mlir::Value value) {
  llvm::SetVector<mlir::Value> sources;
  sources.insert(value);
  for (size_t next = 0; next < sources.size(); ++next)
    if (mlir::Operation *op = sources[next].getDefiningOp())
      sources.insert_range(op->getOperands());
  return sources;
}

inline bool isCostly(mlir::Operation *op) {
  using namespace mlir;
  return isa<arith::DivFOp, arith::RemFOp, math::ExpOp, math::LogOp,
             math::PowFOp, math::SqrtOp, StreamFoldOp>(op);
}

/// `getInput` gives what an argument stands for.
inline bool
isWorthSharing(mlir::Value value,
               llvm::function_ref<mlir::Value(mlir::Value)> getInput) {
  // In additions. Less is as quickly done as read.
  constexpr size_t leastWork = 4;
  size_t series = 0, work = 0;
  for (mlir::Value source : findSources(value))
    if (mlir::Operation *op = source.getDefiningOp())
      work += isCostly(op) ? leastWork : op->getNumOperands() > 0;
    else
      series += mlir::isa<SeriesType>(getInput(source).getType());
  return mlir::getElementTypeOrSelf(value).isF64() && series > 0 &&
         series - 1 + work >= leastWork;
}

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_SHARING_H
