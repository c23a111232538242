// Surveys STL by its tokens, since a half-typed program has no tree.

#include "Lexer.h"
#include "Library.h"
#include "Primitives.h"

#include "bourse/Base/Text.h"
#include "bourse/Frontend/Languages.h"

using namespace llvm;
using namespace bourse;
using base::concat;
using stl::Token;

namespace {
class Surveyor {
public:
  explicit Surveyor(const Source &source);
  Survey run();

private:
  bool is(size_t index, StringRef spelling) const {
    return index < tokens.size() && tokens[index].spelling == spelling;
  }
  Stretch getStretch(size_t index) const {
    return {tokens[index].offset, tokens[index].end};
  }
  /// The token after the `]` that closes the `[` at `index`.
  size_t skipBrackets(size_t index) const;
  void openFunction(size_t index);
  void noteVariable(size_t index);
  void notePunctuation(size_t index);
  void endCalls(Offset offset);
  void addLibrary();

  const Source &source;
  std::vector<Token> tokens;
  Survey survey;
  llvm::StringMap<Stretch> functions, globals, locals;
  /// The function that is being read, as an index in the outline.
  std::optional<size_t> function;
  bool isInHeading = false;
  int braces = 0;
  /// The open brackets; for those of a call, its index.
  std::vector<std::optional<size_t>> brackets;
};
} // namespace

Surveyor::Surveyor(const Source &source) : source(source) {
  Reporter reporter(source);
  stl::Lexer lexer(reporter);
  for (Token token; (token = lexer.next()).kind != Token::End;)
    tokens.push_back(std::move(token));
}

size_t Surveyor::skipBrackets(size_t index) const {
  int open = 0;
  do
    open += is(index, "[") - is(index, "]");
  while (++index < tokens.size() && open > 0 &&
         open <= static_cast<int>(maxNesting) && !is(index, ";"));
  return index;
}

void Surveyor::openFunction(size_t index) {
  std::string name = tokens[index + 1].spelling.str();
  functions.try_emplace(name, getStretch(index + 1));
  function = survey.outline.size();
  survey.outline.push_back({Survey::Symbol::Function,
                            name,
                            "",
                            getStretch(index + 1),
                            {tokens[index].offset, tokens[index + 1].end}});
  survey.signatures.push_back({name});
  locals.clear();
  isInHeading = true;
  braces = 0;
}

void Surveyor::noteVariable(size_t index) {
  StringRef name = tokens[index].spelling;
  Stretch here = getStretch(index);
  if (isInHeading)
    survey.signatures.back().parameters.push_back(name.str());
  bool isTable = name.starts_with("$") && is(index + 1, "[") &&
                 is(skipBrackets(index + 1), "=");
  bool isSet =
      isTable || is(index + 1, "=") || (index > 0 && is(index - 1, "foreach"));
  if ((isInHeading || (isSet && !globals.contains(name))) &&
      (function ? locals : globals).try_emplace(name, here).second)
    (function ? survey.outline[*function].members : survey.outline)
        .push_back(
            {Survey::Symbol::Variable, name.str(),
             concat(name.str(), ": ",
                    isTable ? "a table of numbers"
                            : stl::describe(stl::getTypeOfName(name)).str()),
             here, here});
  auto &scope = function && locals.contains(name) ? locals : globals;
  if (auto found = scope.find(name); found != scope.end())
    survey.links.push_back({here, found->second});
}

void Surveyor::endCalls(Offset offset) {
  for (std::optional<size_t> call : std::exchange(brackets, {}))
    if (call)
      survey.calls[*call].arguments.end = offset;
}

void Surveyor::notePunctuation(size_t index) {
  const Token &token = tokens[index];
  std::optional<size_t> call =
      brackets.empty() ? std::nullopt : brackets.back();
  if (is(index, "(") && index > 0 && tokens[index - 1].kind == Token::Word &&
      !isInHeading) {
    brackets.emplace_back(survey.calls.size());
    survey.calls.push_back({tokens[index - 1].spelling.str(),
                            getStretch(index - 1),
                            {token.end, token.end}});
  } else if (is(index, "(") || is(index, "[")) {
    brackets.emplace_back();
  } else if (is(index, ",") && call) {
    survey.calls[*call].commas.push_back(token.offset);
  } else if ((is(index, ")") || is(index, "]")) && !brackets.empty()) {
    if (call)
      survey.calls[*call].arguments.end = token.offset;
    brackets.pop_back();
  } else if (is(index, ";") || is(index, "{") || is(index, "}")) {
    endCalls(token.offset);
    isInHeading = false;
    braces += is(index, "{") - is(index, "}");
    if (braces <= 0)
      function.reset();
  }
}

void Surveyor::addLibrary() {
  auto add = [&](StringRef name, auto parameters, StringRef description) {
    auto [topic, text] = description.split(": ");
    if (!name.starts_with("_") && !functions.contains(name))
      survey.signatures.push_back({name.str(),
                                   {parameters.begin(), parameters.end()},
                                   topic.str(),
                                   text.str()});
  };
  for (const stl::Primitive &primitive : stl::getPrimitives()) {
    SmallVector<StringRef> parameters;
    primitive.parameters.split(parameters, ' ', -1, /*KeepEmpty=*/false);
    add(primitive.name, parameters, primitive.description);
  }
  stl::Library library(*source.getName().getContext());
  for (const stl::Function &each : library.program.functions)
    add(each.name,
        llvm::map_to_vector(
            each.parameters,
            [](const stl::Expression &parameter) { return parameter.name; }),
        library.describe(each));
}

Survey Surveyor::run() {
  for (size_t index = 0; index < tokens.size(); ++index) {
    const Token &token = tokens[index];
    if (token.kind == Token::Function && index + 1 < tokens.size() &&
        tokens[index + 1].kind == Token::Word)
      openFunction(index);
    if (function) {
      Survey::Symbol &symbol = survey.outline[*function];
      symbol.whole.end = std::max(symbol.whole.end, token.end);
      if (isInHeading && !is(index, "{"))
        symbol.detail = source.getText().slice(symbol.whole.start, token.end);
    }
    if (token.kind == Token::Variable)
      noteVariable(index);
    else if (token.kind == Token::Punctuation)
      notePunctuation(index);
  }
  endCalls(source.getText().size());
  for (const Survey::Call &call : survey.calls)
    if (auto found = functions.find(call.name); found != functions.end())
      survey.links.push_back({call.nameAt, found->second});
  addLibrary();
  survey.keywords = {"if",    "elsif",    "else",   "while",  "foreach",
                     "break", "continue", "wait",   "return", "print",
                     "buy",   "sell",     "wma",    "delta",  "AND",
                     "OR",    "NOT",      "finally"};
  return std::move(survey);
}

Survey bourse::surveySTL(const Source &source) {
  return Surveyor(source).run();
}
