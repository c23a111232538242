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

/// Whether an account with one position, which is then worth `worth`, can bear
/// a cost by so much that no rounding could cut the target.
[[gnu::always_inline]] inline bool
isAmplyCovered(const Terms &terms, double cash, double cost, double worth) {
  double doubt = 1000 * roundingError *
                 (std::fabs(worth) + std::fabs(cost) + std::fabs(cash));
  return terms.leverage == 0
             ? cost + doubt < cash
             : std::fabs(worth) <
                   terms.leverage * (cash - cost + worth - doubt);
}

/// Gives false wherever a rule of Targets.cpp could step in. Elsewhere a
/// purchase and a sale are the same sums, so no branch depends on which it is.
[[gnu::always_inline]] inline bool
Broker::findAdjustment(const Tape &tape, int64_t tick, double cash,
                       double position, double weight,
                       Adjustment &found) const {
  double price = tape.open[tick - tape.first],
         unitValue = price * tape.multiplier,
         equity = cash + position * unitValue;
  bool keepsSide = weight < 0 ? position <= 0 && terms.allowsShort
                              : weight == 0 || (weight > 0 && position >= 0);
  if (!(keepsSide && price > 0 && equity > 0))
    return false;
  double aim = weight * equity / unitValue;
  if (!terms.allowsFractions) {
    // The next fill need wait only for this guess, and not for the division
    // that bears it out.
    constexpr double withoutFractions = 0x1.8p52;
    double guess = equity * (weight / unitValue) -
                   std::copysign(0.5 - 1e-9, weight) + withoutFractions -
                   withoutFractions;
    if (guess != cutToWhole(aim))
      return false;
    aim = guess;
  }
  double units = aim - position;
  found = {units, price, 0, units * unitValue};
  if (hasCosts && units != 0) {
    found.price = addSlippage(terms, units, price);
    found.commission =
        getCommission(terms, units, found.price * tape.multiplier);
    found.cost = units * (found.price * tape.multiplier) + found.commission;
  }
  return (std::fabs(aim) > 1000 * roundingError * std::fabs(position) ||
          aim == 0) &&
         isDust(units, position, unitValue, equity) == (units == 0) &&
         isAmplyCovered(terms, cash, found.cost, aim * unitValue);
}

[[gnu::always_inline]] inline void Broker::post(int32_t symbol,
                                                const Adjustment &made) {
  if (made.units != 0)
    trade({bar, Posting::Ordered, Order::Target, symbol, made.units, made.price,
           made.commission},
          made.units, made.cost);
}

[[gnu::always_inline]] inline bool Broker::tryToAdjust() {
  int32_t symbol = aims.front().symbol;
  Adjustment found;
  if (aimCount != 1 || !busy.empty() || !holdsNothingBut(symbol) ||
      !tapes[symbol].has(bar) ||
      !findAdjustment(tapes[symbol], bar, account.cash,
                      account.positions[symbol], aims.front().amount, found))
    return false;
  post(symbol, found);
  aimCount = unmetAims = 0;
  return true;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_ADJUSTMENT_H
