// Finds and reads the files that `--data` and `bourse prices` name.
#ifndef BOURSE_BACKTEST_PRICES_LOADING_H
#define BOURSE_BACKTEST_PRICES_LOADING_H

#include "bourse/Backtest/Prices/Assembly.h"

namespace bourse::backtest {

/// Loads each `FILE`, `DIR` or `SYMBOL=FILE` and reports the warnings.
PriceData loadPrices(const std::vector<std::string> &sources,
                     const PriceOptions &options);

/// Runs `bourse prices`, which prints files as they were understood.
void showPrices(Arguments arguments);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_LOADING_H
