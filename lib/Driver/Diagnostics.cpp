#include "bourse/Driver/Diagnostics.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"

#include "mlir/IR/BuiltinAttributes.h"
#include "llvm/Support/Unicode.h"

using namespace mlir;
using namespace bourse;

/// Shows the part of `line` around `column`, with a caret under that.
static std::string formatExcerpt(std::string_view line, size_t column) {
  constexpr size_t reach = 80;
  size_t first = column > reach + 20 ? column - reach / 2 : 1;
  std::string shown = first > 1 ? "..." : "";
  std::string margin(shown.size(), ' ');
  for (size_t at = 1; !line.empty() && at < first + 2 * reach; ++at) {
    char32_t c = base::takeCodePoint(line);
    if (at < first)
      continue;
    std::string glyph;
    base::appendCodePoint(glyph, (c < ' ' && c != '\t') || c == 0x7F ? '?' : c);
    shown += glyph;
    if (at < column)
      margin +=
          c == '\t'
              ? glyph
              : std::string(
                    std::max(llvm::sys::unicode::columnWidthUTF8(glyph), 0),
                    ' ');
  }
  return base::concat(shown, line.empty() ? "" : "...", '\n', margin,
                      base::errorsHaveColour() ? "\033[1;32m^\033[0m\n"
                                               : "^\n");
}

DiagnosticPrinter::DiagnosticPrinter(const Sources &sources, bool hasRemarks)
    : ScopedDiagnosticHandler(&sources.getContext()), sources(sources),
      hasRemarks(hasRemarks) {
  setHandler([this](Diagnostic &diagnostic) {
    print(diagnostic);
    for (const Diagnostic &note : diagnostic.getNotes())
      print(note);
  });
}

void DiagnosticPrinter::print(const Diagnostic &diagnostic) const {
  DiagnosticSeverity level = diagnostic.getSeverity();
  StringRef severity = level == DiagnosticSeverity::Error     ? "error"
                       : level == DiagnosticSeverity::Warning ? "warning"
                       : level == DiagnosticSeverity::Remark && hasRemarks
                           ? "remark"
                           : "note";
  auto position = diagnostic.getLocation()->findInstanceOf<FileLineColLoc>();
  std::string where =
      position ? position.getFilename().str() : base::getCommandName();
  if (!position || position.getLine() == 0)
    return base::report(where, severity, diagnostic.str());
  base::report(
      base::concat(where, ':', position.getLine(), ':', position.getColumn()),
      severity, diagnostic.str());
  if (const Source *source = sources.find(where))
    base::writeError(formatExcerpt(source->getLine(position.getLine()),
                                   position.getColumn()));
}
