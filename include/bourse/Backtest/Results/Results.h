// A run's results as text: the summary, and the JSON and CSV files.
#ifndef BOURSE_RUNTIME_MARKET_BACKTEST_RESULTS_H
#define BOURSE_RUNTIME_MARKET_BACKTEST_RESULTS_H

#include "runtime/market/backtest/Statistics.h"

namespace bourse::rt {

struct Results {
  Results(const Setup &setup, const Ledger &ledger);

  std::string formatSummary() const;
  std::string formatJson() const;
  std::string formatTrades() const;
  std::string formatEquity() const;

  /// The symbols and dates, in a line.
  std::string describePeriod() const;
  /// A sentence on which prices were adjusted, or nothing if none were.
  std::string describeAdjustment() const;

  const Setup &setup;
  const Ledger &ledger;
  EquityCurve equity;
  Statistics statistics;
};

/// A number for a JSON or CSV file, or `undefined` if it is not finite.
std::string formatForFile(double number, std::string_view undefined = "");

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_BACKTEST_RESULTS_H
