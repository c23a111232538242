// Answers a strategy's questions about prices and indicators.

#include "runtime/market/Backtest.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "runtime/core/List.h"
#include "runtime/market/series/Indicators.h"

namespace bourse::rt {
/// Compiled code holds series as constants, but what is known of their values
/// grows.
static Series &edit(const Series *series) {
  return const_cast<Series &>(*series);
}

Series &Backtest::getSeries(Indicator kind, const Instrument &instrument,
                            double window) {
  if (!takesWindow(kind))
    window =
        kind == Indicator::Wma ? static_cast<double>(setup.terms.wmaWindow) : 1;
  return table.getStock(kind, instrument, window);
}

static int64_t countBarsAgo(Site site, double window) {
  if (window >= 0 && window < 1e15 &&
      static_cast<double>(static_cast<int64_t>(window)) == window)
    return static_cast<int64_t>(window);
  if (window < 0 || !isWhole(window))
    failBadWindow(site, Indicator::Ago, window);
  return INT32_MAX;
}

double Backtest::getIndicator(Site site, Indicator kind,
                              const Instrument &instrument, double window) {
  const History &history = getHistory(site, instrument);
  if (kind > Indicator::Volume && kind != Indicator::Ago) {
    Series &series = getSeries(kind, instrument, window);
    table.noteReady(series, window);
    return bourseMarketSample(this, site, &series);
  }
  int64_t own = history.ticks.getLatest(getTick()) -
                (kind == Indicator::Ago ? countBarsAgo(site, window) : 0);
  return own < 0 ? notANumber : getColumn(kind, history.bars)[own];
}

double Backtest::quote(Site site, const Instrument &instrument) {
  return getHistory(site, instrument).getClose(getTick());
}

double bourseIndicatorSlowly(Backtest *backtest, Site site, Indicator kind,
                             const Instrument *instrument, double window) {
  return backtest->getIndicator(site, kind, *instrument, window);
}

const Series *bourseMarketSeries(Backtest *backtest, Indicator kind,
                                 const Instrument *instrument, double window) {
  return &backtest->getSeries(kind, *instrument, window);
}

const Series *bourseMarketCalendar(Backtest *backtest, Calendar field) {
  return &backtest->table.getCalendar(field);
}

const Series *bourseMarketParabolic(Backtest *backtest,
                                    const Instrument *instrument, double tick,
                                    double limit) {
  return &backtest->table.getParabolic(*instrument, tick, limit);
}

const Series *bourseMarketMovingSeries(Backtest *backtest, Indicator kind,
                                       const Series *input, double window) {
  return &backtest->table.getMoving(kind, edit(input),
                                    takesWindow(kind) ? window : 1);
}

const Series *bourseMarketCorrelation(Backtest *backtest, const Series *x,
                                      const Series *y, double window) {
  return &backtest->table.getCorrelation(edit(x), edit(y), window);
}

double bourseMarketMoving(Backtest *backtest, Site site, Indicator kind,
                          const Series *input, double window) {
  backtest->needData(site);
  // A loop over earlier bars would otherwise make a series for each distance.
  if (kind == Indicator::Ago && window >= 0 && isWhole(window))
    return backtest->sampler.sampleAgo(site, edit(input),
                                       countBarsAgo(site, window));
  return bourseMarketSample(
      backtest, site, bourseMarketMovingSeries(backtest, kind, input, window));
}

const Series *bourseMarketApply(Backtest *backtest, FormulaFunction *function,
                                int32_t cycle, int32_t dependsOnRun,
                                const String *kinds, const uint64_t *words) {
  return &backtest->table.getFormula(function, cycle, dependsOnRun,
                                     kinds->view(), words,
                                     [backtest](std::string_view name) {
                                       return backtest->findHistory(name);
                                     });
}

double bourseSampleUnstored(Backtest *backtest, Site site,
                            const Series *series) {
  backtest->needData(site);
  return backtest->sampler.sample(site, edit(series));
}

void bourseSeriesMissed(Backtest *backtest, const Series *series) {
  if (backtest->setup.hasData())
    backtest->sampler.noteMiss(edit(series));
}

void bourseSeriesPrepare(Backtest *backtest, const Series *series) {
  backtest->sampler.prepare(edit(series));
}

double bourseMarketPooledAverage(Backtest *backtest, Site site,
                                 const List *names) {
  backtest->needData(site);
  WeightedSum pool;
  for (Any name : *names) {
    const History &history = backtest->getHistory(
        site, *backtest->lookUp(bourseUnboxString(site, name)->view()));
    int64_t end = history.ticks.getLatest(backtest->getTick()) + 1;
    for (int64_t own = end - std::min(end, backtest->setup.terms.wmaWindow);
         own < end; ++own)
      pool = pool + WeightedSum::of(history.bars, own);
  }
  return pool.getAverage();
}

} // namespace bourse::rt
