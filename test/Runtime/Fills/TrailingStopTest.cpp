#include "test/Runtime/Fills/Trial.h"

#include <random>

using namespace bourse::rt;
using enum Order::Kind;

TEST(TrailingStop, FollowsClosesAndNotHighs) {
  Trial trial(
      {{100, 400, 100, 200}, {200, 200, 160, 180}, {180, 180, 100, 100}});
  EXPECT_EQ(trial.give(Order::Market, 1).give(TrailingStop, 0.25).finish(),
            Fills({{1, 100}, {-1, 150}}));
}

TEST(TrailingStop, LiesAboveAShort) {
  Trial trial({{100, 100, 80, 80}, {80, 130, 80, 130}});
  EXPECT_EQ(trial.give(Order::Market, -1).give(TrailingStop, 0.25).finish(),
            Fills({{-1, 100}, {1, 100}}));
}

TEST(TrailingStop, FollowsClosesWhileItSleeps) {
  Trial trial(
      {flatBar, {100, 100, 80, 80}, {80, 90, 80, 90}, {90, 130, 90, 130}});
  trial.give(Order::Market, 1)
      .next()
      .give(Limit, -2, 110)
      .give(TrailingStop, 0.5);
  EXPECT_EQ(trial.finish(), Fills({{1, 100}, {-2, 110}, {1, 120}}));
}

static std::vector<Bar> makeWalk(unsigned seed) {
  std::mt19937 random(seed);
  auto getMove = [&] { return static_cast<double>(random() % 5) / 4; };
  std::vector<Bar> bars = {flatBar};
  while (bars.size() < 300) {
    double open = bars.back().close + getMove() - 0.5,
           close = open + getMove() - 0.5;
    bars.push_back({open, std::max(open, close) + getMove(),
                    std::min(open, close) - getMove(), close});
  }
  return bars;
}

/// The broker passes over whole rows of bars, which this takes one by one.
TEST(TrailingStop, FillsAtTheFirstTouchHoweverFarOff) {
  int64_t late = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    std::vector<Bar> bars = makeWalk(seed);
    double side = seed % 2 == 0 ? 1 : -1, best = 100;
    bool trails = seed % 4 < 2;
    Fills expected = {{side, 100}};
    for (const Bar &bar : bars) {
      double stop = best * (1 - side / 16);
      if (side * (side > 0 ? bar.low : bar.high) <= side * stop) {
        expected.emplace_back(-side,
                              side * std::min(side * bar.open, side * stop));
        late += &bar - bars.data() > 64;
        break;
      }
      if (trails)
        best = side * std::max(side * best, side * bar.close);
    }
    Trial trial(bars);
    trial.give(Order::Market, side);
    if (trails)
      trial.give(TrailingStop, 1.0 / 16);
    else
      trial.guard(StopLoss, 100 * (1 - side / 16));
    ASSERT_EQ(trial.finish(), expected) << "seed " << seed;
  }
  EXPECT_GT(late, 100);
}
