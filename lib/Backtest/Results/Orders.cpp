// Writes the orders that stand after a run, and the trades that it closed.

#include "bourse/Backtest/Results/Results.h"
#include "bourse/Base/Text.h"

#include <deque>
#include <map>

namespace bourse::backtest {

static constexpr std::string_view orderKinds[] = {
    "market",    "limit",       "stop",         "target",
    "stop_loss", "take_profit", "trailing_stop"};

std::string Result::formatPending() const {
  // What will be held once the market orders and targets have filled.
  std::vector<double> positions(basis.data.symbols.size()),
      entries(positions.size()), units(pending.size());
  for (auto [symbol, held] : holdings)
    positions[symbol] = held;
  for (size_t i = 0; i < pending.size(); ++i)
    if (const Order &order = pending[i]; order.kind < Order::Target)
      (order.isResting() ? entries : positions)[order.symbol] += units[i] =
          order.amount;
  for (size_t i = 0; i < pending.size(); ++i)
    if (const Order &order = pending[i]; order.kind == Order::Target) {
      double close =
          basis.data.symbols[order.symbol].getClose(basis.period.last);
      double aim = order.amount == 0 ? 0 : order.amount * equity.back() / close;
      aim = basis.terms.allowsFractions ? aim : cutToWhole(aim);
      units[i] = aim - positions[order.symbol];
      positions[order.symbol] = aim;
    }
  std::string text = "symbol,side,kind,quantity,price\n";
  for (size_t i = 0; i < pending.size(); ++i) {
    const Order &order = pending[i];
    double guarded = positions[order.symbol] != 0 ? positions[order.symbol]
                                                  : entries[order.symbol];
    double quantity = order.isExit() ? -guarded : units[i];
    if (quantity != 0 && !order.isLastChance)
      text += concat(formatCsvText(basis.data.symbols[order.symbol].name),
                     quantity < 0 ? ",sell," : ",buy,", orderKinds[order.kind],
                     ',', formatForFile(std::fabs(quantity)), ',',
                     order.isResting() || order.isExit()
                         ? formatForFile(order.getLevel(guarded))
                         : "",
                     '\n');
  }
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
               history.steps.getLatest(posting.bar) -
                   history.steps.getLatest(first.bar),
               ',', formatForFile(posting.profit), ',',
               posting.kind == Posting::Ruin        ? "ruin"
               : posting.kind == Posting::Delisting ? "delisting"
                                                    : orderKinds[posting.order],
               '\n');
  }
  return text;
}

} // namespace bourse::backtest
