// Text that remembers where in a plain source each of its cells stood.
#ifndef BOURSE_FRONTEND_MARZ_EXCERPT_H
#define BOURSE_FRONTEND_MARZ_EXCERPT_H

#include "bourse/Base/Text.h"
#include "bourse/Frontend/Source.h"

namespace bourse::marz {

struct Excerpt {
  static constexpr Offset madeUp = ~Offset{0};

  Excerpt() = default;
  /// All its cells have the one origin.
  Excerpt(const std::string &text, Offset origin = madeUp)
      : cells(base::toCells(text)), origins(cells.size(), origin) {}

  Excerpt slice(size_t from, size_t to) const {
    Excerpt part;
    part.cells = cells.substr(from, to - from);
    part.origins = llvm::ArrayRef(origins).slice(from, to - from).vec();
    return part;
  }
  void add(char32_t cell, Offset origin) {
    cells += cell;
    origins.push_back(origin);
  }
  Excerpt &operator+=(const Excerpt &more) {
    cells += more.cells;
    llvm::append_range(origins, more.origins);
    return *this;
  }
  size_t size() const { return cells.size(); }
  std::string str() const { return base::fromCells(cells); }

  std::u32string cells;
  std::vector<Offset> origins;
};

inline Excerpt operator+(Excerpt first, const Excerpt &second) {
  first += second;
  return first;
}

} // namespace bourse::marz

#endif // BOURSE_FRONTEND_MARZ_EXCERPT_H
