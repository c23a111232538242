// What a fill costs, and whether the account can bear it.

#include "runtime/market/Broker.h"

#include "bourse/Base/Text.h"

namespace bourse::rt {

double Broker::getMark(int32_t symbol, Moment moment) const {
  const History &history = data.symbols[symbol];
  int64_t own = moment == Moment::Open ? history.steps.find(bar) : -1;
  return own < 0 ? history.getClose(bar) : history.bars.open[own];
}

const Broker::Valuation &Broker::getValuation(Moment moment) {
  if (std::exchange(valuedAt, {bar, moment}) == std::pair(bar, moment))
    return valuation;
  valuation = {};
  for (int32_t symbol : held) {
    double worth = account.positions[symbol] * getMark(symbol, moment);
    valuation.net += worth;
    valuation.gross += std::fabs(worth);
  }
  return valuation;
}

double Broker::getFillPrice(double units, double marketPrice) const {
  double slip = std::fabs(marketPrice) * terms.slippage;
  return units > 0 ? marketPrice + slip : marketPrice - slip;
}

double Broker::getCommission(double units, double price) const {
  return std::fabs(units * price) * terms.commission + terms.fixedCommission;
}

/// The position nearest to `aim` that `fill` would allow.
double Broker::findAffordable(int32_t symbol, double aim, Moment moment) {
  double side = aim > 0 ? 1 : -1;
  // These count units on the side aimed at.
  double position = side * account.positions[symbol];
  double least = std::max(position, 0.0), most = infinity;
  double mark = getMark(symbol, moment), price = getFillPrice(side, mark);
  if (terms.leverage > 0) {
    const Valuation &worth = getValuation(moment);
    double lossEach = std::fabs(price - mark) + price * terms.commission;
    double equity =
        account.cash + worth.net + lossEach * position - terms.fixedCommission;
    double others = worth.gross - std::fabs(position) * mark;
    most =
        (terms.leverage * equity - others) / (mark + terms.leverage * lossEach);
    least = std::fabs(position);
  } else if (side > 0) {
    most = position + (account.cash - terms.fixedCommission) /
                          (price * (1 + terms.commission));
  }
  if (!terms.allowsFractions)
    most = cutToWhole(most);
  return side * std::min(std::fabs(aim), std::max(least, most));
}

void Broker::fill(Order &order, double units, double marketPrice,
                  Moment moment) {
  int32_t symbol = order.symbol;
  double price = getFillPrice(units, marketPrice);
  if (order.hasLimit())
    price =
        units > 0 ? std::min(price, order.price) : std::max(price, order.price);
  double commission = getCommission(units, price);
  double cost = units * price + commission;
  double before = account.positions[symbol];
  double moved = std::fabs(before + units) <= std::fabs(units) * roundingError
                     ? -before
                     : units;
  double after = before + moved;
  bool grows = std::fabs(after) > std::fabs(before);
  bool onlyReduces = !grows && after * before >= 0;

  if (after < 0 && !terms.allowsShort)
    return reject(order, [&] {
      return concat("the position is ", formatRounded(before),
                    " (--allow-short permits short sales)");
    });
  bool needsCash = terms.leverage == 0 && !onlyReduces && cost > 0;
  if (!std::isfinite(cost) ||
      (needsCash && cost * (1 - roundingError) > account.cash))
    return reject(order, [&] {
      return concat("it costs ", formatGrouped(cost, 2), " and the cash is ",
                    formatGrouped(account.cash, 2));
    });
  if (terms.leverage > 0 && grows) {
    const Valuation &worth = getValuation(moment);
    double own = before * getMark(symbol, moment);
    double gross =
        worth.gross - std::fabs(own) + std::fabs(after * marketPrice);
    double equity = account.cash - cost + worth.net - own + after * marketPrice;
    if (gross * (1 - roundingError) > terms.leverage * equity)
      return reject(order, [&] {
        return concat("the positions would be worth ", formatGrouped(gross, 2),
                      ", more than --leverage ", formatRounded(terms.leverage),
                      " times the equity of ", formatGrouped(equity, 2));
      });
  }
  trade({bar, Posting::Ordered, order.kind, symbol, units, price, commission},
        moved, needsCash ? std::min(cost, account.cash) : cost);
  order.isDone = true;
  if (before != 0 && before * after <= 0)
    endExits(order);
  if (order.isResting() && before * after <= 0)
    desks[symbol].restingEntryAt = bar;
}

/// `units` may differ from the posting's by a rounding error.
[[gnu::always_inline]] void Broker::trade(const Posting &deal, double units,
                                          double cost) {
  noteChange();
  Posting posting = deal;
  int32_t symbol = posting.symbol;
  double before = account.positions[symbol];
  account.exchange(symbol, units, cost);
  double after = account.positions[symbol];
  shorts += (after < 0) - (before < 0);
  if (before == 0 && after != 0) {
    if (held.empty())
      held.push_back(symbol);
    else
      held.insert(std::ranges::lower_bound(held, symbol), symbol);
  } else if (before != 0 && after == 0) {
    if (held.size() == 1)
      held.clear();
    else
      held.erase(std::ranges::lower_bound(held, symbol));
  }
  if (valuedAt.first == bar) {
    double mark = getMark(symbol, valuedAt.second);
    valuation.net += units * mark;
    valuation.gross += std::fabs(after * mark) - std::fabs(before * mark);
  }
  posting.positionAfter = after;
  posting.cashAfter = account.cash;
  ledger.record(posting);
}

void Broker::receive(Posting::Kind kind, double amount, int32_t symbol) {
  noteChange();
  account.cash += amount;
  ledger.record({.bar = bar,
                 .kind = kind,
                 .symbol = symbol,
                 .units = amount,
                 .cashAfter = account.cash});
}

} // namespace bourse::rt
