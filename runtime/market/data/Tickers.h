// The strings of `symbols()`, which lead to their stocks without a search.
#ifndef BOURSE_RUNTIME_MARKET_DATA_TICKERS_H
#define BOURSE_RUNTIME_MARKET_DATA_TICKERS_H

#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

/// Each string stands in one block, just after the address of its stock.
class Tickers {
public:
  explicit Tickers(const PriceData &data) {
    for (const History &history : data.symbols) {
      words.push_back(reinterpret_cast<uint64_t>(&history));
      starts.push_back(words.size());
      words.push_back(history.name.size());
      words.resize(words.size() + history.name.size() / sizeof(uint64_t) + 1);
      history.name.copy(reinterpret_cast<char *>(&words[starts.back() + 1]),
                        history.name.size());
    }
  }

  const String *get(const History &history) const {
    return reinterpret_cast<const String *>(&words[starts[history.index]]);
  }

  /// Null for any other string.
  const History *find(const String *name) const {
    uint64_t offset = reinterpret_cast<uint64_t>(name) -
                      reinterpret_cast<uint64_t>(words.data());
    return offset < words.size() * sizeof(uint64_t)
               ? std::bit_cast<const History *>(
                     reinterpret_cast<const uint64_t *>(name)[-1])
               : nullptr;
  }

private:
  std::vector<uint64_t> words;
  std::vector<size_t> starts;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_TICKERS_H
