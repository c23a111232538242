// Runs a strategy for every combination of some parameters.
#ifndef BOURSE_BACKTEST_SWEEP_SWEEP_H
#define BOURSE_BACKTEST_SWEEP_SWEEP_H

#include "bourse/Backtest/Results/SweepTable.h"
#include "bourse/Base/Error.h"
#include "runtime/market/Setup.h"

#include <atomic>
#include <map>
#include <mutex>

namespace bourse::backtest {

struct SweepOptions {
  void addTo(Options &options);

  std::vector<Axis> axes;
  int64_t jobs = 0;
  int64_t shard = 1;
  int64_t shards = 1;
  const Figure *rank = findFigure("return_pct");
};

class Sweep {
public:
  static constexpr size_t maxRows = 10000000;

  Sweep(Setup &setup, const Basis &basis, const SweepOptions &options,
        std::vector<Parameter> fixed);

  /// Runs the rows on several threads. After Ctrl-C it calls `salvage`, which
  /// sees the rows finished by then, and ends the process.
  void run(const std::function<void()> &salvage);

  /// The rows as they stand now.
  SweepTable getTable() const;

  /// Reports the first failures and throws an error that counts them, if any.
  void checkFailures();

private:
  using State = SweepTable::State;

  size_t size() const { return states.size(); }

  std::span<const uint32_t> claimRows();
  void work();
  void noteFailure(size_t row, Error error);
  size_t countDone() const;

  Setup &setup;
  const Basis &basis;
  const SweepOptions &options;
  /// Its states are kept apart while the threads run.
  SweepTable table;
  std::vector<std::atomic<State>> states;

  std::vector<uint32_t> visits;
  std::atomic<size_t> nextVisit = 0;
  size_t threads = 1;
  std::mutex failureMutex;
  /// Only the first few are kept.
  std::map<size_t, Error> failures;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SWEEP_H
