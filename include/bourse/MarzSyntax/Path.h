// Following the arrows through a grid.
#ifndef BOURSE_MARZSYNTAX_PATH_H
#define BOURSE_MARZSYNTAX_PATH_H

#include "bourse/MarzSyntax/Grid.h"

namespace bourse::syntax {

/// Notices, in constant space, that a sequence of positions has come round
/// (Brent's method). It may take a few rounds to do so.
class CycleGuard {
public:
  bool hasRepeated(Position at) {
    if (++distance > 0 && span > 0 && at == anchor)
      return true;
    if (distance >= span) {
      anchor = at;
      span = 2 * span + 1;
      distance = 0;
    }
    return false;
  }

  /// After `hasRepeated`, the length of the cycle.
  size_t getPeriod() const { return distance; }

private:
  Position anchor;
  size_t span = 0;
  size_t distance = 0;
};

/// A reader's place on the path: the last cell that it has read.
class Cursor {
public:
  /// The value of `cell` once the path is caught in a dead end.
  static constexpr char32_t deadEnd = 0x110000;

  Cursor(const Grid &grid, Position at)
      : at(at), grid(&grid), row(&grid.getRow(at.row)) {}

  /// Moves by one cell, wrapping at the edges and obeying an arrow.
  void move();

  /// Moves over at most `limit` cells that `accepts` takes, which must be no
  /// arrows, as far as that is a quick run along one row.
  template <typename Accepts>
  void run(Accepts accepts, int64_t limit = INT64_MAX) {
    if (at.isVertical())
      return;
    const Area &bounds = grid->getBounds();
    int32_t way = at.heading == Heading::Right ? 1 : -1;
    limit = std::min<int64_t>(limit, way > 0 ? bounds.right - at.column
                                             : at.column - bounds.left);
    int32_t count = 0;
    while (count < limit && accepts((*row)[at.column + way * (count + 1)]))
      ++count;
    at.column += way * count;
    moves += count;
  }

  /// The cursor at the next cell that is not an arrow.
  Cursor next() const;
  /// The cursor at the next cell that is neither an arrow nor blank.
  Cursor nextVisible() const;

  Position at;
  char32_t cell = ' ';
  /// The cells crossed since the cursor was made.
  int64_t moves = 0;
  /// What the last `next` or `nextVisible` passed on its way.
  bool passedEdge = false, passedArrow = false;

private:
  Cursor seek(bool skipsBlanks) const;

  const Grid *grid;
  const Grid::Row *row;
};

/// The text of `length` cells from `start` on, without arrows or long runs of
/// blanks. It ends early after `maxBytes`.
std::string spellPath(const Grid &grid, Position start, int64_t length,
                      size_t maxBytes = SIZE_MAX);

/// The straight runs of cells that a reader crosses. One that wraps reaches
/// without end past both edges, since the grid may grow there.
using Footprint = std::vector<Area>;

/// The place ahead of `at` that no growth of the grid reaches. A cursor's next
/// move from there wraps.
Position getHorizon(Position at);

void addFootprint(Footprint &footprint, const Grid &grid, Position from,
                  int64_t moves);

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_PATH_H
