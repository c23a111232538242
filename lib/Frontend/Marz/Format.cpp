#include "bourse/Frontend/MarzFormat.h"

#include "bourse/Frontend/Import.h"

#include "bourse/Base/Text.h"
#include "bourse/MarzSyntax/Reader.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace bourse;
using syntax::Statement;

/// A value of `type` that any other covers without harmful debris.
static std::optional<StringRef> findPlaceholder(const syntax::Type &type) {
  static constexpr StringLiteral basics[] = {"0", "\"\"", "true", ""};
  if (type.kind <= syntax::Type::Void)
    return basics[type.kind];
  if (type.kind == syntax::Type::Array)
    return "[]";
  if (type.kind == syntax::Type::Compound &&
      any_of(type.parts, [](const syntax::Type &part) {
        return part.kind == syntax::Type::Void;
      }))
    return "";
  return std::nullopt;
}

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
/// The grid as it is drawn. Between calls, the path comes down column 0.
class Canvas {
public:
  /// Keeps `comment` for the next row that has space off the path.
  void addComment(StringRef comment) {
    comments += U"  " + base::toCells(comment);
  }
  /// Adds to the current row of code.
  void addCode(const std::u32string &text);
  /// Gives `text` a row that wraps round, so that its value can grow for ever.
  void addDeclaration(const std::u32string &text);
  void endRow();
  std::string finish() const;

  /// The blanks before each row's text.
  size_t indent = 0;

private:
  std::u32string grid, code, comments;
};

class Formatter {
public:
  explicit Formatter(const Source &source) : reporter(source) {}
  std::optional<std::string> run();

private:
  void addLine(StringRef line, Offset offset);
  void layOut(const Statement &statement, std::u32string_view cells);

  Reporter reporter;
  Canvas canvas;
  /// The kinds of the braces that are open, and where.
  SmallVector<std::pair<Statement::Kind, Offset>> open;
};
} // namespace

void Canvas::addCode(const std::u32string &text) {
  code += std::u32string(code.empty() ? indent : 1, ' ') + text;
}

void Canvas::addDeclaration(const std::u32string &text) {
  endRow();
  grid += U"→↓" + std::exchange(comments, {}) + U"\n↓→" +
          std::u32string(indent, ' ') + text + U'\n';
}

void Canvas::endRow() {
  if (!code.empty())
    grid += U'→' + code + U'↓' + std::exchange(comments, {}) + U"\n↓" +
            std::u32string(code.size(), ' ') + U"←\n";
  code.clear();
}

std::string Canvas::finish() const {
  return base::fromCells(grid + U"→←" + comments + U'\n');
}

void Formatter::layOut(const Statement &statement, std::u32string_view cells) {
  auto slice = [&](syntax::Position from, syntax::Position to) {
    return std::u32string(cells.substr(from.column, to.column - from.column));
  };
  std::u32string whole = slice(statement.start, statement.end.advanced(1));
  if (statement.kind != Statement::Declare ||
      statement.declared.type.isReference)
    return canvas.addCode(whole);
  // Executing a declaration overwrites its expression, which would run only
  // once and leave debris, so the expression moves to an assignment.
  std::u32string value = slice(statement.valueStart, statement.end.advanced(1));
  bool isLiteral =
      statement.value.kind <= syntax::Expression::String || value == U"[];";
  bool isInLoop =
      any_of(open, [](auto block) { return block.first == Statement::While; });
  bool isMember = !open.empty() && open.back().first == Statement::Class;
  std::optional<StringRef> placeholder =
      findPlaceholder(statement.declared.type);
  if ((isLiteral && !isInLoop) || isMember || !placeholder)
    return canvas.addDeclaration(whole);
  canvas.addDeclaration(slice(statement.start, statement.valueStart) +
                        base::toCells(*placeholder) + U';');
  canvas.addCode(base::toCells(syntax::Name{statement.declared.name}.spell()) +
                 U" = " + value);
}

void Formatter::addLine(StringRef line, Offset offset) {
  std::optional<std::u32string> cells = escapeArrows(base::toCells(line));
  if (!cells)
    return reporter.error(
        offset, "this line has arrows already; fmt takes plain statements");
  syntax::Grid row(base::fromCells(*cells) + "→←");
  canvas.indent = line.find_first_not_of(" \t");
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
    layOut(statement, *cells);
    if (statement.opensBlock() || statement.hasBody())
      open.emplace_back(statement.kind, offset);
    else if (statement.kind == Statement::Close && open.empty())
      reporter.error(offset, "a '}' on this line closes nothing");
    else if (statement.kind == Statement::Close)
      open.pop_back();
    at = statement.end;
  }
  canvas.endRow();
}

std::optional<std::string> Formatter::run() {
  StringRef text = reporter.source.getText();
  for (StringRef line : split(text, '\n')) {
    StringRef content = base::trim(line);
    if (content.consume_front("//"))
      canvas.addComment(base::trim(content));
    else if (!content.empty())
      addLine(line, line.data() - text.data());
  }
  if (!open.empty() && !reporter.hasErrors())
    reporter.error(open.back().second, "a '{' on this line is never closed");
  if (reporter.hasErrors())
    return std::nullopt;
  return (reporter.source.hadShebang() ? "#!/usr/bin/env bourse\n" : "") +
         canvas.finish();
}

std::optional<std::string> bourse::formatMarz(const Source &source) {
  return Formatter(source).run();
}
