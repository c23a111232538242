#include "PlainText.h"

#include "bourse/MarzSyntax/Reader.h"

#include "llvm/ADT/StringExtras.h"

namespace bourse::marz {

using namespace llvm;
using syntax::Statement;

/// Arrows in a string would steer the reader, so they become escapes.
static std::optional<std::u32string> escapeArrows(std::u32string_view line) {
  std::u32string escaped;
  bool isInString = false, isEscaped = false;
  for (char32_t c : line) {
    if (syntax::isArrow(c) && !isInString)
      return std::nullopt;
    escaped += syntax::isArrow(c) ? base::toCells("\\u{" + utohexstr(c) + "}")
                                  : std::u32string(1, c == '\t' ? ' ' : c);
    isInString ^= c == '"' && !isEscaped;
    isEscaped = c == '\\' && !isEscaped;
  }
  return escaped;
}

namespace {
struct PlainReader {
  void addLine(StringRef line, Offset offset);
  void add(Statement statement, std::u32string_view cells, size_t indent,
           Offset offset);

  Reporter &reporter;
  PlainText text;
  /// The braces that are open, and where.
  SmallVector<std::pair<const PlainStatement *, Offset>> open;
};
} // namespace

void PlainReader::add(Statement statement, std::u32string_view cells,
                      size_t indent, Offset offset) {
  cells = cells.substr(statement.start.column,
                       statement.start.countCellsTo(statement.end));
  PlainStatement &added = text.statements.emplace_back(
      PlainStatement{std::move(statement), std::u32string(cells),
                     std::exchange(text.lastComments, {}), indent});
  if (const PlainStatement *header =
          open.empty() ? nullptr : open.back().first) {
    added.owner = header->hasBody() ? header : header->owner;
    added.isInLoop = !header->hasBody() &&
                     (header->isInLoop || header->kind == Statement::While);
  }
  if (added.opensBlock() || added.hasBody())
    open.emplace_back(&added, offset);
  else if (added.kind == Statement::Close && open.empty())
    reporter.error(offset, "a '}' on this line closes nothing");
  else if (added.kind == Statement::Close)
    open.pop_back();
}

void PlainReader::addLine(StringRef line, Offset offset) {
  std::optional<std::u32string> cells = escapeArrows(base::toCells(line));
  if (!cells)
    return reporter.error(
        offset, "this line has arrows already; fmt takes plain statements");
  std::string escaped = base::fromCells(*cells);
  for (StringRef arrow : {"\\u{2190}", "\\u{2191}", "\\u{2192}", "\\u{2193}"})
    if (escaped.find(arrow) != std::string::npos) {
      reporter.warn(reporter.source.locate(offset),
                    "a string on this line has an arrow, which steers the path "
                    "if the string is ever stored in a grid's text, such as "
                    "another file's variable");
      break;
    }
  syntax::Grid row(escaped + "→←");
  for (syntax::Position at = row.getStart();;) {
    Statement statement = syntax::readStatement(row, syntax::readGap(row, at));
    if (statement.kind == Statement::DeadEnd)
      break;
    if (statement.endsPath()) {
      mlir::FileLineColLoc start = reporter.source.locate(offset);
      return reporter.error(
          mlir::FileLineColLoc::get(start.getFilename(), start.getLine(),
                                    statement.end.column + 1),
          statement.meetsDeadEnd || statement.message.ends_with("a dead end")
              ? "this statement does not end on its line; is a ';' missing?"
              : statement.message);
    }
    at = statement.end;
    add(std::move(statement), *cells, line.find_first_not_of(" \t"), offset);
  }
  if (!text.statements.empty())
    text.statements.back().endsLine = true;
}

PlainText readPlainText(Reporter &reporter) {
  PlainReader reader{reporter};
  StringRef text = reporter.source.getText();
  for (StringRef line : llvm::split(text, '\n')) {
    StringRef content = base::trim(line);
    if (content.consume_front("//"))
      reader.text.lastComments.emplace_back(base::trim(content));
    else if (!content.empty())
      reader.addLine(line, line.data() - text.data());
  }
  if (!reader.open.empty() && !reporter.hasErrors())
    reporter.error(reader.open.back().second,
                   "a '{' on this line is never closed");
  return std::move(reader.text);
}

} // namespace bourse::marz
