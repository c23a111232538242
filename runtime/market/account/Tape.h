// What the broker reads of one stock at each fill, in one line of the cache.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_TAPE_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_TAPE_H

#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

struct alignas(64) Tape {
  explicit Tape(const History &history)
      : open(history.bars.open.data()), high(history.bars.high.data()),
        low(history.bars.low.data()), close(history.bars.close.data()),
        multiplier(history.multiplier) {
    if (history.ticks.hasGaps() || !history.lastTicksBefore.empty() ||
        !history.isLate.empty())
      return;
    first = history.ticks[0];
    count = history.ticks.size();
  }

  /// Whether `tick` brings bar `tick - first`, which opened after the tick
  /// before and ends now. Where it says no, the history knows.
  bool has(int64_t tick) const {
    return static_cast<uint64_t>(tick - first) < count;
  }

  /// Asks early for a later part of one of its columns. The processor cannot
  /// follow the prices of hundreds of stocks.
  void prefetch(const double *column, int64_t tick) const {
    constexpr int64_t lead = 12;
    __builtin_prefetch(column + (tick - first) + lead);
  }

  /// It must have that tick.
  bool touches(int64_t tick, double reach, bool isFall) const {
    int64_t own = tick - first;
    return isFall ? std::min(open[own], low[own]) <= reach
                  : std::max(open[own], high[own]) >= reach;
  }

  const double *open, *high, *low, *close;
  double multiplier;
  int64_t first = 0;
  uint64_t count = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_TAPE_H
