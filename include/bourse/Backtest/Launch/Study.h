// All the runs that one command asks for, here or on a cluster.
#ifndef BOURSE_BACKTEST_LAUNCH_STUDY_H
#define BOURSE_BACKTEST_LAUNCH_STUDY_H

#include "bourse/Backtest/Launch/Request.h"
#include "bourse/Backtest/Results/Results.h"
#include "bourse/Backtest/Sweep/PermutationTest.h"

namespace bourse::backtest {

class Study {
public:
  Study(const Request &request, const Setup &setup, Conventions conventions);

  /// Does them, and writes the results.
  void run();

private:
  /// Does this shard's part of the sweeps on the real prices.
  void searchHere(const std::function<void()> &salvage);
  void searchOnCluster(const std::function<void()> &salvage);
  std::string save() const;
  void restore(std::string_view saved);

  Result runAlone();
  /// Writes the rows, and gives the best one's run, if there is one.
  std::optional<Result> finishSweep();
  void publish(Result result) const;

  const Request &request;
  const SweepOptions &options;
  Search search;
  const Basis basis;
  /// A sweep of all the bars; or else the picks of a walk-forward test.
  std::optional<Sweep> sweep;
  std::vector<Winner> picks;
  std::optional<PermutationTest> permutationTest;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_LAUNCH_STUDY_H
