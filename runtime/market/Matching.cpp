// When, and at what market price, a backtest's orders fill.

#include "bourse/Base/Text.h"
#include "runtime/market/Broker.h"

#include <array>
#include <cmath>

namespace bourse::rt {

static constexpr int legs = 3;

/// The corners of the path that the price is taken to follow within a bar.
static std::array<double, legs + 1> getPath(const Bars &bars, int64_t own,
                                            bool risesFirst) {
  double open = bars.open[own];
  double low = std::min(open, bars.low[own]),
         high = std::max(open, bars.high[own]);
  return {open, risesFirst ? high : low, risesFirst ? low : high,
          std::clamp(bars.close[own], low, high)};
}

static bool isReached(bool isFall, double level, double price) {
  return isFall ? price <= level : price >= level;
}

bool Broker::isLive(const Order &order) const {
  const Desk &desk = desks[order.symbol];
  if (order.isDone || desk.own < 0 ||
      !data.symbols[order.symbol].isInTime(order.givenAt, desk.own))
    return false;
  // The path after an entry is a guess, so it must not bring a profit.
  return !order.isExit() ||
         (account.positions[order.symbol] != 0 &&
          (order.kind != Order::TakeProfit || desk.restingEntryAt != bar));
}

bool Broker::closesNow(int32_t symbol) const {
  const History &history = data.symbols[symbol];
  int64_t own = history.steps.find(bar);
  return own >= 0 && (history.isLate.empty() || !history.isLate[own]);
}

/// Lists the wanted orders of the symbols that have a bar, in the order given.
void Broker::collectDue(bool (*isWanted)(const Order &)) {
  due.clear();
  for (int32_t symbol : busy)
    if (desks[symbol].own >= 0)
      for (Order &order : desks[symbol].orders)
        if (!order.isDone && isWanted(order))
          due.push_back(&order);
  if (busy.size() > 1)
    std::ranges::sort(due, {}, &Order::number);
}

void Broker::tryAtOpen(Order &order) {
  if (!isLive(order))
    return;
  double position = account.positions[order.symbol];
  double open = data.symbols[order.symbol].bars.open[desks[order.symbol].own];
  if (order.kind == Order::Market ? terms.fillTime == FillTime::NextOpen
                                  : isReached(order.needsFall(position),
                                              order.getLevel(position), open))
    fill(order, order.getUnits(position), open, Moment::Open);
}

/// Notes where the price, which is at `price` and `progress` along `leg`, will
/// meet `order` on that leg, if it does.
void Broker::meet(Order &order, int leg, double progress, double price) {
  if (!(order.isResting() || order.isExit()) || !isLive(order))
    return;
  const Desk &desk = desks[order.symbol];
  auto path =
      getPath(data.symbols[order.symbol].bars, desk.own, desk.risesFirst);
  double position = account.positions[order.symbol];
  double level = order.getLevel(position);
  bool isFall = order.needsFall(position);
  if (isReached(isFall, level, price))
    meetings.push_back({progress, price, isFall, &order});
  else if (isReached(isFall, level, path[leg + 1]))
    meetings.push_back({(level - path[leg]) / (path[leg + 1] - path[leg]),
                        level, isFall, &order});
  else
    return;
  std::push_heap(meetings.begin(), meetings.end());
}

/// All symbols go along their legs together, so that the order of the program's
/// lines decides nothing but ties.
void Broker::walkLeg(int leg) {
  for (int32_t symbol : busy)
    if (Desk &desk = desks[symbol]; desk.own >= 0) {
      double start =
          getPath(data.symbols[symbol].bars, desk.own, desk.risesFirst)[leg];
      for (Order &order : desk.orders)
        meet(order, leg, 0, start);
    }
  while (!meetings.empty()) {
    std::pop_heap(meetings.begin(), meetings.end());
    Meeting next = meetings.back();
    meetings.pop_back();
    Order &order = *next.order;
    double before = account.positions[order.symbol];
    if (!isLive(order) || order.needsFall(before) != next.isFall)
      continue;
    fill(order, order.getUnits(before), next.price, Moment::Open);
    if (before * account.positions[order.symbol] <= 0)
      for (Order &exit : desks[order.symbol].orders)
        if (exit.isExit())
          meet(exit, leg, next.progress, next.price);
  }
}

bool Broker::isAnyLevelInRange(int32_t symbol) const {
  const Desk &desk = desks[symbol];
  if (desk.own < 0)
    return false;
  auto path =
      getPath(data.symbols[symbol].bars, desk.own, /*risesFirst=*/false);
  double position = account.positions[symbol];
  return std::ranges::any_of(desk.orders, [&](const Order &order) {
    bool isFall = order.needsFall(position);
    return !order.isDone && (order.isResting() || order.isExit()) &&
           isReached(isFall, order.getLevel(position), path[isFall ? 1 : 2]);
  });
}

void Broker::fillTargets(Moment moment, double equity) {
  collectDue([](const Order &order) { return order.kind == Order::Target; });
  for (bool takesReductions : {true, false})
    for (Order *order : due) {
      int32_t symbol = order->symbol;
      if (order->isDone || (moment == Moment::Open && !isLive(*order)))
        continue;
      double position = account.positions[symbol],
             price = getMark(symbol, moment);
      if (order->amount != 0 && !(price > 0)) {
        reject(*order,
               [&] { return concat("its price is ", formatRounded(price)); });
        continue;
      }
      double aim = order->amount == 0
                       ? 0
                       : order->amount * std::max(equity, 0.0) / price;
      if (!terms.allowsFractions)
        aim = cutToWhole(aim);
      bool reduces =
          aim * position >= 0 && std::fabs(aim) <= std::fabs(position);
      if (reduces != takesReductions)
        continue;
      if (!reduces)
        aim = findAffordable(symbol, aim, moment);
      // What rounding leaves of the cash is not worth a fill.
      double dust = aim == 0 ? 0
                             : roundingError * std::max(std::fabs(position),
                                                        equity / price);
      if (std::fabs(aim - position) > dust)
        fill(*order, aim - position, price, moment);
      order->isDone = true;
    }
}

void Broker::fillTargetsAtClose() {
  hasDueTargets = false;
  for (int32_t symbol : busy)
    desks[symbol].own =
        closesNow(symbol) ? data.symbols[symbol].steps.find(bar) : -1;
  fillTargets(Moment::Close, getEquity());
  dropFinishedOrders();
  checkForRuin();
}

/// A short cut for one symbol that has only exits and perhaps an order at the
/// market before them. The first exit that the path meets ends the others.
bool Broker::matchLoneExits() {
  int32_t symbol = busy.front();
  Desk &desk = desks[symbol];
  const History &history = data.symbols[symbol];
  if (!history.lastStepsBefore.empty() || desk.restingEntryAt == bar ||
      desk.orders.empty() || (desk.own = history.steps.find(bar)) < 0)
    return false;
  std::span exits =
      std::span(desk.orders).subspan(desk.orders.front().kind == Order::Market);
  if (!std::ranges::all_of(exits, &Order::isExit))
    return false;
  followCloses(bar - 1);
  if (exits.size() < desk.orders.size())
    tryAtOpen(desk.orders.front());
  double position = account.positions[symbol];
  auto path = getPath(history.bars, desk.own, position < 0);
  for (int corner = 0; corner < legs && position != 0; ++corner) {
    Order *first = nullptr;
    double soonest = infinity;
    for (Order &exit : exits) {
      double level = exit.getLevel(position);
      if (exit.isDone ||
          !isReached(exit.needsFall(position), level, path[corner]))
        continue;
      double progress = corner == 0 ? 0
                                    : (level - path[corner - 1]) /
                                          (path[corner] - path[corner - 1]);
      if (!first || progress < soonest) {
        soonest = progress;
        first = &exit;
      }
    }
    if (first) {
      fill(*first, -position, corner == 0 ? path[0] : first->getLevel(position),
           Moment::Open);
      break;
    }
  }
  if (account.positions[symbol] == 0) {
    desk.orders.clear();
    desk.isBusy = false;
    busy.clear();
  } else {
    dropFinishedOrders();
  }
  return true;
}

void Broker::matchOrders() {
  // One order at the market is by far the commonest case.
  if (Desk &desk = desks[busy.front()];
      busy.size() == 1 && desk.orders.size() == 1 &&
      desk.orders.front().kind == Order::Market &&
      terms.fillTime == FillTime::NextOpen) {
    desk.own = data.symbols[busy.front()].steps.find(bar);
    tryAtOpen(desk.orders.front());
    if (desk.orders.front().isDone) {
      desk.orders.clear();
      desk.isBusy = false;
      busy.clear();
    }
    return;
  }
  if (busy.size() == 1 && terms.fillTime == FillTime::NextOpen &&
      matchLoneExits())
    return;
  bool hasTargets = false, hasLevels = false;
  for (int32_t symbol : busy) {
    desks[symbol].own = data.symbols[symbol].steps.find(bar);
    for (const Order &order : desks[symbol].orders) {
      hasTargets |= order.kind == Order::Target;
      hasLevels |= order.isResting() || order.isExit();
    }
  }
  if (hasLevels)
    followCloses(bar - 1);
  bool fillsAtOpen = terms.fillTime == FillTime::NextOpen;
  double equityAtOpen = hasTargets && fillsAtOpen
                            ? account.cash + getValuation(Moment::Open).net
                            : 0;
  collectDue([](const Order &order) { return order.kind != Order::Target; });
  for (Order *order : due)
    tryAtOpen(*order);
  if (hasTargets && fillsAtOpen)
    fillTargets(Moment::Open, equityAtOpen);

  if (hasLevels && std::ranges::any_of(busy, [&](int32_t symbol) {
        return isAnyLevelInRange(symbol);
      })) {
    for (int32_t symbol : busy)
      desks[symbol].risesFirst = account.positions[symbol] < 0;
    // The last leg stays within the range, so only a fill can give it something
    // to meet.
    int64_t fills = ledger.fills;
    for (int leg = 0; leg < legs - (ledger.fills == fills); ++leg)
      walkLeg(leg);
  }
  if (!fillsAtOpen) {
    collectDue([](const Order &order) { return order.kind == Order::Market; });
    for (Order *order : due)
      fill(*order, order->amount, getMark(order->symbol, Moment::Close),
           Moment::Close);
    if (hasTargets)
      fillTargets(Moment::Close, getEquity());
  }

  for (int32_t symbol : busy)
    if (Desk &desk = desks[symbol]; desk.own >= 0)
      for (Order &order : desk.orders)
        order.isDone |= order.isLastChance;
  dropFinishedOrders();
}

} // namespace bourse::rt
