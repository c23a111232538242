// One version of a file that is open in the editor.
#ifndef BOURSE_SERVER_DOCUMENT_H
#define BOURSE_SERVER_DOCUMENT_H

#include "bourse/Frontend/Languages.h"
#include "bourse/Server/Server.h"

#include "llvm/Support/LSP/Protocol.h"

namespace bourse::server {

namespace lsp = llvm::lsp;

struct Problem {
  Stretch at;
  lsp::DiagnosticSeverity severity;
  std::string message;
  std::vector<lsp::TextEdit> fix{};
};

class Document {
public:
  /// Surveys and checks `text`.
  Document(const Compiler &compiler, const Language &language,
           llvm::StringRef path, std::string text);

  llvm::StringRef getText() const { return source->getText(); }
  llvm::StringRef getText(Stretch stretch) const {
    return getText().slice(stretch.start, stretch.end);
  }
  /// The line that `offset` is on.
  Stretch getLine(Offset offset) const;
  /// The name or number that `offset` touches, with its sigil; it may be empty.
  Stretch getWord(Offset offset) const;

  /// The protocol counts UTF-16 units. A position past an end means that end.
  Offset toOffset(lsp::Position position) const;
  lsp::Position toPosition(Offset offset) const;
  lsp::Range toRange(Stretch stretch) const {
    return {toPosition(stretch.start), toPosition(stretch.end)};
  }

  const Language &language;
  Survey survey;
  std::vector<Problem> problems;

private:
  void note(mlir::Diagnostic &diagnostic);
  /// The line must exist. Both count as messages do.
  Offset findColumn(unsigned line, unsigned column) const;

  mlir::MLIRContext context;
  Sources sources;
  const Source *source = nullptr;
  /// Those that take two UTF-16 units.
  std::vector<Offset> wideCharacters;
};

} // namespace bourse::server

#endif // BOURSE_SERVER_DOCUMENT_H
