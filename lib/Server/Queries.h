// The answers to an editor's questions about a document.
#ifndef BOURSE_SERVER_QUERIES_H
#define BOURSE_SERVER_QUERIES_H

#include "Document.h"

namespace bourse::server {

std::vector<lsp::Diagnostic> listDiagnostics(const Document &document);
std::vector<lsp::CodeAction> listFixes(const Document &document,
                                       llvm::StringRef uri, lsp::Range range);
std::vector<lsp::DocumentSymbol> listSymbols(const Document &document);
/// The unread text, in the protocol's encoding of semantic tokens.
std::vector<int> encodeUnread(const Document &document);

lsp::CompletionList complete(const Document &document, Offset offset);
std::optional<lsp::Hover> hover(const Document &document, Offset offset);
std::optional<lsp::SignatureHelp> helpWithCall(const Document &document,
                                               Offset offset);
std::optional<Stretch> findDefinition(const Document &document, Offset offset);

} // namespace bourse::server

#endif // BOURSE_SERVER_QUERIES_H
