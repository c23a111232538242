#include "runtime/market/series/Panel.h"

#include <utility>

namespace bourse::rt {

void Panel::reset(size_t stocks, int64_t tick, Room &shared) {
  series.assign(stocks, nullptr);
  filledUntil.assign(stocks + seriesPadding, static_cast<int32_t>(tick));
  // An odd number of cache lines keeps a stock's cells from sharing a set.
  stride = static_cast<int64_t>(((stocks + 7) / 8 | 1) * 8);
  room = &shared;
  cells = room->cells.reserve(blockTicks * stride + seriesPadding);
  batches.clear();
  model.reset();
}

void Panel::setCells(bool areFlags, double ofUnlisted) {
  hasFlags = areFlags;
  unlisted = ofUnlisted;
  if (hasFlags) {
    room = &ownRoom;
    cells = room->cells.reserve(
        blockTicks * stride * sizeof(Flags) / sizeof(double) + seriesPadding);
  }
}

int64_t Panel::findEnd(uint32_t symbol, int64_t tick) {
  constexpr int64_t seldom = 40;
  int64_t last = std::exchange(filledUntil[symbol], static_cast<int32_t>(tick));
  return tick - last > seldom ? tick : (tick / blockTicks + 1) * blockTicks;
}

void Panel::fill(uint32_t symbol, int64_t tick, int64_t end,
                 const double *values, int64_t step) {
  filledUntil[symbol] = static_cast<int32_t>(end);
  if (!model)
    room->model.reset();
  write(symbol, tick, end, values, step);
}

void Panel::write(uint32_t symbol, int64_t tick, int64_t end,
                  const double *values, int64_t step) {
  auto copy = [&, apart = stride](auto *cell, auto convert) {
    for (int64_t at = 0; at < end - tick; ++at)
      cell[at * apart] = convert(values[at * step]);
  };
  if (hasFlags)
    copy(getRow<Flags>(tick) + symbol, toFlags);
  else
    copy(getRow<double>(tick) + symbol, std::identity());
}

void Panel::share(Series &stream, const History &stock,
                  std::span<const History> stocks, BatchModels &models) {
  if (model || !(model = models.find(stream, stock, stocks)))
    return;
  for (size_t first = 0; first + laneCount <= stocks.size(); first += laneCount)
    batches.emplace_back(*model, &stocks[first]);
  std::fill_n(series.begin(), batches.size() * laneCount, &stream);
}

static void copyLanes(const double *from, double *to) {
  getLanes(to) = getLanes(from);
  // For the next batch.
  __builtin_prefetch(to + laneCount, 1, 2);
}

static void copyLanes(const double *from, Panel::Flags *to) {
  using Words __attribute__((vector_size(32))) = int32_t;
  using Cells __attribute__((vector_size(16), aligned(2), may_alias)) =
      Panel::Flags;
  Lanes numbers = getLanes(from) < 0x1p15 ? getLanes(from) : 0x1p15 - Lanes{};
  // For the batches that have the next line.
  __builtin_prefetch(to + 4 * laneCount, 1, 2);
  *reinterpret_cast<Cells *>(to) =
      __builtin_convertvector(__builtin_convertvector(numbers, Words), Cells);
}

template <typename Cell>
static void copyRows(const double *from, Cell *to, int64_t count,
                     int64_t stride) {
  for (int64_t at = 0; at < count; ++at)
    copyLanes(from + at * laneCount, to + at * stride);
}

void Panel::writeBatch(uint32_t symbol, int64_t tick, int64_t ticks,
                       Workspace &workspace) {
  size_t first = symbol - symbol % laneCount;
  int64_t block = tick / blockTicks, start = block * blockTicks,
          end = std::min(start + blockTicks, ticks);
  if (room->model.lock() != model) {
    room->model = model;
    room->firstTicks.assign(batches.size(), never);
  }
  // They may have been prepared, or left there by another run.
  int64_t &filledFrom = room->firstTicks[first / laneCount];
  if (start <= filledFrom && filledFrom <= tick)
    return;
  const double *rows = batches[first / laneCount].read(
      block, block,
      workspace.rows.reserve(model->scratchBlocks * Batch::blockWords),
      workspace);
  const double *from = rows + (1 + tick - start) * laneCount;
  withWideVectors([&] {
    if (hasFlags)
      copyRows(from, getRow<Flags>(tick) + first, end - tick, stride);
    else
      copyRows(from, getRow<double>(tick) + first, end - tick, stride);
  });
  filledFrom = tick;
  for (size_t lane = 0; lane < laneCount; ++lane) {
    const Ticks &bars = model->stocks[first + lane].ticks;
    int64_t before = bars.getLatest(start - 1);
    if (bars.getLatest(end - 1) - before == end - start)
      continue;
    double values[blockTicks];
    for (int64_t at = tick; at < end; ++at) {
      int64_t bar = bars.getLatest(at);
      values[at - tick] =
          bar < 0 ? unlisted : rows[(bar - before) * laneCount + lane];
    }
    write(first + lane, tick, end, values, 1);
  }
}

double Panel::fillBatch(uint32_t symbol, int64_t tick, int64_t ticks,
                        Workspace &workspace) {
  writeBatch(symbol, tick, ticks, workspace);
  std::fill_n(&filledUntil[symbol - symbol % laneCount], laneCount,
              std::min((tick | (blockTicks - 1)) + 1, ticks));
  if (!hasFlags)
    return getRow<double>(tick)[symbol];
  Flags flags = getRow<Flags>(tick)[symbol];
  return flags < 0 ? infinity : flags;
}

size_t Panel::countBytes() const {
  return (sizeof(double) * 2 + (hasFlags ? sizeof(Flags) * blockTicks : 0)) *
             series.size() +
         (model ? model->countBytes() : 0);
}

} // namespace bourse::rt
