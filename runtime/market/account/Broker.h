// A backtest's clock, orders and account.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_BROKER_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_BROKER_H

#include "runtime/market/account/AimRow.h"
#include "runtime/market/account/Compounding.h"
#include "runtime/market/account/Desk.h"
#include "runtime/market/account/Holdings.h"
#include "runtime/market/account/Ledger.h"
#include "runtime/market/account/Leeway.h"
#include "runtime/market/account/OpenBoard.h"
#include "runtime/market/account/Tape.h"

#include <functional>

namespace bourse::rt {

struct Adjustment;
template <size_t width>
class Course;

/// docs/backtesting.md has the rules. One object can serve many runs, one after
/// another.
///
/// A tick costs only what happens in it. A desk sleeps until its *alarm*, the
/// first tick at which one of its orders may fill. The account is *calm* while
/// no event and no ruin can come. A target for the very next auction is an
/// *aim*, and reaches its desk only if it meets other orders. One that is *met*
/// would trade nothing, and so lets the tick be quiet.
class Broker {
public:
  /// What the brokers of one thread can share.
  struct Tables {
    explicit Tables(const PriceData &data)
        : tapes(data.symbols.begin(), data.symbols.end()), board(data),
          compounding(data) {}

    const std::vector<Tape> tapes;
    OpenBoard board;
    Compounding compounding;
  };

  /// A muted broker gives no warnings.
  Broker(const PriceData &data, Account &account, Tables &tables, bool isMuted);

  void open(const Terms &newTerms, Period period);
  /// Moves the clock on, and stops early at ruin.
  void advanceTo(int64_t target);
  /// The same by one tick, when no targets are due at this close.
  void passTick();
  /// The same up to `quietUntil`, by one tick or more.
  void passQuietly(int64_t tick) {
    bar = tick;
    aimCount = 0;
    hasDueTargets = false;
  }
  /// Carries the account to the last bar.
  void close();
  void warnOfLeftovers() const;

  /// Takes an order whose numbers have been checked.
  void place(Site site, Order::Kind kind, int32_t symbol, double amount = 0,
             double price = 0, bool isFromEntry = false);
  /// Withdraws a symbol's resting orders and exits.
  void cancel(int32_t symbol);

  // QuickOrders.h: the same inline. Each gives false if it has done nothing.
  /// For a target that is sure to be an aim.
  bool tryToAim(Site site, int32_t symbol, double weight);
  /// The same for up to `count` that `getTarget` gives by their index, without
  /// seeing whether they are met. Gives how many it took.
  size_t aimInTurn(size_t count, auto getTarget);
  /// For a market order that waits for the next open.
  bool tryToOrder(Site site, int32_t symbol, double units);
  /// For an order with a price, if nothing can stand in its way.
  bool tryToRest(Site site, Order::Kind kind, int32_t symbol, double units,
                 double price);
  /// For an exit with a price, if it only moves the stock's latest.
  bool tryToMove(Site site, Order::Kind kind, int32_t symbol, double price);
  bool tryToCancel(int32_t symbol);
  /// The weight of the symbol's aim if that is met, and else NaN.
  double getMetWeight(int32_t symbol) const;
  /// At how many of the next ticks, up to `most`, that target would be met too.
  int64_t countMet(int32_t symbol, double weight, int64_t most) const;
  /// For how many ticks only the stock's own orders could fill, if those that
  /// `renewals` names are replaced at each. The next tick must be quiet.
  int64_t countRenewable(int32_t symbol, int32_t renewals) const;
  /// Lets the clock pass over ticks whose new orders would not be touched, to
  /// the last of them. Gives how many lie before that one.
  int64_t skipRenewals(int32_t symbol, int32_t renewals, int64_t ticks);

  /// Whether no order stands in the way of `steer`.
  bool mightSteer() const {
    return busy.empty() && aimCount == 0 && transfers.empty() && !hasDueTargets;
  }
  /// Gives the rows' targets and moves the clock by a tick, for up to `count`
  /// bars. It stops where a `Course` does, and takes none while another stock
  /// is held.
  void steer(std::span<const AimRow> rows, int64_t count);
  /// Whether a target that holds a position could be shown to be met.
  bool mayFindLeeway() const {
    return held.size() <= 1 &&
           !(isCharged() && ((account.cash < 0 && terms.interest > 0) ||
                             (shorts > 0 && terms.borrowFee > 0)));
  }

