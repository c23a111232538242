// Makes one run of bars from the tables of one symbol.
#ifndef BOURSE_BACKTEST_PRICES_MERGING_H
#define BOURSE_BACKTEST_PRICES_MERGING_H

#include "bourse/Backtest/Prices/Timeline.h"

#include <span>

namespace bourse::backtest {

/// Takes the rows out of `tables`, and sorts them. Bars are told apart by their
/// instants, if all the tables have zones, and else by their stamps.
Listing mergeTables(std::span<PriceTable *> tables,
                    std::optional<Duplicates> duplicates);

/// Sets the bar length, and drops the times of day unless some day has several.
void measureBars(Listing &listing);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_MERGING_H
