// Which variables hold a number that was worked out from prices.
#ifndef BOURSE_ANALYSIS_SNAPSHOTS_H
#define BOURSE_ANALYSIS_SNAPSHOTS_H

#include "bourse/Analysis/Demand.h"

namespace bourse {

/// The values that control flow passes on to `value`; or none.
llvm::SmallVector<mlir::Value, 2> getIncomingValues(mlir::Value value);

/// The places of the `bourse.variable` operations whose value may come from
/// prices, on any path.
llvm::DenseSet<mlir::Location> findSnapshots(mlir::ModuleOp module,
                                             const UsageAnalysis &usage);

/// The variables that are a side of a crossing, and that on every path come
/// from prices that were read since the clock last moved. The crossing takes
/// such a variable as a level that was the same one bar ago.
llvm::SmallVector<VariableOp> findFreshLevels(mlir::ModuleOp module,
                                              const UsageAnalysis &usage,
                                              const DemandAnalysis &demands);

} // namespace bourse

#endif // BOURSE_ANALYSIS_SNAPSHOTS_H
