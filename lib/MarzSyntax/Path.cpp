#include "bourse/MarzSyntax/Path.h"

#include "bourse/Base/Text.h"

#include <functional>

namespace bourse::syntax {

void Cursor::move() {
  const Area &bounds = grid->getBounds();
  at = at.advanced(1);
  ++moves;
  if (!bounds.contains(at)) {
    passedEdge = true;
    switch (at.heading) {
    case Heading::Left:
      at.column = bounds.right;
      break;
    case Heading::Up:
      at.row = bounds.bottom;
      break;
    case Heading::Right:
      at.column = bounds.left;
      break;
    case Heading::Down:
      at.row = bounds.top;
      break;
    }
  }
  if (at.isVertical())
    row = &grid->getRow(at.row);
  cell = (*row)[at.column];
  if (isArrow(cell)) {
    at.heading = static_cast<Heading>(cell - U'←');
    passedArrow = true;
  }
}

Cursor Cursor::seek(bool skipsBlanks) const {
  Cursor ahead = *this;
  ahead.passedEdge = ahead.passedArrow = false;
  CycleGuard guard;
  while (ahead.cell != deadEnd) {
    if (skipsBlanks)
      ahead.run([](char32_t c) { return c == ' '; });
    ahead.move();
    if (!isArrow(ahead.cell) &&
        !(skipsBlanks && (ahead.cell == ' ' || isBlank(ahead.cell))))
      break;
    if (guard.hasRepeated(ahead.at))
      ahead.cell = deadEnd;
  }
  return ahead;
}

Cursor Cursor::next() const { return seek(false); }
Cursor Cursor::nextVisible() const { return seek(true); }

Position getHorizon(Position at) {
  constexpr int32_t far = 1 << 30;
  (at.isVertical() ? at.row : at.column) = 0;
  return at.advanced(far);
}

void addFootprint(Footprint &footprint, const Grid &grid, Position from,
                  int64_t moves) {
  if (moves <= 0)
    return;
  Cursor cursor(grid, from);
  Position first = from.advanced(1);
  while (cursor.moves < moves) {
    cursor.run(std::not_fn(isArrow), moves - cursor.moves - 1);
    Position before = cursor.at;
    cursor.passedEdge = false;
    cursor.move();
    if (cursor.passedEdge) {
      Position far = getHorizon(before);
      footprint.push_back(Area::between(first, far));
      (far.isVertical() ? far.row : far.column) *= -1;
      first = far;
    }
    if (cursor.at.heading != before.heading || cursor.moves == moves) {
      footprint.push_back(Area::between(first, cursor.at));
      first = cursor.at;
    }
  }
}

std::string spellPath(const Grid &grid, Position start, int64_t length,
                      size_t maxBytes) {
  std::string text;
  Cursor cursor(grid, start.advanced(-1));
  while (cursor.moves < length && text.size() < maxBytes &&
         (cursor = cursor.next()).cell != Cursor::deadEnd)
    if (cursor.cell != ' ' || !text.ends_with("  "))
      appendCodePoint(text, cursor.cell);
  return std::string(trim(text));
}

} // namespace bourse::syntax
