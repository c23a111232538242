// The fill of a target in an account that has nothing else in it.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_ADJUSTMENT_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_ADJUSTMENT_H

#include "runtime/market/account/Fills.h"

namespace bourse::rt {

/// What a target trades when it opens, resizes or closes an account's only
/// position. It may be for no units.
struct Adjustment {
  double units, price, commission, cost;
};

/// Gives false wherever a rule of Targets.cpp could step in. Elsewhere a
/// purchase and a sale are the same sums, so no branch depends on which it is.
[[gnu::always_inline]] inline bool
Broker::findAdjustment(int32_t symbol, double weight, Adjustment &found) const {
  const Tape &tape = tapes[symbol];
  double cash = account.cash, position = account.positions[symbol],
         price = tape.open[bar - tape.first],
         unitValue = price * tape.multiplier, before = position * unitValue,
         equity = cash + before;
  bool keepsSide = weight > 0 ? position >= 0
                              : weight == 0 || (weight < 0 && position <= 0 &&
                                                terms.allowsShort);
  if (!(keepsSide && price > 0 && equity > 0))
    return false;
  // All that follows a fill waits for this, and a closing one need not.
  double aim = 0;
  if (weight != 0) {
    aim = weight * equity / unitValue;
    aim = terms.allowsFractions ? aim : cutToWhole(aim);
  }
  double units = aim - position, after = aim * unitValue;
  found = {units, price, 0, units * unitValue};
  double doubt =
      doubtfulShare * (equity + std::fabs(before) + std::fabs(after));
  auto isDoubtful = [&](double amount) {
    return static_cast<int>(0 < std::fabs(amount)) &
           static_cast<int>(std::fabs(amount) <= doubt);
  };
  if (isDoubtful(found.cost) | isDoubtful(after))
    return false;
  if (hasCosts && units != 0) {
    found.price = addSlippage(terms, units, price);
    found.commission =
        getCommission(terms, units, found.price * tape.multiplier);
    found.cost = units * (found.price * tape.multiplier) + found.commission;
  }
  return terms.leverage == 0
             ? found.cost + doubt < cash
             : std::fabs(after) <
                   terms.leverage * (cash - found.cost + after - doubt);
}

[[gnu::always_inline]] inline bool Broker::tryToAdjust() {
  int32_t symbol = aims.front().symbol;
  Adjustment found;
  if (aimCount != 1 || !busy.empty() ||
      held.size() != (account.positions[symbol] != 0) ||
      !tapes[symbol].has(bar) ||
      !findAdjustment(symbol, aims.front().amount, found))
    return false;
  if (found.units != 0)
    trade({bar, Posting::Ordered, Order::Target, symbol, found.units,
           found.price, found.commission},
          found.units, found.cost);
  aimCount = unmetAims = 0;
  return true;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_ADJUSTMENT_H
