// The stocks that a program can name: those loaded, and their longer bars.
#ifndef BOURSE_RUNTIME_MARKET_DATA_STOCKS_H
#define BOURSE_RUNTIME_MARKET_DATA_STOCKS_H

#include "runtime/market/data/LongerBars.h"
#include "runtime/market/data/Schedule.h"

#include <deque>
#include <map>

namespace bourse::rt {

/// It belongs to one thread, and grows as longer bars are asked for.
class Stocks {
public:
  explicit Stocks(const PriceData &data);

  /// Null if there is none of that name.
  const History *find(std::string_view name);
  const History &getLonger(BarLength length, const History &history);
  const Schedule &getSchedule();

  /// The string of `symbols()` for a loaded stock. It stands just after the
  /// address of its stock, and so leads there without a search.
  const String *getTicker(const History &history) const {
    return reinterpret_cast<const String *>(&tickers[starts[history.index]]);
  }
  std::span<const uint64_t> getTickerMemory() const { return tickers; }
  /// Null for any other string.
  const History *findTicker(const String *name) const {
    uint64_t offset = reinterpret_cast<uint64_t>(name) -
                      reinterpret_cast<uint64_t>(tickers.data());
    return offset < tickers.size() * sizeof(uint64_t)
               ? std::bit_cast<const History *>(
                     reinterpret_cast<const uint64_t *>(name)[-1])
               : nullptr;
  }

  /// Numbers the keys of tables, alike for all runs. A stock's name has the
  /// stock's index.
  int64_t getSlot(std::string_view key);

  /// The ticks that any of `parts` has; without any, those of the clock.
  const Ticks &unite(std::vector<const Ticks *> parts);

  const PriceData &data;
  const Ticks clock;

private:
  std::vector<uint64_t> tickers;
  std::vector<size_t> starts;
  std::map<std::pair<uint32_t, BarLength>, History> longer;
  std::map<std::vector<const Ticks *>, Ticks> unions;
  std::optional<Schedule> schedule;
  std::unordered_map<std::string_view, int64_t> slots;
  std::deque<std::string> keys;
};

/// The message for a name that is no stock's.
std::string describeUnknownStock(const PriceData &data, std::string_view name);
std::string describeUnknownColumn(const History &history,
                                  std::string_view heading);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_STOCKS_H
