#include "Queries.h"

#include "Fixes.h"
#include "Manual.h"

#include "bourse/Base/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace bourse::server {

using base::concat;
using llvm::StringRef;
using Symbol = Survey::Symbol;

static lsp::Diagnostic toDiagnostic(const Document &document,
                                    const Problem &problem) {
  return {document.toRange(problem.at), problem.severity, "bourse",
          llvm::json::fixUTF8(problem.message)};
}

std::vector<lsp::Diagnostic> listDiagnostics(const Document &document) {
  std::vector<lsp::Diagnostic> diagnostics;
  diagnostics.reserve(document.problems.size() + document.survey.unread.size());
  for (const Problem &problem : document.problems)
    diagnostics.push_back(toDiagnostic(document, problem));
  for (Stretch stretch : document.survey.unread)
    diagnostics
        .emplace_back(
            toDiagnostic(document, {stretch, lsp::DiagnosticSeverity::Hint,
                                    "this text is off the path"}))
        .tags = {lsp::DiagnosticTag::Unnecessary};
  return diagnostics;
}

std::vector<lsp::CodeAction> listFixes(const Document &document, StringRef uri,
                                       lsp::Range range) {
  Offset first = document.getLine(document.toOffset(range.start)).start,
         last = document.getLine(document.toOffset(range.end)).end;
  std::vector<lsp::CodeAction> actions;
  for (const Problem &problem : document.problems) {
    std::optional<Fix> fix =
        first <= problem.at.start && problem.at.start <= last
            ? findFix(document, problem)
            : std::nullopt;
    if (!fix)
      continue;
    lsp::WorkspaceEdit edit;
    for (Stretch target : fix->targets)
      edit.changes[uri.str()].push_back(
          {document.toRange(target), fix->replacement});
    actions.push_back({concat("Change to '", base::trim(fix->replacement), "'"),
                       lsp::CodeAction::kQuickFix.str(),
                       std::vector{toDiagnostic(document, problem)},
                       /*isPreferred=*/true, edit});
  }
  return actions;
}

static std::vector<lsp::DocumentSymbol>
convert(const Document &document, const std::vector<Symbol> &symbols) {
  using enum lsp::SymbolKind;
  static constexpr lsp::SymbolKind kinds[] = {Variable, Function, Class, Event};
  std::vector<lsp::DocumentSymbol> converted;
  for (const Symbol &symbol : symbols) {
    lsp::DocumentSymbol &added = converted.emplace_back(
        symbol.name, kinds[symbol.kind], document.toRange(symbol.whole),
        document.toRange(symbol.nameAt));
    added.detail = symbol.detail;
    added.children = convert(document, symbol.members);
  }
  return converted;
}

std::vector<lsp::DocumentSymbol> listSymbols(const Document &document) {
  return convert(document, document.survey.outline);
}

std::vector<int> encodeUnread(const Document &document) {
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
  return data;
}

static std::string spell(const Survey::Signature &signature) {
  return concat(signature.name, '(', llvm::join(signature.parameters, ", "),
                ')');
}

static auto findSignatures(const Document &document, StringRef name) {
  return llvm::make_filter_range(
      document.survey.signatures,
      [name](const Survey::Signature &each) { return each.name == name; });
}

lsp::CompletionList complete(const Document &document, Offset offset) {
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
      item.documentation = {lsp::MarkupKind::Markdown, text};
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
    add(signature.name, Kind::Function, spell(signature),
        signature.isInLibrary ? describeFunction(signature.name) : "");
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

std::optional<Stretch> findDefinition(const Document &document, Offset offset) {
  std::optional<Stretch> found;
  // Between two names, the one that starts there wins.
  for (const Survey::Link &link : document.survey.links)
    if (link.use.touches(offset) && (!found || offset < link.use.end))
      found = link.definition;
  return found;
}

std::optional<lsp::Hover> hover(const Document &document, Offset offset) {
  Stretch word = document.getWord(offset);
  lsp::Hover answer(document.toRange(word));
  answer.contents.kind = lsp::MarkupKind::Markdown;
  auto show = [&](StringRef code, StringRef text) {
    answer.contents.value =
        ("```" + document.language.name + "\n" + code + "\n```\n" + text).str();
    return answer;
  };
  if (const Symbol *symbol =
          findSymbol(document.survey.outline,
                     findDefinition(document, offset).value_or(word).start);
      symbol && !symbol->detail.empty())
    return show(symbol->detail, "");
  StringRef name = document.getText(word);
  auto forms = llvm::map_to_vector(findSignatures(document, name), spell);
  if (forms.empty() ||
      llvm::none_of(document.survey.calls, [&](const Survey::Call &call) {
        return call.nameAt.start == word.start;
      }))
    return std::nullopt;
  return show(llvm::join(forms, "\n"), describeFunction(name));
}

std::optional<lsp::SignatureHelp> helpWithCall(const Document &document,
                                               Offset offset) {
  for (const Survey::Call &call : llvm::reverse(document.survey.calls)) {
    if (!call.arguments.touches(offset) ||
        findSignatures(document, call.name).empty())
      continue;
    lsp::SignatureHelp help;
    help.activeParameter = static_cast<int>(
        llvm::lower_bound(call.commas, offset) - call.commas.begin());
    bool hasFit = false;
    for (const Survey::Signature &signature :
         findSignatures(document, call.name)) {
      if (signature.parameters.size() > call.commas.size() &&
          !std::exchange(hasFit, true))
        help.activeSignature = static_cast<int>(help.signatures.size());
      lsp::SignatureInformation &form = help.signatures.emplace_back();
      form.label = spell(signature);
      form.documentation =
          signature.isInLibrary ? describeFunction(call.name) : "";
      unsigned start = call.name.size() + 1;
      for (const std::string &parameter : signature.parameters) {
        form.parameters.push_back(
            {.labelOffsets = std::pair(start, start + parameter.size())});
        start += parameter.size() + 2;
      }
    }
    return help;
  }
  return std::nullopt;
}

} // namespace bourse::server
