// The record of what happened to a run's account.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_LEDGER_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_LEDGER_H

#include "runtime/market/account/Lots.h"
#include "runtime/market/account/Order.h"
#include "runtime/market/data/PriceData.h"

#include <span>
#include <utility>
#include <vector>

namespace bourse::rt {

/// A change of a position, of the cash, or of both.
struct Posting {
  enum Kind : uint8_t {
    // These are fills.
    Ordered,
    Transfer,
    Ruin,
    // These move a position too; the second into or out of one fold of a
    // walk-forward test, for nothing.
    Delisting,
    Handover,
    // These move cash only.
    Dividend,
    Deposit
  };

  bool isFill() const { return kind <= Ruin; }
  bool movesPosition() const { return kind <= Handover; }

  int64_t bar;
  Kind kind;
  /// What kind of order filled, if one did.
  Order::Kind order = Order::Market;
  int32_t symbol = -1;
  /// Negative for a sale. Where only cash moves, the amount received.
  double units = 0;
  double price = 0;
  double commission = 0;
  double positionAfter = 0;
  double cashAfter = 0;
  /// If it closes a trade, the gain with dividends and commissions; else NaN.
  double profit = notANumber;
};

/// As much of a posting as the equity needs. A steering may repeat one at a bar
/// without a fill, and no figure may depend on that.
struct Balance {
  /// It sets nothing, so that room for many is made at no cost.
  Balance() {} // NOLINT(modernize-use-equals-default)
  Balance(int64_t bar, int32_t symbol, double position, double cash)
      : bar(static_cast<int32_t>(bar)), symbol(symbol), position(position),
        cash(cash) {}

  int32_t bar;
  /// Negative if only the cash has moved.
  int32_t symbol;
  double position, cash;
};

/// What a run counts, beside its postings.
struct Tally {
  Tally &operator+=(const Tally &other) {
    fills += other.fills;
    rejectedOrders += other.rejectedOrders;
    cutTargets += other.cutTargets;
    doubtfulBars += other.doubtfulBars;
    doubtfulCost += other.doubtfulCost;
    closedTrades += other.closedTrades;
    wins += other.wins;
    gains += other.gains;
    losses += other.losses;
    commission += other.commission;
    interest += other.interest;
    dividends += other.dividends;
    deposits += other.deposits;
    hasDeposits |= other.hasDeposits;
    return *this;
  }

  void countClosedTrade(double profit) {
    ++closedTrades;
    addProfit(profit);
  }
  /// One of 0 changes nothing.
  void addProfit(double profit) {
    wins += profit > 0;
    // Unlike `max`, this needs no branch, which would go either way.
    gains += (std::fabs(profit) + profit) / 2;
    losses += (std::fabs(profit) - profit) / 2;
  }

  int64_t fills = 0, rejectedOrders = 0, cutTargets = 0;
  /// The bars in which it mattered whether the high or the low came first, and
  /// by how much.
  int64_t doubtfulBars = 0;
  double doubtfulCost = 0;
  int64_t closedTrades = 0, wins = 0;
  double gains = 0, losses = 0;
  /// The interest includes the borrowing fees.
  double commission = 0, interest = 0, dividends = 0, deposits = 0;
  bool hasDeposits = false;
};

struct Ledger {
  void reset(size_t symbols) {
    lots.resize(symbols);
    for (Lots &each : lots)
      each.clear();
    forget();
    isRuined = false;
  }
  /// Keeps only the lots.
  void forget() {
    postings.clear();
    balances.clear();
    tally = {};
  }

  /// Adds a posting as it is, and counts nothing.
  [[gnu::always_inline]] void append(const Posting &posting) {
    // Unlike `push_back`, this lets them stay in registers.
    balances.emplace_back() = {posting.bar,
                               posting.movesPosition() ? posting.symbol : -1,
                               posting.positionAfter, posting.cashAfter};
    if (keepsPostings())
      postings.emplace_back() = posting;
  }

  /// Works out the posting's profit, and keeps it.
  [[gnu::always_inline]] void recordTrade(Posting posting, double multiplier) {
    double unitCost = getUnitCost(posting.units, posting.price,
                                  posting.commission, multiplier);
    tally.commission += posting.commission;
    tally.fills += posting.isFill();
    posting.profit =
        multiplier * lots[posting.symbol].add(
                         {posting.units, posting.price, unitCost, posting.bar},
                         posting.positionAfter != 0);
    if (!std::isnan(posting.profit))
      tally.countClosedTrade(posting.profit);
    append(posting);
  }

  void recordPayment(const Posting &posting) {
    (posting.kind == Posting::Deposit ? tally.deposits : tally.dividends) +=
        posting.units;
    tally.hasDeposits |= posting.kind == Posting::Deposit;
    append(posting);
  }

  const double *getCashFrom(int64_t tick) const {
    return &cashByTick[tick - firstCashTick];
  }
  /// Makes room for the cash at these ticks.
  std::span<double> addCash(int64_t first, int64_t end) {
    if (auto size = static_cast<size_t>(end - firstCashTick + seriesPadding);
        size > cashByTick.size())
      cashByTick.resize(size);
    return std::span(cashByTick).subspan(first - firstCashTick, end - first);
  }

  /// Keeps only the cash from `first` to `end`, the balances from the index
  /// `balance` on, and the open lots.
  void keepOnly(int64_t first, int64_t end, size_t balance) {
    balances.erase(balances.begin(),
                   balances.begin() + static_cast<ptrdiff_t>(balance));
    if (hasCharges && first > firstCashTick) {
      std::ranges::copy(addCash(first, end), cashByTick.begin());
      firstCashTick = first;
    }
    for (Lots &each : lots)
      each.dropClosed();
  }
  /// Trades memory that holds nothing of use.
  void swapRoom(Ledger &other) {
    balances.clear();
    balances.swap(other.balances);
    cashByTick.swap(other.cashByTick);
  }
  size_t countBytes() const {
    size_t bytes = postings.size() * sizeof(Posting) +
                   balances.capacity() * sizeof(Balance) +
                   cashByTick.size() * sizeof(double);
    for (const Lots &each : lots)
      bytes += each.getOpen().size_bytes();
    return bytes;
  }

  /// Returns cannot be told from deposits without them.
  bool keepsPostings() const { return !isForStatistics || tally.hasDeposits; }

  /// Whether nobody will ask for the fills one by one.
  bool isForStatistics = false;
  std::vector<Posting> postings;
  std::vector<Balance> balances;
  /// Whether interest or fees move the cash between the postings.
  bool hasCharges = false;
  /// If so, the cash at each close from `firstCashTick` on. It is padded.
  std::vector<double> cashByTick;
  /// It is 0 unless the ledger is for statistics.
  int64_t firstCashTick = 0;
  /// By symbol.
  std::vector<Lots> lots;
  Tally tally;
  bool isRuined = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_LEDGER_H
