// Works out when each bar opens and ends, and makes the clock from that.
#ifndef BOURSE_BACKTEST_PRICES_TIMELINE_H
#define BOURSE_BACKTEST_PRICES_TIMELINE_H

#include "bourse/Backtest/Prices/PriceFile.h"
#include "bourse/Base/Spacing.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::backtest {

/// A symbol's merged bars, before they have a place on the clock.
struct Listing {
  History history;
  /// For each bar, or empty if it has no zone.
  std::vector<Offset> offsets;
  /// Those that are to be paid.
  DayFigures dividends;
  Spacing spacing;
};

/// Gives each history its ticks. Daily and longer bars go by their dates alone,
/// unless `usesZones`.
Timeline buildTimeline(std::vector<Listing> &listings, bool usesZones);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_TIMELINE_H
