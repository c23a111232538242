// The backtest's entry points that compiled code may inline.

#include "runtime/market/Backtest.h"

namespace bourse::rt {

double bourseMarketSample(Backtest *backtest, Site site, const Series *series) {
  if (!series->values) [[unlikely]]
    return bourseSampleUnstored(backtest, site, series);
  return series->values[backtest->bar];
}

const double *bourseSeriesAhead(Backtest *backtest, const Series *series) {
  return series->values ? series->values + backtest->bar + 1 : nullptr;
}

int64_t bourseSeriesLengthAhead(Backtest *backtest, const Series *series) {
  return series->values ? backtest->lastBar - backtest->bar : 0;
}

} // namespace bourse::rt
