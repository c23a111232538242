#include "PlainText.h"

#include "bourse/Frontend/Scanner.h"

#include "bourse/MarzSyntax/Lexer.h"
#include "bourse/MarzSyntax/Reader.h"

#include "llvm/ADT/StringExtras.h"

namespace bourse::marz {

using namespace llvm;
using syntax::Statement;

namespace {
/// Lines up to one that ends a statement, joined without their comments.
struct Paragraph {
  Excerpt code;
  std::vector<StringRef> comments;
  size_t indent = 0;
  /// What keeps it from being read.
  std::optional<std::pair<Offset, StringRef>> fault;
  std::optional<Offset> arrowInString;
};

class Splitter {
public:
  explicit Splitter(const Source &source)
      : source(source), rest(source.getText()) {}

  bool isAtEnd() const { return rest.empty(); }
  Paragraph takeParagraph();

private:
  void takeLine(Paragraph &paragraph);
  void takeString(Paragraph &paragraph, Offset quote);
  StringRef takeRestOfLine() {
    StringRef line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size());
    return line;
  }

  const Source &source;
  std::string_view rest;
};

struct PlainReader {
  void read(Paragraph &paragraph);
  void add(Statement statement, const Paragraph &paragraph);
  void complain(const Statement &statement, const Excerpt &code);

  Reporter &reporter;
  PlainText text;
  /// The statements whose braces are open.
  SmallVector<const PlainStatement *> open;
  /// Whether some braces may have gone unread.
  bool hasSkipped = false;
};
} // namespace

size_t PlainStatement::measureName(syntax::Position at) const {
  syntax::Grid row(text.slice(getIndex(at), text.size()).str());
  syntax::Token token = syntax::Lexer(row, row.getStart()).next();
  return token.end.column + 1;
}

/// Arrows in a string would steer the reader, so they become escapes.
void Splitter::takeString(Paragraph &paragraph, Offset quote) {
  for (bool isEscaped = false; !rest.empty() && rest.front() != '\n';) {
    Offset offset = source.getOffset(rest);
    char32_t c = base::takeCodePoint(rest);
    if (syntax::isArrow(c)) {
      paragraph.code += Excerpt("\\u{" + utohexstr(c) + "}", offset);
      paragraph.arrowInString = paragraph.arrowInString.value_or(offset);
    } else {
      paragraph.code.add(c == '\t' ? ' ' : c, offset);
    }
    if (c == '"' && !isEscaped)
      return;
    isEscaped = c == '\\' && !isEscaped;
  }
  bool isTypographic = paragraph.code.cells.find(U'”') != std::u32string::npos;
  paragraph.fault = paragraph.fault.value_or(std::pair(
      quote, isTypographic ? "this string ends in a typographic quote (”); use "
                             "the plain \" instead"
                           : "this string does not end on its line"));
}

void Splitter::takeLine(Paragraph &paragraph) {
  Excerpt &code = paragraph.code;
  size_t indent = std::min(rest.find_first_not_of(" \t"), rest.size());
  rest.remove_prefix(indent);
  if (code.cells.empty())
    paragraph.indent = indent;
  else
    code.add(' ', Excerpt::madeUp);
  auto refuse = [&](Offset offset, StringRef message) {
    paragraph.fault = paragraph.fault.value_or(std::pair(offset, message));
  };
  while (!rest.empty() && rest.front() != '\n') {
    Offset offset = source.getOffset(rest);
    if (rest.starts_with("//")) {
      paragraph.comments.emplace_back(base::trim(takeRestOfLine().substr(2)));
    } else if (rest.starts_with("/*")) {
      refuse(offset, "Marz has no /* */; start each line of a comment with //");
      rest.remove_prefix(std::min(rest.find("*/", 2), rest.size() - 2) + 2);
    } else {
      char32_t c = base::takeCodePoint(rest);
      if (syntax::isArrow(c))
        refuse(offset, "this line has arrows already; plain statements have "
                       "none, and a drawn program is a .mz file");
      code.add(base::isBlank(c) ? ' ' : c, offset);
      if (c == '"')
        takeString(paragraph, offset);
    }
  }
  rest.remove_prefix(!rest.empty());
  code.cells.resize(code.cells.find_last_not_of(' ') + 1);
  code.origins.resize(code.size());
}

Paragraph Splitter::takeParagraph() {
  Paragraph paragraph;
  const std::u32string &cells = paragraph.code.cells;
  do
    takeLine(paragraph);
  while (
      !isAtEnd() && !paragraph.fault &&
      !(cells.ends_with(';') || cells.ends_with('{') || cells.ends_with('}')));
  return paragraph;
}

