// Which stocks a market expression reads, and so whose bars it has.
#ifndef BOURSE_ANALYSIS_STOCKS_H
#define BOURSE_ANALYSIS_STOCKS_H

#include "bourse/Analysis/Usage.h"

#include <map>

namespace bourse {

/// A way to work a value out without reading the market. Equal terms are one
/// object.
struct Term {
  const Term *getMinutes() const {
    return span == Span::Every ? operands[1] : nullptr;
  }

  /// A function's parameter, or a value from outside an expression.
  mlir::Value leaf;
  /// Or a copy of this operation, or longer bars of the first operand.
  mlir::Operation *op = nullptr;
  std::optional<Span> span;
  llvm::SmallVector<const Term *, 2> operands;
  mlir::Type type;
};

/// Each gives a stock's name, or a list of names.
using Terms = llvm::SetVector<const Term *>;

/// Where code picks a stock in a way that cannot be worked out beforehand, all
/// that it could pick from count.
class StockAnalysis {
public:
  StockAnalysis(mlir::ModuleOp module, const UsageAnalysis &usage);

  /// In terms of the parameters and the globals.
  const Terms &get(mlir::func::FuncOp function);
  /// In terms of the values from outside its region, and the globals. They last
  /// until the next expression is asked for.
  Terms get(ExpressionOp expression);

private:
  class Search;
  class Propagation;

  const Term *intern(const Term &term);

  const UsageAnalysis &usage;
  /// Functions that call each other have the same number.
  llvm::DenseMap<mlir::Operation *, int> cycles;
  std::map<llvm::SmallVector<const void *>, Term> terms, latest;
  mlir::DataFlowSolver solver;
};

} // namespace bourse

#endif // BOURSE_ANALYSIS_STOCKS_H
