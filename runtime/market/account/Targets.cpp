// Turns weights into fills.

#include "runtime/market/account/Fills.h"

#include "bourse/Base/Error.h"

#include <utility>

namespace bourse::rt {

[[gnu::always_inline]] inline double
Broker::getAim(const Order &target, Auction auction, double equity) const {
  return target.getAim(equity, getUnitValue(target.symbol, auction),
                       terms.allowsFractions);
}

bool Broker::isSaleUnfilled(const Order &purchase, Auction auction,
                            double equity) {
  if (!std::exchange(areSalesListed, true)) {
    unfilledSales.clear();
    for (int32_t symbol : awake)
      for (const Order &order : desks[symbol].orders)
        if (order.kind == purchase.kind && !order.isDone &&
            getAim(order, auction, equity) < account.positions[symbol])
          unfilledSales.push_back(&order);
  }
  // What was said after an open cannot hold its fill back.
  return std::ranges::any_of(unfilledSales, [&](const Order *sale) {
    return sale->symbol != purchase.symbol &&
           (auction == Auction::Close ||
            data.symbols[purchase.symbol].isInTime(sale->givenAt,
                                                   desks[purchase.symbol].own));
  });
}

void Broker::noteCut(const Order &target, double aim, double reached) {
  if (!isNotableCut(aim, reached) || ++ledger.tally.cutTargets > maxWarnings ||
      isMuted)
    return;
  report(
      base::describe(target.site), "warning",
      concat(describe(target), " was cut on ", data.formatBar(bar), " from ",
             formatRounded(aim), " to ", formatRounded(reached + 0.0),
             " shares: ",
             terms.leverage > 0
                 ? concat("--leverage ", formatRounded(terms.leverage),
                          " allows no more")
                 : "the cash covers no more (--leverage N permits borrowing)"));
}

[[gnu::always_inline]] inline void
Broker::fillTarget(Order &target, double aim, Auction auction, double equity) {
  double position = account.positions[target.symbol], units = aim - position,
         price = getMark(target.symbol, auction),
         unitValue = price * tapes[target.symbol].multiplier;
  if (isWorthFilling(aim, position, unitValue, equity)) {
    if (target.number == 0)
      execute(target, units, price, auction);
    else
      fill(target, units, price, auction);
  }
  target.isDone = true;
}

[[gnu::always_inline]] inline bool Broker::checkTarget(Order &target,
                                                       Auction auction) {
  if (target.isDone)
    return false;
  double price = getMark(target.symbol, auction);
  if ((price > 0 && (terms.allowsShort || target.amount >= 0)) ||
      target.amount == 0) [[likely]]
    return true;
  if (price > 0)
    rejectShort(target);
  else
    reject(target,
           [price] { return concat("its price is ", formatRounded(price)); });
  return false;
}

[[gnu::always_inline]] static inline bool onlyReduces(double aim,
                                                      double position) {
  return static_cast<int>(aim * position >= 0) &
         static_cast<int>(std::fabs(aim) <= std::fabs(position));
}

[[gnu::always_inline]] inline void
Broker::grow(Order &target, double aim, Auction auction, double equity) {
  int32_t symbol = target.symbol;
  double position = account.positions[symbol],
         unitValue = getUnitValue(symbol, auction);
  if (!isWellCovered(terms, account.cash, position, aim, unitValue)) {
    double reached = findAffordable(terms, getFunds(symbol, auction), position,
                                    aim, unitValue);
    if (std::fabs(reached) < std::fabs(aim) * (1 - roundingError)) {
      if (aim > 0 && isSaleUnfilled(target, auction, equity))
        return;
      noteCut(target, aim, reached);
    }
    aim = reached;
  }
  fillTarget(target, aim, auction, equity);
}

void Broker::fillGrowing(std::span<const std::pair<Order *, double>> targets,
                         Auction auction, double equity) {
  areSalesListed = false;
  for (bool takesSales : {true, false})
    if (!takesSales || terms.allowsShort)
      for (auto [target, aim] : targets)
        if ((aim < 0) == takesSales)
          grow(*target, aim, auction, equity);
}

void Broker::fillTargets(std::span<Order *> targets, Auction auction,
                         double equity) {
  growing.clear();
  for (Order *target : targets) {
    if (!(auction == Auction::Close || target->isInTime) ||
        !checkTarget(*target, auction))
      continue;
    double aim = getAim(*target, auction, equity);
    if (onlyReduces(aim, account.positions[target->symbol]))
      fillTarget(*target, aim, auction, equity);
    else
      growing.emplace_back(target, aim);
  }
  fillGrowing(growing, auction, equity);
}

void Broker::tradeTo(std::span<Order> wanted, Auction auction) {
  double equity = auction == Auction::Open ? getEquityAtOpen() : getEquity();
  growing.clear();
  for (Order &order : wanted) {
    double position = account.positions[order.symbol], aim = order.amount;
    if (onlyReduces(aim, position) || !(getMark(order.symbol, auction) > 0))
      fillTarget(order, aim, auction, equity);
    else
      growing.emplace_back(&order, aim);
  }
  awake.clear();
  fillGrowing(growing, auction, equity);
}

/// The board spares each a look at its own stock's prices.
void Broker::dropMetAims(double equity) {
  const double *unitValues = tables.board.getRow(bar);
  // Which ones trade is a toss-up, so they are picked without a branch.
  auto *picked = withWideVectors([&, funds = std::max(equity, 0.0)] {
    const double *positions = account.positions.data(),
                 leastWeight = terms.allowsShort ? -infinity : 0;
    const bool allowsFractions = terms.allowsFractions;
    auto *next = sortedAims.data();
    for (Order &aim : std::span(aims).first(aimCount)) {
      double unitValue = unitValues[aim.symbol],
             units = aim.amount * funds / unitValue;
      units = allowsFractions ? units : std::trunc(units * wholeTolerance);
      next->first = &aim;
      next += !(static_cast<int>(aim.isDone) |
                (static_cast<int>(unitValue > 0) &
                 static_cast<int>(aim.amount >= leastWeight) &
                 static_cast<int>(units == positions[aim.symbol])));
    }
    return next;
  });
  aimCount = 0;
  for (auto [aim, unused] : std::span(sortedAims.data(), picked)) {
    prefetchOpen(aim->symbol);
    prefetchLots(aim->symbol);
    aims[aimCount++] = *aim;
  }
}

/// No desk is awake, so these are all that fills at this auction. One that
/// changes nothing leaves the orders on its desk as they are.
template <Broker::Auction auction>
bool Broker::tryToFillAims() {
  std::span given(aims.data(), aimCount);
  if (auction == Auction::Open && !hasManyAims())
    for (const Order &aim : given) {
      prefetchOpen(aim.symbol);
      prefetchLots(aim.symbol);
    }
  double equity = auction == Auction::Open ? getEquityAtOpen() : getEquity();
  if (!busy.empty())
    for (const Order &aim : given)
      if (!aim.isDone && alarms[aim.symbol] != never &&
          ((aim.amount != 0 &&
            !(aim.amount > 0 && getMark(aim.symbol, auction) > 0)) ||
           getAim(aim, auction, equity) != account.positions[aim.symbol]))
        return false;
  if (auction == Auction::Open && hasManyAims())
    dropMetAims(equity);
  given = given.first(aimCount);
  aimCount = unmetAims = 0;
  // Which way an aim goes is a toss-up, so they are sorted without a branch.
  auto *reducing = sortedAims.data(), *others = reducing + given.size();
  size_t reductions = 0, growths = 0;
  for (Order &target : given) {
    if (!checkTarget(target, auction))
      continue;
    ledger.lots[target.symbol].prefetch();
    double aim = getAim(target, auction, equity),
           position = account.positions[target.symbol];
    reducing[reductions] = others[growths] = {&target, aim};
    reductions += static_cast<int>(onlyReduces(aim, position)) &
                  static_cast<int>(aim != position);
    growths += !onlyReduces(aim, position);
  }
  for (auto [target, aim] : std::span(reducing, reductions))
    fillTarget(*target, aim, auction, equity);
  if (growths > 0)
    fillGrowing({others, growths}, auction, equity);
  return true;
}
template bool Broker::tryToFillAims<Broker::Auction::Open>();

void Broker::fillTargetsAtClose() {
  hasDueTargets = false;
  awake.clear();
  if (asleepUntil <= bar || !tryToFillAims<Auction::Close>()) {
    bookAims(bar);
    std::ranges::copy_if(busy, std::back_inserter(awake), [&](int32_t symbol) {
      return alarms[symbol] <= bar + 1;
    });
    collectDue(Auction::Close);
    fillTargets(dueTargets, Auction::Close, getEquity());
    putToSleep();
  }
  if (isAtRisk())
    checkForRuin();
  quietUntil = std::min(calmUntil, asleepUntil);
}

} // namespace bourse::rt
