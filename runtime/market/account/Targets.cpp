// Turns weights into fills.

#include "runtime/market/account/Broker.h"

#include "bourse/Base/Error.h"

#include <utility>

namespace bourse::rt {

double Broker::getAim(const Order &target, Auction auction,
                      double equity) const {
  return target.getAim(equity, getUnitValue(target.symbol, auction),
                       terms.allowsFractions);
}

bool Broker::isSaleUnfilled(const Order &purchase, Auction auction,
                            double equity) {
  if (!std::exchange(areSalesListed, true)) {
    unfilledSales.clear();
    for (int32_t symbol : busy)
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
  constexpr double toleratedShare = 0.02;
  if (std::fabs(aim - reached) <=
      std::max(toleratedShare * std::fabs(aim), 1.0))
    return;
  if (++ledger.tally.cutTargets > maxWarnings || isMuted)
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

void Broker::fillTarget(Order &target, double aim, Auction auction,
                        double equity) {
  double position = account.positions[target.symbol],
         unitValue = getUnitValue(target.symbol, auction);
  // What rounding leaves of the cash is not worth a fill.
  double dust = aim == 0 ? 0
                         : roundingError * std::max(std::fabs(position),
                                                    equity / unitValue);
  if (std::fabs(aim - position) > dust)
    fill(target, aim - position, getMark(target.symbol, auction), auction);
  target.isDone = true;
}

void Broker::fillTargets(std::span<Order *> targets, Auction auction,
                         double equity) {
  // Those that only reduce fill at once; the others wait for their turn.
  growing.clear();
  for (Order *target : targets) {
    if (target->isDone || (auction == Auction::Open && !target->isInTime))
      continue;
    double position = account.positions[target->symbol],
           price = getMark(target->symbol, auction);
    double aim =
        target->getAim(equity, price * data.symbols[target->symbol].multiplier,
                       terms.allowsFractions);
    if (target->amount != 0 && !(price > 0))
      reject(*target,
             [&] { return concat("its price is ", formatRounded(price)); });
    else if (target->amount < 0 && !terms.allowsShort)
      rejectShort(*target);
    else if (aim * position >= 0 && std::fabs(aim) <= std::fabs(position))
      fillTarget(*target, aim, auction, equity);
    else
      growing.emplace_back(target, aim);
  }
  areSalesListed = false;
  for (bool takesSales : {true, false})
    for (auto [target, aim] : growing) {
      if ((aim < 0) != takesSales)
        continue;
      int32_t symbol = target->symbol;
      double reached = findAffordable(terms, getFunds(symbol, auction),
                                      account.positions[symbol], aim,
                                      getUnitValue(symbol, auction));
      if (std::fabs(reached) < std::fabs(aim) * (1 - roundingError)) {
        if (!takesSales && isSaleUnfilled(*target, auction, equity))
          continue;
        noteCut(*target, aim, reached);
      }
      fillTarget(*target, reached, auction, equity);
    }
}

void Broker::fillTargetsAtClose() {
  hasDueTargets = false;
  collectDue(Auction::Close);
  fillTargets(dueTargets, Auction::Close, getEquity());
  dropFinishedOrders();
  checkForRuin();
}

} // namespace bourse::rt
