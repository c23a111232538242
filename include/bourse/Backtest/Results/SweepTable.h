// The outcome of a sweep: a row of statistics for each combination.
#ifndef BOURSE_BACKTEST_RESULTS_SWEEPTABLE_H
#define BOURSE_BACKTEST_RESULTS_SWEEPTABLE_H

#include "bourse/Backtest/Results/Statistics.h"
#include "bourse/Base/Options.h"

namespace bourse::backtest {

/// Lines up rows of cells on the right.
std::string formatColumns(const std::vector<std::vector<std::string>> &rows);
/// Such as `fast=10, slow=50`.
std::string describeParameters(std::span<const Parameter> parameters);

/// One swept parameter.
struct Axis {
  std::string name;
  std::vector<double> values;
};

/// How the rows of a sweep are ordered.
struct Ranking {
  void addTo(Options &options);
  bool isBetter(const Statistics &a, const Statistics &b) const;
  /// Whether `a` is no worse than `b`, to one part in 10^9.
  bool isAsGood(Statistics a, const Statistics &b) const;

  const Figure *figure = findFigure("return_pct");
  int64_t minTrades = 0;
};

/// The rows are a shard's combinations, in grid order: the last axis changes
/// fastest.
struct SweepTable {
  enum class State : uint8_t { Waiting, Finished, Failed, Dropped };

  size_t size() const { return states.size(); }
  const Statistics &getStatistics(size_t row) const { return statistics[row]; }

  /// The index into the values of `axis` that `row` uses.
  size_t getCoordinate(size_t row, size_t axis) const;
  double getValue(size_t row, size_t axis) const {
    return axes[axis].values[getCoordinate(row, axis)];
  }
  /// The fixed parameters and those of `row`.
  std::vector<Parameter> getParameters(size_t row) const;
  /// Such as `fast=10, slow=50`.
  std::string describeRow(size_t row) const;

  /// The rows that ran to their end, in grid order.
  std::vector<size_t> getFinished() const;
  /// The best `count` of them, best first.
  std::vector<size_t> getBest(size_t count) const;
  /// The figures that a ranking shows, with the ranked one first.
  std::vector<const Figure *> getRankingColumns() const;

  std::string formatCsv(const Basis &basis) const;
  std::string formatRanking() const;

  std::vector<Axis> axes;
  std::vector<Parameter> fixed;
  Ranking rank;
  size_t firstCombination = 0;
  std::vector<State> states;
  /// Only those of finished rows are set.
  std::shared_ptr<Statistics[]> statistics;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_SWEEPTABLE_H
