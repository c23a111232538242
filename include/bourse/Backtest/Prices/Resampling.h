// Gives a symbol the bars that `--bars` asks for.
#ifndef BOURSE_BACKTEST_PRICES_RESAMPLING_H
#define BOURSE_BACKTEST_PRICES_RESAMPLING_H

#include "bourse/Backtest/Prices/Timeline.h"

namespace bourse::backtest {

/// Joins the bars whose trades lie in several of one symbol's tables. All their
/// rows end up in the first.
void joinTrades(std::span<PriceTable *> tables, Time::duration length);

/// Gathers merged and measured bars into longer ones, unless they `areMade`
/// already.
void resample(Listing &listing, Time::duration length, bool areMade,
              const std::string &path);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_RESAMPLING_H
