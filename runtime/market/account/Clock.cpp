// What the passing of time does to a backtest's account.

#include "runtime/market/account/Adjustment.h"

#include "bourse/Base/Error.h"

#include <cmath>

namespace bourse::rt {

Broker::Broker(const PriceData &data, Account &account, Tables &tables,
               bool isMuted)
    : data(data), account(account), tables(tables), isMuted(isMuted),
      tapes(tables.tapes), desks(tapes.size()),
      aims(2 * tapes.size() + 2, Order{.kind = Order::Target}),
      aimPlaces(tapes.size()), sortedAims(2 * aims.size()) {
  if (!tapes.empty())
    firstOpens = tapes.front().open;
}

void Broker::open(const Terms &newTerms, Period period) {
  terms = newTerms;
  barsToAuction = terms.fillTime == FillTime::NextOpen;
  hasCosts = terms.slippage != 0 || getCommission(terms, 1.0, 1.0) != 0;
  chargedTo = bar = period.first;
  asleepUntil = lastBar = period.last;
  debt = {};
  entries.prices.clear();
  changedAt = changedBefore = bar;
  noteChange();
  account.open(terms.cash, tapes.size());
  ledger.reset(tapes.size());
  ledger.firstCashTick = ledger.isForStatistics ? bar : 0;
  ledger.hasCharges = terms.interest > 0 || terms.borrowFee > 0;
  if (isCharged() && !ledger.isForStatistics)
    ledger.addCash(bar, data.size());
  for (Desk &desk : desks) {
    desk.orders.clear();
    desk.hasExits = false;
    desk.restingEntryAt = -1;
    desk.orderedAt = bar;
    desk.restBefore = 1;
  }
  alarms.assign(tapes.size(), never);
  busy.clear();
  transfers.clear();
  held.reset(tapes.size());
  shorts = aimCount = unmetAims = 0;
  aimLimit = aims.size();
  hasDueTargets = hasWarnedOfIdleExit = wasTakenOver = false;
  valuedAt.first = unwoundAt = -1;
  const std::vector<Event> &events = data.timeline.events;
  nextEvent =
      std::ranges::upper_bound(events, bar, {}, &Event::tick) - events.begin();
  applyEvents();
}

void Broker::advanceTo(int64_t target) {
  BOURSE_ASSERT(target >= bar || target < 0, "the clock never goes back");
  if (hasDueTargets)
    settle();
  while (bar < target && !ledger.isRuined)
    if (quietUntil > bar)
      passQuietly(std::min(quietUntil, target));
    else
      passTick();
}

void Broker::close() {
  advanceTo(lastBar);
  settle();
  bookAims(bar);
  for (int32_t symbol : busy)
    followCloses(symbol, bar);
  if (isCharged())
    std::ranges::fill(ledger.addCash(bar, lastBar + 1), account.cash);
}

void Broker::passTick() {
  if (bar == pauseAt) [[unlikely]] {
    settle();
    if (isCharged())
      ledger.addCash(bar, bar + 1).front() = account.cash;
    onPause();
  }
  ++bar;
  if (isCharged())
    charge();
  if (bar == nextEventAt) [[unlikely]]
    applyEvents();
  if (!transfers.empty()) [[unlikely]]
    fillTransfers(Auction::Open);
  awake.clear();
  if (bar > asleepUntil && !tryToFillLoneOrder())
    findAwake();
  if (!awake.empty() ||
      (aimCount > 0 && !tryToAdjust() && !tryToFillAims<Auction::Open>()))
    matchOrders();
  updateCalm();
}

void Broker::applyEvents() {
  const std::vector<Event> &events = data.timeline.events;
  for (; nextEvent < events.size() && events[nextEvent].tick == bar;
       ++nextEvent)
    apply(events[nextEvent]);
  nextEventAt = nextEvent < events.size() ? events[nextEvent].tick : never;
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
  std::erase_if(transfers,
                [&](const Order &each) { return each.symbol == event.symbol; });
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
  held.forEach([&](int32_t symbol) {
    double units = -account.positions[symbol];
    double price =
        addSlippage(terms, units, data.symbols[symbol].getClose(bar));
    double unitValue = price * data.symbols[symbol].multiplier;
    double commission = getCommission(terms, units, unitValue);
    trade({bar, Posting::Ruin, Order::Market, symbol, units, price, commission},
          units, units * unitValue + commission);
  });
  aimCount = unmetAims = 0;
  transfers.clear();
  for (int32_t symbol : busy)
    desks[symbol].orders.clear();
}

} // namespace bourse::rt
