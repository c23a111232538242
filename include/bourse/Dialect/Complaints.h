// Errors and warnings, up to a number that is still of use.
#ifndef BOURSE_DIALECT_COMPLAINTS_H
#define BOURSE_DIALECT_COMPLAINTS_H

#include "bourse/Dialect/Fixes.h"

namespace bourse {

class Complaints {
public:
  void error(mlir::Location loc, const llvm::Twine &message,
             const Fix &fix = {}) {
    if (count < maxErrors) {
      mlir::InFlightDiagnostic diagnostic = mlir::emitError(loc, message);
      attachFix(diagnostic, fix);
    } else if (count == maxErrors) {
      mlir::emitRemark(
          loc, "there are more errors from here on; fix those above first");
    }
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
