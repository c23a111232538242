// Edits that a diagnostic carries as data, for terminals and editors.
#ifndef BOURSE_DIALECT_FIXES_H
#define BOURSE_DIALECT_FIXES_H

#include "mlir/IR/Diagnostics.h"

namespace bourse {

/// Replaces some columns of one line; the range's end is past them.
struct Edit {
  mlir::FileLineColRange range;
  std::string text;
};

/// Edits that belong together, from left to right.
using Fix = llvm::SmallVector<Edit, 1>;

/// Replaces `columns` code points from `start` on.
Edit makeEdit(mlir::FileLineColLoc start, size_t columns, llvm::StringRef text);

void attachFix(mlir::InFlightDiagnostic &diagnostic, const Fix &fix);
/// Empty if it has none.
Fix getFix(mlir::Diagnostic &diagnostic);

} // namespace bourse

#endif // BOURSE_DIALECT_FIXES_H
