#include "runtime/market/series/Batch.h"

#include <utility>

namespace bourse::rt {

/// The numbers in a row of the workspace.
static constexpr int64_t rowSize = (Batch::blockTicks + 9) * laneCount;

void Batch::reset(const Model &newModel, const History *first) {
  model = &newModel;
  stocks = first;
  starts = ends = {};
  state.reserve(model->stream->stateWords * laneCount);
}

Batch::Counts Batch::countBarsUntil(int64_t tick) const {
  Counts counts;
  for (size_t lane = 0; lane < laneCount; ++lane)
    counts[lane] = stocks[lane].ticks.getLatest(tick - 1) + 1;
  return counts;
}

/// Turns eight columns into rows of eight. It reads up to seven numbers too
/// many.
static void interleave(const std::array<const double *, laneCount> &columns,
                       int64_t count, double *out) {
  withWideVectors([&] {
    for (int64_t at = 0; at < count; at += laneCount) {
      Lanes rows[laneCount], next[laneCount];
      for (size_t lane = 0; lane < laneCount; ++lane)
        rows[lane] = getLanes(columns[lane] + at);
#pragma clang loop unroll(full)
      for (int round = 0; round < 3; ++round) {
        for (size_t pair = 0; pair < laneCount / 2; ++pair) {
          Lanes a = rows[pair], b = rows[pair + laneCount / 2];
          next[2 * pair] =
              __builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
          next[2 * pair + 1] =
              __builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
        }
        std::memcpy(rows, next, sizeof rows);
      }
      for (size_t row = 0; row < laneCount; ++row)
        getLanes(out + (at + row) * laneCount) = rows[row];
    }
  });
}

/// A lane that has reached its goal goes along with the prices of another. Its
/// state is put back afterwards, if it will be needed.
void Batch::runKernel(const Counts &goals, int64_t bars, double *output,
                      Workspace &workspace) {
  const Series &stream = *model->stream;
  size_t words = stream.stateWords * laneCount, leader = 0;
  std::vector<std::pair<size_t, double>> saved;
  for (size_t lane = 0; lane < laneCount; ++lane) {
    bool isNew = ends[lane] == starts[lane], runs = ends[lane] < goals[lane];
    leader = runs ? lane : leader;
    if (runs && isNew)
      for (size_t word = lane; word < words; word += laneCount)
        state.get()[word] = notANumber;
    else if (!runs && !isNew && ends[lane] < stocks[lane].ticks.size())
      for (size_t word = lane; word < words; word += laneCount)
        saved.emplace_back(word, state.get()[word]);
  }
  workspace.words = stream.arguments;
  for (size_t input = 0; input < model->columns.size(); ++input) {
    std::array<const double *, laneCount> columns;
    for (size_t lane = 0; lane < laneCount; ++lane) {
      size_t source = ends[lane] < goals[lane] ? lane : leader;
      columns[lane] =
          &stocks[source].bars.get(model->columns[input])[ends[source]];
    }
    double *row = workspace.rows.get() + (1 + input) * rowSize;
    interleave(columns, bars, row);
    workspace.words[kernelHeaderWords + input] = std::bit_cast<uint64_t>(row);
  }
  workspace.runKernel(stream, workspace.words.data(), state.get(), output, 0,
                      bars, laneCount);
  for (auto [word, value] : saved)
    state.get()[word] = value;
  for (size_t lane = 0; lane < laneCount; ++lane)
    if (ends[lane] < goals[lane]) {
      ends[lane] += bars;
      latest[lane] = output[(bars - 1) * laneCount + lane];
    }
}

/// All lanes start in the first row of `output`, and drop out one by one. What
/// does not fit there is lost.
void Batch::advance(const Counts &goals, double *output, Workspace &workspace) {
  for (int64_t done = 0; ends != goals; done %= blockTicks) {
    int64_t bars = blockTicks - done;
    for (size_t lane = 0; lane < laneCount; ++lane)
      if (ends[lane] < goals[lane])
        bars = std::min(bars, goals[lane] - ends[lane]);
    runKernel(goals, bars, output + done * laneCount, workspace);
    done += bars;
  }
}

void Batch::fill(int64_t tick, int64_t end, double *cells, int64_t stride,
                 double unlisted, Workspace &workspace) {
  const Series &stream = *model->stream;
  double *output =
      workspace.rows.reserve((1 + model->columns.size()) * rowSize);
  Counts earlier = countBarsUntil(tick);
  if (stream.lookback == Lookback::Windows)
    for (size_t lane = 0; lane < laneCount; ++lane)
      if (int64_t start = earlier[lane] - 1 - stream.warmUp; start > ends[lane])
        starts[lane] = ends[lane] = start;
  advance(earlier, output, workspace);
  std::array before = latest;
  advance(countBarsUntil(end), output, workspace);
  withWideVectors([&] {
    for (int64_t at = 0; at < end - tick; ++at)
      getLanes(cells + at * stride) = getLanes(output + at * laneCount);
  });
  for (size_t lane = 0; lane < laneCount; ++lane) {
    if (ends[lane] - earlier[lane] == end - tick)
      continue;
    for (int64_t at = 0; at < end - tick; ++at) {
      int64_t own = stocks[lane].ticks.getLatest(tick + at);
      cells[at * stride + lane] =
          own < 0 ? unlisted
          : own < earlier[lane]
              ? before[lane]
              : output[(own - earlier[lane]) * laneCount + lane];
    }
  }
}

} // namespace bourse::rt
