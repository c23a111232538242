// All the symbols of a run, on one timeline.
#ifndef BOURSE_RUNTIME_MARKET_PRICEDATA_H
#define BOURSE_RUNTIME_MARKET_PRICEDATA_H

#include "runtime/core/Market.h"
#include "runtime/market/Bars.h"

#include <unordered_map>

namespace bourse::rt {

/// One symbol's bars, oldest first.
struct History : Instrument {
  /// The index of the latest own bar at timeline bar `bar`, or -1 if none.
  int64_t getLatest(int64_t bar) const {
    if (timelineBars.empty())
      return std::clamp<int64_t>(bar - firstBar, -1, std::ssize(bars) - 1);
    return std::ranges::upper_bound(timelineBars, bar) - timelineBars.begin() -
           1;
  }

  /// The place on the timeline of the own bar `own`.
  int64_t getTimelineBar(int64_t own) const {
    return timelineBars.empty() ? firstBar + own : timelineBars[own];
  }

  /// The times are dropped once the timeline holds them.
  Bars bars;
  /// Empty if the symbol misses no bar between its first and its last.
  std::vector<int32_t> timelineBars;
  int64_t firstBar = 0;
  bool isIntraday = false;
  bool isAdjusted = false;
};

class PriceData {
public:
  /// Takes histories that are sorted by name and placed on `timeline`.
  PriceData(std::vector<History> histories, std::vector<Time> timeline);
  PriceData(PriceData &&) = default;

  /// Ignores letter case.
  const History *find(std::string_view name) const;

  std::string formatBar(int64_t bar) const {
    return formatTime(timeline[bar], isIntraday);
  }

  /// Sorted by name.
  std::vector<History> symbols;
  /// The times at which any symbol has a bar.
  std::vector<Time> timeline;
  std::vector<std::string> paths;
  bool isIntraday = false;

private:
  /// By the names as spelt, and in upper case.
  std::unordered_map<std::string_view, const History *> byName;
  std::unordered_map<std::string, const History *> byUpperName;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_PRICEDATA_H
