// Surveys Marz along its path.

#include "PlainText.h"
#include "Program.h"

#include "bourse/Base/Error.h"
#include "bourse/Frontend/Languages.h"
#include "bourse/MarzSyntax/Lexer.h"

using namespace bourse;
using base::concat;
using llvm::StringRef;
using syntax::Body, syntax::Expression, syntax::Position, syntax::Statement;

namespace {
class Surveyor {
public:
  explicit Surveyor(const Source &source);
  /// For plain statements, on one row.
  explicit Surveyor(const marz::Excerpt &row);
  Survey run();

private:
  /// The text of the cells from `first` to `last`; only the first if they do
  /// not run along a row.
  Stretch getStretch(Position first, Position last) const;
  Stretch findName(const Statement &declaration, StringRef name,
                   bool isParameter = false) const;
  std::vector<Survey::Symbol> outline(const Body &body);
  void link(const Body &body, const Expression &named);
  void findUnread();

  syntax::Grid grid;
  syntax::Plan plan;
  Survey survey;
  /// For each row, where each cell starts, and the row ends.
  std::vector<std::vector<Offset>> cells;
  /// For plain statements, where each cell ends.
  std::vector<Offset> ends;
  llvm::DenseMap<const Statement *, Stretch> names;
  /// The first member of any class with each name.
  llvm::StringMap<Stretch> members;
};
} // namespace

Surveyor::Surveyor(const Source &source)
    : grid(source.getText().substr(source.hadShebang())), plan(grid) {
  for (unsigned line = 1 + source.hadShebang(); line <= source.countLines();
       ++line) {
    std::string_view rest = source.getLine(line);
    const std::u32string &own =
        grid.getRow(static_cast<int32_t>(cells.size())).cells;
    std::vector<Offset> &row = cells.emplace_back();
    while (!rest.empty()) {
      Offset offset = source.getOffset(rest);
      char32_t c = base::takeCodePoint(rest);
      (row.size() < own.size() && (c == own[row.size()] || c == '\t')
           ? row
           : survey.uncounted)
          .push_back(offset);
    }
    row.push_back(source.getOffset(rest));
  }
}

Surveyor::Surveyor(const marz::Excerpt &row)
    : grid(row.str() + "→←"), plan(grid), cells{row.origins},
      ends(row.origins) {
  for (size_t index = 0; index < row.size(); ++index) {
    // Only the blank that joins two lines is made up.
    if (row.origins[index] == marz::Excerpt::madeUp)
      cells[0][index] = ends[index] = ends[index - 1];
    else
      ends[index] += base::fromCells(row.cells.substr(index, 1)).size();
  }
  cells[0].push_back(ends.empty() ? 0 : ends.back());
}

Stretch Surveyor::getStretch(Position first, Position last) const {
  if (first.row < 0 || first.row >= std::ssize(cells))
    return {};
  const std::vector<Offset> &row = cells[first.row];
  int32_t other = first.row == last.row ? last.column : first.column;
  auto getOffset = [&](int64_t column) {
    return row[std::clamp<int64_t>(column, 0, std::ssize(row) - 1)];
  };
  int32_t right = std::max(first.column, other);
  return {getOffset(std::min(first.column, other)),
          right >= 0 && right < std::ssize(ends) ? ends[right]
                                                 : getOffset(right + 1)};
}

Stretch Surveyor::findName(const Statement &declaration, StringRef name,
                           bool isParameter) const {
  syntax::Lexer lexer(grid, declaration.start.advanced(-1));
  lexer.next();
  bool hasPassedOwn = !isParameter;
  for (syntax::Token token;
       (token = lexer.next()).kind < syntax::Token::DeadEnd &&
       token.endMoves <= declaration.length;) {
    if (token.kind != syntax::Token::Name ||
        token.name.reach == syntax::reachGlobal)
      continue;
    if (hasPassedOwn && token.name.text == name)
      return getStretch(token.start, token.end);
    hasPassedOwn |= token.name.text == declaration.declared.name;
  }
  return getStretch(declaration.start, declaration.start);
}

