#include "bourse/Dialect/Fixes.h"

#include "mlir/IR/BuiltinAttributes.h"

using namespace mlir;
using namespace bourse;

Edit bourse::makeEdit(FileLineColLoc start, size_t columns, StringRef text) {
  return {FileLineColRange::get(start.getFilename(), start.getLine(),
                                start.getColumn(), start.getColumn() + columns),
          text.str()};
}

// An edit travels as its range, with the new text for a name.
void bourse::attachFix(InFlightDiagnostic &diagnostic, const Fix &fix) {
  for (const Edit &edit : fix)
    diagnostic.getUnderlyingDiagnostic()->getMetadata().emplace_back(
        Attribute(NameLoc::get(
            StringAttr::get(edit.range.getContext(), edit.text), edit.range)));
}

Fix bourse::getFix(Diagnostic &diagnostic) {
  Fix fix;
  for (const DiagnosticArgument &item : diagnostic.getMetadata())
    if (item.getKind() == DiagnosticArgument::DiagnosticArgumentKind::Attribute)
      if (auto edit = dyn_cast<NameLoc>(item.getAsAttribute()))
        fix.push_back(
            {cast<FileLineColRange>(edit.getChildLoc()), edit.getName().str()});
  return fix;
}
