// Values an account at each close, from its ledger.
#ifndef BOURSE_BACKTEST_RESULTS_EQUITY_H
#define BOURSE_BACKTEST_RESULTS_EQUITY_H

#include "bourse/Backtest/Results/Basis.h"
#include "runtime/market/account/Holdings.h"
#include "runtime/market/account/Ledger.h"

namespace bourse::backtest {

/// Goes through the closes of a period, a piece at a time, so that a long run
/// needs no memory for them all. Within a piece it goes stock by stock, which
/// reads their prices in order.
class EquityWalk {
public:
  /// A piece fits the processor's nearest cache.
  static constexpr size_t pieceSize = 1024;

  EquityWalk(const Basis &basis, const Ledger &ledger);

  /// Values the next closes, at most a piece of them, and gives how many values
  /// it wrote. It may write up to eight numbers past them. If it `abridges`, a
  /// stretch without a position gets just one.
  size_t take(std::span<double> values, bool abridges);
  /// The same, and writes the cash at each likewise. A walk must keep to one of
  /// the two.
  size_t takeWithCash(std::span<double> values, double *cashes,
                      bool abridges = false);
  /// Closes of the only stock at which the account stands still, counted from
  /// the first of their piece.
  struct Stretch {
    double getEquity(int64_t at) const { return size * closes[at] + cash; }

    const double *closes;
    int64_t first, end;
    double size, cash;
  };
  /// Whether the next closes make a few such stretches.
  bool hasLongStretches(size_t count) const;
  /// Then it may pass them to `visit`, which must follow the leverage.
  template <typename Visit>
  [[gnu::always_inline]] void takeStretches(size_t count, Visit visit) {
    Holding &holding = holdings.front();
    start = std::exchange(next, next + static_cast<int64_t>(count));
    Stretch stretch{holding.closes + start, 0, 0, holding.size, cash};
    const Balance *balance = ledger.balances.data() + takenBalances,
                  *last = ledger.balances.data() + ledger.balances.size();
    for (;; ++balance) {
      bool isLast = balance == last || balance->bar >= next;
      if (!isLast && repeats(*balance, stretch.size, stretch.cash))
        continue;
      stretch.first =
          std::exchange(stretch.end, (isLast ? next : balance->bar) - start);
      exposedBars += stretch.size != 0 ? stretch.end - stretch.first : 0;
      if (stretch.first < stretch.end)
        visit(stretch);
      if (isLast)
        break;
      stretch.cash = balance->cash;
      if (balance->symbol >= 0)
        stretch.size = balance->position * holding.multiplier;
    }
    takenBalances = balance - ledger.balances.data();
    cash = stretch.cash;
    holding.size = stretch.size;
  }

  /// Drops from its ledger, which has come to `tick`, what only the closes so
  /// far needed.
  void dropTaken(Ledger &own, int64_t tick);

  /// The number of those taken so far that had some position open.
  int64_t exposedBars = 0;
  /// The most gross value for each unit of equity that one of them had.
  double maxLeverage = 0;
  /// If this is set for three stocks or more, it is cleared at the first fill
  /// that may be above its bar's volume.
  bool areFillsSmall = false;

private:
  struct alignas(64) Holding {
    explicit Holding(const History &history);

    /// Asks early for the first closes that it has yet to be valued at, up to
    /// `tick`. How many it needs is a toss-up, so it may ask for one many
    /// times.
    void prefetch(int64_t tick) const {
      const double *from = size != 0 ? closes + (since - first) : &size;
      int64_t count = size != 0 ? tick - since : 0;
      for (int64_t at = 0; at < prefetchLead; at += 8)
        __builtin_prefetch(from + std::min(at, count));
    }
    static constexpr int64_t prefetchLead = 64;

    /// If the stock has no gaps, its closes by tick, up to the one before
    /// `end`.
    const double *closes;
    int64_t first, end;
    double multiplier;
    /// The units times their multiplier, and the first close without them yet.
    double size = 0;
    int64_t since = 0;
    /// No change of the size by less is above any bar's volume.
    double safeChange;
  };

  /// What the account has at each close of a piece.
  struct Piece {
    double *cashes;
    /// The tick that the first cell would have, if none had been left out.
    int64_t origin;
    alignas(64) double net[pieceSize + 16], gross[pieceSize + 16];
  };

  std::span<const Balance> getBalances() const {
    return std::span(ledger.balances).subspan(takenBalances);
  }
  /// Whether it leaves an account with one stock as it is.
  bool repeats(const Balance &balance, double size, double money) const {
    return balance.cash == money &&
           (balance.symbol < 0 ||
            balance.position * holdings.front().multiplier == size);
  }
  void addUntil(Piece &piece, int32_t symbol, int64_t end);
  void addSlowly(Piece &piece, const History &history, double size,
                 int64_t first, int64_t end);
  void checkVolume(const Balance &balance, double change);
  void post(Piece &piece, bool abridges);
  void findEquities(Piece &piece, std::span<double> values);
  /// Where the walk of a few stocks has come to, and the most that it met.
  template <size_t stocks>
  struct Progress {
    const Balance *next;
    double cash;
    std::array<double, stocks> sizes;
    int64_t written, exposedBars = 0;
    double most = 0;
  };
  template <size_t stocks, bool measuresLeverage>
  Progress<stocks> valueFew(double *values, bool abridges) const;
  template <size_t stocks>
  size_t takeFew(std::span<double> values, bool abridges);

  const Basis &basis;
  const Ledger &ledger;
  size_t takenBalances = 0;
  /// The piece's first tick, and the one after it.
  int64_t start, next;
  double cash;
  /// Whether the gross value needs sums of its own.
  const bool hasTwoSides;
  /// Whether every stock has a bar at each tick.
  const bool isFull;
  std::vector<Holding> holdings;
  Holdings held;
};

/// Takes deposits out of equities, so that their changes are returns.
class DepositFilter {
public:
  DepositFilter(const Basis &basis, const Ledger &ledger);

  bool hasDeposits() const { return !deposits.empty(); }
  /// Whether it would leave so many of the next closes as they are.
  bool leavesAlone(size_t count);
  /// Rescales the next closes, whose postings the ledger must have.
  void apply(std::span<double> values);
  /// Passes over closes before any deposit.
  void pass(size_t count, double lastValue) {
    bar += static_cast<int64_t>(count);
    previous = scaled = lastValue;
  }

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
  void readPostings();
  size_t countPlain(size_t most) const;

  const Basis &basis;
  const Ledger &ledger;
  int64_t bar;
  size_t next = 0, postingsRead = 0;
  double previous, scaled;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_RESULTS_EQUITY_H
