// How a real account takes the place of one that has run on paper.

#include "runtime/market/account/Broker.h"

#include <utility>

namespace bourse::rt {

void Broker::takeOver(double cash, std::span<const double> positions) {
  ledger.forget();
  wasTakenOver = true;
  account.cash = cash;
  held.reset(tapes.size());
  shorts = 0;
  for (int32_t symbol = 0; symbol < std::ssize(tapes); ++symbol) {
    double real = positions[symbol],
           wanted = std::exchange(account.positions[symbol], real);
    held.update(symbol, 0, real);
    noteEntry(symbol);
    shorts += real < 0;
    if (wanted != real)
      transfers.push_back({.kind = Order::Target,
                           .symbol = symbol,
                           .amount = wanted,
                           .givenAt = bar});
  }
  valuedAt.first = -1;
  noteChange();
  fillTransfers(Auction::Close);
  checkForRuin();
}

void Broker::fillTransfers(Auction auction) {
  auto isDue = [&](const Order &order) {
    const History &history = data.symbols[order.symbol];
    int64_t own = history.ticks.find(bar);
    return auction == Auction::Close
               ? closesNow(order.symbol)
               : own >= 0 && history.isInTime(order.givenAt, own);
  };
  std::vector<Order> now;
  std::ranges::copy_if(transfers, std::back_inserter(now), isDue);
  std::erase_if(transfers, isDue);
  std::vector<Lots> onPaper;
  onPaper.reserve(now.size());
  for (const Order &order : now)
    onPaper.push_back(std::exchange(ledger.lots[order.symbol], {}));
  size_t earlier = ledger.postings.size();
  if (!now.empty())
    tradeTo(now, auction);
  for (Posting &posting : std::span(ledger.postings).subspan(earlier))
    posting.kind = Posting::Transfer;
  for (size_t index = 0; index < now.size(); ++index) {
    int32_t symbol = now[index].symbol;
    ledger.lots[symbol] = std::move(onPaper[index]);
    ledger.lots[symbol].scaleTo(account.positions[symbol]);
    noteEntry(symbol);
    if (alarms[symbol] != never) {
      dropFinishedOrders(symbol);
      alarms[symbol] = bar;
      asleepUntil = bar - 1;
    }
  }
}

} // namespace bourse::rt
