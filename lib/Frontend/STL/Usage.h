// What functions and expressions touch, which decides what can be a market
// expression.
#ifndef BOURSE_FRONTEND_STL_USAGE_H
#define BOURSE_FRONTEND_STL_USAGE_H

#include "AST.h"

#include "llvm/ADT/DenseSet.h"

namespace bourse::stl {

/// What some code does, with all that it calls.
struct Usage {
  bool readsMarket = false;
  bool givesOrders = false;
  bool movesClock = false;
  /// The top-level variables that it uses.
  llvm::SetVector<const Variable *> shared;
  /// The first thing that keeps it from being a market expression, and what to
  /// write instead; or empty.
  std::string fault;
};

class UsageAnalysis {
public:
  UsageAnalysis(const Program &program, const Program &library);

  const Usage &get(const Function &function) const {
    return functions.find(&function)->second;
  }
  /// An assignment in `expression` itself is a fault, whatever it assigns.
  Usage get(const Expression &expression) const;
  Usage get(const Statement &statement) const;

  /// Whether the parameter that takes this argument is used inside a market
  /// expression.
  bool takesSeries(const Expression &call, size_t index) const;
  bool takesSeries(const Function &function) const;
  /// Whether that parameter is no more than a side of crossings, for which a
  /// plain number is a level.
  bool takesLevel(const Expression &call, size_t index) const;
  /// Whether `part` itself, apart from its operands, reads more than the
  /// calendar.
  bool readsPrices(const Expression &part) const;
  bool isAssigned(const Variable &variable) const {
    return assigned.contains(&variable);
  }
  /// A variable in `expression` that is somewhere assigned from prices, or
  /// null.
  const Expression *findSnapshot(const Expression &expression) const;

private:
  void add(Usage &usage, const Expression &part) const;
  bool findSeriesParameters(const Function &function);
  void findSnapshots(const Program &program);

  llvm::DenseMap<const Function *, Usage> functions;
  llvm::DenseSet<const Variable *> assigned, seriesParameters, snapshots;
  /// The series parameters that are more than levels.
  llvm::DenseSet<const Variable *> historyParameters;
};

bool isCrossing(const Expression &call);

/// Whether an argument for a parameter that takes a series names a stock.
bool isStock(const Expression &argument, const UsageAnalysis &usage);

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_USAGE_H
