// One search for the best settings, on one history.
#ifndef BOURSE_BACKTEST_SWEEP_SEARCH_H
#define BOURSE_BACKTEST_SWEEP_SEARCH_H

#include "bourse/Backtest/Sweep/Sweep.h"

namespace bourse::backtest {

/// Its sweeps and runs share their threads' series.
struct Search {
  Search(const Setup &setup, Conventions conventions, SweepOptions options,
         std::vector<Parameter> fixed)
      : setup(setup), period(setup.period), cash(setup.terms.cash),
        conventions(conventions), options(std::move(options)),
        fixed(std::move(fixed)) {}
  Search(const Search &) = delete;

  /// Sets the bars and the cash of the runs to come.
  Basis use(Period bars, double startingCash) {
    setup.period = bars;
    setup.terms.cash = startingCash;
    return {setup.data, bars, setup.terms, conventions};
  }
  /// Sweeps these bars. With `throws`, a failure is an error.
  Winner sweep(Period bars, bool throws);
  Backtest &getBacktest();
  std::vector<Parameter> getParameters(size_t combination) const {
    return SweepTable{options.axes, fixed}.getParameters(combination);
  }

  Setup setup;
  /// All the bars that it may use, and `--cash`.
  const Period period;
  const double cash;
  const Conventions conventions;
  const SweepOptions options;
  const std::vector<Parameter> fixed;
  /// Whether it is one of many, and so shows and reports nothing.
  bool isQuiet = false;
  Workers workers;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SEARCH_H
