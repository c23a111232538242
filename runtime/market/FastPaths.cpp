// The backtest's entry points that compiled code may inline.

#include "runtime/market/Backtest.h"
#include "runtime/market/series/Indicators.h"

#include <utility>

namespace bourse::rt {

double bourseMarketSample(Backtest *backtest, Site site, const Series *series) {
  if (!series->values) [[unlikely]]
    return bourseSampleUnstored(backtest, site, series);
  return series->values[backtest->getTick()];
}

const double *bourseSeriesAhead(Backtest *backtest, const Series *series) {
  return series->values ? series->values + backtest->getTick() + 1 : nullptr;
}

int64_t bourseSeriesLengthAhead(Backtest *backtest, const Series *series) {
  return series->values && !backtest->watchesWaits
             ? backtest->lastBar - backtest->getTick()
             : 0;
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
  if (backtest->sampler.frame.out) [[likely]]
    backtest->stepsLeft = Sampler::maxFormulaSteps;
  return backtest->sampler.record(value);
}

int64_t bourseSeriesLengthStored(const Series *series) {
  return series->values ? INT64_MAX : 0;
}

int64_t bourseFormulaRoom(Backtest *backtest) {
  return backtest->sampler.frame.vectorEnd - backtest->getTick() - 1;
}

double *bourseFormulaTake(Backtest *backtest, int64_t count) {
  Sampler &sampler = backtest->sampler;
  return count > 0 ? sampler.frame.out +
                         std::exchange(sampler.tick, sampler.tick + count) -
                         sampler.frame.first
                   : nullptr;
}

void bourseSeriesWant(Backtest *backtest, const Series *series) {
  if (!series->values) [[unlikely]]
    bourseSeriesMissed(backtest, series);
}

int64_t bourseQuietAhead(Backtest *backtest) {
  // Under a limit, each iteration's steps must be counted.
  return backtest->maxSteps == noLimit
             ? std::max<int64_t>(
                   backtest->broker.quietUntil - backtest->getTick(), 0)
             : 0;
}

const Instrument *bourseBacktestSymbol(Backtest *backtest, const String *name) {
  const Instrument *instrument = backtest->tickers.find(name);
  return instrument ? instrument : bourseMarketSymbol(backtest, name);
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
  return position == 0
             ? notANumber
             : backtest->broker.ledger.getEntryPrice(instrument->index);
}

double bourseMarketBar(Backtest *backtest, Site site) {
  if (backtest->lastBar < 0) [[unlikely]]
    bourseNeedData(backtest, site);
  return static_cast<double>(backtest->getTick() -
                             backtest->setup.period.first);
}

/// The processor cannot follow a series for each of hundreds of stocks.
[[gnu::always_inline]] static inline double readAhead(const double *value) {
  __builtin_prefetch(value + 20);
  return *value;
}

double bourseMarketIndicator(Backtest *backtest, Site site, Indicator kind,
                             const Instrument *instrument, double window) {
  const auto *history = static_cast<const History *>(instrument);
  if (instrument->index == Instrument::unknown) [[unlikely]]
    return bourseIndicatorSlowly(backtest, site, kind, instrument, window);
  if (kind <= Indicator::Volume || kind == Indicator::Ago) {
    double back = kind == Indicator::Ago ? window : 0;
    if (back >= 0 && back < INT32_MAX && static_cast<int32_t>(back) == back)
        [[likely]] {
      int64_t own = history->ticks.getLatest(backtest->getTick()) -
                    static_cast<int32_t>(back);
      return own < 0 ? notANumber
                     : readAhead(&getColumn(kind, history->bars)[own]);
    }
  } else if (const double *values =
                 backtest->table.findReady(kind, *history, window)) [[likely]] {
    return readAhead(values + backtest->getTick());
  }
  return bourseIndicatorSlowly(backtest, site, kind, instrument, window);
}

} // namespace bourse::rt
