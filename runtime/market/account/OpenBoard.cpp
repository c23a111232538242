#include "runtime/market/account/OpenBoard.h"

#include "bourse/Base/WideVectors.h"

#include <cmath>
#include <utility>

namespace bourse::rt {

// An odd number of cache lines keeps a stock's cells from sharing a set.
OpenBoard::OpenBoard(const PriceData &data)
    : data(data), stride(((std::ssize(data.symbols) + 7) / 8 | 1) * 8) {
  firstTicks.fill(-1);
}

/// Nobody holds a stock that has no price yet.
void OpenBoard::fill(int64_t firstTick, double *group) {
  for (const History &history : data.symbols) {
    double *cell = group++;
    int64_t own = history.ticks.find(firstTick);
    if (own < 0 || history.ticks.find(firstTick + groupTicks - 1) !=
                       own + groupTicks - 1) {
      for (int64_t at = 0; at < groupTicks; ++at) {
        double mark = history.getMarkAtOpen(firstTick + at);
        cell[at * stride] = std::isnan(mark) ? 0 : mark * history.multiplier;
      }
      continue;
    }
    const double *opens = &history.bars.open[own];
    __builtin_prefetch(opens + 2 * groupTicks);
    for (int64_t at = 0; at < groupTicks; ++at)
      cell[at * stride] = opens[at] * history.multiplier;
  }
}

Valuation OpenBoard::value(std::span<const double> positions, int64_t tick) {
  int64_t index = tick / groupTicks % groupCount, row = tick % groupTicks;
  double *group = cells.reserve(groupCount * groupTicks * stride) +
                  index * groupTicks * stride;
  if (std::exchange(firstTicks[index], tick - row) != tick - row)
    fill(tick - row, group);
  const double *unitValues = group + row * stride;
  return withWideVectors([&] {
    Lanes nets{}, grosses{};
    size_t at = 0;
    for (; at + laneCount <= positions.size(); at += laneCount) {
      Lanes worth = getLanes(&positions[at]) * getLanes(unitValues + at);
      nets += worth;
      grosses += __builtin_elementwise_abs(worth);
    }
    Valuation all;
    for (; at < positions.size(); ++at) {
      all.net += positions[at] * unitValues[at];
      all.gross += std::fabs(positions[at] * unitValues[at]);
    }
    for (size_t lane = 0; lane < laneCount; ++lane) {
      all.net += nets[lane];
      all.gross += grosses[lane];
    }
    return all;
  });
}

} // namespace bourse::rt
