// Checks a strategy's orders, and answers its questions about the account.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"

#include <utility>

namespace bourse::rt {

void Backtest::settle(Site site) {
  needData(site);
  broker.fillDueTargets();
  if (broker.ledger.isRuined)
    exit();
}

double Backtest::getPosition(Site site, const Instrument &instrument) {
  const History &history = getHistory(site, instrument);
  settle(site);
  return history.isDerived ? 0 : account.positions[history.index];
}

double Backtest::getCash(Site site) {
  settle(site);
  return account.cash;
}

double Backtest::getEquity(Site site) {
  settle(site);
  return broker.getEquity();
}

int32_t Backtest::admitOrder(Site site, const Instrument &instrument) {
  const History &history = getHistory(site, instrument);
  if (history.isDerived)
    fail(site, history.name,
         " is made of longer bars, and cannot be traded; give the order for ",
         setup.data.symbols[history.index].name, " itself");
  if (++ordersOnBar > maxOrdersPerBar)
    fail(site, "more than 1,000,000 orders on one bar; does the loop around "
               "this order lack a wait(...) or a next()?");
  return history.index;
}

void Backtest::place(Site site, Order::Kind kind, int32_t symbol, double amount,
                     double price) {
  broker.place(site, kind, symbol, amount, price);
  if (broker.ledger.isRuined)
    exit();
}

void Backtest::placeUnits(Site site, Side side, double quantity,
                          const Instrument &instrument, Order::Kind kind,
                          double price) {
  int32_t symbol = admitOrder(site, instrument);
  if (std::isnan(quantity))
    fail(site, "the quantity is nan; does it come from a price or an indicator "
               "that has too little history yet?");
  if (quantity < 0 || quantity == infinity)
    fail(site, "the quantity is ", formatRounded(quantity),
         ", but it must be a finite number, at least 0");
  if (quantity == 0 && kind != Order::Market && !isMuted &&
      !std::exchange(hasWarnedOfZero, true))
    report(describe(site), "warning",
           "this order is for 0 shares, so it does nothing; position(...) is 0 "
           "until a purchase has filled, and stop_loss or take_profit guard "
           "whatever is then held");
  if (quantity != 0)
    place(site, kind, symbol, side == Side::Buy ? quantity : -quantity, price);
}

void Backtest::order(Site site, Side side, double quantity,
                     const Instrument &instrument) {
  placeUnits(site, side, quantity, instrument, Order::Market, 0);
}

static void checkFinite(Site site, std::string_view what, double number) {
  if (!std::isfinite(number))
    fail(site, what, " is ", formatRounded(number),
         "; does it come from an indicator that has too little history yet?");
}

void Backtest::rest(Site site, Side side, Trigger trigger, double quantity,
                    const Instrument &instrument, double price) {
  checkFinite(site, "the order's price", price);
  placeUnits(site, side, quantity, instrument,
             trigger == Trigger::Limit ? Order::Limit : Order::Stop, price);
}

void Backtest::cancel(Site site, const Instrument &instrument) {
  if (const History &history = getHistory(site, instrument); !history.isDerived)
    broker.cancel(history.index);
}

void Backtest::aim(Site site, const Instrument &instrument, double weight) {
  int32_t symbol = admitOrder(site, instrument);
  checkFinite(site, "the weight", weight);
  place(site, Order::Target, symbol, weight);
}

void Backtest::guard(Site site, Guard kind, const Instrument &instrument,
                     double level) {
  int32_t symbol = admitOrder(site, instrument);
  checkFinite(site,
              kind == Guard::TrailingStop ? "the fraction" : "the exit's price",
              level);
  if (kind != Guard::TrailingStop)
    return place(site,
                 kind == Guard::StopLoss ? Order::StopLoss : Order::TakeProfit,
                 symbol, 0, level);
  if (level < 0 || level >= 1)
    fail(site, "the fraction is ", formatRounded(level),
         ", but it must be at least 0 and below 1; for 5%, write 0.05");
  place(site, Order::TrailingStop, symbol, level);
}

void Backtest::deposit(Site site, double amount) {
  checkFinite(site, "the amount", amount);
  double cash = getCash(site);
  if (amount < 0 && -amount * (1 - roundingError) > cash)
    fail(site, "cannot withdraw ", formatGrouped(-amount, 2), ": the cash is ",
         formatGrouped(cash, 2));
  if (++ordersOnBar > maxOrdersPerBar)
    fail(site, "more than 1,000,000 deposits on one bar; does the loop around "
               "this lack a wait(...) or a next()?");
  broker.deposit(amount < 0 ? std::max(amount, -cash) : amount);
  settle(site);
}

void bourseMarketTarget(Backtest *backtest, Site site,
                        const Instrument *instrument, double weight) {
  backtest->aim(site, *instrument, weight);
}

void bourseMarketUnwind(Backtest *backtest, Site site) {
  backtest->needData(site);
  backtest->broker.unwind(site);
}

void bourseMarketGuard(Backtest *backtest, Site site, Guard kind,
                       const Instrument *instrument, double level) {
  backtest->guard(site, kind, *instrument, level);
}

void bourseMarketDeposit(Backtest *backtest, Site site, double amount) {
  backtest->deposit(site, amount);
}

double bourseMarketEntryPrice(Backtest *backtest, Site site,
                              const Instrument *instrument) {
  if (backtest->getPosition(site, *instrument) == 0)
    return notANumber;
  return backtest->broker.ledger.getEntryPrice(instrument->index);
}

double bourseMarketBarsHeld(Backtest *backtest, Site site,
                            const Instrument *instrument) {
  if (backtest->getPosition(site, *instrument) == 0)
    return notANumber;
  const Ticks &ticks = backtest->getHistory(site, *instrument).ticks;
  return static_cast<double>(
      ticks.getLatest(backtest->getTick()) -
      ticks.getLatest(backtest->broker.ledger.getEntryBar(instrument->index)));
}

double bourseMarketEquity(Backtest *backtest, Site site) {
  return backtest->getEquity(site);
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
