// The one account that trades through all folds of a walk-forward test.
#ifndef BOURSE_BACKTEST_SWEEP_TESTACCOUNT_H
#define BOURSE_BACKTEST_SWEEP_TESTACCOUNT_H

#include "bourse/Backtest/Results/Results.h"

namespace bourse::backtest {

class TestAccount {
public:
  /// `basis` has all the bars of the tests.
  explicit TestAccount(const Basis &basis);

  /// Takes what `run` has recorded since the last fold, as this one's test.
  /// `closingCash` is the cash after that.
  void add(Fold fold, Ledger &run, double closingCash);
  /// Turns the positions into cash at the last close, without a trade.
  void dropPositions();
  void addPlots(const std::vector<Plot> &lines, int64_t first);
  /// Must come after the last fold.
  void close();
  Result getResult() const;

  Basis basis;
  Ledger ledger;
  std::vector<Fold> folds;
  /// At the end of the last fold.
  double cash, equity;
  std::vector<double> positions;
  std::vector<Order> pending;
  /// As the program knows them.
  std::vector<double> entryPrices;

private:
  void replay(const Posting &posting);

  /// The real lots, and the current fold's postings.
  Ledger current;
  std::vector<Plot> plots;
  int64_t droppedPositions = 0;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_TESTACCOUNT_H