std::vector<Survey::Symbol> Surveyor::outline(const Body &body) {
  std::vector<Survey::Symbol> symbols;
  for (int32_t index : body.declarations) {
    const syntax::Instruction &instruction = body.instructions[index];
    const Statement &statement = *instruction.statement;
    const auto &[type, name] = statement.declared;
    Stretch nameAt = names[&statement] = findName(statement, name);
    Stretch first = getStretch(statement.start, statement.start),
            last = getStretch(instruction.isClosed ? instruction.after
                                                   : statement.end,
                              statement.start);
    Survey::Symbol symbol{Survey::Symbol::Variable,
                          syntax::Name{name}.spell(),
                          concat(type.spell(), ' ', name),
                          nameAt,
                          {std::min({first.start, last.start, nameAt.start}),
                           std::max({first.end, last.end, nameAt.end})}};
    if (statement.kind == Statement::Class) {
      symbol.kind = Survey::Symbol::Class;
      symbol.detail = "class " + name;
    } else if (statement.kind == Statement::Function) {
      symbol.kind = Survey::Symbol::Function;
      auto parameters = llvm::map_to_vector(
          statement.parameters, [](const syntax::Binder &each) {
            return concat(each.type.spell(), each.type.isReference ? ": " : " ",
                          each.name);
          });
      symbol.detail += concat('(', llvm::join(parameters, ", "), ')');
    }
    if (body.header && body.header->kind == Statement::Class)
      members.try_emplace(name, nameAt);
    if (instruction.body)
      symbol.members = outline(*instruction.body);
    symbols.push_back(std::move(symbol));
  }
  return symbols;
}

void Surveyor::link(const Body &body, const Expression &named) {
  const syntax::Name &name = named.name;
  auto add = [&](Stretch definition) {
    int64_t length = static_cast<int64_t>(base::countCodePoints(name.spell()));
    survey.links.push_back(
        {getStretch(named.at, named.at.advanced(length - 1)), definition});
  };
  if (named.kind == Expression::Member && members.contains(name.text))
    return add(members[name.text]);
  if (named.kind != Expression::Variable)
    return;
  if (const syntax::Instruction *instruction = marz::resolve(body, name))
    return add(names.lookup(instruction->statement.get()));
  for (const Body *scope = &body; scope && name.reach != syntax::reachGlobal;
       scope = scope->outer)
    if (marz::findParameter(*scope, {name.text}))
      return add(findName(*scope->header, name.text, /*isParameter=*/true));
}

void Surveyor::findUnread() {
  std::vector<std::vector<bool>> isRead;
  isRead.reserve(cells.size());
  for (const std::vector<Offset> &row : cells)
    isRead.emplace_back(row.size() - 1);
  for (const syntax::Instruction &instruction :
       plan.bodies.front().instructions) {
    // Half the program would fade whenever a statement is unfinished.
    if (instruction.statement &&
        (instruction.statement->kind == Statement::Invalid ||
         (instruction.statement->hasBody() && !instruction.isClosed)))
      return;
    for (const syntax::Area &area :
         llvm::concat<const syntax::Area>(instruction.gap, instruction.text))
      for (int32_t row = std::max(area.top, 0);
           row <= area.bottom && row < std::ssize(isRead); ++row)
        for (int32_t column = std::max(area.left, 0);
             column <= area.right && column < std::ssize(isRead[row]); ++column)
          isRead[row][column] = true;
  }
  for (auto [index, row] : llvm::enumerate(isRead)) {
    const syntax::Grid::Row &own = grid.getRow(static_cast<int32_t>(index));
    bool continues = false;
    for (int32_t column = index == 0 ? grid.getStart().column + 1 : 0;
         column < std::ssize(row); ++column) {
      if (base::isBlank(own[column]))
        continue;
      if (!row[column] && !continues)
        survey.unread.push_back({cells[index][column]});
      if ((continues = !row[column]))
        survey.unread.back().end = cells[index][column + 1];
    }
  }
}

Survey Surveyor::run() {
  survey.outline = outline(plan.bodies.front());
  for (const Body &body : plan.bodies)
    for (const syntax::Instruction &instruction : body.instructions)
      if (instruction.statement)
        marz::anyPart(*instruction.statement, [&](const Expression &part) {
          link(body, part);
          return false;
        });
  if (ends.empty())
    findUnread();
  survey.keywords = {"if",       "else",       "while",     "break",
                     "continue", "return",     "class",     "this",
                     "true",     "false",      "$Number",   "$String",
                     "$Boolean", "$Void",      "$Array",    "$print",
                     "$println", "$inputLine", "$inputChar"};
  return std::move(survey);
}

Survey bourse::surveyMarz(const Source &source) {
  Survey survey;
  // The import says if the grid is too large.
  if (!source.getPath().ends_with_insensitive(".mzi"))
    base::attempt([&] {
      survey = marz::isPlainText(source)
                   ? Surveyor(marz::joinPlainText(source)).run()
                   : Surveyor(source).run();
    });
  return survey;
}
