// Values an account at each close, from its fills.
#ifndef BOURSE_BACKTEST_RESULTS_EQUITY_H
#define BOURSE_BACKTEST_RESULTS_EQUITY_H

#include "bourse/Backtest/Results/Basis.h"
#include "runtime/market/Ledger.h"

namespace bourse::backtest {

/// The account's value at each bar of a period. Reuse one to keep its storage.
class EquityCurve {
public:
  /// Between two fills the holdings stand still, so each such stretch is valued
  /// in one vector loop for each position.
  void compute(const Basis &basis, const Ledger &ledger);

  std::vector<double> values;
  /// The number of bars that closed with some position open.
  int64_t exposedBars = 0;

private:
  /// Units by symbol, sorted, without zeros.
  std::vector<std::pair<int32_t, double>> holdings;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_EQUITY_H
