// The stocks that an account holds.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_HOLDINGS_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_HOLDINGS_H

#include <bit>
#include <cstdint>
#include <vector>

namespace bourse::rt {

/// A set of symbols that changes in constant time, and is walked in order.
class Holdings {
public:
  void reset(size_t symbols) {
    words.assign(symbols / 64 + 1, 0);
    count = 0;
  }

  /// Follows a position from one size to another.
  void update(int32_t symbol, double before, double after) {
    int change = (after != 0) - (before != 0);
    words[symbol >> 6] ^= static_cast<uint64_t>(change & 1) << (symbol & 63);
    count += change;
  }

  int64_t size() const { return count; }
  bool empty() const { return count == 0; }

  /// `visit` may take out the symbol that it is given.
  template <typename Visit>
  [[gnu::always_inline]] void forEach(Visit visit) const {
    int32_t first = 0;
    for (uint64_t word : words) {
      for (; word != 0; word &= word - 1)
        visit(first + std::countr_zero(word));
      first += 64;
    }
  }

private:
  std::vector<uint64_t> words;
  int64_t count = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_HOLDINGS_H
