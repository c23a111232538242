// A data-flow analysis whose unit of work is a function.
#ifndef BOURSE_ANALYSIS_FUNCTIONANALYSIS_H
#define BOURSE_ANALYSIS_FUNCTIONANALYSIS_H

#include "mlir/Analysis/DataFlowFramework.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/IR/BuiltinOps.h"

namespace bourse {

/// Visits each function once, and again whenever a state that it has read
/// grows.
class FunctionAnalysis : public mlir::DataFlowAnalysis {
public:
  using DataFlowAnalysis::DataFlowAnalysis;

  mlir::LogicalResult initialize(mlir::Operation *module) final {
    for (auto function :
         mlir::cast<mlir::ModuleOp>(module).getOps<mlir::func::FuncOp>())
      visit(getProgramPointAfter(function), function);
    return mlir::success();
  }

  mlir::LogicalResult visit(mlir::ProgramPoint *point) final {
    visit(point, mlir::cast<mlir::func::FuncOp>(point->getPrevOp()));
    return mlir::success();
  }

protected:
  virtual void visit(mlir::ProgramPoint *point,
                     mlir::func::FuncOp function) = 0;
};

} // namespace bourse

#endif // BOURSE_ANALYSIS_FUNCTIONANALYSIS_H
