// The answers to an editor's questions about a document.
#ifndef BOURSE_SERVER_QUERIES_H
#define BOURSE_SERVER_QUERIES_H

#include "Client.h"
#include "Document.h"

namespace bourse::server {

/// The parameters of any message about a document. The address stays text,
/// since a file that was never saved has no path.
struct Request {
  std::string uri, languageId;
  std::optional<std::string> text;
  std::optional<int64_t> version;
  lsp::Position position;
  lsp::Range range;
  bool wantsFixes = true;
};

using Query = llvm::json::Value(const Client &, const Document &,
                                const Request &);

Query listDiagnostics, listFixes, listSymbols, listUnread, complete, hover,
    helpWithCall, locateDefinition;

} // namespace bourse::server

#endif // BOURSE_SERVER_QUERIES_H
