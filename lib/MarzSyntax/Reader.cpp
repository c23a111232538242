#include "bourse/MarzSyntax/Reader.h"

#include "bourse/Base/Text.h"
#include "bourse/MarzSyntax/Parser.h"

namespace bourse::syntax {

bool isHarmless(std::u32string_view cells) {
  size_t last = cells.find_last_not_of(' ');
  return cells.find_first_not_of(U"0123456789; ") == cells.npos &&
         (last == cells.npos || cells[last] == ';');
}

Gap readGap(const Grid &grid, Position from) {
  CycleGuard iterations;
  for (Cursor cursor(grid, from);;) {
    Cursor first = cursor.nextVisible();
    if (first.cell == Cursor::deadEnd)
      return {grid.getBounds().clamp(from), first.moves, Statement::DeadEnd};
    cursor = first;
    for (CycleGuard digits;
         isDigit(cursor.cell) && !digits.hasRepeated(cursor.at);)
      if ((cursor = cursor.nextVisible()).passedEdge)
        return {first.at, first.moves};
    if (cursor.cell != ';')
      return {first.at, first.moves};
    if (iterations.hasRepeated(cursor.at))
      return {grid.getBounds().clamp(from), cursor.moves, Statement::Repeat};
  }
}

Statement readStatement(const Grid &grid, const Gap &gap) {
  if (gap.end)
    return {*gap.end, gap.next, gap.next};
  return Parser(grid, gap.next).parse();
}

Statement skipBlock(const Grid &grid, Position from) {
  Lexer lexer(grid, from);
  for (int64_t open = 1;;) {
    Token token = lexer.next();
    open += token.is("{") - token.is("}");
    if (open == 0)
      return {Statement::Close, token.start, token.end, token.endMoves};
    if (token.kind < Token::DeadEnd)
      continue;
    Statement end{token.kind == Token::DeadEnd  ? Statement::DeadEnd
                  : token.kind == Token::Repeat ? Statement::Repeat
                                                : Statement::Invalid,
                  token.start, token.start, lexer.getReach()};
    end.message = token.name.text;
    return end;
  }
}

} // namespace bourse::syntax
