// All the symbols of a run, on one timeline.
#ifndef BOURSE_RUNTIME_MARKET_PRICEDATA_H
#define BOURSE_RUNTIME_MARKET_PRICEDATA_H

#include "bourse/Base/Numbers.h"
#include "runtime/core/Market.h"
#include "runtime/market/Bars.h"
#include "runtime/market/Steps.h"

#include <unordered_map>

namespace bourse::rt {

inline constexpr int64_t never = INT64_MAX;

/// How far past its last step a vector loop may read a series.
inline constexpr int64_t seriesPadding = 8;

/// One symbol's bars, oldest first.
struct History : Instrument {
  /// From this length on, prices are fetched into the cache before their use.
  static constexpr int64_t manyBars = 50000;

  /// The latest close at `step`, or NaN before the first.
  double getClose(int64_t step) const {
    int64_t own = steps.getLatest(step);
    return own < 0 ? notANumber : bars.close[own];
  }

  /// What one unit has been paid in dividends up to `step`.
  double getDividends(int64_t step) const {
    auto later = std::ranges::upper_bound(dividendTotals, step, {},
                                          &std::pair<int64_t, double>::first);
    return later == dividendTotals.begin() ? 0 : std::prev(later)->second;
  }

  bool isListed(int64_t step) const {
    return steps.getLatest(step) >= 0 && step < delistedAt;
  }

  /// Whether what was said at `step` came in time for the open of bar `own`.
  bool isInTime(int64_t step, int64_t own) const {
    return lastStepsBefore.empty() || step <= lastStepsBefore[own];
  }

  /// The times are dropped where the timeline has the same.
  Bars bars;
  Steps steps;
  /// The last step that is not later than each bar's open. Empty if that is
  /// always the step before the bar's own.
  std::vector<int32_t> lastStepsBefore;
  /// The bars that ended before the step that brings them. It may be empty.
  std::vector<bool> isLate;
  /// Each step that pays a dividend, with the sum so far.
  std::vector<std::pair<int64_t, double>> dividendTotals;
  int64_t delistedAt = never;
  bool isIntraday = false;
  /// Whether it is made of another's bars, whose index it shares.
  bool isDerived = false;
  bool hasAdjustedClose = false;
  bool hasAdjustedSplits = false;
};

/// What happens to a symbol at the start of a step, whatever the program does.
struct Event {
  enum Kind : uint8_t { Dividend, Delisting };

  int64_t step;
  Kind kind;
  int32_t symbol;
  /// For each unit held.
  double amount = 0;
};

/// The clock's steps. A step is an instant at which some bar ends.
struct Timeline {
  /// The time that a program sees at each step, as some file has it. Between
  /// zones it may go back.
  std::vector<Time> stamps;
  /// The true instants, if they are not spaced as the stamps are.
  std::vector<Time> instants;
  /// In the order of their steps.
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
    return history.bars.times.empty() ? timeline.stamps[history.steps[own]]
                                      : history.bars.times[own];
  }
  /// The calendar days from the step before `step` to it.
  double countDaysTo(int64_t step) const;

  std::string formatBar(int64_t step) const {
    return formatTime(timeline.stamps[step], isIntraday);
  }
  /// The same, but on the clock of `history` if the step is its own.
  std::string formatBar(int64_t step, const History &history) const;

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

#endif // BOURSE_RUNTIME_MARKET_PRICEDATA_H
