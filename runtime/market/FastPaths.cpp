// The backtest's entry points that compiled code may inline.

#include "runtime/market/Backtest.h"

namespace bourse::rt {

/// The processor cannot follow a series for each of hundreds of stocks.
[[gnu::always_inline]] static inline double readAhead(const double *value) {
  __builtin_prefetch(value + 20);
  return *value;
}

[[gnu::always_inline]] static inline bool isPlainDistance(double bars) {
  return bars >= 0 && bars < INT32_MAX && static_cast<int32_t>(bars) == bars;
}

uint64_t *bourseMarketRow(Backtest *backtest, const Instrument *instrument,
                          int64_t width) {
  std::vector<uint64_t> &places = backtest->table.places;
  size_t start = instrument ? instrument->serial * width : 0;
  if (start >= places.size()) [[unlikely]]
    return bourseMarketRowSlowly(backtest, instrument, width);
  return &places[start];
}

double bourseMarketSample(Backtest *backtest, Site site, Series *series) {
  const Series::View &view = series->view;
  if (!view.has(backtest->getMoment())) [[unlikely]]
    return bourseSampleSlowly(backtest, site, series, 0);
  return readAhead(&view.values[backtest->getMoment() - view.first]);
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

void bourseSeriesWant(Backtest *backtest, Series *series) {
  if (!series->view.has(backtest->getTick() + 1)) [[unlikely]]
    bourseSeriesPrepare(backtest, series);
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
             ? std::max<int64_t>(
                   backtest->broker.quietUntil - backtest->getTick(), 0)
             : 0;
}

const Instrument *bourseBacktestSymbol(Backtest *backtest, const String *name) {
  const Instrument *instrument = backtest->stocks.findTicker(name);
  return instrument ? instrument : bourseMarketSymbol(backtest, name);
}

int64_t bourseTableSlot(Backtest *backtest, const String *key) {
  const History *stock = backtest->stocks.findTicker(key);
  return stock ? stock->index : bourseTableSlotSlowly(backtest, key);
}

void bourseBacktestWait(Backtest *backtest, Site site, double ticks) {
  if (ticks != 1 || !backtest->tryQuietTick())
    bourseMarketWait(backtest, site, ticks);
}

double bourseBacktestQuote(Backtest *backtest, Site site,
                           const Instrument *instrument) {
  return bourseMarketIndicator(backtest, site, Indicator::Close, instrument, 0);
}

double bourseBacktestPosition(Backtest *backtest, Site site,
                              const Instrument *instrument) {
  double position = backtest->peekPosition(*instrument);
  if (backtest->broker.hasDueTargets || std::isnan(position)) [[unlikely]]
    return bourseMarketPosition(backtest, site, instrument);
  return position;
}

double bourseMarketStanding(Backtest *backtest, Standing figure,
                            const Instrument *instrument) {
  double position = backtest->peekPosition(*instrument);
  if (figure == Standing::Position || std::isnan(position))
    return position;
  return backtest->broker.ledger.lots[instrument->index].getEntryPrice();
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
  return own < 0 ? notANumber : readAhead(&history->bars.get(kind)[own]);
}

} // namespace bourse::rt
