// The steps of a fill, to be inlined where there is one at every bar.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_FILLS_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_FILLS_H

#include "bourse/Base/Assert.h"
#include "runtime/market/account/Broker.h"

namespace bourse::rt {

[[gnu::always_inline]] inline double Broker::getEquityAtOpen() {
  if (terms.leverage > 0)
    return account.cash + getValuation(Auction::Open).net;
  if (tables.board.suits(held))
    return account.cash + tables.board.value(account.positions, bar).net;
  double net = 0;
  held.forEach([&](int32_t symbol) {
    tapes[symbol].prefetch(tapes[symbol].open, bar);
    net += account.positions[symbol] * getUnitValue(symbol, Auction::Open);
  });
  return account.cash + net;
}

[[gnu::always_inline]] inline Funds Broker::getFunds(int32_t symbol,
                                                     Auction auction) {
  if (terms.leverage == 0)
    return {account.cash};
  const Valuation &worth = getValuation(auction);
  double own = account.positions[symbol] * getUnitValue(symbol, auction);
  return {account.cash, worth.net - own, worth.gross - std::fabs(own)};
}

/// `units` may differ from the posting's by a rounding error.
[[gnu::always_inline]] inline void Broker::trade(const Posting &deal,
                                                 double units, double cost) {
  noteChange();
  Posting posting = deal;
  int32_t symbol = posting.symbol;
  double before = account.positions[symbol], after = before + units;
  account.positions[symbol] = posting.positionAfter = after;
  posting.cashAfter = account.cash -= cost;
  // Most fills of a strategy that trades at every bar keep its side.
  if (!(before * after > 0))
    noteSide(symbol, before, after);
  if (valuedAt.first == bar) {
    double mark = getUnitValue(symbol, valuedAt.second);
    valuation.net += units * mark;
    valuation.gross += std::fabs(after * mark) - std::fabs(before * mark);
  }
  ledger.recordTrade(posting, tapes[symbol].multiplier);
  noteEntry(symbol);
}

[[gnu::always_inline]] inline bool Broker::execute(Order &order, double units,
                                                   double marketPrice,
                                                   Auction auction) {
  BOURSE_ASSERT(!order.isDone, "an order fills once");
  int32_t symbol = order.symbol;
  Deal deal =
      quoteDeal(terms, getFunds(symbol, auction), account.positions[symbol],
                order, units, marketPrice, tapes[symbol].multiplier, hasCosts);
  if (deal.verdict != Deal::Allowed) [[unlikely]] {
    refuse(order, Deal(deal));
    return false;
  }
  trade({bar, Posting::Ordered, order.kind, symbol, units, deal.price,
         deal.commission},
        deal.moved, deal.cost);
  order.isDone = true;
  return true;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_FILLS_H
