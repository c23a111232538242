// Finds the stocks that a market expression reads, whose bars are its own.
#ifndef BOURSE_FRONTEND_STL_STOCKS_H
#define BOURSE_FRONTEND_STL_STOCKS_H

#include "Usage.h"

#include <map>

namespace bourse::stl {

/// A stock's name, or a list of names, as an expression that can be evaluated
/// before the market expression runs.
struct StockSource {
  Expression names;
  /// The longer bars to take of each, innermost first.
  llvm::SmallVector<Span, 1> spans;
};

/// Where a function picks a stock in a way that cannot be followed, all that it
/// could pick from count.
class StockFinder {
public:
  /// Whether an expression has the same value before the market expression as
  /// in it.
  using IsFixed = llvm::function_ref<bool(const Expression &)>;

  explicit StockFinder(const UsageAnalysis &usage) : usage(usage) {}

  std::vector<StockSource> find(const Expression &expression, IsFixed isFixed);

private:
  /// By spelling, which keeps out repeats and fixes the order.
  using Sources = std::map<std::string, StockSource>;

  struct Search {
    /// Null at the market expression itself.
    const Function *function;
    IsFixed isFixed;
    Sources found;
    llvm::DenseSet<const void *> followed;
  };

  void visitCall(Search &search, const Expression &call);
  void trace(Search &search, const Expression &names,
             llvm::ArrayRef<Span> spans);
  void traceVariable(Search &search, const Expression &name,
                     llvm::ArrayRef<Span> spans);
  const Sources &summarise(const Function &function);
  bool leadsTo(const Function &caller, const Function &callee);

  const UsageAnalysis &usage;
  /// In terms of each function's parameters and the top level's variables.
  std::map<const Function *, Sources> summaries;
  llvm::DenseSet<const Function *> visited, settled;
  bool hasGrown = false;
  llvm::DenseMap<const Function *, llvm::SetVector<const Function *>> reached;
};

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_STOCKS_H
