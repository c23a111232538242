#include "test/Runtime/Fills/Trial.h"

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
