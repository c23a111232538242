// What a fill does to the account.

#include "runtime/market/account/Broker.h"

#include "bourse/Base/Assert.h"
#include "bourse/Base/Text.h"
#include "runtime/market/account/Exits.h"

namespace bourse::rt {

double Broker::getMark(int32_t symbol, Auction auction) const {
  const History &history = data.symbols[symbol];
  int64_t own = auction == Auction::Open ? history.ticks.find(bar) : -1;
  return own < 0 ? history.getClose(bar) : history.bars.open[own];
}

const Broker::Valuation &Broker::getValuation(Auction auction) {
  if (std::exchange(valuedAt, {bar, auction}) == std::pair(bar, auction))
    return valuation;
  valuation = {};
  for (int32_t symbol : held) {
    double worth = account.positions[symbol] * getUnitValue(symbol, auction);
    valuation.net += worth;
    valuation.gross += std::fabs(worth);
  }
  return valuation;
}

Funds Broker::getFunds(int32_t symbol, Auction auction) {
  if (terms.leverage == 0)
    return {account.cash};
  const Valuation &worth = getValuation(auction);
  double own = account.positions[symbol] * getUnitValue(symbol, auction);
  return {account.cash, worth.net - own, worth.gross - std::fabs(own)};
}

void Broker::refuse(Order &order, const Deal &deal) {
  if (deal.verdict == Deal::IsShort)
    return rejectShort(order);
  reject(order, [&] {
    if (deal.verdict == Deal::LacksCash)
      return concat("it costs ", formatGrouped(deal.cost, 2),
                    " and the cash is ", formatGrouped(account.cash, 2));
    return concat("the positions would be worth ", formatGrouped(deal.gross, 2),
                  ", more than --leverage ", formatRounded(terms.leverage),
                  " times the equity of ", formatGrouped(deal.equity, 2));
  });
}

bool Broker::fill(Order &order, double units, double marketPrice,
                  Auction auction) {
  BOURSE_ASSERT(!order.isDone, "an order fills once");
  int32_t symbol = order.symbol;
  double before = account.positions[symbol];
  Deal deal = quoteDeal(terms, getFunds(symbol, auction), before, order, units,
                        marketPrice, data.symbols[symbol].multiplier);
  if (deal.verdict != Deal::Allowed) [[unlikely]] {
    refuse(order, deal);
    return false;
  }
  trade({bar, Posting::Ordered, order.kind, symbol, units, deal.price,
         deal.commission},
        deal.moved, deal.cost);
  order.isDone = true;
  Desk &desk = desks[symbol];
  double after = before + deal.moved;
  if (desk.hasExits) {
    handOverExits(desk.orders, order, before, after);
    for (Order &exit : desk.orders)
      if (exit.isFromEntry)
        exit.anchor(after, ledger.lots[symbol].getEntryPrice());
  }
  if (order.isResting() && before * after <= 0)
    desk.restingEntryAt = bar;
  return true;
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
    double mark = getUnitValue(symbol, valuedAt.second);
    valuation.net += units * mark;
    valuation.gross += std::fabs(after * mark) - std::fabs(before * mark);
  }
  posting.positionAfter = after;
  posting.cashAfter = account.cash;
  ledger.record(posting, data.symbols[symbol].multiplier);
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
