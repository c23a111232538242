#include "Client.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/LSP/Protocol.h"

namespace bourse::server {

using namespace llvm;

bool fromJSON(const json::Value &parameters, Client &client, json::Path) {
  auto find = [&](StringRef path) {
    const json::Value *value = &parameters;
    std::string whole = ("capabilities.textDocument." + path).str();
    for (StringRef key : split(whole, '.'))
      value = value && value->getAsObject() ? value->getAsObject()->get(key)
                                            : nullptr;
    return value && !value->getAsNull() ? value : nullptr;
  };
  auto holds = [&](StringRef path) {
    return find(path) && find(path)->getAsBoolean() == true;
  };
  auto list = [&](StringRef path) {
    return find(path) && find(path)->getAsArray() ? *find(path)->getAsArray()
                                                  : json::Array();
  };
  // Formats are listed by preference.
  auto prefersMarkdown = [&](StringRef path) {
    json::Array formats = list(path);
    return !formats.empty() && formats.front() == "markdown";
  };
  client = {
      .showsHoverMarkdown = prefersMarkdown("hover.contentFormat"),
      .showsCompletionMarkdown =
          prefersMarkdown("completion.completionItem.documentationFormat"),
      .showsSignatureMarkdown = prefersMarkdown(
          "signatureHelp.signatureInformation.documentationFormat"),
      .takesLabelOffsets = holds("signatureHelp.signatureInformation."
                                 "parameterInformation.labelOffsetSupport"),
      .nestsSymbols = holds("documentSymbol.hierarchicalDocumentSymbolSupport"),
      .knowsEvents = is_contained(list("documentSymbol.symbolKind.valueSet"),
                                  static_cast<int>(lsp::SymbolKind::Event)),
      .takesFixes = find("codeAction.codeActionLiteralSupport") != nullptr,
      .takesPreference = holds("codeAction.isPreferredSupport"),
      .takesTags =
          is_contained(list("publishDiagnostics.tagSupport.valueSet"),
                       static_cast<int>(lsp::DiagnosticTag::Unnecessary)),
      .takesVersions = holds("publishDiagnostics.versionSupport"),
      .takesTokens = find("semanticTokens") != nullptr};
  return true;
}

} // namespace bourse::server
