// What an editor has said that it understands.
#ifndef BOURSE_SERVER_CLIENT_H
#define BOURSE_SERVER_CLIENT_H

#include "llvm/Support/JSON.h"

namespace bourse::server {

struct Client {
  bool showsHoverMarkdown = false, showsCompletionMarkdown = false,
       showsSignatureMarkdown = false;
  bool takesLabelOffsets = false;
  bool nestsSymbols = false, knowsEvents = false;
  bool takesFixes = false, takesPreference = false;
  bool takesTags = false, takesVersions = false, takesTokens = false;
};

/// From the parameters of `initialize`. What is missing is not understood.
bool fromJSON(const llvm::json::Value &parameters, Client &client,
              llvm::json::Path path);

} // namespace bourse::server

#endif // BOURSE_SERVER_CLIENT_H
