// Writes the orders that stand after a run, and the trades that it closed.

#include "bourse/Backtest/Results/Results.h"
#include "bourse/Base/Text.h"
#include "runtime/market/account/Exits.h"

#include <deque>
#include <map>

namespace bourse::backtest {

static constexpr std::string_view orderKinds[] = {
    "market",          "limit",           "stop",
    "limit_on_open",   "market_on_close", "target",
    "target_on_close", "stop_loss",       "take_profit",
    "trailing_stop",   "take_profit"};

namespace {
/// What one stock's orders would trade, if its next bar stood still at the last
/// close.
struct Forecast {
  void fill(std::span<Order> orders, bool isOnClose);
  void run(std::span<Order> orders);

  double position, entryPrice, close, unitValue, equity;
  bool allowsFractions;
  /// By the orders' numbers. An exit that will have ended trades nothing.
  std::map<int64_t, double> &units;
  /// What the orders with a price would add.
  double uncertain = 0;
};
} // namespace

void Forecast::fill(std::span<Order> orders, bool isOnClose) {
  for (bool takesTargets : {false, true})
    for (Order &order : orders) {
      if (order.isExit() || order.isTarget() != takesTargets ||
          order.isOnClose() != isOnClose)
        continue;
      if (!order.isAtMarket()) {
        uncertain += units[order.number] = order.amount;
        continue;
      }
      double before = position;
      position = takesTargets ? order.getAim(equity, unitValue, allowsFractions)
                              : position + order.amount;
      double &traded = units[order.number] =
          takesTargets ? position - before : order.amount;
      if (isOnClose) {
        traded = traded == 0 ? -uncertain : traded;
        continue;
      }
      if (before * position <= 0)
        entryPrice = close;
      else if (traded * position > 0)
        entryPrice = (before * entryPrice + traded * close) / position;
      order.isDone = true;
      handOverExits(orders, order, before, position);
    }
}

void Forecast::run(std::span<Order> orders) {
  fill(orders, /*isOnClose=*/false);
  endOrphans(orders);
  double held = position;
  fill(orders, /*isOnClose=*/true);
  for (Order &exit : orders) {
    if (!exit.isExit() || exit.isDone)
      continue;
    double guarded = exit.isAsleep()  ? held + units[exit.awaited]
                     : held != 0      ? held
                     : uncertain != 0 ? uncertain
                                      : position;
    units[exit.number] = exit.getUnits(guarded);
    auto entry = std::ranges::find_if(orders, [&](const Order &order) {
      return !order.isExit() && !order.isAtMarket() &&
             order.amount * guarded > 0;
    });
    exit.anchor(guarded, held * guarded > 0      ? entryPrice
                         : entry != orders.end() ? entry->price
                                                 : close);
  }
}

std::string Result::formatPending() const {
  std::map<int32_t, std::vector<Order>> bySymbol;
  for (const Order &order : pending)
    bySymbol[order.symbol].push_back(order);
  std::map<int32_t, double> positions(holdings.begin(), holdings.end());
  std::map<int64_t, double> units;
  std::map<int64_t, const Order *> byNumber;
  for (auto &[symbol, orders] : bySymbol) {
    const History &history = basis.data.symbols[symbol];
    Forecast{positions[symbol],
             entryPrices[symbol],
             history.getClose(basis.period.last),
             history.getUnitValue(basis.period.last),
             equity.back(),
             basis.terms.allowsFractions,
             units}
        .run(orders);
    for (const Order &order : orders)
      byNumber[order.number] = &order;
  }
  std::string text = "symbol,side,kind,quantity,price\n";
  for (auto [number, order] : byNumber)
    if (double quantity = units[number]; quantity != 0 && !order->isLastChance)
      text += concat(
          formatCsvText(basis.data.symbols[order->symbol].name),
          quantity < 0 ? ",sell," : ",buy,", orderKinds[order->kind], ',',
          formatForFile(std::fabs(quantity)), ',',
          order->isAtMarket() ? "" : formatForFile(order->getLevel(-quantity)),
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
               : posting.kind == Posting::Transfer  ? "handover"
               : posting.kind == Posting::Delisting ? "delisting"
                                                    : orderKinds[posting.order],
               '\n');
  }
  return text;
}

} // namespace bourse::backtest
