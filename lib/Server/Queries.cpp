#include "Queries.h"

#include "bourse/Base/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace bourse::server {

using base::concat;
using llvm::StringRef;
using Symbol = Survey::Symbol;

namespace json = llvm::json;

static lsp::MarkupContent markUp(std::string markdown, bool isShown) {
  if (!isShown)
    llvm::erase(markdown, '`');
  return {isShown ? lsp::MarkupKind::Markdown : lsp::MarkupKind::PlainText,
          std::move(markdown)};
}

static lsp::Diagnostic toDiagnostic(const Document &document,
                                    const Problem &problem) {
  return {document.toRange(problem.at), problem.severity, "bourse",
          json::fixUTF8(problem.message)};
}

json::Value listDiagnostics(const Client &client, const Document &document,
                            const Request &) {
  json::Array diagnostics;
  for (const Problem &problem : document.problems)
    diagnostics.push_back(toDiagnostic(document, problem));
  // Without the tag that dims it, each comment would look like a mistake.
  for (Stretch stretch : document.survey.unread) {
    if (!client.takesTags)
      break;
    lsp::Diagnostic hint =
        toDiagnostic(document, {stretch, lsp::DiagnosticSeverity::Hint,
                                "this text is off the path"});
    hint.tags = {lsp::DiagnosticTag::Unnecessary};
    diagnostics.push_back(hint);
  }
  return diagnostics;
}

json::Value listFixes(const Client &client, const Document &document,
                      const Request &request) {
  Offset first = document.getLine(document.toOffset(request.range.start)).start,
         last = document.getLine(document.toOffset(request.range.end)).end;
  std::vector<lsp::CodeAction> actions;
  for (const Problem &problem : document.problems) {
    if (!client.takesFixes || !request.wantsFixes || problem.fix.empty() ||
        problem.at.start < first || problem.at.start > last)
      continue;
    // One fix may mend several problems, as that of a line's quotes does.
    auto known = llvm::find_if(actions, [&](lsp::CodeAction &action) {
      return llvm::all_of(problem.fix, [&](const lsp::TextEdit &edit) {
        return llvm::is_contained(action.edit->changes[request.uri], edit);
      });
    });
    if (known != actions.end())
      known->diagnostics->push_back(toDiagnostic(document, problem));
    else
      actions.push_back(
          {concat("Change to '", base::trim(problem.fix.front().newText), "'"),
           lsp::CodeAction::kQuickFix.str(),
           std::vector{toDiagnostic(document, problem)}, client.takesPreference,
           lsp::WorkspaceEdit{{{request.uri, problem.fix}}}});
  }
  return actions;
}

static lsp::SymbolKind getKind(const Client &client, const Symbol &symbol) {
  using enum lsp::SymbolKind;
  const lsp::SymbolKind kinds[] = {Variable, Function, Class,
                                   client.knowsEvents ? Event : Namespace};
  return kinds[symbol.kind];
}

static std::vector<lsp::DocumentSymbol>
nest(const Client &client, const Document &document,
     const std::vector<Symbol> &symbols) {
  std::vector<lsp::DocumentSymbol> nested;
  for (const Symbol &symbol : symbols) {
    lsp::DocumentSymbol &added = nested.emplace_back(
        symbol.name, getKind(client, symbol), document.toRange(symbol.whole),
        document.toRange(symbol.nameAt));
    added.detail = symbol.detail;
    added.children = nest(client, document, symbol.members);
  }
  return nested;
}

static void flatten(const std::vector<lsp::DocumentSymbol> &symbols,
                    StringRef uri, StringRef container, json::Array &flat) {
  for (const lsp::DocumentSymbol &symbol : symbols) {
    json::Object entry{{"name", symbol.name},
                       {"kind", static_cast<int>(symbol.kind)},
                       {"location", json::Object{{"uri", uri.str()},
                                                 {"range", symbol.range}}}};
    if (!container.empty())
      entry["containerName"] = container.str();
    flat.push_back(std::move(entry));
    flatten(symbol.children, uri, symbol.name, flat);
  }
}

json::Value listSymbols(const Client &client, const Document &document,
                        const Request &request) {
  auto nested = nest(client, document, document.survey.outline);
  if (client.nestsSymbols)
    return nested;
  json::Array flat;
  flatten(nested, request.uri, "", flat);
  return flat;
}

/// As semantic tokens.
json::Value listUnread(const Client &, const Document &document,
                       const Request &) {
  std::vector<int> data;
  lsp::Position last;
  for (Stretch stretch : document.survey.unread) {
    auto [start, end] = document.toRange(stretch);
    data.insert(data.end(), {start.line - last.line,
                             start.character -
                                 (start.line == last.line ? last.character : 0),
                             end.character - start.character, 0, 0});
    last = start;
  }
  return json::Object{{"data", data}};
}

static auto findSignatures(const Document &document, StringRef name) {
  return llvm::make_filter_range(
      document.survey.signatures,
      [name](const Survey::Signature &each) { return each.name == name; });
}

