// What code touches, with all that it calls.
#ifndef BOURSE_ANALYSIS_USAGE_H
#define BOURSE_ANALYSIS_USAGE_H

#include "bourse/Dialect/Bourse.h"

#include "mlir/Analysis/DataFlowFramework.h"

namespace bourse {

/// It only grows, so it is a lattice.
struct Usage {
  /// Gives whether that added anything.
  bool join(const Usage &other);
  void print(llvm::raw_ostream &out) const;

  /// Whether it reads prices or the calendar.
  bool readsMarket = false;
  /// Whether it asks if a bar is new, which changes between a stock's bars.
  bool needsEveryTick = false;
  bool movesClock = false;
  llvm::SetVector<mlir::StringAttr> globals;
  /// The first thing that keeps it from being a market expression, and what to
  /// write instead; or empty.
  std::string fault;
};

/// Finds each function's usage from the effects and traits of its operations.
class UsageAnalysis {
public:
  explicit UsageAnalysis(mlir::ModuleOp module);

  const Usage &get(mlir::func::FuncOp function) const;
  Usage get(mlir::Operation *op) const;
  /// What the region does. An assignment in it is a fault, whatever it assigns.
  Usage getInside(ExpressionOp expression) const;

  /// Whether `op` itself reads more of the market than the calendar.
  bool readsPrices(mlir::Operation *op) const;

  mlir::func::FuncOp getCallee(mlir::func::CallOp call) const {
    return symbols.lookup<mlir::func::FuncOp>(call.getCalleeAttr().getAttr());
  }

  const mlir::SymbolTable symbols;

private:
  mlir::DataFlowSolver solver;
  llvm::DenseMap<mlir::Operation *, const Usage *> functions;
};

inline bool isInLibrary(mlir::func::FuncOp function) {
  return function->hasAttr(libraryAttrName);
}

/// The name that a program calls `function` by.
llvm::StringRef getSourceName(mlir::func::FuncOp function);

} // namespace bourse

#endif // BOURSE_ANALYSIS_USAGE_H
