// Prints diagnostics with their source line and a caret.
#ifndef BOURSE_DRIVER_DIAGNOSTICS_H
#define BOURSE_DRIVER_DIAGNOSTICS_H

#include "bourse/Dialect/Fixes.h"
#include "bourse/Frontend/Source.h"

#include "mlir/IR/Diagnostics.h"

namespace bourse {

/// While it exists, the context's diagnostics go to standard error.
class DiagnosticPrinter : public mlir::ScopedDiagnosticHandler {
public:
  /// Unless they were asked for, remarks are shown as notes.
  DiagnosticPrinter(const Sources &sources, bool hasRemarks);

private:
  void print(const mlir::Diagnostic &diagnostic, Fix fix) const;

  const Sources &sources;
  bool hasRemarks;
};

} // namespace bourse

#endif // BOURSE_DRIVER_DIAGNOSTICS_H
