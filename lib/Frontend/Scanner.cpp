#include "bourse/Frontend/Scanner.h"

#include "bourse/Base/Text.h"

using namespace llvm;
using namespace bourse;

StringRef Scanner::take(size_t size) {
  StringRef taken = rest.take_front(size);
  rest = rest.drop_front(taken.size());
  return taken;
}

void Scanner::skipBlanks() {
  while (!rest.empty()) {
    std::string_view after = rest;
    char32_t c = base::takeCodePoint(after);
    if (c != '\n' && !base::isBlank(c))
      return;
    rest = after;
  }
}

bool Scanner::skipBlockComment() {
  if (!rest.starts_with("/*"))
    return false;
  size_t end = rest.find("*/", 2);
  if (end == StringRef::npos)
    reporter.error(getOffset(), "this comment is never closed; end it with */");
  take(end == StringRef::npos ? end : end + 2);
  return true;
}

Fix bourse::straightenQuotes(const Source &source, mlir::FileLineColLoc from,
                             function_ref<bool(char32_t, char32_t)> isColumn) {
  Fix fix;
  unsigned column = 0;
  char32_t before = 0;
  for (char32_t c : base::toCells(source.getLine(from.getLine()))) {
    column += !isColumn || isColumn(std::exchange(before, c), c);
    if (column >= from.getColumn() && base::isTypographicQuote(c))
      fix.push_back(makeEdit(
          mlir::FileLineColLoc::get(source.getName(), from.getLine(), column),
          1, "\""));
  }
  return fix;
}

std::optional<std::string> Scanner::takeString(bool maySpanLines) {
  std::string text;
  for (size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == '"') {
      take(at + 1);
      return text;
    }
    if (rest[at] == '\n' && !maySpanLines)
      break;
    if (rest[at] == '\\' && (peek(at + 1) == '"' || peek(at + 1) == '\\'))
      ++at;
    text += rest[at];
  }
  Offset start = getOffset();
  bool endsInCurl = take(rest.find('\n')).contains("”");
  reporter.error(
      start,
      endsInCurl ? "this string ends in a typographic quote "
                   "(”); use the plain \" instead"
                 : "this string is never closed; end it with \"",
      straightenQuotes(reporter.source, reporter.source.locate(start)));
  return std::nullopt;
}

void Scanner::rejectCharacter() {
  Offset offset = getOffset();
  std::string_view after = rest;
  char32_t c = base::takeCodePoint(after);
  rest = after;
  std::string name = base::describeCharacter(c);
  if (base::isTypographicQuote(c)) {
    reporter.error(
        offset,
        name + " is a typographic quote, which word "
               "processors put in; use the plain \" instead",
        straightenQuotes(reporter.source, reporter.source.locate(offset)));
    // The rest of the string is no new mistake.
    while (!after.empty() && (c = base::takeCodePoint(after)) != '\n')
      if (base::isTypographicQuote(c) || c == '"') {
        rest = after;
        return;
      }
  } else if (c == U'–' || c == U'—' || c == U'−') {
    reporter.error(offset, name + " is a dash; use the plain - instead",
                   {makeEdit(reporter.source.locate(offset), 1, "-")});
  } else {
    reporter.error(offset, "the character " + name + " cannot be used here");
  }
}
