// On a random walk nothing can win, so bars must not make anything seem to.

#include "test/Runtime/Fills/Trial.h"

#include <random>
#include <utility>

using namespace bourse::rt;

namespace {
/// An entry and its exits. The distances are from 100, in the side's favour; 0
/// leaves an exit out.
struct Pattern {
  Order::Kind entry;
  double side, entryAt, stopAt, profitAt, trail;

  double getLevel(double distance) const { return 100 + side * distance; }
};

using Trades = std::vector<std::vector<double>>;
} // namespace

static std::vector<Pattern> listPatterns() {
  std::vector<Pattern> patterns;
  for (auto [entry, at] : {std::pair(Order::Market, 0.0),
                           {Order::Stop, 0.4},
                           {Order::Limit, -0.4}})
    for (double side : {1, -1})
      for (double risk : {0.0, 0.3, 0.9})
        for (double reward : {0.0, 0.3, 1.2})
          for (double trail : {0.0, 0.006})
            patterns.push_back({entry, side, at, risk != 0 ? at - risk : 0,
                                reward != 0 ? at + reward : 0, trail});
  return patterns;
}

/// Three bars, each of which moves by about 1.
static Trades makeTicks(std::mt19937 &random) {
  Trades ticks(3, std::vector<double>(100));
  std::normal_distribution move(0.0, 0.1);
  double price = 100;
  for (std::vector<double> &bar : ticks)
    for (double &tick : bar)
      tick = price += move(random);
  return ticks;
}

static double tradeBars(const Pattern &pattern, const Trades &ticks,
                        bool isMirrored = false) {
  std::vector<Bar> bars;
  for (std::vector<double> bar : ticks) {
    for (double &tick : bar)
      tick = isMirrored ? 200 - tick : tick;
    bars.push_back({bar.front(), std::ranges::max(bar), std::ranges::min(bar),
                    bar.back()});
  }
  Trial trial(bars);
  trial.give(pattern.entry, pattern.side, pattern.getLevel(pattern.entryAt));
  if (pattern.stopAt != 0)
    trial.guard(Order::StopLoss, pattern.getLevel(pattern.stopAt));
  if (pattern.profitAt != 0)
    trial.guard(Order::TakeProfit, pattern.getLevel(pattern.profitAt));
  if (pattern.trail != 0)
    trial.give(Order::TrailingStop, pattern.trail);
  trial.finish();
  return trial.getEquity() - shortTerms.cash;
}

/// The same orders, tick by tick. Between two ticks of a bar the price passes
/// every level, as a bar's path does.
static double tradeTicks(const Pattern &pattern, const Trades &ticks) {
  double paid = notANumber, bestClose = 0, now = 0;
  for (const std::vector<double> &bar : ticks) {
    double stop = pattern.stopAt != 0 ? pattern.stopAt : -infinity;
    if (pattern.trail != 0)
      stop = std::max(stop,
                      bestClose - pattern.trail * pattern.getLevel(bestClose));
    for (const double &tick : bar) {
      double before = std::exchange(now, pattern.side * (tick - 100));
      bool isOpen = &tick == bar.data();
      if (std::isnan(paid) &&
          (pattern.entry == Order::Market ||
           (pattern.entry == Order::Stop) == (now >= pattern.entryAt)))
        before = paid = isOpen ? now : pattern.entryAt;
      if (!std::isnan(paid) && now <= stop)
        return (isOpen ? now : std::min(stop, before)) - paid;
      if (!std::isnan(paid) && pattern.profitAt != 0 && now >= pattern.profitAt)
        return (isOpen ? now : pattern.profitAt) - paid;
    }
    bestClose = std::max(bestClose, pattern.side * (bar.back() - 100));
  }
  return std::isnan(paid) ? 0
                          : pattern.side * (ticks.back().back() - 100) - paid;
}

TEST(Noise, NoPatternEarnsMoreOnBarsThanOnTheirTicks) {
  constexpr int walks = 1500;
  std::mt19937 random(1);
  std::vector<Pattern> patterns = listPatterns();
  std::vector<double> sums(patterns.size()), squares(patterns.size());
  for (int walk = 0; walk < walks; ++walk) {
    Trades ticks = makeTicks(random);
    for (size_t i = 0; i < patterns.size(); ++i) {
      double excess =
          tradeBars(patterns[i], ticks) - tradeTicks(patterns[i], ticks);
      sums[i] += excess;
      squares[i] += excess * excess;
    }
  }
  for (size_t i = 0; i < patterns.size(); ++i)
    EXPECT_LE(sums[i], 4 * std::sqrt(squares[i]) + 1e-6) << "pattern " << i;
}

TEST(Noise, AShortOnMirroredPricesDoesAsTheLong) {
  std::mt19937 random(2);
  for (int walk = 0; walk < 300; ++walk) {
    Trades ticks = makeTicks(random);
    for (const Pattern &pattern : listPatterns()) {
      // A fraction of the price has no mirror image.
      if (pattern.side < 0 || pattern.trail != 0)
        continue;
      Pattern mirrored = pattern;
      mirrored.side = -1;
      ASSERT_NEAR(tradeBars(pattern, ticks),
                  tradeBars(mirrored, ticks, /*isMirrored=*/true), 1e-8);
    }
  }
}
