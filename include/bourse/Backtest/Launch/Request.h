// What a backtest's command line asks for.
#ifndef BOURSE_BACKTEST_LAUNCH_REQUEST_H
#define BOURSE_BACKTEST_LAUNCH_REQUEST_H

#include "bourse/Backtest/Prices/Loading.h"
#include "bourse/Backtest/Sweep/Sweep.h"

namespace bourse::backtest {

struct Request {
  Request(const Program &program, Arguments arguments);
  void checkParameters() const;

  /// Those that are not wanted are empty.
  std::vector<std::string> getOutputs() const {
    return {jsonPath,    tradesPath,  equityPath,    reportPath,
            resultsPath, pendingPath, roundTripsPath};
  }
  /// Whether some file is about a single run.
  bool describesRun() const {
    return std::ranges::count_if(getOutputs(),
                                 std::not_fn(&std::string::empty)) >
           (resultsPath.empty() ? 0 : 1);
  }

  const Program &program;
  std::vector<std::string> sources;
  PriceOptions priceOptions{.isForBacktest = true};
  Terms terms;
  Conventions conventions;
  Time from = Time::min(), to = Time::max();
  int64_t maxSteps = noLimit, maxDepth = defaultMaxDepth;
  std::vector<Parameter> parameters;
  SweepOptions sweepOptions;
  bool isQuiet = false;
  std::string jsonPath, tradesPath, equityPath, reportPath, resultsPath,
      pendingPath, roundTripsPath;
  std::string benchmark;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_LAUNCH_REQUEST_H
