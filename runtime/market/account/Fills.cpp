#include "runtime/market/account/Fills.h"

#include "bourse/Base/Text.h"
#include "runtime/market/account/Exits.h"

namespace bourse::rt {

const Valuation &Broker::getValuation(Auction auction) {
  if (std::exchange(valuedAt, {bar, auction}) == std::pair(bar, auction))
    return valuation;
  if (auction == Auction::Open && tables.board.suits(held))
    return valuation = tables.board.value(account.positions, bar);
  valuation = {};
  held.forEach([&](int32_t symbol) {
    double worth = account.positions[symbol] * getUnitValue(symbol, auction);
    valuation.net += worth;
    valuation.gross += std::fabs(worth);
  });
  return valuation;
}

void Broker::listEntries() {
  entries.prices.resize(tapes.size() + seriesPadding);
  entries.ticks.resize(entries.prices.size());
  for (int32_t symbol = 0; symbol < std::ssize(tapes); ++symbol)
    listEntry(symbol);
}

void Broker::listEntry(int32_t symbol) {
  const Lots &lots = ledger.lots[symbol];
  bool isHeld = account.positions[symbol] != 0;
  double price = lots.peekEntryPrice();
  entries.prices[symbol] = isHeld && std::isnan(price) ? infinity : price;
  entries.ticks[symbol] = !isHeld ? notANumber
                          : tapes[symbol].has(lots.getEntryBar()) &&
                                  tapes[symbol].has(data.size() - 1)
                              ? static_cast<double>(lots.getEntryBar())
                              : -infinity;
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
  int32_t symbol = order.symbol;
  double before = account.positions[symbol];
  if (!execute(order, units, marketPrice, auction))
    return false;
  Desk &desk = desks[symbol];
  double after = account.positions[symbol];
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

void Broker::receive(Posting::Kind kind, double amount, int32_t symbol) {
  noteChange();
  account.cash += amount;
  ledger.recordPayment({.bar = bar,
                        .kind = kind,
                        .symbol = symbol,
                        .units = amount,
                        .cashAfter = account.cash});
}

} // namespace bourse::rt
