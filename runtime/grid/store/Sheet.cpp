#include "runtime/grid/store/Sheet.h"

#include "runtime/grid/store/Spelling.h"

namespace bourse::rt {

std::u32string Sheet::getCells(Position start, int64_t count) const {
  const Grid &current = peekGrid();
  std::u32string cells(count, ' ');
  const Grid::Row &row = current.getRow(start.row);
  for (int64_t i = 0; i < count; ++i)
    cells[i] = start.isVertical() ? current[start.advanced(i)]
                                  : row[start.advanced(i).column];
  return cells;
}

void Sheet::copy(Sheet &outer) {
  uncopied = outer.uncopied;
  grid = outer.getGrid();
}

void Sheet::release() {
  grid.reset();
  mentions.clear();
}

void Sheet::trace(Heap &heap) const {
  for (const auto &[at, list] : mentions)
    for (auto [offset, box] : list)
      heap.mark(box);
}

void Sheet::addOverrun(Overrun overrun) {
  constexpr size_t maxOverruns = 64;
  if (overruns.size() == maxOverruns)
    overruns.erase(overruns.begin());
  overruns.push_back(std::move(overrun));
}

void Sheet::noteOverrun(Store &store, const Variable &variable,
                        std::u32string_view text, Site site) {
  Position first = variable.declaration->valueStart;
  int64_t oldLength = variable.isSettled ? measure(store, variable.value) + 1
                                         : variable.declaration->length -
                                               variable.declaration->headLength;
  std::u32string old = getCells(first, std::max(oldLength, std::ssize(text)));
  // The old value's end, as far as it stood in this line.
  oldLength =
      std::find_if(old.begin(), old.begin() + oldLength, isArrow) - old.begin();
  int64_t length = std::max(oldLength, std::ssize(text));
  old.resize(length);
  // Covering what an earlier write left destroys nothing.
  bool isDestructive = std::ranges::any_of(text, isArrow);
  for (int64_t at = oldLength; at < length && !isDestructive; ++at)
    isDestructive = !isDigit(old[at]) && old[at] != ';' && old[at] != ' ' &&
                    old[at] == file.grid[first.advanced(at)];
  if (isDestructive ||
      !isHarmless(std::u32string_view(old).substr(text.size())))
    addOverrun({Area::between(first, first.advanced(length - 1)), site,
                variable.binder->name, Overrun::show(text), isDestructive});
}

/// What lies past the new text stays as debris, so its handles still count.
void Sheet::noteMentions(Store &store, Position first,
                         std::u32string_view text) {
  size_t at = text.find('@');
  if (at == text.npos && !mentions.contains(first))
    return;
  auto &list = mentions[first];
  std::erase_if(list,
                [&](auto mention) { return mention.first < text.size(); });
  for (; at != text.npos; at = text.find('@', at + 1)) {
    int64_t handle = 0;
    for (size_t end = at + 1;
         end < text.size() && isDigit(text[end]) && handle <= store.lastNumber;
         ++end)
      handle = 10 * handle + (text[end] - '0');
    if (Box *box = handle > 0 ? store.findNumbered(handle) : nullptr)
      list.emplace_back(at, box);
  }
}

} // namespace bourse::rt
