// What `--series` loads: whose figures they are, and when each row is known.
#ifndef BOURSE_BACKTEST_PRICES_SERIESFILES_H
#define BOURSE_BACKTEST_PRICES_SERIESFILES_H

#include "bourse/Backtest/Prices/Timeline.h"

namespace bourse::backtest {

/// Gives a listing for each series, and for each stock's part of a file with a
/// symbol column.
std::vector<Listing> listSeries(std::vector<PriceTable> tables,
                                const std::vector<Listing> &stocks,
                                const PriceOptions &options,
                                std::vector<Warning> &warnings);

/// Once they have their ticks, hands those parts' columns to their stocks, and
/// gives the others.
std::vector<History> attachSeries(std::vector<Listing> series,
                                  std::vector<Listing> &stocks);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_SERIESFILES_H
