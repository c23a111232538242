#include "bourse/Backtest/Sweep/WalkForward.h"

#include "bourse/Base/Restore.h"

#include <utility>

namespace bourse::backtest {

std::vector<Fold> layOutFolds(const Search &search) {
  const SweepOptions &options = search.options;
  if (options.trainBars >= search.period.size())
    fail({}, "--walk-forward trains on ", plural(options.trainBars, "bar"),
         " and needs more to test on, but there are ",
         plural(search.period.size(), "bar"));
  std::vector<Fold> folds;
  for (int64_t last = search.period.first + options.trainBars - 1;
       last < search.period.last; last += options.testBars)
    folds.push_back(
        {{last - options.trainBars + 1, last},
         {last, std::min(last + options.testBars, search.period.last)}});
  return folds;
}

std::vector<Winner> findPicks(Search &search) {
  std::vector<Winner> picks;
  for (const Fold &fold : layOutFolds(search))
    if (picks.emplace_back(search.sweep(fold.train, /*throws=*/false)).state ==
        Winner::Failed)
      break;
  return picks;
}

namespace {
class Walk {
public:
  Walk(Search &search, std::span<const Winner> picks)
      : search(search), picks(picks), folds(layOutFolds(search)),
        account(search.use({folds.front().test.first, search.period.last},
                           search.cash)),
        backtest(search.getBacktest()) {}

  TestAccount run(bool wantsPlots);

private:
  size_t getNext() const { return account.folds.size(); }
  void checkPick();
  void addFold(Broker &broker, double cash);
  void noteEnd(const Broker &broker);
  void runPick();

  void restartFold();
  /// Gives false if the pick leaves nothing to take over.
  bool followPick();
  void holdCash();

  Search &search;
  std::span<const Winner> picks;
  std::vector<Fold> folds;
  TestAccount account;
  Backtest &backtest;
  bool keepsPlots = false;
};
} // namespace

void Walk::checkPick() {
  Period train = folds[getNext()].train;
  if (picks[getNext()].state == Winner::Failed)
    search.sweep(train, /*throws=*/true);
  if (picks[getNext()].state != Winner::Found)
    fail({}, "require(...) leaves no combination in the fold from ",
         search.setup.data.formatBar(train.first));
}

void Walk::addFold(Broker &broker, double cash) {
  Fold fold = folds[getNext()];
  fold.parameters = search.getParameters(picks[getNext()].combination);
  fold.parameters.resize(search.options.axes.size());
  fold.inSample = picks[getNext()].statistics;
  account.add(std::move(fold), broker.ledger, cash);
}

void Walk::noteEnd(const Broker &broker) {
  account.pending = broker.getPending();
  account.entryPrices.clear();
  for (const Lots &lots : broker.ledger.lots)
    account.entryPrices.push_back(lots.getEntryPrice());
}

void Walk::runPick() {
  Restore plots(backtest.keepsPlots);
  backtest.keepsPlots = keepsPlots;
  backtest.run(search.getParameters(picks[getNext()].combination));
}

void Walk::restartFold() {
  if (getNext() > 0)
    account.dropPositions();
  Period test = folds[getNext()].test;
  search.use(test, account.equity);
  runPick();
  account.addPlots(backtest.plots, test.first);
  addFold(backtest.broker, backtest.peekCash());
  noteEnd(backtest.broker);
}

bool Walk::followPick() {
  size_t first = getNext(), last = first;
  const Winner &pick = picks[first];
  if (pick.statistics.ruined != 0 || !(pick.statistics.finalEquity > 0))
    return false;
  while (last + 1 < picks.size() && picks[last + 1].state == Winner::Found &&
         picks[last + 1].combination == pick.combination)
    ++last;
  Broker &broker = backtest.broker;
  Restore pause(broker.pauseAt);
  Restore scale(backtest.depositScale);
  backtest.depositScale = account.equity / pick.statistics.finalEquity;
  search.use({folds[first].train.first, folds[last].test.last},
             search.cash * backtest.depositScale);
  bool isReal = false;
  broker.pauseAt = folds[first].test.first;
  broker.onPause = [&] {
    if (std::exchange(isReal, true)) {
      addFold(broker, backtest.peekCash());
    } else {
      backtest.depositScale = 1;
      broker.takeOver(account.cash, account.positions);
    }
    broker.pauseAt = folds[getNext()].test.last;
  };
  runPick();
  if (!isReal)
    return false;
  account.addPlots(backtest.plots, folds[first].test.first);
  addFold(broker, backtest.peekCash());
  noteEnd(broker);
  return true;
}

void Walk::holdCash() {
  Account money;
  Broker::Tables tables(search.setup.data);
  Broker broker(search.setup.data, money, tables, /*isMuted=*/true);
  broker.open(search.setup.terms, folds[getNext()].test);
  broker.takeOver(account.cash, account.positions);
  broker.close();
  addFold(broker, money.cash);
  noteEnd(broker);
}

TestAccount Walk::run(bool wantsPlots) {
  keepsPlots = wantsPlots;
  while (getNext() < folds.size() && !account.ledger.isRuined) {
    checkPick();
    if (search.options.restartsFolds)
      restartFold();
    else if (!followPick())
      holdCash();
  }
  account.close();
  return std::move(account);
}

TestAccount walkForward(Search &search, std::span<const Winner> picks,
                        bool keepsPlots) {
  return Walk(search, picks).run(keepsPlots);
}

} // namespace bourse::backtest
