#include "bourse/Backtest/Sweep/WalkForward.h"

#include <utility>

namespace bourse::backtest {

/// The next fold starts without positions, and with their worth as cash.
static void handOver(const Result &run, std::vector<Posting> &postings) {
  int64_t bar = run.basis.period.last;
  for (auto [symbol, units] : run.holdings)
    postings.push_back({.bar = bar,
                        .kind = Posting::Handover,
                        .symbol = symbol,
                        .units = -units,
                        .price = run.basis.data.symbols[symbol].getClose(bar),
                        .cashAfter = run.statistics.finalEquity});
}

static void joinPlots(std::vector<Plot> &joined,
                      const std::vector<Plot> &plots) {
  for (const Plot &plot : plots) {
    auto line = std::ranges::find(joined, plot.name, &Plot::name);
    if (line == joined.end())
      line = joined.insert(line, {plot.name});
    if (plot.values.size() > line->values.size())
      line->values.insert(line->values.end(),
                          plot.values.begin() + std::ssize(line->values),
                          plot.values.end());
  }
}

Result walkForward(Setup setup, const Basis &whole, const SweepOptions &options,
                   const std::vector<Parameter> &fixed, bool keepsPlots) {
  if (options.trainBars >= whole.period.size())
    fail({}, "--walk-forward trains on ", plural(options.trainBars, "bar"),
         " and needs more to test on, but there are ",
         plural(whole.period.size(), "bar"));
  auto useBars = [&](Period period, double cash) {
    setup.period = period;
    setup.terms.cash = cash;
    return Basis(whole.data, period, setup.terms, whole.conventions);
  };
  Workers workers;
  std::vector<Fold> folds;
  std::vector<Plot> plots;
  Ledger joined;
  double equity = whole.terms.cash;
  for (int64_t first = whole.period.first;; first += options.testBars) {
    Period train{first, first + options.trainBars - 1};
    Period test{train.last,
                std::min(train.last + options.testBars, whole.period.last)};
    Basis training = useBars(train, whole.terms.cash);
    Sweep sweep(setup, training, options, fixed);
    sweep.run(workers, [] {});
    sweep.checkFailures();
    SweepTable table = sweep.getTable();
    std::vector<size_t> best = table.getBest(1);
    if (best.empty())
      fail({}, "require(...) leaves no combination in the fold from ",
           whole.data.formatBar(first));

    Basis testing = useBars(test, equity);
    std::vector<Parameter> pick = table.getParameters(best.front());
    Backtest &backtest = *workers.front();
    backtest.keepsPlots = keepsPlots;
    backtest.run(pick);
    backtest.keepsPlots = false;
    Result run(testing, backtest.broker.ledger);
    pick.resize(options.axes.size());
    folds.push_back(
        {train, test, pick, table.getStatistics(best.front()), run.statistics});
    equity = run.statistics.finalEquity;
    joinPlots(plots, backtest.plots);

    Ledger earlier = std::exchange(joined, backtest.broker.ledger);
    joined.postings = std::move(earlier.postings);
    joined.postings.insert(joined.postings.end(), run.postings.begin(),
                           run.postings.end());
    joined.tally += earlier.tally;
    if (!earlier.cashByTick.empty())
      std::copy_n(earlier.cashByTick.begin(), test.first,
                  joined.cashByTick.begin());
    if (test.last == whole.period.last || joined.isRuined)
      break;
    handOver(run, joined.postings);
  }
  if (!joined.cashByTick.empty())
    std::fill(joined.cashByTick.begin() + folds.back().test.last,
              joined.cashByTick.end(),
              double{joined.cashByTick[folds.back().test.last]});
  Period tested{folds.front().test.first, whole.period.last};
  Result result(useBars(tested, whole.terms.cash), joined);
  result.pending = workers.front()->broker.getPending();
  result.folds = std::move(folds);
  result.plots = std::move(plots);
  return result;
}

} // namespace bourse::backtest
