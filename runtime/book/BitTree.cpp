#include "runtime/book/BitTree.h"

#include <bit>

namespace bourse::rt {

BitTree::BitTree(int64_t size) : starts{0} {
  do {
    size = size / 64 + 1;
    starts.push_back(starts.back() + size);
  } while (size > 1);
  words.resize(starts.back());
}

void BitTree::insert(int64_t member) {
  for (size_t layer = 0; layer + 1 < starts.size(); ++layer, member >>= 6)
    words[starts[layer] + (member >> 6)] |= getBit(member);
}

void BitTree::erase(int64_t member) {
  for (size_t layer = 0; layer + 1 < starts.size(); ++layer, member >>= 6)
    if ((words[starts[layer] + (member >> 6)] &= ~getBit(member)) != 0)
      return;
}

int64_t BitTree::findNext(int64_t from) const {
  for (size_t layer = 0; layer + 1 < starts.size();
       ++layer, from = (from >> 6) + 1) {
    int64_t index = starts[layer] + (from >> 6);
    if (index >= starts[layer + 1])
      break;
    if (uint64_t rest = words[index] >> (from & 63)) {
      from += std::countr_zero(rest);
      while (layer-- > 0)
        from = from * 64 + std::countr_zero(words[starts[layer] + from]);
      return from;
    }
  }
  return none;
}

int64_t BitTree::findPrevious(int64_t from) const {
  for (size_t layer = 0; from >= 0 && layer + 1 < starts.size();
       ++layer, from = (from >> 6) - 1)
    if (uint64_t rest = words[starts[layer] + (from >> 6)]
                        << (63 - (from & 63))) {
      from -= std::countl_zero(rest);
      while (layer-- > 0)
        from = from * 64 + 63 - std::countl_zero(words[starts[layer] + from]);
      return from;
    }
  return none;
}

} // namespace bourse::rt
