#include "runtime/market/series/Panel.h"

#include <utility>

namespace bourse::rt {

void Panel::reset(size_t stocks, int64_t tick) {
  series.assign(stocks, nullptr);
  filledUntil.assign(stocks + seriesPadding, static_cast<int32_t>(tick));
  // An odd number of cache lines keeps a stock's cells from sharing a set.
  stride = static_cast<int64_t>(((stocks + 7) / 8 | 1) * 8);
  cells.reserve(blockTicks * stride + seriesPadding);
  batched = 0;
}

int64_t Panel::findEnd(uint32_t symbol, int64_t tick) {
  constexpr int64_t seldom = 40;
  int64_t last = std::exchange(filledUntil[symbol], static_cast<int32_t>(tick));
  return tick - last > seldom ? tick : (tick / blockTicks + 1) * blockTicks;
}

void Panel::fill(uint32_t symbol, int64_t tick, int64_t end,
                 const double *values, int64_t step) {
  filledUntil[symbol] = static_cast<int32_t>(end);
  double *cell = getRow(tick) + symbol;
  for (int64_t at = 0, apart = stride; at < end - tick; ++at)
    cell[at * apart] = values[at * step];
}

void Panel::share(Series &stream, const History &stock,
                  std::span<const History> stocks) {
  // A kernel goes through its longest window for each block.
  if (batched > 0 || !stream.isSound || stream.lead > 4 * blockTicks)
    return;
  model = {&stream, {}};
  for (const Series *input : stream.inputs)
    for (Indicator kind : {Indicator::Open, Indicator::High, Indicator::Low,
                           Indicator::Close, Indicator::Volume})
      if (input->values == stock.bars.get(kind).data())
        model.columns.push_back(kind);
  if (model.columns.size() != stream.inputs.size())
    return;
  batches.resize(stocks.size() / laneCount);
  for (Batch &batch : batches)
    batch.reset(model, &stocks[std::exchange(batched, batched + laneCount)]);
  std::fill_n(series.begin(), batched, &stream);
}

void Panel::fillBatch(uint32_t symbol, int64_t tick, int64_t ticks,
                      double unlisted, Workspace &workspace) {
  size_t first = symbol - symbol % laneCount;
  int64_t end = std::min((tick / blockTicks + 1) * blockTicks, ticks);
  batches[first / laneCount].fill(tick, end, getRow(tick) + first, stride,
                                  unlisted, workspace);
  std::fill_n(&filledUntil[first], laneCount, end);
}

} // namespace bourse::rt
