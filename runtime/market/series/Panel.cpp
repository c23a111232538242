#include "runtime/market/series/Panel.h"

#include <utility>

namespace bourse::rt {

void Panel::reset(size_t stocks, int64_t tick, AlignedNumbers &room) {
  series.assign(stocks, nullptr);
  filledUntil.assign(stocks + seriesPadding, static_cast<int32_t>(tick));
  // An odd number of cache lines keeps a stock's cells from sharing a set.
  stride = static_cast<int64_t>(((stocks + 7) / 8 | 1) * 8);
  cells = room.reserve(blockTicks * stride + seriesPadding);
  batches.clear();
  model.reset();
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
                  std::span<const History> stocks, BatchModels &models) {
  if (model || !(model = models.find(stream, stock, stocks)))
    return;
  for (size_t first = 0; first + laneCount <= stocks.size(); first += laneCount)
    batches.emplace_back(*model, &stocks[first]);
  std::fill_n(series.begin(), batches.size() * laneCount, &stream);
}

void Panel::fillBatch(uint32_t symbol, int64_t tick, int64_t ticks,
                      double unlisted, Workspace &workspace) {
  size_t first = symbol - symbol % laneCount;
  int64_t block = tick / blockTicks, start = block * blockTicks,
          end = std::min(start + blockTicks, ticks);
  const double *rows = batches[first / laneCount].read(
      block, block,
      workspace.rows.reserve(model->scratchBlocks * Batch::blockWords),
      workspace);
  double *out = getRow(start) + first;
  withWideVectors([&, apart = stride] {
    for (int64_t at = tick - start; at < end - start; ++at) {
      getLanes(out + at * apart) = getLanes(rows + (1 + at) * laneCount);
      // For the next batch.
      __builtin_prefetch(out + at * apart + laneCount, 1, 2);
    }
  });
  for (size_t lane = 0; lane < laneCount; ++lane) {
    const Ticks &own = model->stocks[first + lane].ticks;
    int64_t before = own.getLatest(start - 1);
    if (own.getLatest(end - 1) - before == end - start)
      continue;
    for (int64_t at = tick; at < end; ++at) {
      int64_t bar = own.getLatest(at);
      out[(at - start) * stride + lane] =
          bar < 0 ? unlisted : rows[(bar - before) * laneCount + lane];
    }
  }
  std::fill_n(&filledUntil[first], laneCount, end);
}

size_t Panel::countBytes() const {
  return sizeof(double) * 2 * series.size() + (model ? model->countBytes() : 0);
}

} // namespace bourse::rt