  /// Aims at nothing in each symbol that is held or has a target.
  void unwind(Site site);
  /// The same for the next close, and for all that may be bought by then.
  void unwindOnClose(Site site);
  bool hasPendingEntry(int32_t symbol) const;
  void deposit(double amount);
  /// Puts another account in this one's place, and trades it to this one's
  /// positions. The orders and the lots stay. The account must be settled.
  void takeOver(double cash, std::span<const double> positions);
  /// Targets that fill at this close wait for each other, and charges wait,
  /// until somebody looks at the account.
  void settle() {
    if (isCharged())
      charge();
    if (hasDueTargets)
      fillTargetsAtClose();
  }
  bool fillsAtClose() const { return barsToAuction == 0; }
  bool isSettled() const { return !isCharged() && !hasDueTargets; }

  double getEquity() const {
    double equity = account.cash;
    held.forEach([&](int32_t symbol) {
      equity +=
          account.positions[symbol] * getUnitValue(symbol, Auction::Close);
    });
    return equity;
  }
  /// By tick, if the first stock has each.
  const double *getFirstOpens() const { return firstOpens; }
  const Tape &getTape(int32_t symbol) const { return tapes[symbol]; }
  void prefetchForOrder(int64_t symbol) const {
    __builtin_prefetch(tapes.data() + symbol);
    __builtin_prefetch(desks.data() + symbol);
    __builtin_prefetch(alarms.data() + symbol);
  }
  /// Of each position, by symbol and padded, once a sift has asked for them.
  /// They are NaN without a position, and infinite where only the lots or the
  /// stock's calendar can tell: a price upwards, and a tick downwards.
  struct {
    std::vector<double> prices, ticks;
  } entries;
  void listEntries();
  /// Must follow any change of a symbol's lots.
  void noteEntry(int32_t symbol) {
    if (!entries.prices.empty()) [[unlikely]]
      listEntry(symbol);
  }
  /// In the order given. It has the aims once the account is closed.
  std::vector<Order> getPending() const;

  /// The current tick.
  int64_t bar = 0;
  /// Up to this tick `bar` can simply be set.
  int64_t quietUntil = 0;
  bool hasDueTargets = false;
  Ledger ledger;
  /// It is called as the clock leaves that tick, and must set another.
  std::function<void()> onPause;
  int64_t pauseAt = never;

private:
  /// Of one kind, these many are given one by one.
  static constexpr int64_t maxWarnings = 10;

  /// The prices at which the other positions are valued during a fill.
  enum class Auction : uint8_t { Open, Close };

  void listEntry(int32_t symbol);
  void noteSide(int32_t symbol, double before, double after) {
    shorts += (after < 0) - (before < 0);
    held.update(symbol, before, after);
  }
  void noteChange() {
    changedBefore = changedAt == bar ? changedBefore : changedAt;
    changedAt = bar;
    quietUntil = calmUntil = bar - 1;
  }

  // Quiet.cpp: for how long nothing will happen.
  void updateQuiet() {
    quietUntil = unmetAims > 0 ? bar : std::min(calmUntil, asleepUntil);
  }
  /// Whether the equity could be zero or less. An account that never traded may
  /// be empty without being ruined.
  bool isAtRisk() const {
    return account.cash < 0 || shorts > 0 ||
           (data.hasNegativePrices && !held.empty());
  }
  /// Looks for how long the account is calm, if that has run out.
  void updateCalm() {
    if (bar > calmUntil) {
      calmUntil = transfers.empty()
                      ? std::min({nextEventAt - 1, lastBar, pauseAt})
                      : bar;
      if (isAtRisk() && (calmUntil = findSafeUntil(calmUntil)) < bar) {
        checkForRuin();
        calmUntil = bar;
      }
    }
    quietUntil = std::min(calmUntil, asleepUntil);
  }
  /// A rough answer allows for all closes of the history.
  bool isSafeUntil(int64_t tick, bool isRough) const;
  int64_t findSafeUntil(int64_t limit) const;
  /// Brings a desk's trailing stops up to the close of `tick`.
  void followCloses(int32_t symbol, int64_t tick);
  int64_t findTouch(int32_t symbol, int64_t from);
  /// The same, out of line.
  int64_t findAlarm(int32_t symbol, int64_t from);
  void findAwake();

  // Charges.cpp: interest and borrowing fees.
  bool isCharged() const { return ledger.hasCharges; }
  void charge();
  /// Each pays up to `end`, and leaves the cash at each close before that. The
  /// first is for interest alone, within one term.
  void compound(int64_t first, int64_t end);
  void chargeEachTick(int64_t first, int64_t end);

  // Clock.cpp: what time does to the account.
  void applyEvents();
  void apply(const Event &event);
  void checkForRuin();

