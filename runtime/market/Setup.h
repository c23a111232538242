// What all the runs of one command share.
#ifndef BOURSE_RUNTIME_MARKET_BACKTEST_SETUP_H
#define BOURSE_RUNTIME_MARKET_BACKTEST_SETUP_H

#include "runtime/market/backtest/SeriesCache.h"

namespace bourse::rt {

enum class FillTime : uint8_t { NextOpen, Close };

/// The broker's terms.
struct Terms {
  double cash = 100000;
  double commission = 0;
  double slippage = 0;
  bool allowsShort = false;
  FillTime fillTime = FillTime::NextOpen;
  int64_t wmaWindow = 20;
};

/// The stretch of the timeline on which the clock runs.
struct Period {
  /// Takes the bars from `from` to `to`, and fails if there are none.
  static Period select(const PriceData &data, Time from, Time to);

  int64_t size() const { return last - first + 1; }

  int64_t first = 0;
  int64_t last = -1;
  double years = 0;
  double barsPerYear = 0;
  /// What equal sums in every symbol, bought at the start, have grown by.
  double holdingGrowth = 1;
};

struct Setup {
  Setup(const Program &program, const PriceData &data, Period period,
        Terms terms, int64_t maxSteps = noLimit,
        size_t cacheBudget = SeriesCache::defaultBudget)
      : program(program), data(data), period(period), terms(terms),
        maxSteps(maxSteps), cache(data.timeline.size(), cacheBudget) {}

  bool hasData() const { return !data.symbols.empty(); }

  const Program &program;
  const PriceData &data;
  Period period;
  Terms terms;
  int64_t maxSteps;
  SeriesCache cache;
};

/// A value given by `--set` or `--sweep`.
struct Parameter {
  std::string name;
  double value = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_BACKTEST_SETUP_H
