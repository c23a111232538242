// Finds the stretches of bars in which nothing happens to an account.

#include "runtime/market/account/Broker.h"

namespace bourse::rt {

/// Whether the equity could be zero or less. An account that never traded may
/// be empty without being ruined.
bool Broker::isAtRisk() const {
  if (held.empty())
    return account.cash < 0;
  return shorts > 0 || account.cash < 0 || data.hasNegativePrices;
}

void Broker::followCloses(int64_t tick) {
  for (int32_t symbol : busy)
    for (Order &order : desks[symbol].orders) {
      if (order.kind != Order::TrailingStop || order.followedTo >= tick)
        continue;
      const History &history = data.symbols[symbol];
      const Desk &desk = desks[symbol];
      bool canJump = desk.foreseenOrder == order.number &&
                     desk.foreseenAt > order.followedTo &&
                     desk.foreseenAt <= tick;
      Extremes extremes = canJump ? desk.foreseen : order.extremes;
      for (int64_t own = history.ticks.getLatest(canJump ? desk.foreseenAt
                                                         : order.followedTo) +
                         1,
                   last = history.ticks.getLatest(tick);
           own <= last; ++own)
        extremes.follow(history.bars.close[own]);
      order.followedTo = tick;
      order.extremes = extremes;
    }
}

/// The last tick, up to `limit`, until which none of the symbol's orders can
/// fill.
int64_t Broker::findUntouchedUntil(int32_t symbol, int64_t limit) {
  double position = account.positions[symbol];
  double floor = -infinity, ceiling = infinity;
  const Order *trailing = nullptr;
  for (const Order &order : desks[symbol].orders) {
    if (order.isLastChance || !(order.isResting() || order.isExit()))
      return bar;
    if (order.isExit() && (order.getUnits(position) == 0 || order.isAsleep()))
      continue;
    if (order.kind == Order::TrailingStop)
      trailing = &order;
    else if (order.needsFall(position))
      floor = std::max(floor, getReach(order.price, /*isFall=*/true));
    else
      ceiling = std::min(ceiling, getReach(order.price, /*isFall=*/false));
  }
  const History &history = data.symbols[symbol];
  const Bars &bars = history.bars;
  Extremes extremes = trailing ? trailing->extremes : Extremes();
  double fraction = trailing ? trailing->amount : notANumber;
  for (int64_t own = history.ticks.getLatest(bar) + 1,
               last = history.ticks.getLatest(limit);
       own <= last; ++own) {
    double low = std::min(bars.open[own], bars.low[own]),
           high = std::max(bars.open[own], bars.high[own]);
    double stop = getReach(extremes.getStop(position, fraction), position > 0);
    if (low <= floor || high >= ceiling ||
        (position > 0 ? low <= stop : high >= stop)) {
      limit = history.ticks[own] - 1;
      break;
    }
    extremes.follow(bars.close[own]);
  }
  if (trailing) {
    Desk &desk = desks[symbol];
    desk.foreseen = extremes;
    desk.foreseenAt = limit;
    desk.foreseenOrder = trailing->number;
  }
  return limit;
}

/// The last tick, up to `limit`, until which nothing happens to the account.
int64_t Broker::findQuietUntil(int64_t limit) {
  if ((terms.interest > 0 && account.cash < 0) ||
      (terms.borrowFee > 0 && shorts > 0))
    return bar;
  if (nextEvent < data.timeline.events.size())
    limit = std::min(limit, data.timeline.events[nextEvent].tick - 1);
  if (!busy.empty()) {
    if (const std::vector<Order> &orders = desks[busy.front()].orders;
        !orders.empty() && orders.front().kind == Order::Market)
      return bar;
    // Else each of many fills would search the other symbols to the end.
    if (busy.size() > 1 || isAtRisk())
      limit = std::min(limit, getHorizon());
    followCloses(bar);
    for (size_t i = 0; i < busy.size() && limit > bar; ++i)
      limit = findUntouchedUntil(busy[i], limit);
  }
  if (!isAtRisk())
    return limit;
  int64_t tick = bar;
  while (tick < limit && getEquityAt(tick + 1) > 0)
    ++tick;
  return tick;
}

void Broker::lookAhead(int64_t last) {
  if (quietUntil <= bar && !ledger.isRuined)
    quietUntil = findQuietUntil(
        busy.empty() && !isAtRisk() ? last : std::min(last, getHorizon()));
}

} // namespace bourse::rt