void PlainReader::add(Statement statement, const Paragraph &paragraph) {
  Excerpt own =
      paragraph.code.slice(statement.start.column, statement.end.column + 1);
  PlainStatement &added = text.statements.emplace_back(
      PlainStatement{std::move(statement), std::move(own),
                     std::exchange(text.lastComments, {}), paragraph.indent});
  if (const PlainStatement *header = open.empty() ? nullptr : open.back()) {
    added.owner = header->hasBody() ? header : header->owner;
    added.isInLoop = !header->hasBody() &&
                     (header->isInLoop || header->kind == Statement::While);
  }
  if (added.opensBlock() || added.hasBody())
    open.push_back(&added);
  else if (added.kind == Statement::Close && !open.empty())
    open.pop_back();
  else if (added.kind == Statement::Close && !hasSkipped)
    reporter.error(added.getOrigin(), "this '}' closes nothing");
}

/// How Marz spells what other languages have at `fault`; or nothing.
static StringRef findSpelling(std::u32string_view cells, size_t start,
                              size_t fault) {
  auto isNear = [&](std::u32string_view sign) {
    return cells.find(sign, std::max(fault, start + 2) - 2) <= fault;
  };
  std::u32string_view statement = cells.substr(start);
  if (statement.starts_with(U"for (") || statement.starts_with(U"for("))
    return "Marz has no 'for'; write $Number i = 0; while (i < n) { ... i += "
           "1; }";
  if (isNear(U"++"))
    return "Marz has no '++'; write i += 1;";
  if (isNear(U"--"))
    return "Marz has no '--'; write i -= 1;";
  return isNear(U"%=") ? "Marz has no '%='; write x = x % n;" : "";
}

void PlainReader::complain(const Statement &statement, const Excerpt &code) {
  size_t start = std::min<size_t>(statement.start.column, code.size() - 1),
         fault =
             std::clamp<size_t>(statement.end.column, start, code.size() - 1);
  fault += code.origins[fault] == Excerpt::madeUp;
  bool startsLine = fault > start && code.origins[fault - 1] == Excerpt::madeUp;
  StringRef spelling = findSpelling(code.cells, start, fault);
  if (!spelling.empty())
    reporter.error(code.origins[start], spelling);
  else if (statement.meetsDeadEnd || statement.message.ends_with("a dead end"))
    reporter.error(code.origins.back(),
                   "this statement does not end; is a ';' missing?");
  else if (startsLine &&
           StringRef(statement.message).starts_with("expected ';'"))
    reporter.error(code.origins[fault - 2],
                   "this statement does not end; is a ';' missing?");
  else if (base::isTypographicQuote(code.cells[fault]))
    reporter.error(code.origins[fault], statement.message,
                   straightenQuotes(reporter.source, reporter.source.locate(
                                                         code.origins[fault])));
  else
    reporter.error(code.origins[fault], statement.message,
                   statement.keyword.empty()
                       ? Fix()
                       : reporter.replace(code.origins[start],
                                          statement.misspelt,
                                          statement.keyword));
}

void PlainReader::read(Paragraph &paragraph) {
  append_range(text.lastComments, paragraph.comments);
  if (paragraph.fault) {
    hasSkipped = true;
    return reporter.error(paragraph.fault->first, paragraph.fault->second);
  }
  if (paragraph.arrowInString)
    reporter.warn(reporter.source.locate(*paragraph.arrowInString),
                  "a string on this line has an arrow, which steers the path "
                  "if the string is ever stored in a grid's text, such as "
                  "another file's variable");
  syntax::Grid row(paragraph.code.str() + "→←");
  for (syntax::Position at = row.getStart();;) {
    Statement statement = syntax::readStatement(row, syntax::readGap(row, at));
    if (statement.kind == Statement::DeadEnd)
      break;
    if (statement.endsPath()) {
      hasSkipped = true;
      return complain(statement, paragraph.code);
    }
    at = statement.end;
    add(std::move(statement), paragraph);
  }
  if (!text.statements.empty())
    text.statements.back().endsLine = true;
}

PlainText readPlainText(Reporter &reporter) {
  PlainReader reader{reporter};
  for (Splitter splitter(reporter.source); !splitter.isAtEnd();) {
    Paragraph paragraph = splitter.takeParagraph();
    reader.read(paragraph);
  }
  if (!reader.open.empty() && !reporter.hasErrors())
    reporter.error(reader.open.back()->text.origins.back(),
                   "this '{' is never closed");
  return std::move(reader.text);
}

Excerpt joinPlainText(const Source &source) {
  Excerpt row;
  for (Splitter splitter(source); !splitter.isAtEnd();)
    if (Paragraph paragraph = splitter.takeParagraph(); !paragraph.fault)
      row += paragraph.code;
  return row;
}

} // namespace bourse::marz
