// Checks a strategy's orders, and answers its questions about the account.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"

#include <utility>

namespace bourse::rt {

void Backtest::settle(Site site) {
  needData(site);
  broker.settle();
  if (broker.ledger.isRuined && !isOver)
    exit();
}

double Backtest::getPosition(Site site, const Instrument &instrument) {
  const History &history = getHistory(site, instrument);
  settle(site);
  return history.isTraded() ? account.positions[history.index] : 0;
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
  if (history.origin == History::Origin::Series)
    fail(site, history.name,
         " comes from --series, and cannot be traded; "
         "to trade it, load its file with --data");
  if (!history.isTraded())
    fail(site, history.name,
         " is made of longer bars, and cannot be traded; give the order for ",
         parseLonger(history.name)->second, " itself");
  if (++ordersOnBar > maxOrdersPerBar)
    fail(site, "more than 1,000,000 orders on one bar; does the loop around "
               "this order lack a wait(...) or a next()?");
  return history.index;
}

void Backtest::place(Site site, Order::Kind kind, int32_t symbol, double amount,
                     double price, bool isFromEntry) {
  broker.place(site, kind, symbol, amount, price, isFromEntry);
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
  if (quantity == 0 && (kind == Order::Limit || kind == Order::Stop) &&
      !isMuted && !std::exchange(hasWarnedOfZero, true))
    report(describe(site), "warning",
           "this order is for 0 shares, so it does nothing; position(...) is 0 "
           "until a purchase has filled, and stop_loss or take_profit guard "
           "whatever is then held");
  if (quantity != 0)
    place(site, kind, symbol, side == Side::Buy ? quantity : -quantity, price);
}

void Backtest::order(Site site, Side side, double quantity,
                     const Instrument &instrument) {
  placeUnits(site, side, quantity, instrument, Order::Market);
}

static void checkFinite(Site site, std::string_view what, double number) {
  if (!std::isfinite(number))
    fail(site, what, " is ", formatRounded(number),
         "; does it come from an indicator that has too little history yet?");
}

void Backtest::checkLevel(Site site, std::string_view what,
                          const Instrument &instrument, double level) const {
  if (std::isnan(level) && peekPosition(instrument) == 0 &&
      broker.hasPendingEntry(instrument.index))
    fail(site, what, " is nan; the order for ", instrument.name,
         " has not filled, so there is no entry price yet. "
         "stop_loss_from_entry and take_profit_from_entry wait for it. Or does "
         "the price come from an indicator that has too little history yet?");
  checkFinite(site, what, level);
}

void Backtest::cancel(Site site, const Instrument &instrument) {
  if (const History &history = getHistory(site, instrument); history.isTraded())
    broker.cancel(history.index);
}

void Backtest::aim(Site site, Order::Kind kind, const Instrument &instrument,
                   double weight) {
  int32_t symbol = admitOrder(site, instrument);
  checkFinite(site, "the weight", weight);
  place(site, kind, symbol, weight);
}

void Backtest::guard(Site site, Guard kind, const Instrument &instrument,
                     double level) {
  static constexpr Order::Kind kinds[] = {Order::StopLoss, Order::TakeProfit,
                                          Order::TrailingStop, Order::StopLoss,
                                          Order::TakeProfit};
  Order::Kind exit = kinds[static_cast<size_t>(kind)];
  int32_t symbol = admitOrder(site, instrument);
  if (kind < Guard::TrailingStop) {
    checkLevel(site, "the exit's price", instrument, level);
    return place(site, exit, symbol, 0, level);
  }
  checkFinite(site, "the fraction", level);
  bool isStop = exit != Order::TakeProfit;
  if (level < 0 || (isStop && level >= 1))
    fail(site, "the fraction is ", formatRounded(level),
         ", but it must be at least 0", isStop ? " and below 1" : "",
         "; for 5%, write 0.05");
  place(site, exit, symbol, level, 0, kind > Guard::TrailingStop);
}

void Backtest::takePart(Site site, const Instrument &instrument, double price,
                        double part) {
  int32_t symbol = admitOrder(site, instrument);
  checkLevel(site, "the exit's price", instrument, price);
  if (!(part >= 0 && part <= 1))
    fail(site, "the part is ", formatRounded(part),
         ", but it must be from 0 to 1; for half, write 0.5");
  place(site, Order::PartialProfit, symbol, part, price);
}

void Backtest::deposit(Site site, double amount) {
  checkFinite(site, "the amount", amount *= depositScale);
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

void bourseTargetSlowly(Backtest *backtest, Site site,
                        const Instrument *instrument, double weight) {
  backtest->aim(site, Order::Target, *instrument, weight);
}

/// Gives whether to go on. Bars without fills are quicker scanned, if a scan
/// can tell them.
bool bourseSteer(Backtest *backtest, int32_t stocks, int64_t count) {
  Broker &broker = backtest->broker;
  int64_t start = broker.bar, earlierFills = broker.ledger.tally.fills;
  broker.steer(std::span(backtest->commons->aimRows).first(stocks), count);
  backtest->sampler.moment = broker.bar;
  int64_t taken = broker.bar - start,
          gain = broker.mayFindLeeway()
                     ? broker.ledger.tally.fills - earlierFills
                     : taken;
  backtest->steerings.note(gain);
  backtest->steerLength = std::clamp<int64_t>(gain > 1 ? 2 * taken : taken / 2,
                                              laneCount, AimRow::maxBars);
  return gain > 1 && taken == count;
}

void bourseOrderOnClose(Backtest *backtest, Site site, Side side,
                        double quantity, const Instrument *instrument) {
  backtest->placeUnits(site, side, quantity, *instrument, Order::MarketOnClose);
}

void bourseTargetOnClose(Backtest *backtest, Site site,
                         const Instrument *instrument, double weight) {
  backtest->aim(site, Order::TargetOnClose, *instrument, weight);
}

void bourseUnwindOnClose(Backtest *backtest, Site site) {
  backtest->needData(site);
  backtest->broker.unwindOnClose(site);
}

void bourseMarketTakePart(Backtest *backtest, Site site,
                          const Instrument *instrument, double price,
                          double part) {
  backtest->takePart(site, *instrument, price, part);
}

void bourseMarketUnwind(Backtest *backtest, Site site) {
  backtest->needData(site);
  backtest->broker.unwind(site);
}

void bourseGuardSlowly(Backtest *backtest, Site site, Guard kind,
                       const Instrument *instrument, double level) {
  backtest->guard(site, kind, *instrument, level);
}

void bourseMarketDeposit(Backtest *backtest, Site site, double amount) {
  backtest->deposit(site, amount);
}

double bourseEntryPriceSlowly(Backtest *backtest, Site site,
                              const Instrument *instrument) {
  if (backtest->getPosition(site, *instrument) == 0)
    return notANumber;
  double price =
      backtest->broker.ledger.lots[instrument->index].getEntryPrice();
  backtest->broker.noteEntry(instrument->index);
  return price;
}

void bourseListEntries(Backtest *backtest) { backtest->broker.listEntries(); }

double bourseBarsHeldSlowly(Backtest *backtest, Site site,
                            const Instrument *instrument) {
  if (backtest->getPosition(site, *instrument) == 0)
    return notANumber;
  const Ticks &ticks = backtest->getHistory(site, *instrument).ticks;
  return static_cast<double>(
      ticks.getLatest(backtest->getTick()) -
      ticks.getLatest(
          backtest->broker.ledger.lots[instrument->index].getEntryBar()));
}

double bourseEquitySlowly(Backtest *backtest, Site site) {
  return backtest->getEquity(site);
}

void bourseRestSlowly(Backtest *backtest, Site site, Side side, Trigger trigger,
                      double quantity, const Instrument *instrument,
                      double price) {
  static constexpr Order::Kind kinds[] = {Order::Limit, Order::Stop,
                                          Order::LimitOnOpen};
  backtest->checkLevel(site, "the order's price", *instrument, price);
  backtest->placeUnits(site, side, quantity, *instrument,
                       kinds[static_cast<size_t>(trigger)], price);
}

void bourseCancelSlowly(Backtest *backtest, Site site,
                        const Instrument *instrument) {
  backtest->cancel(site, *instrument);
}

} // namespace bourse::rt
