// What the passing of time does to a backtest's account.

#include "runtime/market/account/Broker.h"

#include "bourse/Base/Assert.h"
#include "bourse/Base/Error.h"

#include <cmath>

namespace bourse::rt {

void Broker::open(const Terms &newTerms, int64_t firstBar) {
  terms = newTerms;
  bar = firstBar;
  noteChange();
  account.open(terms.cash, data.symbols.size());
  ledger.reset(data.symbols.size());
  desks.resize(data.symbols.size());
  for (Desk &desk : desks) {
    desk.orders.clear();
    desk.isBusy = desk.hasExits = false;
    desk.restingEntryAt = -1;
  }
  busy.clear();
  held.clear();
  shorts = 0;
  hasDueTargets = hasWarnedOfIdleExit = false;
  valuedAt.first = unwoundAt = -1;
  const std::vector<Event> &events = data.timeline.events;
  nextEvent =
      std::ranges::upper_bound(events, bar, {}, &Event::tick) - events.begin();
}

double Broker::getEquityAt(int64_t tick) const {
  double equity = account.cash;
  for (int32_t symbol : held)
    equity +=
        account.positions[symbol] * data.symbols[symbol].getUnitValue(tick);
  return equity;
}

void Broker::advanceTo(int64_t target) {
  BOURSE_ASSERT(target >= bar || target < 0, "the clock never goes back");
  fillDueTargets();
  while (bar < target && !ledger.isRuined) {
    if (quietUntil <= bar)
      quietUntil = findQuietUntil(target);
    if ((bar = std::min(quietUntil, target)) < target)
      passTick();
  }
}

void Broker::passTick() {
  ++bar;
  if (terms.interest > 0 || terms.borrowFee > 0)
    chargeInterest();
  const std::vector<Event> &events = data.timeline.events;
  for (; nextEvent < events.size() && events[nextEvent].tick == bar;
       ++nextEvent)
    apply(events[nextEvent]);
  if (!busy.empty())
    matchOrders();
  checkForRuin();
}

void Broker::chargeInterest() {
  double yearly = terms.interest * std::max(-account.cash, 0.0);
  for (int32_t symbol : held)
    if (double units = account.positions[symbol]; units < 0)
      yearly -= terms.borrowFee * units *
                std::fabs(data.symbols[symbol].getUnitValue(bar - 1));
  if (yearly > 0)
    receive(Posting::Interest, -yearly * data.countDaysTo(bar) / 365);
}

void Broker::apply(const Event &event) {
  const History &history = data.symbols[event.symbol];
  double units = account.positions[event.symbol];
  if (event.kind == Event::Dividend) {
    ledger.lots[event.symbol].creditDividend(event.amount);
    if (units != 0)
      receive(Posting::Dividend, units * event.amount * history.multiplier,
              event.symbol);
    return;
  }
  std::vector<Order> &orders = desks[event.symbol].orders;
  double close = history.bars.close.back();
  if (!isMuted && (units != 0 || !orders.empty()))
    report(getCommandName(), "warning",
           concat(history.name, " was delisted on ", data.formatBar(bar),
                  ", because its prices end on ",
                  formatTime(data.getStamp(history, history.ticks.size() - 1),
                             history.isIntraday),
                  units == 0
                      ? ""
                      : concat("; the position of ", formatRounded(units),
                               " was settled at ", formatRounded(close)),
                  orders.empty() ? "" : "; its orders were withdrawn"));
  orders.clear();
  if (units != 0)
    trade({bar, Posting::Delisting, Order::Market, event.symbol, -units, close},
          -units, -units * (close * history.multiplier));
}

void Broker::checkForRuin() {
  if (ledger.isRuined || !isAtRisk() || getEquity() > 0)
    return;
  ledger.isRuined = true;
  if (!isMuted)
    report(getCommandName(), "warning",
           concat("the account was ruined on ", data.formatBar(bar),
                  ": its equity fell to ", formatGrouped(getEquity(), 2),
                  ", so all positions were closed and the program ended"));
  while (!held.empty()) {
    int32_t symbol = held.front();
    double units = -account.positions[symbol];
    double price =
        addSlippage(terms, units, data.symbols[symbol].getClose(bar));
    double unitValue = price * data.symbols[symbol].multiplier;
    double commission = getCommission(terms, units, unitValue);
    trade({bar, Posting::Ruin, Order::Market, symbol, units, price, commission},
          units, units * unitValue + commission);
  }
  for (int32_t symbol : busy)
    desks[symbol].orders.clear();
}

} // namespace bourse::rt
