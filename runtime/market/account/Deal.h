// What a fill costs, and whether the account can bear it.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_DEAL_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_DEAL_H

#include "runtime/market/account/Order.h"
#include "runtime/market/account/Terms.h"

namespace bourse::rt {

/// The rest of the account, as a fill in one stock finds it.
struct Funds {
  double cash = 0;
  /// The worth of the other positions, and the same with shorts counted as
  /// longs. Only a limit on leverage needs them.
  double net = 0, gross = 0;
};

/// Of the sums in a fill. Below this share of them, a trade or what it leaves
/// could be dust, and a lack of cash could be rounding.
inline constexpr double doubtfulShare = 1000 * roundingError;

/// These two take numbers, or vectors of them.
template <typename Number>
[[gnu::always_inline]] inline Number addSlippage(const Terms &terms,
                                                 Number units, Number price) {
  return price + __builtin_elementwise_copysign(price * terms.slippage, units);
}

template <typename Number>
[[gnu::always_inline]] inline Number
getCommission(const Terms &terms, Number units, Number unitValue) {
  Number sum = __builtin_elementwise_abs(units * unitValue) * terms.commission +
               terms.fixedCommission +
               __builtin_elementwise_abs(units) * terms.commissionPerUnit;
  return sum < terms.leastCommission ? terms.leastCommission - Number{} : sum;
}

/// What rounding leaves of the cash is dust, and not worth a target's fill.
inline bool isWorthFilling(double aim, double position, double unitValue,
                           double equity) {
  double units = aim - position;
  bool isDust =
      static_cast<int>(std::fabs(units) <=
                       roundingError * std::fabs(position)) |
      static_cast<int>(std::fabs(units * unitValue) <= roundingError * equity);
  return units != 0 && (aim == 0 || !isDust);
}

/// Whether a target that was cut falls so short that the user should know.
inline bool isNotableCut(double aim, double reached) {
  constexpr double toleratedShare = 0.02;
  return !(std::fabs(aim - reached) <=
           std::max(toleratedShare * std::fabs(aim), 1.0));
}

struct Deal {
  enum Verdict : uint8_t { Allowed, IsShort, LacksCash, ExceedsLeverage };

  Verdict verdict = Allowed;
  double price = 0, commission = 0, cost = 0;
  /// The units, but all that are held if they differ by a rounding error.
  double moved = 0;
  /// What the account would have, if it has a limit on leverage.
  double gross = 0, equity = 0;
};

/// It is quicker if it is told that the terms have no commission or slippage.
[[gnu::always_inline]] inline Deal
quoteDeal(const Terms &terms, const Funds &funds, double before,
          const Order &order, double units, double marketPrice,
          double multiplier, bool mayCost = true) {
  Deal deal{.price =
                mayCost ? addSlippage(terms, units, marketPrice) : marketPrice};
  if (order.hasLimit())
    deal.price = units > 0 ? std::min(deal.price, order.price)
                           : std::max(deal.price, order.price);
  deal.cost = units * (deal.price * multiplier);
  if (mayCost)
    deal.cost += deal.commission =
        getCommission(terms, units, deal.price * multiplier);
  deal.moved = std::fabs(before + units) <= std::fabs(units) * roundingError
                   ? -before
                   : units;
  double after = before + deal.moved;
  bool grows = std::fabs(after) > std::fabs(before);
  bool needsCash =
      terms.leverage == 0 && (grows || after * before < 0) && deal.cost > 0;
  // A target's units are a difference of positions, and are rounded as those
  // are.
  auto getSlack = [&] {
    return roundingError *
           (deal.cost + (order.isTarget()
                             ? std::fabs(before * deal.price * multiplier)
                             : 0));
  };
  if (after < 0 && !terms.allowsShort) {
    deal.verdict = Deal::IsShort;
  } else if (!std::isfinite(deal.cost) ||
             (needsCash && deal.cost - getSlack() > funds.cash)) {
    deal.verdict = Deal::LacksCash;
  } else if (needsCash) {
    deal.cost = std::min(deal.cost, funds.cash);
  } else if (terms.leverage > 0 && grows) {
    double worth = after * (marketPrice * multiplier);
    deal.gross = funds.gross + std::fabs(worth);
    deal.equity = funds.cash - deal.cost + funds.net + worth;
    if (deal.gross * (1 - roundingError) > terms.leverage * deal.equity)
      deal.verdict = Deal::ExceedsLeverage;
  }
  return deal;
}

/// Whether cash alone leaves no doubt that the account can reach `aim`.
[[gnu::always_inline]] inline bool isWellCovered(const Terms &terms,
                                                 double cash, double before,
                                                 double aim, double unitValue) {
  double units = aim - before, price = addSlippage(terms, 1.0, unitValue);
  return terms.leverage == 0 &&
         (aim < 0 || units * price + getCommission(terms, units, price) +
                             roundingError * aim * price <
                         cash * (1 - roundingError));
}

/// The position nearest to `aim` that a deal could reach, if a unit is worth
/// `unitValue` at the market.
inline double findAffordable(const Terms &terms, const Funds &funds,
                             double before, double aim, double unitValue) {
  double side = aim > 0 ? 1 : -1;
  // These count units on the side aimed at.
  double position = side * before;
  double least =
      terms.leverage > 0 ? std::fabs(position) : std::max(position, 0.0);
  double price = addSlippage(terms, side, unitValue);
  auto findMost = [&](double rate, double perUnit, double fixed) {
    if (terms.leverage == 0)
      return side > 0 ? position + (funds.cash - fixed) /
                                       (price * (1 + rate) + perUnit)
                      : infinity;
    double lossEach = std::fabs(price - unitValue) + price * rate + perUnit;
    double equity = funds.cash + funds.net + before * unitValue +
                    lossEach * position - fixed;
    return (terms.leverage * equity - funds.gross) /
           (unitValue + terms.leverage * lossEach);
  };
  double most = findMost(terms.commission, terms.commissionPerUnit,
                         terms.fixedCommission);
  if (terms.leastCommission > 0)
    most = std::min(most, findMost(0, 0, terms.leastCommission));
  if (!terms.allowsFractions)
    most = cutToWhole(most);
  return side * std::min(std::fabs(aim), std::max(least, most));
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_DEAL_H
