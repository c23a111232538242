#include "runtime/economy/PriceModel.h"

#include <algorithm>
#include <cmath>

namespace bourse::rt {

static constexpr double volatility = 0.03;
static constexpr double tickLength = 0.008;
static constexpr double trendDecay = 0.9;
static constexpr double trendPerUnit = 0.01;
static constexpr double maxTrend = 10;

void PriceModel::trade(double units, std::mt19937_64 &random) {
  trend = std::clamp(trend + trendPerUnit * units, -maxTrend, maxTrend);
  advance(1, random);
}

/// How far a walk that rose by `change` with `variance` was pushed back by a
/// floor `room` below its start. It draws the lowest point of the path between
/// the two ends, which is that of a Brownian bridge.
static double drawPushBack(double room, double change, double variance,
                           std::mt19937_64 &random) {
  double spread = 2 * variance * std::exponential_distribution<>()(random);
  double lowest = (change - std::hypot(change, std::sqrt(spread))) / 2;
  return std::max(0.0, -lowest - room);
}

void PriceModel::advance(double ticks, std::mt19937_64 &random) {
  if (ticks == 0)
    return;
  // By then the price has forgotten where it was, and more would only cost
  // precision.
  ticks = std::min(ticks, 1e12);
  double decay = ticks == 1 ? trendDecay : std::pow(trendDecay, ticks);
  double drift = trend * tickLength * (1 - decay) / (1 - trendDecay);
  double variance = volatility * volatility * tickLength * ticks;
  double change =
      std::sqrt(variance) * std::normal_distribution<>()(random) - variance / 2;
  trend *= decay;
  auto move = [&](double logarithm) {
    price = std::clamp(price * std::exp(logarithm), lowestPrice, highestPrice);
  };
  if (ticks == 1)
    return move(drift + change);
  // The trend acts within the first few dozen ticks. After that, single ticks
  // would stop at a bound and come away again, not pass through it.
  move(drift);
  double below = std::log(price / lowestPrice);
  double above = std::log(highestPrice / price);
  if (below - variance / 2 < above)
    move(change + drawPushBack(below, change, variance, random));
  else
    move(change - drawPushBack(above, -change, variance, random));
}

} // namespace bourse::rt
