// A set of small numbers that finds a member's neighbours without a scan.
#ifndef BOURSE_RUNTIME_BOOK_BITTREE_H
#define BOURSE_RUNTIME_BOOK_BITTREE_H

#include <cstddef>
#include <cstdint>
#include <vector>

namespace bourse::rt {

/// A bit for each number, under layers of bits that say which words below are
/// not empty. Each operation visits one word a layer.
class BitTree {
public:
  static constexpr int64_t none = -1;

  explicit BitTree(int64_t size = 0);

  void insert(int64_t member);
  void erase(int64_t member);

  /// The least member from `from` up, or the greatest from `from` down.
  int64_t findNext(int64_t from) const;
  int64_t findPrevious(int64_t from) const;

  /// The word that holds `member`. It may be changed directly, provided that it
  /// is not empty before or after.
  uint64_t &getWord(int64_t member) { return words[member >> 6]; }

  static uint64_t getBit(int64_t member) {
    return uint64_t{1} << (member & 63);
  }

private:
  /// All layers, the lowest first.
  std::vector<uint64_t> words;
  /// Where each layer starts, and where the last ends.
  std::vector<int64_t> starts;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_BOOK_BITTREE_H
