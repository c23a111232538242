// Turns the tables of price files into histories on one timeline.
#ifndef BOURSE_BACKTEST_PRICES_ASSEMBLY_H
#define BOURSE_BACKTEST_PRICES_ASSEMBLY_H

#include "bourse/Backtest/Prices/PriceFile.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::backtest {

/// Sorts and merges `tables`, whose symbols must all be named.
PriceData assemblePrices(std::vector<PriceTable> tables,
                         const PriceOptions &options,
                         std::vector<Warning> &warnings,
                         std::vector<PriceTable> seriesTables = {});

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_ASSEMBLY_H
