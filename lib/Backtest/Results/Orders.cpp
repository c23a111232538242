// Writes the orders that stand after a run, and the trades that it closed.

#include "bourse/Backtest/Results/Results.h"
#include "bourse/Base/Text.h"
#include "runtime/market/account/Exits.h"

#include <deque>
#include <map>

namespace bourse::backtest {

static constexpr std::string_view orderKinds[] = {
    "market",    "limit",       "stop",         "target",
    "stop_loss", "take_profit", "trailing_stop"};

/// What each of one stock's orders would trade, by its number, if the next open
/// were at `close`. An exit that will have ended by then trades nothing.
static void foreseeUnits(std::span<Order> orders, double position, double close,
                         double equity, const Terms &terms,
                         std::map<int64_t, double> &units) {
  double entries = 0;
  for (bool takesTargets : {false, true})
    for (Order &order : orders) {
      if (order.isExit() || (order.kind == Order::Target) != takesTargets)
        continue;
      double before = position;
      if (order.isResting()) {
        entries += units[order.number] = order.amount;
        continue;
      }
      position = takesTargets
                     ? order.getAim(equity, close, terms.allowsFractions)
                     : position + order.amount;
      units[order.number] = takesTargets ? position - before : order.amount;
      order.isDone = true;
      handOverExits(orders, order, before, position);
    }
  endOrphans(orders);
  for (const Order &order : orders)
    if (order.isExit() && !order.isDone)
      units[order.number] = order.isAsleep() ? -position - units[order.awaited]
                            : position != 0  ? -position
                                             : -entries;
}

std::string Result::formatPending() const {
  std::map<int32_t, std::vector<Order>> bySymbol;
  for (const Order &order : pending)
    bySymbol[order.symbol].push_back(order);
  std::map<int32_t, double> positions(holdings.begin(), holdings.end());
  std::map<int64_t, double> units;
  for (auto &[symbol, orders] : bySymbol)
    foreseeUnits(orders, positions[symbol],
                 basis.data.symbols[symbol].getClose(basis.period.last),
                 equity.back(), basis.terms, units);
  std::string text = "symbol,side,kind,quantity,price\n";
  for (const Order &order : pending)
    if (double quantity = units[order.number];
        quantity != 0 && !order.isLastChance)
      text += concat(formatCsvText(basis.data.symbols[order.symbol].name),
                     quantity < 0 ? ",sell," : ",buy,", orderKinds[order.kind],
                     ',', formatForFile(std::fabs(quantity)), ',',
                     order.isResting() || order.isExit()
                         ? formatForFile(order.getLevel(-quantity))
                         : "",
                     '\n');
  return text;
}

std::string Result::formatRoundTrips() const {
  std::string text = "symbol,side,quantity,entry_date,entry_price,exit_date,"
                     "exit_price,bars_held,profit,closed_by\n";
  std::map<int32_t, std::deque<Posting>> entries;
  for (const Posting &posting : postings) {
    if (!posting.movesPosition())
      continue;
    std::deque<Posting> &lots = entries[posting.symbol];
    double left = std::fabs(posting.units), closed = 0, outlay = 0;
    Posting first = lots.empty() ? posting : lots.front();
    while (!lots.empty() && lots.front().units * posting.units < 0 &&
           left > 0) {
      Posting &lot = lots.front();
      double size = std::fabs(lot.units), taken = std::min(left, size);
      left -= taken;
      closed += taken;
      outlay += taken * lot.price;
      lot.units = std::copysign(size - taken, lot.units);
      if (size - taken <= size * roundingError)
        lots.pop_front();
    }
    if (posting.positionAfter == 0)
      lots.clear();
    else if (posting.positionAfter * posting.units > 0)
      lots.emplace_back(posting).units = std::copysign(left, posting.units);
    if (std::isnan(posting.profit))
      continue;
    const History &history = basis.data.symbols[posting.symbol];
    text +=
        concat(formatCsvText(history.name),
               posting.units < 0 ? ",long," : ",short,", formatForFile(closed),
               ',', formatDate(first), ',', formatForFile(outlay / closed), ',',
               formatDate(posting), ',', formatForFile(posting.price), ',',
               history.ticks.getLatest(posting.bar) -
                   history.ticks.getLatest(first.bar),
               ',', formatForFile(posting.profit), ',',
               posting.kind == Posting::Ruin        ? "ruin"
               : posting.kind == Posting::Delisting ? "delisting"
                                                    : orderKinds[posting.order],
               '\n');
  }
  return text;
}

} // namespace bourse::backtest
