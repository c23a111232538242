// Finds, as a program starts, how far back a fold will look.
#ifndef BOURSE_TRANSFORMS_SERIES_FOLDREACH_H
#define BOURSE_TRANSFORMS_SERIES_FOLDREACH_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// An `ago` in a fold, and the flag of the laps that really come to it.
struct LookBack {
  mlir::Value distance, isReached;
};

/// Builds a loop through the fold's laps, with only what is the same at all
/// bars, that gives the bars which they need. That is NaN if a distance may be
/// bad, or if the run must count its steps. The number inputs of the fold's
/// stream must be at hand.
mlir::Value buildReach(mlir::ImplicitLocOpBuilder &builder, StreamFoldOp fold,
                       llvm::ArrayRef<LookBack> lookBacks);

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_FOLDREACH_H
