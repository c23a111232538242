// A finished run, and its results as text: the summary, and the JSON and CSV
// files.
#ifndef BOURSE_BACKTEST_RESULTS_RESULTS_H
#define BOURSE_BACKTEST_RESULTS_RESULTS_H

#include "bourse/Backtest/Results/SweepTable.h"

namespace bourse::backtest {

/// All that the files and the report are made from.
struct Result {
  Result(const Basis &basis, const Ledger &ledger);

  std::string formatSummary() const;
  std::string formatJson() const;
  std::string formatTrades() const;
  std::string formatEquity() const;

  /// The symbols and dates, in a line.
  std::string describePeriod() const;
  /// A sentence on which prices were adjusted, or nothing if none were.
  std::string describeAdjustment() const;

  /// The name of the strategy.
  std::string title;
  Basis basis;
  std::vector<Fill> fills;
  EquityCurve equity;
  Statistics statistics;
  /// Set if the run is the best of a sweep.
  std::optional<SweepTable> sweep;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_RESULTS_H