  // Orders.cpp: which orders stand.
  bool takesPlainOrders(int32_t symbol) const {
    return tapes[symbol].has(bar + 1) && aimCount == 0 && unwoundAt != bar;
  }
  Order makeOrder(Site site, Order::Kind kind, int32_t symbol, double amount,
                  double price) {
    return {.site = site,
            .kind = kind,
            .symbol = symbol,
            .amount = amount,
            .price = price,
            .number = ++lastNumber,
            .givenAt = bar};
  }
  /// Asks early for the lots that a fill will change.
  void prefetchLots(int32_t symbol) const {
    __builtin_prefetch(&ledger.lots[symbol]);
  }
  /// Each stock's prices are in another page. Only in a loop that does nothing
  /// else does the processor look for several of those at once.
  void prefetchOpen(int32_t symbol) const {
    __builtin_prefetch(tapes[symbol].open + (bar - tapes[symbol].first));
  }
  void wake(int32_t symbol) {
    desks[symbol].noteOrder(bar);
    alarms[symbol] = asleepUntil = quietUntil = bar;
  }
  void book(const Order &order);
  template <typename Predicate>
  void withdraw(int32_t symbol, int64_t tick, Predicate isWithdrawn);
  /// Gives false if the order is void, or has filled already.
  bool admit(Order &order);
  void dropFinishedOrders(int32_t symbol);
  /// Tidies the desks that were awake, and sets their alarms.
  void putToSleep();
  std::string describe(const Order &order) const;
  void reject(Order &order, const std::function<std::string()> &explain);
  void rejectShort(Order &order);

  bool hasRoomForAim() const { return aimCount < aimLimit; }
  /// Whether so many stocks have an aim that few of those are likely to trade.
  bool hasManyAims() const { return 16 * aimCount > aims.size() + 512; }
  bool hasAim(int32_t symbol) const {
    return aimPlaces[symbol] < aimCount &&
           aims[aimPlaces[symbol]].symbol == symbol;
  }
  /// Hands the aims, which were given at `tick`, to their desks.
  void bookAims(int64_t tick);

  // QuickOrders.h.
  bool isTouchedNext(int32_t symbol, double price, bool isFall) const;
  void sleepThroughNext(int32_t symbol);
  void lookAhead(int32_t symbol);
  std::optional<Leeway> findLeeway(int32_t symbol, double weight) const;
  /// The prices at which targets fill.
  const double *getAuctions(const Tape &tape) const {
    return fillsAtClose() ? tape.close : tape.open;
  }
  bool isMet(int32_t symbol, double weight) const;
  void addAim(Site site, int32_t symbol, double weight);

  // Matching.cpp: in what order a bar fills orders.
  void matchOrders();
  /// For an account's only order, if it is at the market or the bar reaches its
  /// level. Gives false if it has done nothing.
  bool tryToFillLoneOrder();
  /// Gives false if the bar has more to it, perhaps after its market orders.
  bool tryToMatchAlone();
  /// These two are for the one order that a stock's bar reaches.
  bool settlesBar(const Order &order) const;
  /// No other stock may be awake.
  bool tryToFillOnlyLevel(Order &order);
  /// Lists the orders of the awake desks that have a bar, and gives whether any
  /// of them has a level.
  bool collectDue(Auction auction);
  void matchAtOpen(bool hasLevels);
  bool isTriggeredAtOpen(const Order &order) const;
  void fillAtOpen(Order &order);
  void matchWithinBar();
  void matchAtClose();
  /// How many live orders the bar reaches, and the last of them.
  std::pair<int, Order *> findLevelsInRange(int32_t symbol);
  bool opensNext(int32_t symbol) const;
  bool closesNow(int32_t symbol) const;
  Bar getBar(int32_t symbol) const;
  /// Without its funds.
  Stance getStance(int32_t symbol) const;

  // Adjustment.h: the commonest fill.
  bool findAdjustment(int32_t symbol, double weight, Adjustment &found) const;
  /// Fills a lone aim if it is one. Gives false if it has done nothing.
  bool tryToAdjust();

  // Steering.cpp. The rows are in the order of their stocks.
  int64_t countSteerable(std::span<const AimRow *> rows) const;
  template <size_t width>
  void steer(std::span<const AimRow *> rows, int64_t count);
  /// It starts at the rows' bar `first`, and gives how many it took.
  template <size_t width>
  int64_t followCourse(std::span<const AimRow *> rows, int64_t first,
                       int64_t most);
  template <size_t width>
  void post(Course<width> &course, size_t count);

