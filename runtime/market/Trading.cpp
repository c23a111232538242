// Checks a strategy's orders, and answers its questions about the account.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"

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

void Backtest::place(const Order &order) {
  broker.place(order);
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
  if (quantity != 0)
    place(
        {site, kind, symbol, side == Side::Buy ? quantity : -quantity, price});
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