json::Value complete(const Client &client, const Document &document,
                     const Request &request) {
  Offset offset = document.toOffset(request.position);
  using Kind = lsp::CompletionItemKind;
  lsp::CompletionList list;
  llvm::StringSet<> seen;
  // An editor's idea of a word may lack the sigil.
  Stretch typed{std::min(document.getWord(offset).start, offset), offset};
  lsp::Range range = document.toRange(typed);
  auto add = [&](StringRef label, Kind kind, StringRef detail,
                 const std::string &text = "") {
    if (!seen.insert(label).second)
      return;
    lsp::CompletionItem &item = list.items.emplace_back(label, kind);
    item.detail = detail;
    item.textEdit = {range, label.str()};
    if (!text.empty())
      item.documentation = markUp(text, client.showsCompletionMarkdown);
  };
  auto addSymbols = [&](auto &self,
                        const std::vector<Symbol> &symbols) -> void {
    static constexpr Kind kinds[] = {Kind::Variable, Kind::Function,
                                     Kind::Class, Kind::Reference};
    for (const Symbol &symbol : symbols) {
      if (!StringRef(symbol.name).contains(' ') &&
          !symbol.nameAt.touches(offset))
        add(symbol.name, kinds[symbol.kind], symbol.detail);
      if (symbol.whole.touches(offset) || symbol.kind == Symbol::Class)
        self(self, symbol.members);
    }
  };
  addSymbols(addSymbols, document.survey.outline);
  for (const Survey::Signature &signature : document.survey.signatures)
    add(signature.name, Kind::Function, signature.spell(),
        signature.topic.empty() ? ""
                                : document.survey.describe(signature.name));
  for (StringRef name : document.survey.names)
    if (name != document.getText(document.getWord(offset)))
      add(name, Kind::Variable, "");
  for (StringRef keyword : document.survey.keywords)
    add(keyword, Kind::Keyword, "");
  return list;
}

static const Symbol *findSymbol(const std::vector<Symbol> &symbols,
                                Offset nameStart) {
  for (const Symbol &symbol : symbols)
    if (const Symbol *found = symbol.nameAt.start == nameStart
                                  ? &symbol
                                  : findSymbol(symbol.members, nameStart))
      return found;
  return nullptr;
}

static std::optional<Stretch> findDefinition(const Document &document,
                                             Offset offset) {
  std::optional<Stretch> found;
  // Between two names, the one that starts there wins.
  for (const Survey::Link &link : document.survey.links)
    if (link.use.touches(offset) && (!found || offset < link.use.end))
      found = link.definition;
  return found;
}

json::Value locateDefinition(const Client &, const Document &document,
                             const Request &request) {
  json::Array locations;
  if (std::optional<Stretch> found =
          findDefinition(document, document.toOffset(request.position)))
    locations.push_back(json::Object{{"uri", request.uri},
                                     {"range", document.toRange(*found)}});
  return locations;
}

json::Value hover(const Client &client, const Document &document,
                  const Request &request) {
  Offset offset = document.toOffset(request.position);
  Stretch word = document.getWord(offset);
  auto show = [&](std::string code, const std::string &text) {
    if (client.showsHoverMarkdown)
      code = concat("```", document.language.name.str(), '\n', code, "\n```");
    lsp::Hover answer(document.toRange(word));
    answer.contents = markUp(code + '\n' + text, client.showsHoverMarkdown);
    return answer;
  };
  if (const Symbol *symbol =
          findSymbol(document.survey.outline,
                     findDefinition(document, offset).value_or(word).start);
      symbol && !symbol->detail.empty())
    return show(symbol->detail, "");
  StringRef name = document.getText(word);
  auto forms = llvm::map_to_vector(findSignatures(document, name),
                                   std::mem_fn(&Survey::Signature::spell));
  if (forms.empty() ||
      llvm::none_of(document.survey.calls, [&](const Survey::Call &call) {
        return call.nameAt.start == word.start;
      }))
    return nullptr;
  return show(llvm::join(forms, "\n"), document.survey.describe(name));
}

static json::Value describeForm(const Client &client, const Document &document,
                                const Survey::Signature &signature) {
  json::Array parameters;
  size_t start = signature.name.size() + 1;
  for (const std::string &parameter : signature.parameters) {
    parameters.push_back(json::Object{
        {"label", client.takesLabelOffsets
                      ? json::Array{start, start + parameter.size()}
                      : json::Value(parameter)}});
    start += parameter.size() + 2;
  }
  json::Object form{{"label", signature.spell()},
                    {"parameters", std::move(parameters)}};
  if (std::string text = document.survey.describe(signature.name);
      !text.empty())
    form["documentation"] = markUp(text, client.showsSignatureMarkdown);
  return form;
}

json::Value helpWithCall(const Client &client, const Document &document,
                         const Request &request) {
  Offset offset = document.toOffset(request.position);
  for (const Survey::Call &call : llvm::reverse(document.survey.calls)) {
    if (!call.arguments.touches(offset) ||
        findSignatures(document, call.name).empty())
      continue;
    json::Array forms;
    std::optional<size_t> fitting;
    for (const Survey::Signature &signature :
         findSignatures(document, call.name)) {
      if (!fitting && signature.parameters.size() > call.commas.size())
        fitting = forms.size();
      forms.push_back(describeForm(client, document, signature));
    }
    return json::Object{
        {"signatures", std::move(forms)},
        {"activeSignature", fitting.value_or(0)},
        {"activeParameter",
         llvm::lower_bound(call.commas, offset) - call.commas.begin()}};
  }
  return nullptr;
}

} // namespace bourse::server
