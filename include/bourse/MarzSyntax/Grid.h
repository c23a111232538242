// A Marz grid: one code point a cell.
#ifndef BOURSE_MARZSYNTAX_GRID_H
#define BOURSE_MARZSYNTAX_GRID_H

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "bourse/Base/Text.h"

namespace bourse::syntax {

using namespace base;

inline constexpr int64_t maxGridCells = int64_t{1} << 28;

/// In the order of the arrows' code points.
enum class Heading : uint8_t { Left, Up, Right, Down };

inline bool isArrow(char32_t cell) { return cell >= U'←' && cell <= U'↓'; }

/// Whether `c` is no cell: phones and chat programs add it after an arrow, to
/// say how that is drawn.
inline bool selectsStyle(char32_t before, char32_t c) {
  return (c == 0xFE0E || c == 0xFE0F) && isArrow(before);
}

/// A cell and a direction. Cells keep their coordinates when the grid grows, so
/// these can be negative.
struct Position {
  bool operator==(const Position &) const = default;

  bool isVertical() const {
    return heading == Heading::Up || heading == Heading::Down;
  }

  /// The position `cells` further on, in a straight line and without wrapping.
  Position advanced(int64_t cells) const {
    Position result = *this;
    (isVertical() ? result.row : result.column) +=
        static_cast<int32_t>(heading >= Heading::Right ? cells : -cells);
    return result;
  }

  /// The cells from here to `last`, in the same line, both included.
  int64_t countCellsTo(Position last) const {
    return std::abs(last.row - row) + std::abs(last.column - column) + 1;
  }

  struct Hash {
    size_t operator()(const Position &at) const {
      return (static_cast<size_t>(at.row) * 1000003 + at.column) * 4 +
             static_cast<size_t>(at.heading);
    }
  };

  int32_t row = 0;
  int32_t column = 0;
  Heading heading = Heading::Right;
};

/// A rectangle of cells, with its borders.
struct Area {
  bool operator==(const Area &) const = default;

  static Area between(Position a, Position b) {
    return {std::min(a.row, b.row), std::min(a.column, b.column),
            std::max(a.row, b.row), std::max(a.column, b.column)};
  }
  bool overlaps(const Area &other) const {
    return top <= other.bottom && other.top <= bottom && left <= other.right &&
           other.left <= right;
  }
  bool contains(Position at) const { return overlaps(between(at, at)); }
  /// The cell of the area that is nearest to `at`.
  Position clamp(Position at) const {
    return {std::clamp(at.row, top, bottom), std::clamp(at.column, left, right),
            at.heading};
  }

  int32_t top = 0, left = 0, bottom = 0, right = 0;
};

/// Copying a grid is cheap: copies share every row that neither has written.
class Grid {
public:
  struct Row {
    char32_t operator[](int32_t column) const {
      auto index = static_cast<size_t>(column - first);
      return index < cells.size() ? cells[index] : ' ';
    }

    std::u32string cells;
    int32_t first = 0;
  };

  /// Takes UTF-8 with LF line ends. Fails, without a place, if it is too large.
  explicit Grid(std::string_view text);

  const Area &getBounds() const { return bounds; }
  const Row &getRow(int32_t row) const;
  char32_t operator[](Position at) const { return getRow(at.row)[at.column]; }

  /// The position just before the first cell that a file's reader sees.
  Position getStart() const;

  /// Writes in a straight line from `start`, growing the grid as needed. Fails,
  /// without a place and without writing, if it would grow too large.
  void write(Position start, std::u32string_view text);

  /// Whether the grid may grow to hold `at`.
  bool canReach(Position at) const;

  /// A row, or all rows with their newlines, without trailing blanks.
  std::string formatRow(int32_t row) const;
  std::string format() const;

private:
  Row &editRow(int32_t row);

  std::shared_ptr<const std::vector<Row>> original;
  std::shared_ptr<std::map<int32_t, std::shared_ptr<Row>>> written;
  Area bounds;
};

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_GRID_H
