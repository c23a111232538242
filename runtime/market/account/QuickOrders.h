// The orders that a strategy may give at every bar, to be inlined. The broker
// looks at the next bar at once, to see whether that can be a quiet one.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_QUICKORDERS_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_QUICKORDERS_H

#include "runtime/market/account/Broker.h"

namespace bourse::rt {

/// Nothing unless the target could be shown to be met.
[[gnu::always_inline]] inline std::optional<Leeway>
Broker::findLeeway(int32_t symbol, double weight) const {
  double position = account.positions[symbol];
  if (!(weight * position > 0) || !mayFindLeeway())
    return std::nullopt;
  return Leeway::find(weight, account.cash, position, tapes[symbol].multiplier,
                      terms.allowsFractions);
}

[[gnu::always_inline]] inline bool Broker::isMet(int32_t symbol,
                                                 double weight) const {
  const Tape &tape = tapes[symbol];
  if (!tape.has(bar + barsToAuction))
    return false;
  if (weight == 0)
    return account.positions[symbol] == 0;
  std::optional<Leeway> leeway = findLeeway(symbol, weight);
  return leeway &&
         leeway->holdsAt(getAuctions(tape)[bar + barsToAuction - tape.first]);
}

[[gnu::always_inline]] inline void Broker::addAim(Site site, int32_t symbol,
                                                  double weight) {
  if (hasAim(symbol)) {
    aims[aimPlaces[symbol]].isDone = true;
    unmetAims -= !aims[aimPlaces[symbol]].isMet;
  }
  bool looksAhead = !hasManyAims();
  if (looksAhead)
    prefetchLots(symbol);
  Order &aim = aims[aimPlaces[symbol] = aimCount++];
  // Only a weight that is given again is likely to be met.
  aim.isMet = looksAhead && aim.amount == weight && isMet(symbol, weight);
  aim.site = site;
  aim.symbol = symbol;
  aim.amount = weight;
  aim.isDone = false;
  unmetAims += !aim.isMet;
  updateQuiet();
  hasDueTargets |= barsToAuction == 0;
}

[[gnu::always_inline]] inline bool Broker::tryToAim(Site site, int32_t symbol,
                                                    double weight) {
  if (!tapes[symbol].has(bar + barsToAuction) || !hasRoomForAim())
    return false;
  addAim(site, symbol, weight);
  return true;
}

[[gnu::always_inline]] inline size_t Broker::aimInTurn(size_t count,
                                                       auto getTarget) {
  if (!hasRoomForAim())
    return 0;
  // Copies can stay in registers.
  Order *all = aims.data();
  const Tape *stocks = tapes.data();
  uint32_t *places = aimPlaces.data();
  const int64_t auction = bar + barsToAuction;
  const size_t first = aimCount, end = std::min(first + count, aimLimit);
  size_t next = first, replaced = 0;
  aimCount = end;
  const bool looksAhead = !hasManyAims();
  for (; next < end; ++next) {
    auto [site, symbol, weight] = getTarget(next - first);
    if (!stocks[symbol].has(auction) || !std::isfinite(weight))
      break;
    uint32_t &place = places[symbol];
    if (place < next && all[place].symbol == symbol) {
      all[place].isDone = true;
      replaced += !all[place].isMet;
    }
    if (looksAhead)
      prefetchLots(symbol);
    Order &aim = all[place = next];
    aim.site = site;
    aim.symbol = symbol;
    aim.amount = weight;
    aim.isMet = aim.isDone = false;
  }
  aimCount = next;
  unmetAims += next - first - replaced;
  if (next > first) {
    updateQuiet();
    hasDueTargets |= fillsAtClose();
  }
  return next - first;
}

inline double Broker::getMetWeight(int32_t symbol) const {
  return hasAim(symbol) && aims[aimPlaces[symbol]].isMet
             ? aims[aimPlaces[symbol]].amount
             : notANumber;
}

/// The tick after the last of them must be quiet too, as its target may fill
/// then.
[[gnu::always_inline]] inline int64_t
Broker::countMet(int32_t symbol, double weight, int64_t most) const {
  constexpr int64_t group = laneCount;
  const Tape &tape = tapes[symbol];
  int64_t first = bar + 1 + barsToAuction - tape.first, met = 0;
  most = std::min(most, std::min(quietUntil - bar - 1,
                                 static_cast<int64_t>(tape.count) - first));
  std::optional<Leeway> leeway = findLeeway(symbol, weight);
  if (!leeway)
    return weight == 0 && most > 0 ? most : 0;
  const double *prices = getAuctions(tape);
  while (met + group <= most && leeway->holdsAtAll(&prices[first + met]))
    met += group;
  while (met < most && leeway->holdsAt(prices[first + met]))
    ++met;
  return met;
}

[[gnu::always_inline]] inline bool isRenewed(const Order &order,
                                             int32_t renewals) {
  return renewals &
         (order.kind == Order::StopLoss     ? RenewsAll | RenewsStopLoss
          : order.kind == Order::TakeProfit ? RenewsAll | RenewsTakeProfit
          : order.isAtMarket()              ? 0
                                            : RenewsAll);
}

[[gnu::always_inline]] inline int64_t
Broker::countRenewable(int32_t symbol, int32_t renewals) const {
  const Tape &tape = tapes[symbol];
  if (!takesPlainOrders(symbol))
    return 0;
  // Beside an order that may turn the position round, an exit replaces none.
  for (const Order &order : desks[symbol].orders)
    if (!isRenewed(order, renewals) &&
        !(order.isExit() && order.hasFixedLevel()))
      return 0;
  int64_t last =
      std::min(calmUntil, tape.first + static_cast<int64_t>(tape.count) - 2);
  for (int32_t other : busy)
    if (other != symbol)
      last = std::min(last, alarms[other] - 1);
  return last - bar;
}

[[gnu::always_inline]] inline int64_t
Broker::skipRenewals(int32_t symbol, int32_t renewals, int64_t ticks) {
  const Tape &tape = tapes[symbol];
  Desk &desk = desks[symbol];
  ticks += (renewals & RenewsFirst) && ticks < countRenewable(symbol, renewals);
  for (const Order &order : desk.orders) {
    if (isRenewed(order, renewals))
      continue;
    bool isFall = order.needsFall(account.positions[symbol]);
    int64_t clear = 1;
    while (
        clear < ticks &&
        !tape.touches(bar + clear + 1, getReach(order.price, isFall), isFall))
      ++clear;
    ticks = clear;
  }
  if (ticks > 1) {
    desk.orderedAt = bar + ticks - 1;
    quietUntil = bar + ticks;
  }
  return ticks - 1;
}

/// The tape must have that bar.
[[gnu::always_inline]] inline bool
Broker::isTouchedNext(int32_t symbol, double price, bool isFall) const {
  const Tape &tape = tapes[symbol];
  tape.prefetch(tape.open, bar);
  tape.prefetch(isFall ? tape.low : tape.high, bar);
  return tape.touches(bar + 1, getReach(price, isFall), isFall);
}

[[gnu::always_inline]] inline void Broker::sleepThroughNext(int32_t symbol) {
  desks[symbol].noteOrder(bar);
  alarms[symbol] = bar + 2;
  asleepUntil = busy.size() == 1 ? bar + 1 : std::min(asleepUntil, bar + 1);
  updateQuiet();
}

[[gnu::always_inline]] inline void Broker::lookAhead(int32_t symbol) {
  constexpr size_t maxOrders = 4;
  const std::vector<Order> &orders = desks[symbol].orders;
  if (orders.size() > maxOrders)
    return wake(symbol);
  for (const Order &order : orders)
    if (!order.hasFixedLevel() ||
        isTouchedNext(symbol, order.price,
                      order.needsFall(account.positions[symbol])))
      return wake(symbol);
  sleepThroughNext(symbol);
}

[[gnu::always_inline]] inline bool Broker::tryToOrder(Site site, int32_t symbol,
                                                      double units) {
  if (!takesPlainOrders(symbol) || fillsAtClose())
    return false;
  prefetchLots(symbol);
  if (alarms[symbol] == never)
    busy.push_back(symbol);
  desks[symbol].orders.emplace_back() =
      makeOrder(site, Order::Market, symbol, units, 0);
  wake(symbol);
  return true;
}

[[gnu::always_inline]] inline bool
Broker::tryToRest(Site site, Order::Kind kind, int32_t symbol, double units,
                  double price) {
  std::vector<Order> &orders = desks[symbol].orders;
  if (!takesPlainOrders(symbol))
    return false;
  if (alarms[symbol] == never)
    busy.push_back(symbol);
  bool isAlone = orders.empty();
  orders.emplace_back() = makeOrder(site, kind, symbol, units, price);
  if (!isAlone)
    lookAhead(symbol);
  else if (isTouchedNext(symbol, price, (kind == Order::Limit) == (units > 0)))
    wake(symbol);
  else
    sleepThroughNext(symbol);
  return true;
}

[[gnu::always_inline]] inline bool
Broker::tryToMove(Site site, Order::Kind kind, int32_t symbol, double price) {
  std::vector<Order> &orders = desks[symbol].orders;
  if (!takesPlainOrders(symbol) || orders.empty())
    return false;
  Order &last = orders.back();
  // Without an entry, none sleeps, and there is one of each kind.
  for (const Order &order : orders)
    if (!order.isExit())
      return false;
  if (last.kind != kind && orders.front().kind == kind && orders.size() == 2)
    orders.front() = last;
  else if (last.kind != kind)
    return false;
  last = makeOrder(site, kind, symbol, 0, price);
  lookAhead(symbol);
  return true;
}

[[gnu::always_inline]] inline bool Broker::tryToCancel(int32_t symbol) {
  if (alarms[symbol] == never)
    return true;
  std::vector<Order> &orders = desks[symbol].orders;
  for (const Order &order : orders)
    if (order.isAtMarket())
      return false;
  return tapes[symbol].has(bar + 1) && (orders.clear(), true);
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_QUICKORDERS_H
