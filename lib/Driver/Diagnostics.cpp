#include "bourse/Driver/Diagnostics.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"

#include "mlir/IR/BuiltinAttributes.h"
#include "llvm/Support/Unicode.h"

using namespace mlir;
using namespace bourse;

/// Shows the part of `line` around `column`, with a caret under that, and below
/// it what `fix` would put in that part.
static std::string formatExcerpt(std::string_view line, size_t column,
                                 ArrayRef<Edit> fix) {
  constexpr size_t reach = 80;
  size_t first = column > reach + 20 ? column - reach / 2 : 1;
  std::string shown = first > 1 ? "..." : "";
  std::string margin(shown.size(), ' '), caret, edits;
  for (size_t at = 1; !line.empty() && at < first + 2 * reach; ++at) {
    char32_t c = base::takeCodePoint(line);
    if (at < first)
      continue;
    if (at == column)
      caret = margin + '^';
    for (const Edit &edit : fix)
      if (edit.range.getStartColumn() == at)
        edits += margin.substr(std::min(edits.size(), margin.size())) +
                 StringRef(edit.text).trim().str();
    std::string glyph;
    base::appendCodePoint(glyph, (c < ' ' && c != '\t') || c == 0x7F ? '?' : c);
    shown += glyph;
    margin +=
        c == '\t'
            ? glyph
            : std::string(
                  std::max(llvm::sys::unicode::columnWidthUTF8(glyph), 0), ' ');
  }
  auto colour = [](const std::string &text) {
    size_t start = text.find_first_not_of(" \t");
    return text.empty() || !base::errorsHaveColour()
               ? text
               : text.substr(0, start) + "\033[1;32m" + text.substr(start) +
                     "\033[0m";
  };
  return base::concat(shown, line.empty() ? "" : "...", '\n',
                      colour(caret.empty() ? margin + '^' : caret), '\n',
                      colour(edits), edits.empty() ? "" : "\n");
}

DiagnosticPrinter::DiagnosticPrinter(const Sources &sources, bool hasRemarks)
    : ScopedDiagnosticHandler(&sources.getContext()), sources(sources),
      hasRemarks(hasRemarks) {
  setHandler([this](Diagnostic &diagnostic) {
    print(diagnostic, getFix(diagnostic));
    for (const Diagnostic &note : diagnostic.getNotes())
      print(note, {});
  });
}

void DiagnosticPrinter::print(const Diagnostic &diagnostic, Fix fix) const {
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
  llvm::erase_if(fix, [&](const Edit &edit) {
    return edit.range.getStartLine() != position.getLine();
  });
  if (const Source *source = sources.find(where))
    base::writeError(formatExcerpt(source->getLine(position.getLine()),
                                   position.getColumn(), fix));
}
