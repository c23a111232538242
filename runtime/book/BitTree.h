// A set of small numbers that finds a member's neighbours without a scan.
#ifndef BOURSE_RUNTIME_BOOK_BITTREE_H
#define BOURSE_RUNTIME_BOOK_BITTREE_H

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace bourse::rt {

/// A bit for each number, under layers of bits that say which words below may
/// hold one. A search visits a word or two in each layer. It also clears the
/// bits of words that it finds empty, so that erasing need not.
class BitTree {
public:
  static constexpr int64_t none = -1;

  explicit BitTree(int64_t size = 0);

  bool contains(int64_t member) const {
    return words[member >> 6] & getBit(member);
  }
  void insert(int64_t member);
  void erase(int64_t member) { getWord(member) &= ~getBit(member); }

  /// Inserts `member` if that takes only its own bit.
  bool tryInsert(int64_t member) {
    if (!(words[summaryStart + (member >> 12)] & getBit(member >> 6)))
        [[unlikely]]
      return false;
    getWord(member) |= getBit(member);
    return true;
  }

  /// The least member from `from` up, or the greatest from `from` down.
  int64_t findNext(int64_t from) { return find(0, from, true); }
  int64_t findPrevious(int64_t from) { return find(0, from, false); }

  /// The nearest member beyond `member`, if it is in the same word or the next.
  /// There must be one somewhere.
  int64_t findNeighbour(int64_t member, bool rises) {
    uint64_t bit = getBit(member);
    uint64_t beyond = getWord(member) & (rises ? -bit ^ bit : bit - 1);
    if (beyond == 0) {
      member += rises ? 64 : -64;
      if ((beyond = getWord(member)) == 0) [[unlikely]]
        return none;
    }
    return (member & ~63) +
           (rises ? std::countr_zero(beyond) : 63 - std::countl_zero(beyond));
  }

private:
  static uint64_t getBit(int64_t member) {
    return uint64_t{1} << (member & 63);
  }
  uint64_t &getWord(int64_t member) { return words[member >> 6]; }
  int64_t find(size_t layer, int64_t from, bool rises);

  /// All layers, the lowest first.
  std::vector<uint64_t> words;
  /// Where each layer starts, and where the last ends.
  std::vector<int64_t> starts;
  size_t summaryStart;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_BOOK_BITTREE_H
