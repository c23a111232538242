// Runs a strategy for every combination of some parameters.
#ifndef BOURSE_BACKTEST_SWEEP_SWEEP_H
#define BOURSE_BACKTEST_SWEEP_SWEEP_H

#include "bourse/Backtest/Results/SweepTable.h"
#include "bourse/Backtest/Sweep/Worker.h"
#include "bourse/Base/Error.h"

#include <atomic>
#include <map>
#include <mutex>

namespace bourse::backtest {

/// Reads a number, which may have a `+`.
std::optional<double> parseParameterValue(std::string_view text);

struct SweepOptions {
  void addTo(Options &options);
  bool walks() const { return trainBars > 0; }
  /// The first of `count` things that this shard has, and the one after its
  /// last.
  std::pair<size_t, size_t> getShare(size_t count) const {
    return {count * (shard - 1) / shards, count * shard / shards};
  }
  /// No more than `tasks`.
  size_t countThreads(size_t tasks) const;

  std::vector<Axis> axes;
  int64_t jobs = 0;
  int64_t shard = 1;
  int64_t shards = 1;
  Ranking rank;
  /// The bars of a walk-forward test's folds, or 0.
  int64_t trainBars = 0, testBars = 0;
  bool restartsFolds = false;
  int64_t permutations = 0;
  std::optional<uint64_t> seed;
  int64_t slurmShards = 0;
  std::vector<std::string> slurmOptions;
  /// Set in a job that `--slurm` has started.
  std::string jobFile;
};

/// Draws a bar over the current line of standard error.
void showProgress(size_t done, size_t total);

/// The best run of a sweep, or of a walk-forward test.
struct Winner {
  enum State : uint8_t { None, Found, Failed };

  /// Takes in that of a later part of the same grid.
  void merge(const Winner &later, const Ranking &rank);

  State state = None;
  size_t combination = 0;
  Statistics statistics{};
};

/// By thread.
using Workers = std::vector<std::unique_ptr<Worker>>;

class Sweep {
public:
  static constexpr size_t maxRows = 10000000;

  Sweep(Setup &setup, const Basis &basis, const SweepOptions &options,
        std::vector<Parameter> fixed);

  /// Runs the rows on several threads. After Ctrl-C or SIGTERM it calls
  /// `salvage`, which sees the rows finished by then, and ends the process.
  void run(Workers &workers, const std::function<void()> &salvage);

  /// The same without progress or signals, for one of many sweeps.
  void runQuietly(Workers &workers);

  /// The rows and failures, exactly, for the same program on another machine.
  std::string save() const;
  /// Takes in what a shard of this sweep has saved.
  void restore(std::string_view saved);

  /// The rows as they stand now.
  SweepTable getTable() const;

  /// Makes a short sweep find its runs' shapes, which spares running its winner
  /// again for a summary. In a long one they would cost more than that.
  void askForShapes();
  /// The row must be finished.
  std::optional<Shape> getShape(size_t row) const {
    return shapes.empty() ? std::nullopt : shapes[row];
  }

  /// Reports the first failures and throws an error that counts them, if any.
  void checkFailures();
  /// Throws the first, if any.
  void throwFirstFailure();
  Winner getWinner() const;

private:
  using State = SweepTable::State;

  size_t size() const { return states.size(); }

  void work(std::unique_ptr<Worker> &worker, Shares &shares, size_t thread);
  void noteFailure(size_t row, Error error);
  size_t countDone() const;

  Setup &setup;
  const Basis &basis;
  const SweepOptions &options;
  /// Its states are kept apart while the threads run.
  SweepTable table;
  std::vector<std::atomic<State>> states;
  std::vector<std::optional<Shape>> shapes;

  std::mutex failureMutex;
  /// Only the first few are kept.
  std::map<size_t, Error> failures;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SWEEP_H
