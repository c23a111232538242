// A finished run, and its results as text: the summary, and the JSON and CSV
// files.
#ifndef BOURSE_BACKTEST_RESULTS_RESULTS_H
#define BOURSE_BACKTEST_RESULTS_RESULTS_H

#include "bourse/Backtest/Results/SweepTable.h"
#include "bourse/Backtest/Results/Verdict.h"
#include "runtime/market/data/Plot.h"

namespace bourse::backtest {

/// One round of a walk-forward test.
struct Fold {
  Period train, test;
  std::vector<Parameter> parameters;
  Statistics inSample, outOfSample;
};

/// All that the files and the report are made from.
struct Result {
  Result(const Basis &basis, Ledger ledger);
  /// A sweep's winner, as far as its summary and its warnings need it.
  Result(const Basis &basis, const Statistics &statistics, Shape shape)
      : basis(basis), statistics(statistics), shape(shape) {}

  std::string formatSummary() const;
  std::string formatJson() const;
  std::string formatTrades() const;
  std::string formatEquity() const;
  std::string formatPending() const;
  std::string formatRoundTrips() const;
  /// A heading, and then a row for each fold.
  std::vector<std::vector<std::string>> tabulateFolds() const;

  std::vector<Posting> getFills() const;
  /// When `posting` was made.
  std::string formatDate(const Posting &posting) const;
  /// The figures that say something about this run.
  std::vector<Figure> getTellingFigures() const;
  /// A sentence on the open positions, or nothing if there are none.
  std::string describeHoldings() const;
  /// The symbols and dates, in a line.
  std::string describePeriod() const;
  /// A sentence on which prices were adjusted, or nothing if none were.
  std::string describeAdjustment() const;

  /// The ways in which the run may flatter or mislead, a sentence each.
  std::vector<std::string> listWarnings() const;

  /// The deflated Sharpe ratio of a sweep's winner, and what it measures.
  std::string describeLuck() const;
  /// Labels and values, for people.
  std::vector<std::pair<std::string, std::string>> listBenchmarkFigures() const;

  /// The name of the strategy.
  std::string title;
  Basis basis;
  std::vector<Posting> postings;
  /// At each close. `growth` is the same without the deposits.
  std::vector<double> equity, growth, cash;
  /// What `growth` starts from.
  double growthStart = 0;
  /// The units still held at the end, by symbol.
  std::vector<std::pair<int32_t, double>> holdings;
  /// Of each symbol.
  std::vector<double> entryPrices;
  Statistics statistics;
  /// It stands in for `growth`.
  std::optional<Shape> shape;
  /// Set if the run is the best of a sweep.
  std::optional<SweepTable> sweep;
  std::vector<Fold> folds;
  /// By `--restart-folds`.
  int64_t droppedPositions = 0;
  std::optional<Verdict> verdict;
  std::vector<Order> pending;
  std::vector<Plot> plots;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_RESULTS_H
