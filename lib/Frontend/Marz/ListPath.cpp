// Lists a grid's statements as the path reads them, before any write.

#include "bourse/Frontend/MarzFormat.h"

#include "Program.h"

#include "bourse/Base/Error.h"
#include "bourse/MarzSyntax/Reader.h"

#include <unordered_set>

using namespace bourse;
using base::concat;
using syntax::Position, syntax::Statement;

static std::string listPath(const marz::File &file) {
  syntax::Grid grid(file.text);
  std::string text;
  size_t depth = 0;
  auto add = [&](Position at, std::string_view what) {
    auto place = llvm::cast<mlir::FileLineColLoc>(file.locate(at));
    std::string head = concat(place.getLine(), ':', place.getColumn(), ' ');
    head.resize(std::max<size_t>(head.size(), 8) +
                    2 * std::min<size_t>(depth, 40),
                ' ');
    text += concat(head, what, '\n');
  };
  std::unordered_set<Position, Position::Hash> seen;
  for (Position at = grid.getStart();;) {
    Statement statement = readStatement(grid, readGap(grid, at));
    if (statement.kind == Statement::Invalid)
      add(statement.end, concat("(a syntax error: ", statement.message, ')'));
    else if (statement.kind >= Statement::DeadEnd)
      add(at, statement.kind == Statement::DeadEnd
                  ? "(then a dead end)"
                  : "(then the path comes round)");
    else if (!seen.insert(statement.start).second)
      add(statement.start, "(the path comes round to here)");
    else {
      depth -= statement.kind == Statement::Close && depth > 0;
      if (!file.layout ||
          findOrigin(file.layout->origins, statement.start).length > 0)
        add(statement.start,
            spellPath(grid, statement.start, statement.length) +
                (statement.meetsDeadEnd ? "  (ended by a dead end)" : ""));
      depth += statement.opensBlock() || statement.hasBody();
      at = statement.end;
      if (!statement.meetsDeadEnd)
        continue;
    }
    return text;
  }
}

std::optional<std::string> bourse::listMarzPath(const Source &source) {
  std::optional<marz::Layout> layout;
  if (marz::isPlainText(source)) {
    layout = marz::layOutPlainText(source);
    if (!layout)
      return std::nullopt;
  }
  std::optional<std::string> text;
  if (std::optional<base::Error> error = base::attempt(
          [&] { text = listPath(marz::File(source, "", std::move(layout))); }))
    mlir::emitError(source.locate(0), error->message);
  return text;
}
