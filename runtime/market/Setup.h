// What all the runs of one command share.
#ifndef BOURSE_RUNTIME_MARKET_SETUP_H
#define BOURSE_RUNTIME_MARKET_SETUP_H

#include "runtime/market/SeriesCache.h"
#include "runtime/market/Terms.h"

namespace bourse::rt {

struct Setup {
  Setup(const Program &program, const PriceData &data, Period period,
        Terms terms, int64_t maxSteps = noLimit,
        size_t cacheBudget = SeriesCache::defaultBudget)
      : program(program), data(data), period(period), terms(terms),
        maxSteps(maxSteps), cache(data.timeline.stamps.size(), cacheBudget) {}

  bool hasData() const { return !data.symbols.empty(); }

  const Program &program;
  const PriceData &data;
  Period period;
  Terms terms;
  int64_t maxSteps;
  SeriesCache cache;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SETUP_H
