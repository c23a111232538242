// Which of a strategy's parameters each series is made from.
#ifndef BOURSE_ANALYSIS_PARAMETERS_H
#define BOURSE_ANALYSIS_PARAMETERS_H

#include "bourse/Dialect/Bourse.h"

namespace bourse {

/// For each operation that a parameter's value flows into, a bit for the place
/// of each such parameter in `bourse.parameters`; the last bit stands for all
/// later ones. It tells a sweep which series its runs will share, so it may
/// err.
llvm::DenseMap<mlir::Operation *, uint64_t>
findParameterUses(mlir::ModuleOp module);

} // namespace bourse

#endif // BOURSE_ANALYSIS_PARAMETERS_H
