// Prints diagnostics with their source line and a caret.
#ifndef BOURSE_DRIVER_DIAGNOSTICS_H
#define BOURSE_DRIVER_DIAGNOSTICS_H

#include "bourse/Frontend/Source.h"

#include "mlir/IR/Diagnostics.h"

namespace bourse {

/// While it exists, the context's diagnostics go to standard error.
class DiagnosticPrinter : public mlir::ScopedDiagnosticHandler {
public:
  explicit DiagnosticPrinter(const Sources &sources);

private:
  void print(const mlir::Diagnostic &diagnostic) const;

  const Sources &sources;
};

} // namespace bourse

#endif // BOURSE_DRIVER_DIAGNOSTICS_H
