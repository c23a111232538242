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

  /// The string of `symbols()` for a loaded stock. These lie equally far apart,
  /// so an address leads to its stock without a look at memory.
  const String *getTicker(const History &history) const {
    return reinterpret_cast<const String *>(&tickers[getFirstWord(history)]);
  }
  std::span<const uint64_t> getTickerMemory() const { return tickers; }
  /// That stock's index; or -1 for any other string.
  int64_t findTicker(const String *name) const {
    uint64_t offset = reinterpret_cast<uint64_t>(name) -
                      reinterpret_cast<uint64_t>(tickers.data());
    return offset < tickers.size() * sizeof(uint64_t)
               ? static_cast<int64_t>(offset >> tickerShift)
               : -1;
  }

  /// Numbers the keys of tables, alike for all runs. A stock's name has the
  /// stock's index.
  int64_t getSlot(std::string_view key);

  /// The ticks that any of `parts` has; without any, those of the clock.
  const Ticks &unite(std::vector<const Ticks *> parts);

  const PriceData &data;
  const Ticks clock;

private:
  size_t getFirstWord(const History &history) const {
    return (static_cast<size_t>(history.index) << tickerShift) /
           sizeof(uint64_t);
  }

  std::vector<uint64_t> tickers;
  /// Each takes 2 to this power of bytes.
  int tickerShift = 0;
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
