// In what order a bar fills the orders of all stocks.

#include "runtime/market/account/Fills.h"

namespace bourse::rt {

bool Broker::opensNext(int32_t symbol) const {
  const History &history = data.symbols[symbol];
  int64_t own = history.ticks.find(bar + 1);
  return own >= 0 && history.isInTime(bar, own);
}

bool Broker::closesNow(int32_t symbol) const {
  const History &history = data.symbols[symbol];
  int64_t own = history.ticks.find(bar);
  return own >= 0 && (history.isLate.empty() || !history.isLate[own]);
}

Bar Broker::getBar(int32_t symbol) const {
  const Tape &bars = tapes[symbol];
  int64_t own = desks[symbol].own;
  return {bars.open[own], bars.high[own], bars.low[own], bars.close[own]};
}

Stance Broker::getStance(int32_t symbol) const {
  const Desk &desk = desks[symbol];
  return {account.positions[symbol], desk.orders, desk.restingEntryAt == bar,
          tapes[symbol].multiplier, &ledger.lots[symbol]};
}

[[gnu::flatten]] bool Broker::isTriggeredAtOpen(const Order &order) const {
  int32_t symbol = order.symbol;
  return getStance(symbol).isLive(order) &&
         order.isReachedBy(tapes[symbol].open[desks[symbol].own],
                           account.positions[symbol]);
}

void Broker::fillAtOpen(Order &order) {
  int32_t symbol = order.symbol;
  fill(order, order.getUnits(account.positions[symbol]),
       tapes[symbol].open[desks[symbol].own], Auction::Open);
}

/// Orders fill as they were given, except that an exit, and the resting orders
/// behind it, let the market orders and targets go first.
void Broker::matchAtOpen(bool hasLevels) {
  bool fillsAtOpen = terms.fillTime == FillTime::NextOpen;
  bool hasTargets = fillsAtOpen && !dueTargets.empty();
  double equity = hasTargets ? getEquityAtOpen() : 0;
  bool isExitWaiting = false;
  bool isAnyResting = hasLevels && std::ranges::any_of(due, &Order::isResting);
  for (Order *order : due)
    if (order->kind == Order::Market) {
      if (fillsAtOpen && order->isInTime && !order->isDone)
        fillAtOpen(*order);
    } else if (order->kind == Order::LimitOnOpen) {
      if (order->isInTime &&
          order->isReachedBy(getMark(order->symbol, Auction::Open), 0))
        fillAtOpen(*order);
      order->isDone = order->isInTime;
    } else if (isAnyResting && !isExitWaiting && isTriggeredAtOpen(*order)) {
      isExitWaiting = order->isExit();
      if (!isExitWaiting)
        fillAtOpen(*order);
    }
  if (hasTargets)
    fillTargets(dueTargets, Auction::Open, equity);
  if (hasLevels)
    for (Order *order : due)
      if (isTriggeredAtOpen(*order))
        fillAtOpen(*order);
}

/// Either way through the bar meets that order. That settles the bar if it
/// leaves no other order to meet.
bool Broker::settlesBar(const Order &order) const {
  return order.closesAll() || desks[order.symbol].orders.size() == 1;
}

[[gnu::always_inline]] inline bool Broker::tryToFillOnlyLevel(Order &order) {
  int32_t symbol = order.symbol;
  if (!settlesBar(order))
    return false;
  double position = account.positions[symbol];
  fill(order, order.getUnits(position),
       order.getFillPrice(getBar(symbol).open, position), Auction::Open);
  return true;
}

/// Each stock's passage is chosen for it alone. Then all go their ways
/// together, so that the order of the program's lines decides nothing but ties.
void Broker::matchWithinBar() {
  auto getFundedStance = [&](int32_t symbol) {
    Stance stance = getStance(symbol);
    stance.funds = getFunds(symbol, Auction::Open);
    return stance;
  };
  auto isLater = [&](int32_t a, int32_t b) {
    return isEarlier(desks[b].getNextTouch(), desks[a].getNextTouch());
  };
  for (int32_t symbol : awake) {
    Desk &desk = desks[symbol];
    auto [count, order] = findLevelsInRange(symbol);
    if (count == 0)
      continue;
    if (awake.size() == 1 && count == 1 && tryToFillOnlyLevel(*order))
      return;
    if (count == 1 && settlesBar(*order))
      passAlone(getBar(symbol), getStance(symbol), *order, desk.passage);
    else
      passThrough(getBar(symbol), getFundedStance(symbol), terms, desk.passage);
    ledger.tally.doubtfulCost += desk.passage.doubt;
    ledger.tally.doubtfulBars += desk.passage.doubt > 0;
    desk.touchesMade = 0;
    passing.push_back(symbol);
  }
  std::ranges::make_heap(passing, isLater);
  while (!passing.empty()) {
    std::ranges::pop_heap(passing, isLater);
    int32_t symbol = passing.back();
    Desk &desk = desks[symbol];
    Touch touch = desk.passage.touches[desk.touchesMade++];
    Order &order = desk.orders[touch.index];
    // Another stock's fill may have taken the cash, or brought it.
    if (fill(order, order.getUnits(account.positions[symbol]),
             touch.point.price, Auction::Open) != touch.fills) {
      resumePassage(getBar(symbol), getFundedStance(symbol), terms, touch.point,
                    desk.passage);
      desk.touchesMade = 0;
    }
    if (desk.touchesMade < desk.passage.touches.size())
      std::ranges::push_heap(passing, isLater);
    else
      passing.pop_back();
  }
}

[[gnu::flatten]] std::pair<int, Order *>
Broker::findLevelsInRange(int32_t symbol) {
  std::pair<int, Order *> found;
  if (desks[symbol].own < 0)
    return found;
  Stance stance = getStance(symbol);
  Bar prices = getBar(symbol);
  for (Order &order : desks[symbol].orders)
    if (stance.isLive(order) &&
        order.isReachedBy(order.needsFall(stance.position)
                              ? std::min(prices.open, prices.low)
                              : std::max(prices.open, prices.high),
                          stance.position))
      found = {found.first + 1, &order};
  return found;
}

bool Broker::collectDue(Auction auction) {
  due.clear();
  dueTargets.clear();
  closingTargets.clear();
  bool hasLevels = false;
  for (int32_t symbol : awake) {
    Desk &desk = desks[symbol];
    const History &history = data.symbols[symbol];
    bool isPlain = tapes[symbol].has(bar);
    desk.own = isPlain ? bar - tapes[symbol].first
               : auction == Auction::Open || closesNow(symbol)
                   ? history.ticks.find(bar)
                   : -1;
    if (desk.own < 0)
      continue;
    for (Order &order : desk.orders) {
      order.isInTime = isPlain || history.isInTime(order.givenAt, desk.own);
      hasLevels |= order.isResting() || order.isExit();
      (!order.isTarget()   ? due
       : order.isOnClose() ? closingTargets
                           : dueTargets)
          .push_back(&order);
    }
  }
  if (awake.size() > 1)
    for (std::vector<Order *> *orders : {&due, &dueTargets, &closingTargets})
      std::ranges::sort(*orders, {}, &Order::number);
  return hasLevels;
}

/// What `--fill close` has left over goes before the orders on the close.
void Broker::matchAtClose() {
  auto fillAll = [&](Order::Kind kind) {
    for (Order *order : due)
      if (order->kind == kind)
        fill(*order, order->amount, getMark(order->symbol, Auction::Close),
             Auction::Close);
  };
  if (terms.fillTime == FillTime::Close) {
    fillAll(Order::Market);
    if (!dueTargets.empty())
      fillTargets(dueTargets, Auction::Close, getEquity());
  }
  double equity = closingTargets.empty() ? 0 : getEquity();
  fillAll(Order::MarketOnClose);
  if (!closingTargets.empty())
    fillTargets(closingTargets, Auction::Close, equity);
}

[[gnu::flatten]] bool Broker::tryToFillLoneOrder() {
  if (busy.size() != 1 || aimCount > 0 || barsToAuction == 0)
    return false;
  int32_t symbol = busy.front();
  Desk &desk = desks[symbol];
  const Tape &tape = tapes[symbol];
  if (desk.orders.size() != 1 || !tape.has(bar))
    return false;
  Order &order = desk.orders.front();
  double position = account.positions[symbol], units = order.getUnits(position);
  if (order.isLastChance || order.isAsleep() || units == 0)
    return false;
  double price = tape.open[bar - tape.first];
  if (order.kind != Order::Market) {
    if (bool isFall = order.needsFall(position);
        !order.hasFixedLevel() ||
        !tape.touches(bar, getReach(order.price, isFall), isFall))
      return false;
    price = order.getFillPrice(price, position);
  }
  execute(order, units, price, Auction::Open);
  desk.orders.clear();
  desk.hasExits = false;
  busy.clear();
  asleepUntil = (alarms[symbol] = never) - 1;
  return true;
}

/// With one stock awake, and no market order beside a resting one, the market
/// orders go first. What is left is mostly one level, or none.
[[gnu::flatten]] bool Broker::tryToMatchAlone() {
  int32_t symbol = awake.front();
  Desk &desk = desks[symbol];
  if (barsToAuction == 0 || !tapes[symbol].has(bar))
    return false;
  bool hasMarket = false, hasResting = false;
  for (const Order &order : desk.orders) {
    if (order.isLastChance || (order.kind > Order::Stop && !order.isExit()))
      return false;
    hasMarket |= order.kind == Order::Market;
    hasResting |= order.isResting();
  }
  if (hasMarket && hasResting)
    return false;
  desk.own = bar - tapes[symbol].first;
  if (desk.hasExits)
    followCloses(symbol, bar - 1);
  for (Order &order : desk.orders)
    if (order.kind == Order::Market)
      fillAtOpen(order);
  if (!hasResting && !desk.hasExits)
    return true;
  auto [count, order] = findLevelsInRange(symbol);
  return count == 0 || (count == 1 && tryToFillOnlyLevel(*order));
}

void Broker::matchOrders() {
  if (aimCount == 0 && awake.size() == 1 && tryToMatchAlone())
    return putToSleep();
  if (aimCount > 0)
    bookAims(bar - 1);
  bool hasLevels = collectDue(Auction::Open);
  if (hasLevels)
    for (int32_t symbol : awake)
      followCloses(symbol, bar - 1);
  matchAtOpen(hasLevels);
  if (hasLevels)
    matchWithinBar();
  matchAtClose();
  for (const std::vector<Order *> *orders : {&due, &dueTargets})
    for (Order *order : *orders)
      order->isDone |= order->isLastChance;
  putToSleep();
}

} // namespace bourse::rt
