// The backtest's entry points that compiled code may inline.

#include "runtime/market/Backtest.h"

#include <utility>

namespace bourse::rt {

double bourseMarketSample(Backtest *backtest, Site site, const Series *series) {
  if (!series->values) [[unlikely]]
    return bourseSampleUnstored(backtest, site, series);
  return series->values[backtest->getStep()];
}

const double *bourseSeriesAhead(Backtest *backtest, const Series *series) {
  return series->values ? series->values + backtest->getStep() + 1 : nullptr;
}

int64_t bourseSeriesLengthAhead(Backtest *backtest, const Series *series) {
  return series->values && !backtest->watchesWaits
             ? backtest->lastBar - backtest->getStep()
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
  return backtest->sampler.frame.vectorEnd - backtest->getStep() - 1;
}

double *bourseFormulaTake(Backtest *backtest, int64_t count) {
  Sampler &sampler = backtest->sampler;
  return count > 0 ? sampler.frame.out +
                         std::exchange(sampler.step, sampler.step + count) -
                         sampler.frame.first
                   : nullptr;
}

} // namespace bourse::rt
