// Counts of what passes have done.
#ifndef BOURSE_DIALECT_STATISTIC_H
#define BOURSE_DIALECT_STATISTIC_H

#include "mlir/Pass/Pass.h"

namespace bourse {

/// Stands in for `mlir::Pass::Statistic` in the generated passes, since a
/// release build of MLIR, such as Debian's, counts nothing.
class Statistic {
public:
  Statistic(mlir::Pass *pass, const char *name, const char *description)
      : pass(pass), name(name), description(description) {}

  void operator+=(size_t count) const;
  void operator++() const { *this += 1; }

  /// Lists the counts that are not zero, over all runs of each pass.
  static void printAll(llvm::raw_ostream &out);

private:
  mlir::Pass *pass;
  const char *name, *description;
};

} // namespace bourse

#endif // BOURSE_DIALECT_STATISTIC_H
