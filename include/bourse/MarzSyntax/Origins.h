// Where the cells of a grid that was laid out come from.
#ifndef BOURSE_MARZSYNTAX_ORIGINS_H
#define BOURSE_MARZSYNTAX_ORIGINS_H

#include "bourse/MarzSyntax/Grid.h"

#include <algorithm>
#include <span>

namespace bourse::syntax {

/// From its cell on, `length` cells are the plain source's own. Those up to the
/// next origin were made up, and count as the last own one.
struct Origin {
  int32_t row = 0, column = 0, length = 0;
  /// In the plain source, counted from 1.
  int32_t sourceLine = 1, sourceColumn = 1;
};

/// The origin of the one cell at `at`. `origins` are in reading order.
inline Origin findOrigin(std::span<const Origin> origins, Position at) {
  auto next = std::ranges::upper_bound(
      origins, std::pair(at.row, at.column), {},
      [](const Origin &each) { return std::pair(each.row, each.column); });
  if (next == origins.begin())
    return {at.row, at.column};
  const Origin &run = next[-1];
  int32_t distance = run.row == at.row ? at.column - run.column : run.length;
  return {at.row, at.column, distance < run.length, run.sourceLine,
          run.sourceColumn + std::max(std::min(distance, run.length - 1), 0)};
}

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_ORIGINS_H
