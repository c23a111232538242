#include "bourse/Backtest/Sweep/TestAccount.h"

#include "bourse/Base/Text.h"

#include <utility>

namespace bourse::backtest {

TestAccount::TestAccount(const Basis &basis)
    : basis(basis), cash(basis.terms.cash), equity(cash),
      positions(basis.data.symbols.size()) {
  current.reset(positions.size());
}

/// A run's own profits are those of the lots that it had on paper.
void TestAccount::replay(const Posting &posting) {
  if (posting.kind == Posting::Deposit)
    return current.recordPayment(posting);
  double multiplier = basis.data.symbols[posting.symbol].multiplier,
         &position = positions[posting.symbol];
  if (posting.movesPosition()) {
    position = posting.positionAfter;
    return current.recordTrade(posting, multiplier);
  }
  current.lots[posting.symbol].creditDividend(posting.units /
                                              (position * multiplier));
  current.recordPayment(posting);
}

void TestAccount::add(Fold fold, Ledger &run, double closingCash) {
  current.forget();
  for (int32_t symbol = 0; symbol < std::ssize(positions); ++symbol)
    if (positions[symbol] != 0)
      current.append({.bar = fold.test.first,
                      .kind = Posting::Handover,
                      .symbol = symbol,
                      .positionAfter = positions[symbol],
                      .cashAfter = cash});
  auto opening = std::ssize(current.postings);
  current.tally = {.rejectedOrders = run.tally.rejectedOrders,
                   .cutTargets = run.tally.cutTargets,
                   .doubtfulBars = run.tally.doubtfulBars,
                   .doubtfulCost = run.tally.doubtfulCost,
                   .interest = run.tally.interest};
  for (const Posting &posting : run.postings)
    replay(posting);
  run.forget();
  ledger.isRuined = current.isRuined = run.isRuined;
  cash = closingCash;
  ledger.hasCharges = current.hasCharges = run.hasCharges;
  if (run.hasCharges) {
    current.cashByTick.resize(run.cashByTick.size());
    std::copy_n(&run.cashByTick[fold.test.first], fold.test.size() - 1,
                &current.cashByTick[fold.test.first]);
    current.cashByTick[fold.test.last] = cash;
  }
  Terms terms = basis.terms;
  terms.cash = equity;
  fold.outOfSample = computeStatistics(
      {basis.data, fold.test, terms, basis.conventions}, current);
  equity = fold.outOfSample.finalEquity;
  for (const Posting &posting : std::span(current.postings).subspan(opening))
    ledger.append(posting);
  ledger.tally += current.tally;
  folds.push_back(std::move(fold));
}

void TestAccount::dropPositions() {
  int64_t bar = folds.back().test.last;
  cash = equity;
  for (int32_t symbol = 0; symbol < std::ssize(positions); ++symbol)
    if (double units = std::exchange(positions[symbol], 0); units != 0) {
      ledger.append({.bar = bar,
                     .kind = Posting::Handover,
                     .symbol = symbol,
                     .units = -units,
                     .price = basis.data.symbols[symbol].getClose(bar),
                     .cashAfter = cash});
      current.lots[symbol].clear();
      ++droppedPositions;
    }
}

void TestAccount::addPlots(const std::vector<Plot> &lines, int64_t first) {
  for (const Plot &plot : lines) {
    auto line = std::ranges::find(plots, plot.name, &Plot::name);
    if (line == plots.end())
      line = plots.insert(line, {plot.name});
    std::vector<double> &values = line->values;
    values.resize(std::max<size_t>(values.size(), first), notANumber);
    if (plot.values.size() > values.size())
      values.insert(values.end(), plot.values.begin() + std::ssize(values),
                    plot.values.end());
  }
}

void TestAccount::close() {
  ledger.lots = std::move(current.lots);
  ledger.cashByTick = std::move(current.cashByTick);
  if (ledger.hasCharges)
    std::fill(ledger.cashByTick.begin() + folds.back().test.last,
              ledger.cashByTick.end(), cash);
}

Result TestAccount::getResult() const {
  Result result(basis, ledger);
  result.folds = folds;
  result.plots = plots;
  result.pending = pending;
  result.entryPrices = entryPrices;
  result.droppedPositions = droppedPositions;
  return result;
}

} // namespace bourse::backtest
