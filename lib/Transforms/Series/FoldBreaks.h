// Frees a fold's counters from the `break`s that would hold them back.
#ifndef BOURSE_TRANSFORMS_SERIES_FOLDBREAKS_H
#define BOURSE_TRANSFORMS_SERIES_FOLDBREAKS_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// A counter that a `break` leaves as it is would differ from bar to bar,
/// though only once its loop has ended. This lets it run on, and keeps the true
/// one beside it for the `outcomes`. `goesOn` is the loop's test, which must
/// neither look back nor fail, and `kept` is what a lap leaves to the next.
void runCountersOn(StreamFoldOp fold, mlir::Value goesOn,
                   llvm::SmallVectorImpl<mlir::Value> &kept,
                   llvm::MutableArrayRef<mlir::Value> outcomes);

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_FOLDBREAKS_H
