#include "runtime/market/series/Panel.h"

#include <utility>

namespace bourse::rt {

void Panel::reset(size_t stocks, int64_t tick) {
  series.assign(stocks, nullptr);
  filledUntil.assign(stocks + seriesPadding, static_cast<int32_t>(tick));
  // An odd number of cache lines keeps a stock's cells from sharing a set.
  stride = static_cast<int64_t>(((stocks + 7) / 8 | 1) * 8);
  if (!cells)
    cells = std::make_unique_for_overwrite<double[]>(blockTicks * stride +
                                                     seriesPadding);
}

int64_t Panel::findEnd(uint32_t symbol, int64_t tick) {
  constexpr int64_t seldom = 40;
  int64_t last = std::exchange(filledUntil[symbol], static_cast<int32_t>(tick));
  return tick - last > seldom ? tick : (tick / blockTicks + 1) * blockTicks;
}

void Panel::fill(uint32_t symbol, int64_t tick, int64_t end,
                 const double *values, int64_t step) {
  filledUntil[symbol] = static_cast<int32_t>(end);
  double *cell = &cells[tick % blockTicks * stride + symbol];
  for (int64_t at = 0, apart = stride; at < end - tick; ++at)
    cell[at * apart] = values[at * step];
}

static void prefetchInputs(const Series &series, int64_t first, int64_t count,
                           int depth) {
  constexpr int64_t line = 8;
  if (series.values && (series.isWhole || series.capacity == 0)) {
    for (int64_t bar = std::max(first, series.first),
                 end = std::min(first + count, series.end);
         bar < end; bar += line)
      __builtin_prefetch(series.values + (bar - series.base), 0, 2);
  } else if (depth > 0) {
    for (const Series *input : series.inputs)
      prefetchInputs(*input, first, count, depth - 1);
  }
}

void Panel::prefetch(uint32_t symbol, int64_t tick, int64_t end) const {
  if (const Series *next = symbol < series.size() ? series[symbol] : nullptr)
    prefetchInputs(*next, next->ticks->getLatest(tick), end - tick, 3);
}

} // namespace bourse::rt