  // Targets.cpp: how weights become fills.
  /// Takes out those that would trade nothing at this open.
  void dropMetAims(double equity);
  /// Gives false if they must go to their desks.
  template <Auction auction>
  bool tryToFillAims();
  void fillTargets(std::span<Order *> targets, Auction auction, double equity);
  void fillTargetsAtClose();
  /// Rejects a target that its price or the terms do not allow.
  bool checkTarget(Order &target, Auction auction);
  void fillGrowing(std::span<const std::pair<Order *, double>> targets,
                   Auction auction, double equity);
  void grow(Order &target, double aim, Auction auction, double equity);
  void fillTarget(Order &target, double aim, Auction auction, double equity);
  double getAim(const Order &target, Auction auction, double equity) const;
  bool isSaleUnfilled(const Order &purchase, Auction auction, double equity);
  void noteCut(const Order &target, double aim, double reached);

  /// Trades to so many units of each stock, by the rules of targets.
  void tradeTo(std::span<Order> wanted, Auction auction);

  // Takeover.cpp: how one account becomes another.
  void fillTransfers(Auction auction);

  // Fills.h and Fills.cpp: what a fill does to the account.
  double getMark(int32_t symbol, Auction auction) const {
    const Tape &tape = tapes[symbol];
    if (tape.has(bar)) [[likely]]
      return (auction == Auction::Open ? tape.open
                                       : tape.close)[bar - tape.first];
    const History &history = data.symbols[symbol];
    return auction == Auction::Open ? history.getMarkAtOpen(bar)
                                    : history.getClose(bar);
  }
  double getUnitValue(int32_t symbol, Auction auction) const {
    return getMark(symbol, auction) * tapes[symbol].multiplier;
  }
  double getEquityAtOpen();
  const Valuation &getValuation(Auction auction);
  Funds getFunds(int32_t symbol, Auction auction);
  /// Gives false if the order is rejected.
  bool fill(Order &order, double units, double marketPrice, Auction auction);
  /// The same, inline, and without its effect on the stock's other orders.
  bool execute(Order &order, double units, double marketPrice, Auction auction);
  void refuse(Order &order, const Deal &deal);
  void trade(const Posting &deal, double units, double cost);
  void receive(Posting::Kind kind, double amount, int32_t symbol = -1);

  const PriceData &data;
  Account &account;
  Tables &tables;
  const bool isMuted;
  Terms terms;
  int64_t lastBar = 0;
  /// From a target to its fill: 1, or 0 with `--fill close`.
  int64_t barsToAuction = 1;
  /// Whether the terms have any commission or slippage.
  bool hasCosts = false;

  const std::span<const Tape> tapes;
  const double *firstOpens = nullptr;
  std::vector<Desk> desks;
  /// By symbol; `never` unless it is busy.
  std::vector<int64_t> alarms;
  /// The symbols that have orders, or have had since their last alarm.
  std::vector<int32_t> busy;
  /// The first `aimCount` are in the order given, and later than all orders.
  std::vector<Order> aims;
  /// By symbol, where its aim may stand among those.
  std::vector<uint32_t> aimPlaces;
  size_t aimCount = 0, aimLimit = 0, unmetAims = 0;
  int64_t asleepUntil = 0, calmUntil = 0;
  /// The last two ticks at which the account changed.
  int64_t changedAt = 0, changedBefore = 0;
  Holdings held;
  int64_t shorts = 0;
  int64_t lastNumber = 0;
  size_t nextEvent = 0;
  int64_t nextEventAt = 0;
  int64_t chargedTo = 0;
  Debt<double> debt;
  /// The tick and the place of the last `unwindOnClose`.
  int64_t unwoundAt = -1;
  Site unwoundBy{};
  bool hasWarnedOfIdleExit = false;
  /// The positions that a takeover has yet to reach, as amounts.
  std::vector<Order> transfers;
  /// After a takeover, the lots need not add up to the positions.
  bool wasTakenOver = false;

  /// Only a limit on leverage needs it.
  Valuation valuation;
  /// The tick and the auction that `valuation` is good for.
  std::pair<int64_t, Auction> valuedAt;

  // These serve one bar, and are kept for their memory.
  std::vector<int32_t> awake;
  /// In the order given: the orders that are no targets, the targets for the
  /// open, and those for the close.
  std::vector<Order *> due, dueTargets, closingTargets;
  /// The targets that do more than reduce, with their aims.
  std::vector<std::pair<Order *, double>> growing;
  /// Room to sort the aims into those that only reduce, and the others.
  std::vector<std::pair<Order *, double>> sortedAims;
  std::vector<const Order *> unfilledSales;
  bool areSalesListed = false;
  /// A heap of the symbols that have touches left, with the next on top.
  std::vector<int32_t> passing;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_BROKER_H
