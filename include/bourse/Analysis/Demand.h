// Which parameters a function looks back at.
#ifndef BOURSE_ANALYSIS_DEMAND_H
#define BOURSE_ANALYSIS_DEMAND_H

#include "bourse/Analysis/Usage.h"

namespace bourse {

/// How much of an argument's past is needed. Each includes those before it.
enum class Demand : uint8_t {
  Present,
  /// It is only a side of crossings, for which a plain number is a level.
  Level,
  History
};

/// The library declares what its parameters take. A program's own parameter
/// takes what the expressions that it stands in are needed as.
class DemandAnalysis {
public:
  DemandAnalysis(mlir::ModuleOp module, const UsageAnalysis &usage);

  Demand get(mlir::func::FuncOp function, unsigned parameter) const;

private:
  mlir::DataFlowSolver solver;
};

/// The use of an expression as a call's argument, or null.
mlir::OpOperand *findArgumentUse(ExpressionOp expression);

} // namespace bourse

#endif // BOURSE_ANALYSIS_DEMAND_H
