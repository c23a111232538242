// Which of a backtest's orders stand, and what is said of those that do not.

#include "runtime/market/account/Broker.h"

#include "bourse/Base/Error.h"
#include "runtime/market/account/Exits.h"

#include <cmath>

namespace bourse::rt {

/// An order cannot be taken back from a bar that has opened, or a strategy
/// could watch shorter bars to see how that one goes.
template <typename Predicate>
void Broker::withdraw(int32_t symbol, Predicate isWithdrawn) {
  std::vector<Order> &orders = desks[symbol].orders;
  const History &history = data.symbols[symbol];
  int64_t next = orders.empty() ? never : history.ticks.getLatest(bar) + 1;
  bool hasOpened = next < history.ticks.size() && !history.isInTime(bar, next);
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
  return std::ranges::any_of(desks[symbol].orders, [](const Order &order) {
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
    fill(order, order.amount, history.getClose(bar), Auction::Close);
    if (!desks[symbol].orders.empty())
      dropFinishedOrders();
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
    withdraw(symbol, [&](const Order &earlier) {
      return earlier.kind == order.kind && earlier.awaited == order.awaited;
    });
  hasDueTargets |= order.kind == Order::Target && fillsNow;
  return true;
}

void Broker::place(Site site, Order::Kind kind, int32_t symbol, double amount,
                   double price, bool isFromEntry) {
  const History &history = data.symbols[symbol];
  if (unwoundAt == bar && kind < Order::TargetOnClose &&
      !std::ranges::count(desks[symbol].orders, Order::TargetOnClose,
                          &Order::kind)) [[unlikely]]
    place(unwoundBy, Order::TargetOnClose, symbol);
  ++lastNumber;
  noteChange();
  // Making it twice is quicker than copying what has just been written.
  auto make = [&] {
    double close =
        kind == Order::TrailingStop ? history.getClose(bar) : notANumber;
    return Order{.site = site,
                 .kind = kind,
                 .symbol = symbol,
                 .amount = amount,
                 .price = price,
                 .extremes = {close, close},
                 .followedTo = bar,
                 .number = lastNumber,
                 .givenAt = bar,
                 .isFromEntry = isFromEntry,
                 .isCut = !terms.allowsFractions};
  };
  if (kind < Order::Target && bar < history.delistedAt &&
      terms.fillTime == FillTime::NextOpen)
    desks[symbol].orders.emplace_back() = make();
  else if (Order order = make(); admit(order))
    desks[symbol].orders.push_back(order);
  else
    return;
  if (!std::exchange(desks[symbol].isBusy, true))
    busy.push_back(symbol);
  // The next fills will need these, and long prices are not in the cache.
  constexpr int64_t line = 8;
  int64_t own = history.ticks.getLatest(bar) + 1;
  int64_t end =
      std::min(own + (history.ticks.size() > History::manyBars ? 12 * line : 1),
               history.ticks.size());
  for (; own < end; own += line)
    __builtin_prefetch(&history.bars.open[own]);
}

void Broker::cancel(int32_t symbol) {
  withdraw(symbol, [](const Order &order) { return !order.isAtMarket(); });
}

void Broker::unwind(Site site) {
  std::vector<int32_t> symbols = held;
  for (int32_t symbol : busy)
    if (account.positions[symbol] == 0 &&
        std::ranges::count(desks[symbol].orders, Order::Target, &Order::kind))
      symbols.push_back(symbol);
  for (int32_t symbol : symbols)
    place(site, Order::Target, symbol);
}

void Broker::unwindOnClose(Site site) {
  std::vector<int32_t> symbols = held;
  for (int32_t symbol : busy)
    if (account.positions[symbol] == 0 && hasPendingEntry(symbol))
      symbols.push_back(symbol);
  for (int32_t symbol : symbols)
    place(site, Order::TargetOnClose, symbol);
  unwoundAt = bar;
  unwoundBy = site;
}

void Broker::deposit(double amount) {
  receive(Posting::Deposit, amount);
  checkForRuin();
}

void Broker::dropFinishedOrders() {
  std::erase_if(busy, [&](int32_t symbol) {
    Desk &desk = desks[symbol];
    if (desk.hasExits) {
      endOrphans(desk.orders);
      if (account.positions[symbol] == 0 && !hasPendingEntry(symbol))
        desk.orders.clear();
    }
    std::erase_if(desk.orders, [](const Order &order) { return order.isDone; });
    desk.isBusy = !desk.orders.empty();
    desk.hasExits &= desk.isBusy;
    return !desk.isBusy;
  });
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
