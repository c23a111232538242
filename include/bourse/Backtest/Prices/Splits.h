// Adjusts prices for the splits that a file names, and warns of those that it
// does not.
#ifndef BOURSE_BACKTEST_PRICES_SPLITS_H
#define BOURSE_BACKTEST_PRICES_SPLITS_H

#include "bourse/Backtest/Prices/PriceFile.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::backtest {

/// Scales what comes before each split that the prices really show. Gives
/// whether there was one.
bool adjustForSplits(Bars &bars, DayFigures &dividends,
                     const DayFigures &splits);

void warnOfSplits(const History &history, bool hasVolumes,
                  const std::string &path, std::vector<Warning> &warnings);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_SPLITS_H
