// The backtest's entry points that compiled code may inline.

#include "runtime/core/List.h"
#include "runtime/market/Backtest.h"
#include "runtime/market/account/QuickOrders.h"

namespace bourse::rt {

[[gnu::always_inline]] static inline bool isPlainDistance(double bars) {
  return bars >= 0 && bars < INT32_MAX && static_cast<int32_t>(bars) == bars;
}

uint64_t *bourseMarketRow(Backtest *backtest, const Instrument *instrument,
                          int64_t width) {
  std::vector<uint64_t> &places = backtest->places.words;
  size_t start = instrument ? instrument->serial * width : 0;
  if (start >= places.size()) [[unlikely]]
    return bourseMarketRowSlowly(backtest, instrument, width);
  return &places[start];
}

const void *bourseMarketCell(Backtest *backtest, const Instrument *instrument,
                             int64_t number, int32_t hasFlags) {
  if (!backtest->isTraded(*instrument)) [[unlikely]]
    return nullptr;
  const Panel &panel = backtest->places.panels[number];
  int32_t symbol = backtest->getSymbol(*instrument);
  if (hasFlags)
    return panel.find<Panel::Flags>(symbol, backtest->getMoment());
  return panel.find<double>(symbol, backtest->getMoment());
}

int32_t bourseMarketFlags(double number) { return Panel::toFlags(number); }

double bourseMarketSample(Backtest *backtest, Site site, Series *series) {
  const Series::View &view = series->view;
  if (!view.has(backtest->getMoment())) [[unlikely]]
    return bourseSampleSlowly(backtest, site, series, 0);
  return view.values[backtest->getMoment() - view.first];
}

double bourseMarketAgo(Backtest *backtest, Site site, Series *series,
                       double distance) {
  if (isPlainDistance(distance) && !series->mayFail) [[likely]] {
    int64_t latest = series->ticks->getLatest(backtest->getMoment());
    int64_t bar = latest - static_cast<int32_t>(distance);
    if (bar >= series->first && bar < series->end &&
        (latest < series->end || series->isRunning)) [[likely]]
      return series->at(bar);
  }
  return bourseSampleSlowly(backtest, site, series, distance);
}

double bourseMarketPeek(Backtest *backtest, Series *series) {
  const Series::View &view = series->view;
  if (!series->isSound || !view.has(backtest->getMoment()) ||
      series->ticks->getLatest(backtest->getMoment()) < 0) [[unlikely]]
    return boursePeekSlowly(backtest, series);
  return view.values[backtest->getMoment() - view.first];
}

void bourseSeriesWant(Backtest *backtest, Series *series, int64_t ahead) {
  if (!series->view.has(backtest->getTick() + ahead)) [[unlikely]]
    bourseSeriesPrepare(backtest, series, ahead);
}

const double *bourseSeriesAhead(Backtest *backtest, Series *series) {
  const Series::View &view = series->view;
  int64_t next = backtest->getTick() + 1;
  return view.has(next) ? &view.values[next - view.first] : nullptr;
}

int64_t bourseSeriesLengthAhead(Backtest *backtest, Series *series) {
  const Series::View &view = series->view;
  int64_t next = backtest->getTick() + 1;
  if (!view.has(next) || backtest->watchesWaits)
    return 0;
  return std::min(view.first + static_cast<int64_t>(view.count),
                  backtest->lastBar + 1) -
         next;
}

void bourseMarketNoteWait(Backtest *backtest, Site site, int32_t holds,
                          int32_t metNan) {
  if (!backtest->watchesWaits) [[likely]]
    return;
  backtest->wasAlwaysNan =
      metNan && (backtest->wasAlwaysNan || backtest->waitSite != site);
  backtest->waitSite = holds ? Site{} : site;
}

bool bourseMarketRecord(Backtest *backtest, double value) {
  return backtest->sampler.record(value);
}

int64_t bourseQuietAhead(Backtest *backtest) {
  // Under a limit, each iteration's steps must be counted.
  return backtest->maxSteps == noLimit
             ? std::min(backtest->broker.quietUntil - backtest->getMoment(),
                        backtest->scans.getReach())
             : 0;
}

bool bourseScanStart(Backtest *backtest, int32_t isQuiet) {
  return (!isQuiet || bourseQuietAhead(backtest) > 0) &&
         backtest->scans.isDue();
}

/// Whether each tick brings both one bar, or neither any.
bool bourseSeriesInStep(Series *one, Series *other) {
  return one->ticks == other->ticks && !one->ticks->hasGaps();
}

/// Where a scan stops, a fill may need the open, which nothing else has read.
void bourseScanStep(Backtest *backtest, int64_t passed) {
  __builtin_prefetch(backtest->broker.getFirstOpens() + backtest->getMoment() +
                     passed + 16);
}

double bourseMetWeight(Backtest *backtest, const Instrument *instrument) {
  return backtest->isTraded(*instrument)
             ? backtest->broker.getMetWeight(instrument->index)
             : notANumber;
}

int64_t bourseMetAhead(Backtest *backtest, const Instrument *instrument,
                       int64_t bars) {
  double weight = bourseMetWeight(backtest, instrument);
  return std::isnan(weight)
             ? bars
             : backtest->broker.countMet(instrument->index, weight, bars);
}

[[gnu::always_inline]] static inline int32_t getRenewals(double sum) {
  return sum >= 1 && sum < 2 * RenewsFirst && sum != double{RenewsFirst}
             ? static_cast<int32_t>(sum)
             : 0;
}

int64_t bourseRenewalsAhead(Backtest *backtest, const Instrument *instrument,
                            double sum) {
  int64_t quiet = bourseQuietAhead(backtest);
  if (getRenewals(sum) == 0 || quiet <= 0)
    return quiet;
  return backtest->isTraded(*instrument) && !backtest->watchesWaits
             ? std::min(backtest->broker.countRenewable(instrument->index,
                                                        getRenewals(sum)),
                        backtest->scans.getReach())
             : 0;
}

/// They start at the bar that fills the orders of the scan's `index`th.
const double *bourseRenewalPrices(Backtest *backtest,
                                  const Instrument *instrument, double sum,
                                  Indicator kind, int64_t index) {
  static constexpr double unused[laneCount] = {};
  if (getRenewals(sum) == 0)
    return unused;
  const Tape &tape = backtest->broker.getTape(instrument->index);
  return (kind == Indicator::Open  ? tape.open
          : kind == Indicator::Low ? tape.low
                                   : tape.high) +
         (backtest->broker.bar + 2 + index - tape.first);
}

int64_t bourseRenewalsEnd(Backtest *backtest, const Instrument *instrument,
                          double sum, int64_t idle) {
  return getRenewals(sum) == 0 || idle <= 0
             ? idle
             : backtest->broker.skipRenewals(instrument->index,
                                             getRenewals(sum), idle);
}

void bourseScanEnd(Backtest *backtest, int64_t skipped) {
  backtest->scans.note(skipped);
}

bool bourseSteerStart(Backtest *backtest) {
  return backtest->broker.mightSteer() && backtest->maxSteps == noLimit &&
         !backtest->watchesWaits && backtest->steerings.isDue();
}

int64_t bourseSteerLength(Backtest *backtest) { return backtest->steerLength; }

int64_t bourseSeriesLengthHere(Backtest *backtest, Series *series) {
  const Series::View &view = series->view;
  return view.has(backtest->getMoment())
             ? view.first + static_cast<int64_t>(view.count) -
                   backtest->getMoment()
             : 0;
}

const double *bourseSeriesHere(Backtest *backtest, Series *series) {
  return &series->view.values[backtest->getMoment() - series->view.first];
}

double *bourseSteerWeights(Backtest *backtest, int32_t row,
                           const Instrument *instrument) {
  AimRow &aims = backtest->commons->aimRows[row];
  aims.symbol =
      backtest->isTraded(*instrument) ? backtest->getSymbol(*instrument) : -1;
  return aims.weights.data();
}

double *bourseSteerTurns(Backtest *backtest, int32_t row) {
  return backtest->commons->aimRows[row].turns.data();
}

bool bourseSiftStart(Backtest *backtest, int32_t readsAccount) {
  return backtest->maxSteps == noLimit &&
         !(readsAccount && backtest->broker.hasDueTargets) &&
         backtest->sifts.isDue();
}

int32_t bourseSiftTick(Backtest *backtest) {
  return static_cast<int32_t>(backtest->getTick());
}

int64_t bourseLastStock(Backtest *backtest) {
  return int64_t{backtest->tradedCount} - 1;
}

const double *bourseAllPositions(Backtest *backtest) {
  return backtest->peekPositions();
}

bool bourseFillsAtClose(Backtest *backtest) {
  return backtest->broker.fillsAtClose();
}

const void *bourseMemberCells(const List *members) { return members->elements; }

double *bourseNoteCells(Backtest *backtest, int32_t row, int64_t first) {
  return backtest->commons->getNotes(row) + first;
}

void bourseWantEntries(Backtest *backtest) {
  if (backtest->broker.entries.prices.empty()) [[unlikely]]
    bourseListEntries(backtest);
}

const double *bourseEntryPrices(Backtest *backtest) {
  return backtest->broker.entries.prices.data();
}

const double *bourseEntryTicks(Backtest *backtest) {
  return backtest->broker.entries.ticks.data();
}

const int32_t *boursePanelEnds(Backtest *backtest, int64_t number) {
  return backtest->places.panels[number].getEnds();
}

/// The next tick's sift will want the same cells of the next row.
const void *boursePanelCells(Backtest *backtest, int64_t number, int64_t first,
                             int32_t hasFlags) {
  const Panel &panel = backtest->places.panels[number];
  int64_t tick = backtest->getMoment();
  auto find = [&](int64_t at) -> const void * {
    if (hasFlags)
      return panel.getRow<Panel::Flags>(at) + first;
    return panel.getRow<double>(at) + first;
  };
  __builtin_prefetch(find(tick + 1));
  return find(tick);
}

/// An order would come to that stock's tape and desk only by way of its name.
double bourseSiftEnd(Backtest *backtest, int64_t first, int64_t found) {
  backtest->broker.prefetchForOrder(found);
  backtest->sifts.note(found - first);
  return static_cast<double>(found);
}

void bourseMarketSkip(Backtest *backtest, Site site, int64_t bars) {
  if (backtest->tryQuietTicks(bars + 1)) [[likely]]
    return;
  if (bars == 0 || backtest->tryQuietTicks(bars))
    bourseBacktestTick(backtest, site);
  else
    bourseMarketWait(backtest, site, static_cast<double>(bars + 1));
}

const Instrument *bourseBacktestSymbol(Backtest *backtest, const String *name) {
  int64_t symbol = backtest->stocks.findTicker(name);
  return symbol >= 0 ? backtest->getTraded(symbol)
                     : bourseMarketSymbol(backtest, name);
}

int64_t bourseTableSlot(Backtest *backtest, const String *key) {
  int64_t symbol = backtest->stocks.findTicker(key);
  return symbol >= 0 ? symbol : bourseTableSlotSlowly(backtest, key);
}

void bourseBacktestWait(Backtest *backtest, Site site, double ticks) {
  if (ticks != 1)
    bourseMarketWait(backtest, site, ticks);
  else if (!backtest->tryQuietTicks(1))
    bourseBacktestTick(backtest, site);
}

double bourseBacktestQuote(Backtest *backtest, Site site,
                           const Instrument *instrument) {
  return bourseMarketIndicator(backtest, site, Indicator::Close, instrument, 0);
}

double bourseBacktestPosition(Backtest *backtest, Site site,
                              const Instrument *instrument) {
  if (backtest->broker.hasDueTargets || !backtest->isTraded(*instrument))
      [[unlikely]]
    return bourseMarketPosition(backtest, site, instrument);
  return backtest->peekPosition(*instrument);
}

double bourseMarketStanding(Backtest *backtest, Standing figure,
                            const Instrument *instrument) {
  const Broker &broker = backtest->broker;
  if (figure == Standing::BarsHeld) {
    if (!backtest->isTraded(*instrument) ||
        !broker.getTape(instrument->index).has(broker.bar) ||
        !broker.getTape(instrument->index).has(backtest->lastBar))
      return infinity;
    return backtest->peekBarsHeld(instrument->index);
  }
  if (figure == Standing::Position || !backtest->isTraded(*instrument))
    return backtest->peekPosition(*instrument);
  return broker.ledger.lots[instrument->index].peekEntryPrice();
}

double bourseMarketEntryPrice(Backtest *backtest, Site site,
                              const Instrument *instrument) {
  double price =
      bourseMarketStanding(backtest, Standing::EntryPrice, instrument);
  if (backtest->broker.hasDueTargets || std::isnan(price)) [[unlikely]]
    return bourseEntryPriceSlowly(backtest, site, instrument);
  return price;
}

double bourseMarketBarsHeld(Backtest *backtest, Site site,
                            const Instrument *instrument) {
  const Broker &broker = backtest->broker;
  if (broker.hasDueTargets || !backtest->isTraded(*instrument) ||
      !broker.getTape(instrument->index).has(broker.bar)) [[unlikely]]
    return bourseBarsHeldSlowly(backtest, site, instrument);
  return backtest->peekBarsHeld(instrument->index);
}

double bourseBacktestCash(Backtest *backtest, Site site) {
  if (!backtest->broker.isSettled() || backtest->tradedCount == 0) [[unlikely]]
    return bourseMarketCash(backtest, site);
  return backtest->peekCash();
}

double bourseMarketEquity(Backtest *backtest, Site site) {
  const Broker &broker = backtest->broker;
  if (!broker.isSettled() || backtest->tradedCount != 1 ||
      !broker.getTape(0).has(broker.bar))
    return bourseEquitySlowly(backtest, site);
  const Tape &tape = broker.getTape(0);
  return backtest->peekCash() +
         backtest->peekPosition(0) *
             (tape.close[broker.bar - tape.first] * tape.multiplier);
}

void bourseMarketTarget(Backtest *backtest, Site site,
                        const Instrument *instrument, double weight) {
  if (backtest->mayOrder(*instrument) && std::isfinite(weight) &&
      backtest->broker.tryToAim(site, backtest->getSymbol(*instrument), weight))
      [[likely]]
    ++backtest->ordersOnBar;
  else
    bourseTargetSlowly(backtest, site, instrument, weight);
}

void bourseBacktestOrder(Backtest *backtest, Site site, Side side,
                         double quantity, const Instrument *instrument) {
  if (backtest->mayOrder(*instrument) && quantity > 0 && quantity < infinity &&
      backtest->broker.tryToOrder(site, backtest->getSymbol(*instrument),
                                  side == Side::Buy ? quantity : -quantity))
      [[likely]]
    ++backtest->ordersOnBar;
  else
    bourseMarketOrder(backtest, site, side, quantity, instrument);
}

void bourseMarketRest(Backtest *backtest, Site site, Side side, Trigger trigger,
                      double quantity, const Instrument *instrument,
                      double price) {
  if (trigger != Trigger::LimitOnOpen && backtest->mayOrder(*instrument) &&
      quantity > 0 && std::isfinite(quantity + price) &&
      backtest->broker.tryToRest(
          site, trigger == Trigger::Limit ? Order::Limit : Order::Stop,
          backtest->getSymbol(*instrument),
          side == Side::Buy ? quantity : -quantity, price)) [[likely]]
    ++backtest->ordersOnBar;
  else
    bourseRestSlowly(backtest, site, side, trigger, quantity, instrument,
                     price);
}

void bourseMarketGuard(Backtest *backtest, Site site, Guard kind,
                       const Instrument *instrument, double level) {
  if (kind <= Guard::TakeProfit && backtest->mayOrder(*instrument) &&
      std::isfinite(level) &&
      backtest->broker.tryToMove(
          site, kind == Guard::StopLoss ? Order::StopLoss : Order::TakeProfit,
          backtest->getSymbol(*instrument), level))
    ++backtest->ordersOnBar;
  else
    bourseGuardSlowly(backtest, site, kind, instrument, level);
}

void bourseMarketCancel(Backtest *backtest, Site site,
                        const Instrument *instrument) {
  if (!backtest->isTraded(*instrument) ||
      !backtest->broker.tryToCancel(backtest->getSymbol(*instrument)))
      [[unlikely]]
    bourseCancelSlowly(backtest, site, instrument);
}

double bourseMarketBar(Backtest *backtest, Site site) {
  if (backtest->lastBar < 0) [[unlikely]]
    bourseNeedData(backtest, site);
  return static_cast<double>(backtest->getTick() -
                             backtest->setup.period.first);
}

double bourseMarketIndicator(Backtest *backtest, Site site, Indicator kind,
                             const Instrument *instrument, double distance) {
  double back = kind == Indicator::Ago ? distance : 0;
  if (instrument->index == Instrument::unknown || kind > Indicator::Ago ||
      !isPlainDistance(back)) [[unlikely]]
    return bourseIndicatorSlowly(backtest, site, kind, instrument, distance);
  const auto *history = static_cast<const History *>(instrument);
  int64_t own = history->ticks.getLatest(backtest->getMoment()) -
                static_cast<int32_t>(back);
  return own < 0 ? notANumber : history->bars.get(kind)[own];
}

} // namespace bourse::rt
