#include "Canvas.h"

#include <utility>

namespace bourse::marz {

void Canvas::addCode(llvm::StringRef text) {
  code += std::u32string(code.empty() ? indent : 1, ' ') + base::toCells(text);
}

void Canvas::addDeclaration(llvm::StringRef text) {
  endRow();
  grid += U"→↓" + std::exchange(comments, {}) + U"\n↓→" +
          std::u32string(indent, ' ') + base::toCells(text) + U'\n';
}

void Canvas::endRow() {
  if (!code.empty())
    grid += U'→' + code + U'↓' + std::exchange(comments, {}) + U"\n↓" +
            std::u32string(code.size(), ' ') + U"←\n";
  code.clear();
}

std::string Canvas::finish() const {
  return base::fromCells(grid + U"→←" + comments + U'\n');
}

} // namespace bourse::marz
