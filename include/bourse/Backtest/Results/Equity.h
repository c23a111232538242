// Values an account at each close, from its ledger.
#ifndef BOURSE_BACKTEST_RESULTS_EQUITY_H
#define BOURSE_BACKTEST_RESULTS_EQUITY_H

#include "bourse/Backtest/Results/Basis.h"
#include "runtime/market/account/Ledger.h"

namespace bourse::backtest {

/// Goes through the closes of a period, a piece at a time, so that a long run
/// needs no memory for them all.
class EquityWalk {
public:
  EquityWalk(const Basis &basis, const Ledger &ledger)
      : basis(basis), postings(ledger.postings), bar(basis.period.first),
        cash(basis.terms.cash) {}

  /// Values the next closes.
  void take(std::span<double> values);

  /// Passes over the next closes, in multiples of `block` and at most `limit`,
  /// as long as they are the same cash as the last. Gives their number.
  size_t skipIdle(size_t block, size_t limit);
  /// How many closes there are before a long idle stretch, if one is near.
  size_t countBusy(size_t limit) const;

  /// The number of those taken so far that had some position open.
  int64_t exposedBars = 0;
  /// The most gross value for each unit of equity that one of them had.
  double maxLeverage = 0;
  /// Units times their multiplier, by symbol, sorted, without zeros.
  std::vector<std::pair<int32_t, double>> exposures;

private:
  /// The closes of a symbol that has one at each tick from `first` to `end`.
  struct Row {
    const double *closes = nullptr;
    int64_t first = 0, end = 0;
  };

  void addHoldings(std::span<double> values);
  void fetchAhead() const;
  void post(const Posting &posting);
  void valueStretch(std::span<double> values);

  const Basis &basis;
  std::span<const Posting> postings;
  int64_t bar;
  double cash;
  std::vector<double> gross;
  std::vector<Row> rows;
};

/// Takes deposits out of equities, so that their changes are returns.
class DepositFilter {
public:
  DepositFilter(const Basis &basis, const Ledger &ledger);

  bool hasDeposits() const { return !deposits.empty(); }
  /// Rescales the next closes.
  void apply(std::span<double> values);

  /// What the rescaled values start from: the cash, or 1 if there is none.
  double start;
  struct Deposit {
    int64_t tick;
    double amount = 0;
    /// What the fills between it and the next deposit at that close have cost.
    double laterCosts = 0;
  };
  std::vector<Deposit> deposits;

private:
  int64_t bar;
  size_t next = 0;
  double previous, scaled;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_EQUITY_H
