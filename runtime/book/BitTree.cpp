#include "runtime/book/BitTree.h"

namespace bourse::rt {

BitTree::BitTree(int64_t size) : starts{0} {
  // At least two layers, so that `tryInsert` always has one to consult.
  size += 64;
  do {
    size = size / 64 + 1;
    starts.push_back(starts.back() + size);
  } while (size > 1);
  words.resize(starts.back());
  summaryStart = starts[1];
}

void BitTree::insert(int64_t member) {
  for (size_t layer = 0; layer + 1 < starts.size(); ++layer, member >>= 6)
    words[starts[layer] + (member >> 6)] |= getBit(member);
}

int64_t BitTree::find(size_t layer, int64_t from, bool rises) {
  while (from >= 0 && starts[layer] + (from >> 6) < starts[layer + 1]) {
    int64_t index = from >> 6;
    uint64_t word = words[starts[layer] + index];
    if (uint64_t rest =
            rises ? word >> (from & 63) : word << (63 - (from & 63)))
      return rises ? from + std::countr_zero(rest)
                   : from - std::countl_zero(rest);
    if (layer + 2 == starts.size())
      break;
    if (word == 0)
      words[starts[layer + 1] + (index >> 6)] &= ~getBit(index);
    index = find(layer + 1, rises ? index + 1 : index - 1, rises);
    from = index == none ? none : 64 * index + (rises ? 0 : 63);
  }
  return none;
}

} // namespace bourse::rt
