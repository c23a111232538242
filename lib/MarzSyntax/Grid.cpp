#include "bourse/MarzSyntax/Grid.h"

#include "bourse/Base/Error.h"

namespace bourse::syntax {

static bool isAllowed(const Area &area) {
  return (int64_t{area.bottom} - area.top + 1) *
             (int64_t{area.right} - area.left + 1) <=
         maxGridCells;
}

static Area unite(const Area &a, const Area &b) {
  return {std::min(a.top, b.top), std::min(a.left, b.left),
          std::max(a.bottom, b.bottom), std::max(a.right, b.right)};
}

static void checkSize(const Area &area) {
  if (!isAllowed(area))
    fail({}, "the grid would have more than the limit of 2^28 cells");
}

Grid::Grid(std::string_view text) {
  if (text.ends_with('\n'))
    text.remove_suffix(1);
  std::vector<Row> rows(1);
  while (!text.empty()) {
    char32_t c = takeCodePoint(text);
    std::u32string &cells = rows.back().cells;
    if (c == '\n') {
      rows.emplace_back();
      ++bounds.bottom;
    } else if (cells.empty() || !selectsStyle(cells.back(), c)) {
      cells += c == '\t' ? ' ' : c;
      bounds.right =
          std::max(bounds.right, static_cast<int32_t>(cells.size() - 1));
    }
    checkSize(bounds);
  }
  original = std::make_shared<const std::vector<Row>>(std::move(rows));
}

const Grid::Row &Grid::getRow(int32_t row) const {
  static const Row blank;
  if (written)
    if (auto found = written->find(row); found != written->end())
      return *found->second;
  return static_cast<size_t>(row) < original->size() ? (*original)[row] : blank;
}

Position Grid::getStart() const {
  return {0, getRow(0).cells.starts_with(U"↓→") ? 0 : -1};
}

Grid::Row &Grid::editRow(int32_t row) {
  using Rows = decltype(written)::element_type;
  if (written.use_count() != 1)
    written =
        written ? std::make_shared<Rows>(*written) : std::make_shared<Rows>();
  auto found = written->find(row);
  if (found == written->end() || found->second.use_count() > 1)
    found = written->insert_or_assign(row, std::make_shared<Row>(getRow(row)))
                .first;
  return *found->second;
}

bool Grid::canReach(Position at) const {
  return isAllowed(unite(bounds, Area::between(at, at)));
}

void Grid::write(Position start, std::u32string_view text) {
  int64_t length = std::min(std::ssize(text), maxGridCells + 1);
  Area line = Area::between(start, start.advanced(length - 1));
  Area grown = unite(bounds, line);
  checkSize(grown);
  bounds = grown;
  Row *row = nullptr;
  for (char32_t cell : text) {
    if (!row || start.isVertical()) {
      row = &editRow(start.row);
      if (row->cells.empty())
        row->first = line.left;
      if (line.left < row->first)
        row->cells.insert(0, std::exchange(row->first, line.left) - line.left,
                          ' ');
      row->cells.resize(
          std::max<size_t>(row->cells.size(), line.right - row->first + 1),
          ' ');
    }
    row->cells[start.column - row->first] = cell;
    start = start.advanced(1);
  }
}

std::string Grid::formatRow(int32_t index) const {
  const Row &row = getRow(index);
  std::string text(row.first - bounds.left, ' ');
  for (char32_t cell : row.cells)
    appendCodePoint(text, cell);
  return text.erase(text.find_last_not_of(' ') + 1);
}

std::string Grid::format() const {
  std::string text;
  for (int32_t row = bounds.top; row <= bounds.bottom; ++row)
    text += formatRow(row) + '\n';
  return text;
}

} // namespace bourse::syntax
