// Which of a backtest's orders stand, and what is said of those that do not.

#include "runtime/market/account/QuickOrders.h"

#include "bourse/Base/Error.h"
#include "runtime/market/account/Exits.h"

#include <cmath>

namespace bourse::rt {

/// An order cannot be taken back from a bar that has opened, or a strategy
/// could watch shorter bars to see how that one goes.
template <typename Predicate>
void Broker::withdraw(int32_t symbol, int64_t tick, Predicate isWithdrawn) {
  std::vector<Order> &orders = desks[symbol].orders;
  const History &history = data.symbols[symbol];
  int64_t next = orders.empty() ? never : history.ticks.getLatest(tick) + 1;
  bool hasOpened = next < history.ticks.size() && !history.isInTime(tick, next);
  for (Order &order : orders)
    if (isWithdrawn(order)) {
      bool waitsForClose =
          order.isOnClose() ||
          (order.kind == Order::Target && terms.fillTime == FillTime::Close);
      order.isLastChance =
          hasOpened && !waitsForClose && history.isInTime(order.givenAt, next);
      order.isDone = !order.isLastChance;
    }
  endOrphans(orders);
  std::erase_if(orders, std::mem_fn(&Order::isDone));
}

bool Broker::hasPendingEntry(int32_t symbol) const {
  return hasAim(symbol) ||
         std::ranges::count(transfers, symbol, &Order::symbol) ||
         std::ranges::any_of(desks[symbol].orders, [](const Order &order) {
           return !order.isExit() && !order.isDone;
         });
}

bool Broker::admit(Order &order) {
  int32_t symbol = order.symbol;
  const History &history = data.symbols[symbol];
  if (bar >= history.delistedAt && !order.isExit()) {
    if (!order.isTarget() || order.amount != 0)
      reject(order, [&] {
        return concat(history.name, " was delisted on ",
                      data.formatBar(history.delistedAt));
      });
    return false;
  }
  if (order.isExit() && account.positions[symbol] == 0 &&
      !hasPendingEntry(symbol)) {
    if (!isMuted && !std::exchange(hasWarnedOfIdleExit, true))
      report(base::describe(order.site), "warning",
             concat("this exit has nothing to guard on ", data.formatBar(bar),
                    ": there is no position in ", history.name,
                    " and no order for one; put it after the buy or sell"));
    return false;
  }
  bool fillsNow = terms.fillTime == FillTime::Close && closesNow(symbol);
  if (order.kind == Order::Market && fillsNow) {
    charge();
    fill(order, order.amount, history.getClose(bar), Auction::Close);
    if (!desks[symbol].orders.empty()) {
      dropFinishedOrders(symbol);
      wake(symbol);
    }
    checkForRuin();
    return false;
  }
  if (const Order *reversal = order.isExit() && account.positions[symbol] != 0
                                  ? findReversal(desks[symbol].orders,
                                                 account.positions[symbol], bar)
                                  : nullptr) {
    order.awaited = reversal->number;
    order.isForShort = account.positions[symbol] > 0;
  }
  desks[symbol].hasExits |= order.isExit();
  if (order.isFromEntry)
    order.anchor(account.positions[symbol],
                 ledger.lots[symbol].getEntryPrice());
  if (order.kind >= Order::Target &&
      std::ranges::count(desks[symbol].orders, order.kind, &Order::kind))
    withdraw(symbol, bar, [&](const Order &earlier) {
      return earlier.kind == order.kind && earlier.awaited == order.awaited;
    });
  hasDueTargets |= order.kind == Order::Target && fillsNow;
  return true;
}

void Broker::book(const Order &order) {
  prefetchLots(order.symbol);
  if (const Tape &tape = tapes[order.symbol]; !order.isAtMarket()) {
    int64_t own = bar + 1 - tape.first;
    for (const double *column : {tape.high, tape.low})
      __builtin_prefetch(column + own);
    __builtin_prefetch(data.symbols[order.symbol].ranges.data() +
                       own / History::rangeBars);
  }
  desks[order.symbol].orders.push_back(order);
  if (alarms[order.symbol] == never)
    busy.push_back(order.symbol);
  wake(order.symbol);
}

void Broker::bookAims(int64_t tick) {
  unmetAims = 0;
  for (Order &aim : std::span(aims).first(std::exchange(aimCount, 0))) {
    if (aim.isDone)
      continue;
    if (std::ranges::count(desks[aim.symbol].orders, Order::Target,
                           &Order::kind))
      withdraw(aim.symbol, tick, [](const Order &earlier) {
        return earlier.kind == Order::Target;
      });
    // Within a tick, the desks that were awake are listed already.
    if (tick < bar && alarms[aim.symbol] > bar)
      awake.push_back(aim.symbol);
    Order order = makeOrder(aim.site, Order::Target, aim.symbol, aim.amount, 0);
    order.givenAt = tick;
    book(order);
  }
}

void Broker::place(Site site, Order::Kind kind, int32_t symbol, double amount,
                   double price, bool isFromEntry) {
  if (kind == Order::Target && unwoundAt != bar &&
      (barsToAuction == 0 ? closesNow(symbol) : opensNext(symbol))) {
    aimLimit = aims.size();
    if (!hasRoomForAim())
      bookAims(bar);
    return addAim(site, symbol, amount);
  }
  if (aimCount > 0)
    bookAims(bar);
  if (unwoundAt == bar && kind < Order::TargetOnClose &&
      !std::ranges::count(desks[symbol].orders, Order::TargetOnClose,
                          &Order::kind)) [[unlikely]]
    place(unwoundBy, Order::TargetOnClose, symbol);
  Order order = makeOrder(site, kind, symbol, amount, price);
  order.isFromEntry = isFromEntry;
  order.isCut = !terms.allowsFractions;
  if (kind == Order::TrailingStop) {
    order.extremes.follow(data.symbols[symbol].getClose(bar));
    order.followedTo = bar;
  }
  if ((kind < Order::Target && barsToAuction > 0 &&
       tapes[symbol].has(bar + 1)) ||
      admit(order))
    book(order);
}

void Broker::cancel(int32_t symbol) {
  withdraw(symbol, bar, [](const Order &order) { return !order.isAtMarket(); });
  // Some may have their last chance now.
  if (alarms[symbol] != never)
    wake(symbol);
}

void Broker::unwind(Site site) {
  awake.clear();
  held.forEach([&](int32_t symbol) { awake.push_back(symbol); });
  for (int32_t symbol : busy)
    if (account.positions[symbol] == 0 && alarms[symbol] <= bar + 1 &&
        std::ranges::count(desks[symbol].orders, Order::Target, &Order::kind))
      awake.push_back(symbol);
  for (const Order &aim : std::span(aims).first(aimCount))
    if (account.positions[aim.symbol] == 0 && !aim.isDone)
      awake.push_back(aim.symbol);
  for (const Order &transfer : transfers)
    awake.push_back(transfer.symbol);
  size_t taken = aimInTurn(held.size(), [&](size_t index) {
    return std::tuple(site, awake[index], 0.0);
  });
  for (int32_t symbol : std::span(awake).subspan(taken))
    if (!tryToAim(site, symbol, 0))
      place(site, Order::Target, symbol);
}

void Broker::unwindOnClose(Site site) {
  bookAims(bar);
  awake.clear();
  held.forEach([&](int32_t symbol) { awake.push_back(symbol); });
  for (int32_t symbol : busy)
    if (account.positions[symbol] == 0 && hasPendingEntry(symbol))
      awake.push_back(symbol);
  for (const Order &transfer : transfers)
    awake.push_back(transfer.symbol);
  for (int32_t symbol : awake)
    place(site, Order::TargetOnClose, symbol);
  unwoundAt = bar;
  unwoundBy = site;
  aimLimit = 0;
}

void Broker::deposit(double amount) {
  receive(Posting::Deposit, amount);
  checkForRuin();
}

void Broker::dropFinishedOrders(int32_t symbol) {
  Desk &desk = desks[symbol];
  if (desk.hasExits) {
    endOrphans(desk.orders);
    if (account.positions[symbol] == 0 && !hasPendingEntry(symbol))
      desk.orders.clear();
  }
  std::erase_if(desk.orders, [](const Order &order) { return order.isDone; });
  desk.hasExits &= !desk.orders.empty();
}

void Broker::putToSleep() {
  for (int32_t symbol : awake) {
    dropFinishedOrders(symbol);
    alarms[symbol] =
        desks[symbol].orders.empty() ? never : findAlarm(symbol, bar + 1);
  }
  int64_t next = never;
  std::erase_if(busy, [&](int32_t symbol) {
    next = std::min(next, alarms[symbol]);
    return alarms[symbol] == never;
  });
  asleepUntil = next - 1;
}

std::vector<Order> Broker::getPending() const {
  std::vector<Order> pending;
  for (int32_t symbol : busy)
    pending.insert(pending.end(), desks[symbol].orders.begin(),
                   desks[symbol].orders.end());
  std::ranges::sort(pending, {}, &Order::number);
  return pending;
}

std::string Broker::describe(const Order &order) const {
  const std::string &name = data.symbols[order.symbol].name;
  std::string_view when = order.isOnClose() ? " on the close" : "";
  if (order.isTarget())
    return concat("the target of ", formatRounded(order.amount), " for ", name,
                  when);
  double units = order.getUnits(account.positions[order.symbol]);
  return concat("the order to ", units > 0 ? "buy " : "sell ",
                formatRounded(std::fabs(units)), ' ', name, when);
}

void Broker::reject(Order &order, const std::function<std::string()> &explain) {
  order.isDone = true;
  if (++ledger.tally.rejectedOrders <= maxWarnings && !isMuted)
    report(base::describe(order.site), "warning",
           concat(describe(order), " was rejected on ", data.formatBar(bar),
                  ": ", explain()));
}

void Broker::rejectShort(Order &order) {
  reject(order, [&] {
    return concat("the position is ",
                  formatRounded(account.positions[order.symbol]),
                  " (--allow-short permits short sales)");
  });
}

void Broker::warnOfLeftovers() const {
  if (isMuted)
    return;
  auto sumUp = [](int64_t count, std::string_view what, std::string_view fate) {
    if (count > maxWarnings)
      report(getCommandName(), "warning",
             concat(plural(count, what), " were ", fate, " in all; the first ",
                    maxWarnings, " are shown"));
  };
  sumUp(ledger.tally.rejectedOrders, "order", "rejected");
  sumUp(ledger.tally.cutTargets, "target", "cut");
  // An exit that stands is just a part of its open position.
  std::vector<Order> pending = getPending();
  std::erase_if(pending, std::mem_fn(&Order::isExit));
  if (!pending.empty())
    report(base::describe(pending.front().site), "warning",
           concat(describe(pending.front()),
                  " was still pending when the prices ended",
                  pending.size() == 1
                      ? ""
                      : concat(" (", plural(std::ssize(pending), "order"),
                               " in all)")));
}

} // namespace bourse::rt
