#include "bourse/Backtest/Sweep/Search.h"

namespace bourse::backtest {

Winner Search::sweep(Period bars, bool throws) {
  Basis basis = use(bars, cash);
  Sweep sweep(setup, basis, options, fixed);
  if (isQuiet)
    sweep.runQuietly(workers);
  else
    sweep.run(workers, [] {});
  if (throws && isQuiet)
    sweep.throwFirstFailure();
  else if (throws)
    sweep.checkFailures();
  return sweep.getWinner();
}

Backtest &Search::getBacktest() {
  workers.resize(std::max<size_t>(workers.size(), 1));
  if (!workers.front())
    workers.front() = std::make_unique<Worker>(setup);
  return workers.front()->getBacktest();
}

} // namespace bourse::backtest
