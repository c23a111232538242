// Works out when each bar opens and ends, and makes the clock from that.
#ifndef BOURSE_BACKTEST_PRICES_TIMELINE_H
#define BOURSE_BACKTEST_PRICES_TIMELINE_H

#include "bourse/Backtest/Prices/PriceFile.h"
#include "bourse/Base/Spacing.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::backtest {

/// A symbol's merged bars, before they have a place on the clock.
struct Listing {
  bool isSeries() const { return history.origin == History::Origin::Series; }

  History history;
  /// For each bar, or empty if it has no zone.
  std::vector<Offset> offsets;
  /// Those that are to be paid.
  DayFigures dividends;
  DayFigures splits;
  /// For a series, rows that are known from their time have no length.
  Spacing spacing;
  /// For a series: how late it is published, and the stock that it belongs to.
  std::chrono::days delay{};
  std::optional<size_t> owner;
};

/// Gives each history its ticks. Daily and longer bars go by their dates alone,
/// unless `usesZones`. The rows of `series` add no ticks.
Timeline buildTimeline(std::vector<Listing> &listings,
                       std::vector<Listing> &series, bool usesZones);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_TIMELINE_H
