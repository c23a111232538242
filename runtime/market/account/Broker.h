// A backtest's clock, orders and account.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_BROKER_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_BROKER_H

#include "runtime/market/account/Ledger.h"
#include "runtime/market/account/Passage.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

/// docs/backtesting.md has the rules. One object can serve many runs, one after
/// another.
class Broker {
public:
  /// A muted broker gives no warnings.
  Broker(const PriceData &data, Account &account, bool isMuted)
      : data(data), account(account), isMuted(isMuted) {}

  void open(const Terms &newTerms, int64_t firstBar);
  /// Moves the clock on, and stops early at ruin.
  void advanceTo(int64_t target);
  /// Moves `quietUntil` on, but not past `last`.
  void lookAhead(int64_t last);
  /// Brings the trailing stops up to the close of `tick`.
  void followCloses(int64_t tick);
  void warnOfLeftovers() const;

  /// Takes an order whose numbers have been checked.
  void place(Site site, Order::Kind kind, int32_t symbol, double amount = 0,
             double price = 0, bool isFromEntry = false);
  /// Withdraws a symbol's resting orders and exits.
  void cancel(int32_t symbol);
  /// Aims at nothing in each symbol that is held or has a target.
  void unwind(Site site);
  /// The same for the next close, and for all that may be bought by then.
  void unwindOnClose(Site site);
  bool hasPendingEntry(int32_t symbol) const;
  void deposit(double amount);
  /// Targets that fill at this close wait for each other until somebody looks
  /// at the account.
  void fillDueTargets() {
    if (hasDueTargets)
      fillTargetsAtClose();
  }

  double getEquity() const { return getEquityAt(bar); }
  /// In the order given.
  std::vector<Order> getPending() const;

  /// The current tick.
  int64_t bar = 0;
  /// Up to this tick time does nothing to the account, so `bar` can simply be
  /// set.
  int64_t quietUntil = 0;
  bool hasDueTargets = false;
  Ledger ledger;

private:
  /// Of one kind, these many are given one by one.
  static constexpr int64_t maxWarnings = 10;

  /// The prices at which the other positions are valued during a fill.
  enum class Auction : uint8_t { Open, Close };

  struct Desk {
    const Touch &getNextTouch() const { return passage.touches[touchesMade]; }

    /// In the order given.
    std::vector<Order> orders;
    /// The own bar that this tick brings, or -1.
    int64_t own = -1;
    bool isBusy = false;
    /// Whether it has had an exit since it was last without orders.
    bool hasExits = false;
    /// The last tick at which a resting order opened the position.
    int64_t restingEntryAt = -1;
    /// What the trailing stop with this number will have seen at this tick.
    int64_t foreseenOrder = 0, foreseenAt = 0;
    Extremes foreseen;
    Passage passage;
    size_t touchesMade = 0;
  };

  /// The worth of all positions, and the same with shorts counted as longs.
  struct Valuation {
    double net = 0, gross = 0;
  };

  void noteChange() { quietUntil = changedAt = bar; }

  // Quiet.cpp: for how long nothing will happen.
  /// A search is wasted if the account changes, so it goes only as far as the
  /// calm so far makes worthwhile.
  int64_t getHorizon() const { return bar + 4 * (1 + bar - changedAt); }
  bool isAtRisk() const;

  int64_t findUntouchedUntil(int32_t symbol, int64_t limit);
  int64_t findQuietUntil(int64_t limit);

  // Clock.cpp: what time does to the account.
  void passTick();
  void chargeInterest();
  void apply(const Event &event);
  void checkForRuin();
  double getEquityAt(int64_t tick) const;

  // Orders.cpp: which orders stand.
  template <typename Predicate>
  void withdraw(int32_t symbol, Predicate isWithdrawn);
  /// Gives false if the order is void, or has filled already.
  bool admit(Order &order);
  void dropFinishedOrders();
  std::string describe(const Order &order) const;
  void reject(Order &order, const std::function<std::string()> &explain);
  void rejectShort(Order &order);

  // Matching.cpp: in what order a bar fills orders.
  void matchOrders();
  /// Lists the orders of the symbols that have a bar, and gives whether any of
  /// them has a level.
  bool collectDue(Auction auction);
  void matchAtOpen(bool hasLevels);
  bool isTriggeredAtOpen(const Order &order) const;
  void fillAtOpen(Order &order);
  void matchWithinBar();
  void matchAtClose();
  bool isAnyLevelInRange(int32_t symbol) const;
  bool closesNow(int32_t symbol) const;
  Bar getBar(int32_t symbol) const;
  /// Without its funds.
  Stance getStance(int32_t symbol) const;

  // Targets.cpp: how weights become fills.
  void fillTargets(std::span<Order *> targets, Auction auction, double equity);
  void fillTargetsAtClose();
  void fillTarget(Order &target, double aim, Auction auction, double equity);
  double getAim(const Order &target, Auction auction, double equity) const;
  bool isSaleUnfilled(const Order &purchase, Auction auction, double equity);
  void noteCut(const Order &target, double aim, double reached);

  // Fills.cpp: what a fill does to the account.
  double getMark(int32_t symbol, Auction auction) const;
  double getUnitValue(int32_t symbol, Auction auction) const {
    return getMark(symbol, auction) * data.symbols[symbol].multiplier;
  }
  const Valuation &getValuation(Auction auction);
  Funds getFunds(int32_t symbol, Auction auction);
  /// Gives false if the order is rejected.
  bool fill(Order &order, double units, double marketPrice, Auction auction);
  void refuse(Order &order, const Deal &deal);
  void trade(const Posting &deal, double units, double cost);
  void receive(Posting::Kind kind, double amount, int32_t symbol = -1);

  const PriceData &data;
  Account &account;
  const bool isMuted;
  Terms terms;

  std::vector<Desk> desks;
  /// The symbols that have orders, and, sorted, those that are held.
  std::vector<int32_t> busy, held;
  int64_t shorts = 0;
  int64_t lastNumber = 0;
  size_t nextEvent = 0;
  int64_t changedAt = 0;
  /// The tick and the place of the last `unwindOnClose`.
  int64_t unwoundAt = -1;
  Site unwoundBy{};
  bool hasWarnedOfIdleExit = false;

  Valuation valuation;
  /// The tick and the auction that `valuation` is good for.
  std::pair<int64_t, Auction> valuedAt;

  // These serve one bar, and are kept for their memory.
  /// In the order given: the orders that are no targets, the targets for the
  /// open, and those for the close.
  std::vector<Order *> due, dueTargets, closingTargets;
  /// The targets that do more than reduce, with their aims.
  std::vector<std::pair<Order *, double>> growing;
  std::vector<const Order *> unfilledSales;
  bool areSalesListed = false;
  /// A heap of the symbols that have touches left, with the next on top.
  std::vector<int32_t> passing;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_BROKER_H
