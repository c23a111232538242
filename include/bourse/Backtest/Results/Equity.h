// Values an account at each close, from its fills.
#ifndef BOURSE_RUNTIME_MARKET_BACKTEST_EQUITY_H
#define BOURSE_RUNTIME_MARKET_BACKTEST_EQUITY_H

#include "runtime/market/backtest/Ledger.h"
#include "runtime/market/backtest/Setup.h"

namespace bourse::rt {

/// The account's value at each bar of a period. Reuse one to keep its storage.
class EquityCurve {
public:
  /// Between two fills the holdings stand still, so each such stretch is valued
  /// in one vector loop for each position.
  void compute(const Setup &setup, const Ledger &ledger);

  std::vector<double> values;
  /// The number of bars that closed with some position open.
  int64_t exposedBars = 0;

private:
  /// Units by symbol, sorted, without zeros.
  std::vector<std::pair<int32_t, double>> holdings;
};

/// What equal sums in every symbol, bought at their first closes in `period`,
/// have grown by at `bar`.
double getHoldingGrowth(const PriceData &data, const Period &period,
                        int64_t bar);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_BACKTEST_EQUITY_H
