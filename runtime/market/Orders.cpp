// Placing, filling and rejecting a backtest's orders.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cmath>

namespace bourse::rt {

/// Fractions that should cancel, such as 0.1 + 0.2 - 0.3, may miss by this
/// much.
static constexpr double roundingError = 1e-12;
static constexpr int64_t maxRejectionWarnings = 10;

void Backtest::order(Site site, Side side, double quantity,
                     const Instrument &instrument) {
  place(site, side, quantity, instrument, std::nullopt, 0);
}

void Backtest::rest(Site site, Side side, Trigger trigger, double quantity,
                    const Instrument &instrument, double price) {
  if (!std::isfinite(price))
    fail(site, "the order's price is ", formatRounded(price),
         "; does it come from an indicator that has too little history yet?");
  place(site, side, quantity, instrument, trigger, price);
}

void Backtest::place(Site site, Side side, double quantity,
                     const Instrument &instrument,
                     std::optional<Trigger> trigger, double price) {
  const History &history = getHistory(site, instrument);
  if (std::isnan(quantity))
    fail(site, "the quantity is nan; does it come from a price or an indicator "
               "that has too little history yet?");
  if (quantity < 0 || quantity == infinity)
    fail(site, "the quantity is ", formatRounded(quantity),
         ", but it must be a finite number, at least 0");
  if (++ordersOnBar > maxOrdersPerBar)
    fail(site, "more than 1,000,000 orders on one bar; does the loop around "
               "this order lack a wait(...) or a next()?");
  if (quantity == 0)
    return;
  Order order{site, &history, side == Side::Buy ? quantity : -quantity, trigger,
              price};
  if (std::optional<double> close = findFillPrice(order, Phase::Close))
    fill(order, *close);
  else
    pending.push_back(order);
}

void Backtest::cancel(Site site, const Instrument &instrument) {
  const History *history = &getHistory(site, instrument);
  std::erase_if(pending, [&](const Order &order) {
    return order.trigger && order.history == history;
  });
}

std::optional<double> Backtest::findFillPrice(const Order &order,
                                              Phase phase) const {
  bool fillsAtClose = setup.terms.fillTime == FillTime::Close;
  if (order.trigger ? phase == Phase::Close
                    : phase != (fillsAtClose ? Phase::Close : Phase::Open))
    return std::nullopt;
  int64_t own = order.history->getLatest(bar);
  if (own < 0 || order.history->getTimelineBar(own) != bar)
    return std::nullopt;
  const Bars &bars = order.history->bars;
  if (!order.trigger)
    return fillsAtClose ? bars.close[own] : bars.open[own];
  bool needsFall = (order.trigger == Trigger::Limit) == (order.units > 0);
  double reached = phase == Phase::Open ? bars.open[own]
                   : needsFall          ? bars.low[own]
                                        : bars.high[own];
  if (needsFall ? reached > order.price : reached < order.price)
    return std::nullopt;
  return phase == Phase::Open ? reached : order.price;
}

void Backtest::advanceTo(int64_t target) {
  if (target > bar)
    ordersOnBar = 0;
  while (bar < target && !pending.empty()) {
    ++bar;
    // In phases, so that an order at the open cannot spend what a stop brings
    // in later that day.
    for (Phase phase : {Phase::Open, Phase::Range, Phase::Close}) {
      size_t kept = 0;
      for (const Order &order : pending)
        if (std::optional<double> price = findFillPrice(order, phase))
          fill(order, *price);
        else
          pending[kept++] = order;
      pending.resize(kept);
    }
  }
  bar = std::max(bar, target);
}

void Backtest::fill(const Order &order, double marketPrice) {
  const Terms &terms = setup.terms;
  bool buys = order.units > 0;
  double slip = std::fabs(marketPrice) * terms.slippage;
  double price = buys ? marketPrice + slip : marketPrice - slip;
  if (order.trigger == Trigger::Limit)
    price = buys ? std::min(price, order.price) : std::max(price, order.price);
  double commission = std::fabs(order.units * price) * terms.commission;
  double cost = order.units * price + commission;

  int32_t symbol = order.history->index;
  double units = order.units;
  double holding = account.positions[symbol];
  if (std::fabs(holding + units) <= std::fabs(units) * roundingError)
    units = -holding;
  if (!std::isfinite(cost) ||
      (cost > 0 && cost * (1 - roundingError) > account.cash) ||
      (holding + units < 0 && !terms.allowsShort))
    return reject(order, cost);
  account.exchange(symbol, units, std::min(cost, account.cash));
  ledger.record({bar, symbol, order.units, price, commission,
                 account.positions[symbol], account.cash, 0});
}

std::string Backtest::describe(const Order &order) const {
  return concat(order.units > 0 ? "buy " : "sell ",
                formatRounded(std::fabs(order.units)), ' ',
                order.history->name);
}

void Backtest::reject(const Order &order, double cost) {
  if (++ledger.rejectedOrders > maxRejectionWarnings || isMuted)
    return;
  std::string reason =
      order.units > 0 || setup.terms.allowsShort
          ? concat("it costs ", formatGrouped(cost, 2), " and the cash is ",
                   formatGrouped(account.cash, 2))
          : concat("the position is ",
                   formatRounded(account.positions[order.history->index]),
                   " (--allow-short permits short sales)");
  report(base::describe(order.site), "warning",
         concat("the order to ", describe(order), " was rejected on ",
                setup.data.formatBar(bar), ": ", reason));
}

void Backtest::warnOfLeftovers() const {
  if (isMuted)
    return;
  if (ledger.rejectedOrders > maxRejectionWarnings)
    report(getCommandName(), "warning",
           concat(plural(ledger.rejectedOrders, "order"),
                  " were rejected in all; the first ", maxRejectionWarnings,
                  " are shown"));
  if (!pending.empty())
    report(base::describe(pending.front().site), "warning",
           concat("the order to ", describe(pending.front()),
                  " was still pending when the prices ended",
                  pending.size() == 1
                      ? ""
                      : concat(" (", plural(std::ssize(pending), "order"),
                               " in all)")));
}

void bourseMarketRest(Backtest *backtest, Site site, Side side, Trigger trigger,
                      double quantity, const Instrument *instrument,
                      double price) {
  backtest->rest(site, side, trigger, quantity, *instrument, price);
}

void bourseMarketCancel(Backtest *backtest, Site site,
                        const Instrument *instrument) {
  backtest->cancel(site, *instrument);
}

} // namespace bourse::rt
