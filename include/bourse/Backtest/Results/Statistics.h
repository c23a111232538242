// The figures that sum up a run. docs/backtesting.md gives their formulas.
#ifndef BOURSE_BACKTEST_RESULTS_STATISTICS_H
#define BOURSE_BACKTEST_RESULTS_STATISTICS_H

#include "bourse/Backtest/Results/Curve.h"

namespace bourse::backtest {

/// NaN stands for a figure that is undefined.
struct Statistics {
  double bars, initialCash, finalEquity, returnPercent, holdingReturnPercent,
      cagrPercent, volatilityPercent, sharpe, sortino, maxDrawdownPercent,
      exposurePercent, fills, closedTrades, winRatePercent, profitFactor,
      commissionPaid, rejectedOrders, barsPerYear, ruined, maxLeverage,
      openProfit, interestPaid, dividends, deposits, irrPercent, doubtfulBars,
      doubtfulCost, cutTargets;
};

Statistics computeStatistics(const Basis &basis, const Ledger &ledger);
/// The same for a run that `meter` has followed.
Statistics computeStatistics(CurveMeter &meter);

/// NaN where the quotient is not finite.
inline double ratio(double top, double bottom) {
  double result = top / bottom;
  return std::isfinite(result) ? result : notANumber;
}

/// How one figure is named, shown and ranked.
struct Figure {
  enum Unit : uint8_t { Count, Money, Percent, Ratio, Flag };

  /// Spells the figure for people; `n/a` if it is undefined.
  std::string format(const Statistics &statistics) const;

  /// Whether `a` ranks before `b`. Undefined figures come last.
  bool isBetter(const Statistics &a, const Statistics &b) const;

  std::string_view key;
  std::string_view label;
  double Statistics::*field;
  Unit unit;
  bool prefersLow = false;
  /// Whether it says anything about a run; null if it always does.
  bool (*matters)(const Statistics &) = nullptr;
};

/// All figures, in the order of the files.
std::span<const Figure> getFigures();

/// In a JSON file these many stand first, and the others after all other keys,
/// which so keep the places that they have in released files.
inline constexpr size_t leadingFigures = 25;

/// The figure with this JSON key, or null.
const Figure *findFigure(std::string_view key);

/// A number for a JSON or CSV file, or `undefined` if it is not finite.
std::string formatForFile(double number, std::string_view undefined = "");

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_STATISTICS_H
