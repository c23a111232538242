#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

/// Ten shares are held from the first bar, at whose close the clock then is.
static Trial &goLong(Trial &trial) {
  return trial.give(Order::Market, 10).next();
}

static const std::vector<Bar> dipAndRise = {
    flatBar, {100, 100, 90, 92}, {92, 120, 92, 120}};

TEST(StopLoss, ClosesEitherSide) {
  Bar wide{100, 110, 90, 100};
  EXPECT_EQ(Trial({wide}).give(Order::Market, 5).guard(StopLoss, 95).finish(),
            Fills({{5, 100}, {-5, 95}}));
  EXPECT_EQ(Trial({wide}).give(Order::Market, -5).guard(StopLoss, 105).finish(),
            Fills({{-5, 100}, {5, 105}}));
}

TEST(StopLoss, BelongsToTheReversalBeforeIt) {
  for (auto [kind, amount] :
       {std::pair(Order::Market, -20.0), {Target, -0.01}}) {
    Trial trial(dipAndRise);
    goLong(trial).give(kind, amount).guard(StopLoss, 105);
    EXPECT_EQ(trial.finish(), Fills({{10, 100}, {-20, 100}, {10, 105}}));
  }
  Trial inTwoSteps(dipAndRise);
  goLong(inTwoSteps)
      .give(Order::Market, -10)
      .give(Order::Market, -5)
      .guard(StopLoss, 105);
  EXPECT_EQ(inTwoSteps.finish().back(), std::pair(5.0, 105.0));
}

TEST(StopLoss, SleepsAndLeavesTheOldOneAlone) {
  Trial trial(dipAndRise);
  goLong(trial).guard(StopLoss, 93).give(Stop, -20, 80).guard(StopLoss, 105);
  EXPECT_EQ(trial.finish(), Fills({{10, 100}, {-10, 93}}));
}

TEST(StopLoss, WakesAlsoIfTheOldPositionHasGone) {
  Trial trial(dipAndRise);
  goLong(trial).guard(StopLoss, 97).give(Stop, -20, 95).guard(StopLoss, 105);
  EXPECT_EQ(trial.finish(),
            Fills({{10, 100}, {-10, 97}, {-20, 95}, {20, 105}}));
}

TEST(StopLoss, EndsWithItsOrder) {
  Trial replaced(dipAndRise), rejected(dipAndRise, {}), tooSmall(dipAndRise);
  goLong(replaced).give(Target, -1).guard(StopLoss, 105).give(Target, 0.01);
  EXPECT_EQ(replaced.finish(), Fills({{10, 100}}));
  goLong(rejected).give(Order::Market, -20).guard(StopLoss, 105);
  EXPECT_EQ(rejected.finish(), Fills({{10, 100}}));
  goLong(tooSmall)
      .give(Stop, -20, 95)
      .guard(StopLoss, 105)
      .give(Order::Market, 30);
  EXPECT_EQ(tooSmall.finish(), Fills({{10, 100}, {30, 100}, {-20, 95}}));
}

TEST(StopLoss, OfALaterBarGuardsThePresentPosition) {
  Trial trial({flatBar, flatBar, {100, 100, 90, 92}});
  goLong(trial).give(Stop, -20, 80).next().guard(StopLoss, 95);
  EXPECT_EQ(trial.finish(), Fills({{10, 100}, {-10, 95}}));
}
