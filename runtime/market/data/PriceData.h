// All the symbols of a run, on one timeline.
#ifndef BOURSE_RUNTIME_MARKET_DATA_PRICEDATA_H
#define BOURSE_RUNTIME_MARKET_DATA_PRICEDATA_H

#include "bourse/Base/Numbers.h"
#include "runtime/core/Market.h"
#include "runtime/market/data/Bars.h"
#include "runtime/market/data/Ticks.h"

#include <optional>
#include <unordered_map>

namespace bourse::rt {

inline constexpr int64_t never = INT64_MAX;

/// How far past its last bar a vector loop may read a series.
inline constexpr int64_t seriesPadding = 8;

/// As interest counts them, of 365 days each.
inline double countYears(Time::duration span) {
  constexpr double perUnit =
      1.0 / Time::duration(std::chrono::days(365)).count();
  return static_cast<double>(span.count()) * perUnit;
}

/// The figures under one heading of a file.
struct Column {
  std::string heading;
  /// One for each bar of its stock, or for each of `ticks` if they come from a
  /// `--series`.
  std::vector<double> values;
  std::optional<Ticks> ticks;
  /// Why it cannot be read, which is an error only if it is.
  std::string fault;
};

/// One symbol's bars, oldest first.
struct History : Instrument {
  /// Only what `--data` has loaded can be traded. Longer bars share the index
  /// of their source, and a series has none of its own.
  enum class Origin : uint8_t { Data, Series, LongerBars };

  /// The bars that one of the `ranges` covers.
  static constexpr int64_t rangeBars = 32;

  /// The latest close at `tick`, or NaN before the first.
  double getClose(int64_t tick) const {
    int64_t own = ticks.getLatest(tick);
    return own < 0 ? notANumber : bars.close[own];
  }

  /// The open that `tick` brings, or else the latest close.
  double getMarkAtOpen(int64_t tick) const {
    int64_t own = ticks.find(tick);
    return own < 0 ? getClose(tick) : bars.open[own];
  }

  /// Calls `visit` with each count up to `count`, and the latest close at that
  /// many ticks after `tick`, by which there must be one.
  template <typename Visit>
  [[gnu::always_inline]] void forEachClose(int64_t tick, size_t count,
                                           Visit visit) const {
    int64_t own = ticks.getLatest(tick),
            last = tick + static_cast<int64_t>(count) - 1;
    const double *closes = bars.close.data() + own;
    if (ticks.getLatest(last) - own == last - tick)
      for (size_t at = 0; at < count; ++at)
        visit(at, closes[at]);
    else
      for (size_t at = 0; at < count; ++at)
        visit(at,
              closes[ticks.getLatest(tick + static_cast<int64_t>(at)) - own]);
  }

  /// No close between these ticks is outside the range that this gives.
  std::pair<double, double> boundCloses(int64_t first, int64_t last) const;

  /// What a unit is worth at that close.
  double getUnitValue(int64_t tick) const {
    return getClose(tick) * multiplier;
  }

  /// What one unit has been paid in dividends up to `tick`.
  double getDividends(int64_t tick) const {
    auto later = std::ranges::upper_bound(dividendTotals, tick, {},
                                          &std::pair<int64_t, double>::first);
    return later == dividendTotals.begin() ? 0 : std::prev(later)->second;
  }

  bool isTraded() const { return origin == Origin::Data; }

  bool isListed(int64_t tick) const {
    return ticks.getLatest(tick) >= 0 && tick < delistedAt;
  }

  /// Nobody saw the rows arrive that are older than the clock.
  bool hasNewBar(int64_t tick) const {
    return tick > 0 ? ticks.getLatest(tick) > ticks.getLatest(tick - 1)
                    : ticks.find(tick) >= 0;
  }

  /// Ignores letter case. Null if it has none that a program could ask for.
  const Column *findColumn(std::string_view heading) const;
  const Ticks &getTicks(const Column &column) const {
    return column.ticks ? *column.ticks : ticks;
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
    for (Column &column : columns)
      column.values.reserve(column.values.size() + seriesPadding);
  }

  /// The times are dropped where the timeline has the same.
  Bars bars;
  Ticks ticks;
  /// The lowest and the highest price of any kind.
  std::vector<std::pair<double, double>> ranges;
  std::pair<double, double> wholeRange;
  /// It is infinite if the stock has no volumes.
  double leastVolume = infinity;
  /// Those that the program may ask for, and the headings of all.
  std::vector<Column> columns;
  std::vector<std::string> headings;
  /// How many times its price a unit is worth.
  double multiplier = 1;
  /// The last tick that is not later than each bar's open. Empty if that is
  /// always the tick before the bar's own.
  std::vector<int32_t> lastTicksBefore;
  /// The bars that ended before the tick that brings them. It may be empty.
  std::vector<bool> isLate;
  /// Each tick that pays a dividend, with the sum so far.
  std::vector<std::pair<int64_t, double>> dividendTotals;
  int64_t delistedAt = never;
  bool isIntraday = false;
  Origin origin = Origin::Data;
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
  PriceData(std::vector<History> histories, Timeline timeline,
            std::vector<History> series = {});
  PriceData(PriceData &&) = default;

  /// Must follow any change of the prices.
  void measureRanges();

  /// Ignores letter case.
  const History *find(std::string_view name) const;

  int64_t size() const { return std::ssize(timeline.stamps); }
  /// The time of the own bar `own`, as its file has it.
  Time getStamp(const History &history, int64_t own) const {
    return history.bars.times.empty() ? timeline.stamps[history.ticks[own]]
                                      : history.bars.times[own];
  }
  /// A figure that needs no window. `bar` is a tick if `hasClockBars(kind)`.
  double read(const History &history, Indicator kind, int64_t bar) const;
  /// The times of the ticks, as far apart as they truly are.
  const std::vector<Time> &getInstants() const {
    return timeline.instants.empty() ? timeline.stamps : timeline.instants;
  }

  std::string formatBar(int64_t tick) const {
    return formatTime(timeline.stamps[tick], isIntraday);
  }
  /// The same, but on the clock of `history` if the tick is its own.
  std::string formatBar(int64_t tick, const History &history) const;

  /// Sorted by name.
  std::vector<History> symbols, series;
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
