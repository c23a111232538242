#include "Canvas.h"

#include <utility>

namespace bourse::marz {

void Canvas::noteOrigins(const Excerpt &text, int32_t row, size_t column) {
  Offset expected = Excerpt::madeUp;
  for (auto [index, cell, offset] : llvm::enumerate(text.cells, text.origins)) {
    bool isOwn = offset != Excerpt::madeUp;
    if (isOwn && offset == expected) {
      ++origins.back().length;
    } else if (isOwn || index == 0) {
      mlir::FileLineColLoc place = source.locate(isOwn ? offset : anchor);
      origins.push_back({row, static_cast<int32_t>(column + index), isOwn,
                         static_cast<int32_t>(place.getLine()),
                         static_cast<int32_t>(place.getColumn())});
    }
    expected = isOwn ? offset + base::fromCells({&cell, 1}).size() : offset;
  }
}

void Canvas::addCode(const Excerpt &text) {
  code.append(code.empty() ? indent : 1, ' ');
  noteOrigins(text, rows, 1 + code.size());
  code += text.cells;
}

void Canvas::addDeclaration(const Excerpt &text) {
  endRow();
  noteOrigins(text, rows + 1, 2 + indent);
  grid += U"→↓" + std::exchange(comments, {}) + U"\n↓→" +
          std::u32string(indent, ' ') + text.cells + U'\n';
  rows += 2;
}

void Canvas::endRow() {
  if (code.empty())
    return;
  grid += U'→' + code + U'↓' + std::exchange(comments, {}) + U"\n↓" +
          std::u32string(code.size(), ' ') + U"←\n";
  rows += 2;
  code.clear();
}

Layout Canvas::finish() {
  return {base::fromCells(grid + U"→←" + comments + U'\n'), std::move(origins)};
}

} // namespace bourse::marz
