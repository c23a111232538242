// Runs a strategy for every combination of some parameters.
#ifndef BOURSE_RUNTIME_MARKET_BACKTEST_SWEEP_H
#define BOURSE_RUNTIME_MARKET_BACKTEST_SWEEP_H

#include "runtime/market/backtest/Statistics.h"
#include "runtime/support/Error.h"

#include <atomic>
#include <map>

namespace bourse::rt {

/// One swept parameter.
struct Axis {
  /// Reads `name=FROM:TO:STEP` or `name=a,b,c`.
  static Axis parse(std::string_view text);

  std::string name;
  std::vector<double> values;
};

struct SweepOptions {
  void addTo(Options &options);

  std::vector<Axis> axes;
  int64_t jobs = 0;
  int64_t shard = 1;
  int64_t shards = 1;
  const Figure *rank = findFigure("return_pct");
};

/// The rows of a sweep are its shard's combinations, in grid order: the last
/// axis changes fastest.
class Sweep {
public:
  static constexpr size_t maxRows = 10000000;

  Sweep(Setup &setup, const SweepOptions &options,
        std::vector<Parameter> fixed);

  /// Runs the rows on several threads. After Ctrl-C it calls `salvage`, which
  /// sees the rows finished by then, and ends the process.
  void run(const std::function<void()> &salvage);

  size_t size() const { return states.size(); }
  const Statistics &getStatistics(size_t row) const { return statistics[row]; }

  /// The index into the values of `axis` that `row` uses.
  size_t getCoordinate(size_t row, size_t axis) const;
  double getValue(size_t row, size_t axis) const {
    return options.axes[axis].values[getCoordinate(row, axis)];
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

  std::string formatCsv() const;
  std::string formatRanking() const;

  /// Reports the first failures and throws an error that counts them, if any.
  void checkFailures();

  const SweepOptions &options;

private:
  enum class State : uint8_t { Waiting, Finished, Failed };

  void work();
  void noteFailure(size_t row, Error error);
  size_t countDone() const;

  Setup &setup;
  std::vector<Parameter> fixed;
  size_t firstCombination = 0;
  std::vector<std::atomic<State>> states;
  std::unique_ptr<Statistics[]> statistics;
  std::atomic<size_t> nextRow = 0;
  std::mutex failureMutex;
  /// Only the first few are kept.
  std::map<size_t, Error> failures;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_BACKTEST_SWEEP_H
