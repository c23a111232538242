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

/// Gives a stock's opens at these ticks, in `room` if it lacks a bar. Nobody
/// holds a stock that has no price yet.
static const double *getOpens(const History &history, int64_t firstTick,
                              std::span<double> room) {
  int64_t own = history.ticks.find(firstTick), later = std::ssize(room) - 1;
  if (own >= 0 && history.ticks.find(firstTick + later) == own + later)
    return &history.bars.open[own];
  for (double &open : room)
    if (open = history.getMarkAtOpen(firstTick++); std::isnan(open))
      open = 0;
  return room.data();
}

void OpenBoard::fill(int64_t firstTick, double *group) {
  for (size_t first = 0; first < data.symbols.size(); first += laneCount) {
    double rooms[laneCount][groupTicks], multipliers[laneCount];
    const double *opens[laneCount];
    for (size_t lane = 0; lane < laneCount; ++lane) {
      const History &history =
          data.symbols[std::min(first + lane, data.symbols.size() - 1)];
      opens[lane] = getOpens(history, firstTick, rooms[lane]);
      multipliers[lane] = history.multiplier;
    }
    withWideVectors([&] {
      for (int64_t at = 0; at < groupTicks; at += laneCount) {
        Lanes rows[laneCount];
        for (size_t lane = 0; lane < laneCount; ++lane) {
          __builtin_prefetch(opens[lane] + at + groupTicks, 0, 2);
          rows[lane] = getLanes(opens[lane] + at) * multipliers[lane];
        }
        transpose(rows);
        for (size_t row = 0; row < laneCount; ++row)
          getLanes(group + (at + row) * stride + first) = rows[row];
      }
    });
  }
}

const double *OpenBoard::getRow(int64_t tick) {
  int64_t index = tick / groupTicks % groupCount, row = tick % groupTicks;
  double *group = cells.reserve(groupCount * groupTicks * stride) +
                  index * groupTicks * stride;
  if (std::exchange(firstTicks[index], tick - row) != tick - row)
    fill(tick - row, group);
  return group + row * stride;
}

Valuation OpenBoard::value(std::span<const double> positions, int64_t tick) {
  const double *unitValues = getRow(tick);
  return withWideVectors([&] {
    Lanes nets{}, grosses{};
    size_t at = 0;
    for (; at + laneCount <= positions.size(); at += laneCount) {
      __builtin_prefetch(unitValues + stride + at, 0, 2);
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
