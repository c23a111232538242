// All the symbols of a run, on one timeline.
#ifndef BOURSE_RUNTIME_MARKET_DATA_PRICEDATA_H
#define BOURSE_RUNTIME_MARKET_DATA_PRICEDATA_H

#include "bourse/Base/Numbers.h"
#include "runtime/core/Market.h"
#include "runtime/market/data/Bars.h"
#include "runtime/market/data/Ticks.h"

#include <unordered_map>

namespace bourse::rt {

inline constexpr int64_t never = INT64_MAX;

/// How far past its last bar a vector loop may read a series.
inline constexpr int64_t seriesPadding = 8;

/// One symbol's bars, oldest first.
struct History : Instrument {
  /// From this length on, prices are fetched into the cache before their use.
  static constexpr int64_t manyBars = 50000;

  /// The latest close at `tick`, or NaN before the first.
  double getClose(int64_t tick) const {
    int64_t own = ticks.getLatest(tick);
    return own < 0 ? notANumber : bars.close[own];
  }

  /// What one unit has been paid in dividends up to `tick`.
  double getDividends(int64_t tick) const {
    auto later = std::ranges::upper_bound(dividendTotals, tick, {},
                                          &std::pair<int64_t, double>::first);
    return later == dividendTotals.begin() ? 0 : std::prev(later)->second;
  }

  bool isListed(int64_t tick) const {
    return ticks.getLatest(tick) >= 0 && tick < delistedAt;
  }

  /// Whether what was said at `tick` came in time for the open of bar `own`.
  bool isInTime(int64_t tick, int64_t own) const {
    return lastTicksBefore.empty() || tick <= lastTicksBefore[own];
  }

  /// Lets the columns serve as series.
  void padColumns() {
    Bars::forEachColumn([&](auto column) {
      (bars.*column).reserve(bars.size() + seriesPadding);
    });
  }

  /// The times are dropped where the timeline has the same.
  Bars bars;
  Ticks ticks;
  /// The last tick that is not later than each bar's open. Empty if that is
  /// always the tick before the bar's own.
  std::vector<int32_t> lastTicksBefore;
  /// The bars that ended before the tick that brings them. It may be empty.
  std::vector<bool> isLate;
  /// Each tick that pays a dividend, with the sum so far.
  std::vector<std::pair<int64_t, double>> dividendTotals;
  int64_t delistedAt = never;
  bool isIntraday = false;
  /// Whether it is made of another's bars, whose index it shares.
  bool isDerived = false;
  bool hasAdjustedClose = false;
  bool hasAdjustedSplits = false;
};

/// What happens to a symbol at the start of a tick, whatever the program does.
struct Event {
  enum Kind : uint8_t { Dividend, Delisting };

  int64_t tick;
  Kind kind;
  int32_t symbol;
  /// For each unit held.
  double amount = 0;
};

/// The clock's ticks. A tick is an instant at which some bar ends.
struct Timeline {
  /// The time that a program sees at each tick, as some file has it. Between
  /// zones it may go back.
  std::vector<Time> stamps;
  /// The true instants, if they are not spaced as the stamps are.
  std::vector<Time> instants;
  /// In the order of their ticks.
  std::vector<Event> events;
};

class PriceData {
public:
  /// Takes histories that are sorted by name and placed on `timeline`.
  PriceData(std::vector<History> histories, Timeline timeline);
  PriceData(PriceData &&) = default;

  /// Ignores letter case.
  const History *find(std::string_view name) const;

  int64_t size() const { return std::ssize(timeline.stamps); }
  /// The time of the own bar `own`, as its file has it.
  Time getStamp(const History &history, int64_t own) const {
    return history.bars.times.empty() ? timeline.stamps[history.ticks[own]]
                                      : history.bars.times[own];
  }
  bool isFirstOfDay(const History &history, int64_t own) const;
  /// The calendar days from the tick before `tick` to it.
  double countDaysTo(int64_t tick) const;

  std::string formatBar(int64_t tick) const {
    return formatTime(timeline.stamps[tick], isIntraday);
  }
  /// The same, but on the clock of `history` if the tick is its own.
  std::string formatBar(int64_t tick, const History &history) const;

  /// Sorted by name.
  std::vector<History> symbols;
  Timeline timeline;
  std::vector<std::string> paths;
  bool isIntraday = false;
  /// Whether a long position can be worth less than nothing.
  bool hasNegativePrices = false;

private:
  /// By the names as spelt, and in upper case.
  std::unordered_map<std::string_view, const History *> byName;
  std::unordered_map<std::string, const History *> byUpperName;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_PRICEDATA_H
