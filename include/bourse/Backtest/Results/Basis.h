// What runs are measured against, whatever the strategy does.
#ifndef BOURSE_BACKTEST_RESULTS_BASIS_H
#define BOURSE_BACKTEST_RESULTS_BASIS_H

#include "runtime/market/PriceData.h"
#include "runtime/market/Terms.h"

namespace bourse::backtest {

using namespace rt;

/// Takes the bars from `from` to `to`, and fails if there are none.
Period selectPeriod(const PriceData &data, Time from, Time to);

struct Basis {
  Basis(const PriceData &data, Period period, Terms terms);

  /// What equal sums in every symbol, bought at their first closes in the
  /// period, have grown by at `bar`.
  double getHoldingGrowth(int64_t bar) const;

  const PriceData &data;
  Period period;
  Terms terms;
  double years;
  double barsPerYear;
  /// At the last bar.
  double holdingGrowth;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_BASIS_H
