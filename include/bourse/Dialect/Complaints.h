// Errors and warnings, up to a number that is still of use.
#ifndef BOURSE_DIALECT_COMPLAINTS_H
#define BOURSE_DIALECT_COMPLAINTS_H

#include "mlir/IR/Diagnostics.h"

namespace bourse {

class Complaints {
public:
  void error(mlir::Location loc, const llvm::Twine &message) {
    if (count < maxErrors)
      mlir::emitError(loc, message);
    else if (count == maxErrors)
      mlir::emitRemark(
          loc, "there are more errors from here on; fix those above first");
    ++count;
  }
  void warn(mlir::Location loc, const llvm::Twine &message) {
    if (warnings++ < maxErrors)
      mlir::emitWarning(loc, message);
  }

  bool hasErrors() const { return count > 0; }
  bool hasGivenUp() const { return count > maxErrors; }
  void giveUp() { count = maxErrors + 1; }

private:
  static constexpr unsigned maxErrors = 20;
  unsigned count = 0, warnings = 0;
};

} // namespace bourse

#endif // BOURSE_DIALECT_COMPLAINTS_H
