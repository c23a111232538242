#include "GridView.h"

#include "runtime/grid/Machine.h"

namespace bourse::stepper {

using namespace syntax;

/// Visits `count` cells of the path from `start` on.
template <typename Visit>
static void forEachCell(const Grid &grid, Position start, int64_t count,
                        Visit visit) {
  for (Cursor cursor(grid, start.advanced(-1)); cursor.moves < count;) {
    cursor.move();
    visit(std::pair(cursor.at.row, cursor.at.column));
  }
}

void GridView::beforeStatement(rt::Machine &running, rt::Scope &current,
                               const Statement &next) {
  if (pacer.step == 0)
    lastWrite = {};
  if (current.file.isMadeUp(next.start))
    return;
  machine = &running;
  scope = &current;
  statement = &next;
  bool isAtBreakpoint = false;
  if (auto found = breakpoints.find(current.file.path);
      found != breakpoints.end())
    forEachCell(current.getGrid(), next.start, next.length, [&](Cell cell) {
      isAtBreakpoint |= found->second.contains(cell);
    });
  pacer.arrive(*this, running.depth, isAtBreakpoint);
}

void GridView::beforeWrite(rt::Scope &written, const Statement &declaration,
                           std::u32string_view text) {
  Position first = declaration.valueStart;
  Area area = Area::between(first, first.advanced(std::ssize(text) - 1));
  lastWrite.scope = &written;
  lastWrite.serial = written.serial;
  lastWrite.summary =
      concat(declaration.declared.name, " = ", fromCells(text.substr(0, 200)));
  lastWrite.covered.clear();
  lastWrite.debris.clear();
  for (int64_t index = 0; index < std::ssize(text); ++index)
    lastWrite.covered.emplace_back(first.advanced(index).row,
                                   first.advanced(index).column);
  const Grid &grid = written.getGrid();
  forEachCell(grid, first, declaration.length - declaration.headLength,
              [&](Cell cell) {
                Position at{cell.first, cell.second};
                if (!area.contains(at) && grid[at] != ' ' && !isArrow(grid[at]))
                  lastWrite.debris.push_back(cell);
              });
}

void GridView::atEnd(rt::Machine &ended, const std::optional<Error> &error) {
  if (ended.files.empty() || !ended.files.back().scope)
    return;
  machine = &ended;
  scope = ended.files.back().scope;
  statement = nullptr;
  pacer.finish(*this, error);
}

void GridView::follow() {
  if (statement)
    cursor = statement->start;
  moveCursor(0, 0);
}

void GridView::moveCursor(int down, int right) {
  cursor = scope->getGrid().getBounds().clamp(
      {cursor.row + down, cursor.column + right});
}

void GridView::toggleBreakpoint() {
  std::set<Cell> &cells = breakpoints[std::string(scope->file.path)];
  if (!cells.erase({cursor.row, cursor.column}))
    cells.emplace(cursor.row, cursor.column);
}

/// A cell that has none is off the path.
std::map<GridView::Cell, Style> GridView::findStyles(const Area &shown) const {
  const Grid &grid = scope->getGrid();
  std::map<Cell, Style> styles;
  auto mark = [&](Style style) {
    return [&styles, &shown, style](Cell cell) {
      if (shown.contains({cell.first, cell.second}))
        styles[cell] = style;
    };
  };
  // A write can part a function's own path from the file's.
  for (Position start : {grid.getStart(), scope->start}) {
    CycleGuard guard;
    for (Cursor walker(grid, start); !guard.hasRepeated(walker.at);
         walker.move())
      mark(Style::Plain)({walker.at.row, walker.at.column});
  }
  if (statement)
    forEachCell(grid, statement->start, statement->length,
                mark(Style::Current));
  if (lastWrite.scope == scope && lastWrite.serial == scope->serial) {
    std::ranges::for_each(lastWrite.covered, mark(Style::Written));
    std::ranges::for_each(lastWrite.debris, mark(Style::Debris));
  }
  if (auto found = breakpoints.find(scope->file.path);
      found != breakpoints.end())
    std::ranges::for_each(found->second, mark(Style::Breakpoint));
  return styles;
}

std::vector<int> GridView::scroll(Extent room) {
  const Grid &grid = scope->getGrid();
  const Area &bounds = grid.getBounds();
  if (cursor.row < corner.row || cursor.row >= corner.row + room.rows)
    corner.row = cursor.row - room.rows / 2;
  corner.row =
      std::max(std::min(corner.row, bounds.bottom + 1 - room.rows), bounds.top);
  // A column is as wide as its widest cell, so that a path down it is straight.
  auto measure = [&] {
    std::vector<int> widths;
    for (int32_t column = corner.column, used = 0; column <= bounds.right;
         ++column) {
      int width = 1;
      for (int32_t row = corner.row;
           row <= std::min(corner.row + room.rows - 1, bounds.bottom); ++row)
        width = std::max(width, measureWidth(grid[{row, column}]));
      used += width;
      if (used > room.columns)
        break;
      widths.push_back(width);
    }
    return widths;
  };
  auto showsCursor = [&] {
    return cursor.column >= corner.column &&
           cursor.column < corner.column + std::ssize(measure());
  };
  for (int32_t left :
       {corner.column, bounds.left, cursor.column - room.columns / 4}) {
    corner.column = std::max(left, bounds.left);
    if (showsCursor())
      break;
  }
  return measure();
}

Picture GridView::draw(Extent room) {
  const Grid &grid = scope->getGrid();
  std::vector<int> widths = scroll(room);
  Area shown{corner.row, corner.column,
             std::min(corner.row + room.rows - 1, grid.getBounds().bottom),
             corner.column + static_cast<int32_t>(widths.size()) - 1};
  std::map<Cell, Style> styles = findStyles(shown);
  Picture picture;
  for (int32_t row = shown.top; row <= shown.bottom; ++row) {
    Line &line = picture.program.emplace_back();
    for (int32_t column = shown.left; column <= shown.right; ++column) {
      char32_t code = grid[{row, column}];
      auto found = styles.find({row, column});
      Style style = found == styles.end() ? Style::Faint : found->second;
      bool isBarePath = code == ' ' && style == Style::Plain;
      line.push_back(isBarePath ? Glyph{U'·', Style::Faint}
                                : Glyph{code, style});
      line.insert(line.end(), widths[column - shown.left] - measureWidth(code),
                  {' ', style});
      if (row == cursor.row && column < cursor.column)
        picture.cursor.columns += widths[column - shown.left];
    }
  }
  picture.cursor.rows = cursor.row - shown.top;
  if (statement)
    picture.place =
        concat(describe(scope->file.locate(statement->start)), "  ",
               spellPath(grid, statement->start, statement->length, 300));
  if (lastWrite.scope)
    picture.state = {makeLine("last write", Style::Heading),
                     makeLine(lastWrite.summary, Style::Written)};
  std::ranges::move(listVariables(*machine, *scope),
                    std::back_inserter(picture.state));
  return picture;
}

} // namespace bourse::stepper
