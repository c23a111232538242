// Compiles each function for the calls that it gets.
#ifndef BOURSE_TRANSFORMS_SERIES_SPECIALIZER_H
#define BOURSE_TRANSFORMS_SERIES_SPECIALIZER_H

#include "bourse/Analysis/Demand.h"
#include "bourse/Analysis/Stocks.h"
#include "bourse/Dialect/Complaints.h"

#include "llvm/ADT/StringSet.h"

#include <deque>

namespace bourse {

/// Builds new functions beside the plain ones, which the analyses describe, and
/// then puts them in their place.
class Specializer {
public:
  explicit Specializer(mlir::ModuleOp module);

  mlir::LogicalResult run();

  unsigned variants = 0, formulas = 0, inlined = 0;

private:
  /// One way in which a function is compiled.
  struct Variant {
    std::string getSymbol() const;

    mlir::func::FuncOp plain;
    /// For each parameter, whether it is given a series.
    llvm::SmallVector<bool> takesSeries;
    /// Whether it runs inside a market expression. Then it is given the globals
    /// as further arguments.
    bool isInFormula;
  };

  /// Where the code being rewritten comes from, and runs.
  struct Context {
    mlir::func::FuncOp plain;
    /// The values of the globals, if it is in a formula.
    const llvm::DenseMap<mlir::StringAttr, mlir::Value> *globals;
    /// The calls that have been expanded round it.
    int depth = 0;
  };

  // Specialize.cpp.
  std::string request(const Variant &variant);
  mlir::func::FuncOp build(const Variant &variant);
  void rewrite(mlir::Operation *op, Context context);
  void rewrite(mlir::Region &region, Context context);
  void rewriteCall(mlir::func::CallOp call, Context context);
  void inlineCall(mlir::func::CallOp call, Context context);
  mlir::Type getGlobalType(mlir::StringAttr name) const;

  // SpecializeExpressions.cpp.
  void rewriteExpression(ExpressionOp expression, Context context);
  void checkOwnPast(ExpressionOp expression, Context context);
  /// Gives false after an error.
  bool check(ExpressionOp expression, const Usage &inside, Demand demand,
             mlir::func::FuncOp callee, Context context);
  /// Runs the region where it stands, and gives what it yields.
  mlir::Value runHere(ExpressionOp expression, Context context);
  mlir::Value buildSeries(ExpressionOp expression, const Usage &inside,
                          Context context);
  bool isIndicator(ExpressionOp expression) const;
  mlir::Value buildFormula(ExpressionOp expression, Context context);
  void complain(mlir::DiagnosticSeverity severity, mlir::Location loc,
                const llvm::Twine &message);

  mlir::ModuleOp module;
  const UsageAnalysis usage;
  const DemandAnalysis demands;
  StockAnalysis stocks;
  const llvm::DenseSet<mlir::Location> snapshots;
  std::deque<Variant> pending;
  llvm::StringSet<> requested;
  Complaints complaints;
  /// A function may be built several times, but is complained of once.
  llvm::DenseSet<mlir::Attribute> complainedOf;
};

} // namespace bourse

#endif // BOURSE_TRANSFORMS_SERIES_SPECIALIZER_H
