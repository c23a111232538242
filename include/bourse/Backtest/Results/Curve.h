// Works out the figures that come from the equity at each close.
#ifndef BOURSE_BACKTEST_RESULTS_CURVE_H
#define BOURSE_BACKTEST_RESULTS_CURVE_H

#include "bourse/Backtest/Results/Equity.h"
#include "bourse/Base/WideVectors.h"

namespace bourse::backtest {

struct Statistics;

/// Sums up the returns of a curve. The order of the additions is fixed by the
/// lanes, not by the processor, so every machine gives the same sums.
struct CurveSums {
  static constexpr size_t block = 4 * laneCount;

  void followPeak(std::span<const double> values);
  void addIdle(size_t bars);
  /// Takes the value before, and then whole blocks.
  void addBlocks(std::span<const double> curve);
  /// The same for one stretch of a piece, if no return is risk-free. It adds
  /// the same numbers in the same lanes, and zeros.
  void addStretch(const EquityWalk::Stretch &stretch, double before,
                  double &maxLeverage);
  /// Takes the value before, and then the last few.
  void finish(std::span<const double> curve);

  double riskFree, peak = 0;
  /// The least share of its earlier peak that the curve had.
  double trough = 1;
  double returns = 0, squares = 0, lossSquares = 0;
  Lanes returnLanes{}, squareLanes{}, lossLanes{};
};

/// It may follow a run that is under way. Its pieces lie where they would
/// otherwise, so the figures are the same to the last bit.
class CurveMeter {
public:
  CurveMeter(const Basis &basis, const Ledger &ledger);

  /// Takes in the whole pieces before `tick`, at which the account must be
  /// settled, and drops from its ledger what only they needed.
  void catchUp(int64_t tick, Ledger &ledger);
  /// Takes in the rest.
  void finish(Statistics &result);

  const Basis &basis;
  const Ledger &ledger;

private:
  /// Takes in up to a piece of closes.
  void take(size_t count);
  void takeStretches(size_t count);

  EquityWalk walk;
  DepositFilter filter;
  CurveSums sums;
  /// The closes so far, and the last with and without its deposits.
  size_t taken = 0;
  double equity = 0, growth = 0;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_CURVE_H
