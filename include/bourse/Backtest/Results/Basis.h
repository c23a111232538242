// What runs are measured against, whatever the strategy does.
#ifndef BOURSE_BACKTEST_RESULTS_BASIS_H
#define BOURSE_BACKTEST_RESULTS_BASIS_H

#include "runtime/market/account/Terms.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::backtest {

using namespace rt;

/// Takes the bars from `from` to `to`, and fails if there are none.
Period selectPeriod(const PriceData &data, Time from, Time to);

/// How the statistics are worked out.
struct Conventions {
  /// 0 to tell it from the bars.
  double barsPerYear = 0;
  /// A yearly rate.
  double riskFree = 0;
  /// The one stock to compare with, if not all.
  const History *benchmark = nullptr;
};

struct Basis {
  Basis(const PriceData &data, Period period, Terms terms,
        Conventions conventions = {});

  /// What equal sums in every symbol that is still listed, or in the benchmark,
  /// bought at their first closes in the period, have grown by at `bar`, with
  /// their dividends in cash. NaN if one of those closes is not positive.
  double getHoldingGrowth(int64_t bar) const;

  const PriceData &data;
  Period period;
  Terms terms;
  Conventions conventions;
  double years;
  double barsPerYear;
  /// For one bar.
  double riskFreeReturn;
  /// At the last bar.
  double holdingGrowth;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_BASIS_H
