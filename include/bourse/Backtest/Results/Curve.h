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

  void addReturn(double before, double value);
  /// Takes the value before, and then any number of them.
  void addCurve(std::span<const double> curve);
  /// The same for one stretch, if no return is risk-free.
  void addStretch(const EquityWalk::Stretch &stretch, double before,
                  double &maxLeverage);
  /// For bars at which the equity stood still.
  void addIdle(size_t bars);
  void followPeak(double value);
  void addUpLanes();

  double riskFree, peak = 0;
  /// The least share of its earlier peak that the curve had.
  double trough = 1;
  double returns = 0, squares = 0, lossSquares = 0;
  Lanes returnLanes{}, squareLanes{}, lossLanes{};
};

/// Of a run's returns.
struct Shape {
  double skewness, kurtosis;
};

/// It may follow a run that is under way. Its pieces end at round ticks, and
/// how it adds one depends on nothing later, so the figures are the same to the
/// last bit.
class CurveMeter {
public:
  CurveMeter(const Basis &basis, const Ledger &ledger, bool findsShape = false);

  /// Takes in the whole pieces up to `tick`, whose close must be final, and
  /// drops from its ledger what only they needed. Gives whether no close is
  /// left.
  bool catchUp(int64_t tick, Ledger &ledger);
  /// Takes in the rest.
  void finish(Statistics &result);
  /// After that, if it was asked for. There is none where a summary needs a
  /// closer look at the run: for a fill above its bar's volume, or returns so
  /// steady that their powers cancel.
  std::optional<Shape> getShape() const;

  const Basis &basis;
  const Ledger &ledger;

private:
  int64_t findPieceEnd() const;
  void takePiece();
  void takeStretches(size_t count);

  EquityWalk walk;
  DepositFilter filter;
  CurveSums sums;
  int64_t nextTick;
  /// The last close so far, with and without its deposits.
  double equity = 0, growth = 0;
  /// The sums of the returns' third and fourth powers.
  double cubes = 0, fourths = 0;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_CURVE_H
