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

inline double addSlippage(const Terms &terms, double units, double price) {
  double slip = std::fabs(price) * terms.slippage;
  return units > 0 ? price + slip : price - slip;
}

inline double getCommission(const Terms &terms, double units, double price) {
  return std::fabs(units * price) * terms.commission + terms.fixedCommission;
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

[[gnu::always_inline]] inline Deal quoteDeal(const Terms &terms,
                                             const Funds &funds, double before,
                                             const Order &order, double units,
                                             double marketPrice) {
  Deal deal{.price = addSlippage(terms, units, marketPrice)};
  if (order.hasLimit())
    deal.price = units > 0 ? std::min(deal.price, order.price)
                           : std::max(deal.price, order.price);
  deal.commission = getCommission(terms, units, deal.price);
  deal.cost = units * deal.price + deal.commission;
  deal.moved = std::fabs(before + units) <= std::fabs(units) * roundingError
                   ? -before
                   : units;
  double after = before + deal.moved;
  bool grows = std::fabs(after) > std::fabs(before);
  bool needsCash =
      terms.leverage == 0 && (grows || after * before < 0) && deal.cost > 0;
  if (after < 0 && !terms.allowsShort) {
    deal.verdict = Deal::IsShort;
  } else if (!std::isfinite(deal.cost) ||
             (needsCash && deal.cost * (1 - roundingError) > funds.cash)) {
    deal.verdict = Deal::LacksCash;
  } else if (needsCash) {
    deal.cost = std::min(deal.cost, funds.cash);
  } else if (terms.leverage > 0 && grows) {
    deal.gross = funds.gross + std::fabs(after * marketPrice);
    deal.equity = funds.cash - deal.cost + funds.net + after * marketPrice;
    if (deal.gross * (1 - roundingError) > terms.leverage * deal.equity)
      deal.verdict = Deal::ExceedsLeverage;
  }
  return deal;
}

/// The position nearest to `aim` that a deal at `marketPrice` could reach.
inline double findAffordable(const Terms &terms, const Funds &funds,
                             double before, double aim, double marketPrice) {
  double side = aim > 0 ? 1 : -1;
  // These count units on the side aimed at.
  double position = side * before;
  double least = std::max(position, 0.0), most = infinity;
  double price = addSlippage(terms, side, marketPrice);
  if (terms.leverage > 0) {
    double lossEach = std::fabs(price - marketPrice) + price * terms.commission;
    double equity = funds.cash + funds.net + before * marketPrice +
                    lossEach * position - terms.fixedCommission;
    most = (terms.leverage * equity - funds.gross) /
           (marketPrice + terms.leverage * lossEach);
    least = std::fabs(position);
  } else if (side > 0) {
    most = position + (funds.cash - terms.fixedCommission) /
                          (price * (1 + terms.commission));
  }
  if (!terms.allowsFractions)
    most = cutToWhole(most);
  return side * std::min(std::fabs(aim), std::max(least, most));
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_DEAL_H
