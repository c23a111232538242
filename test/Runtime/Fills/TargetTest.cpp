#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

TEST(Target, IsValuedAtTheOpen) {
  EXPECT_EQ(Trial({{300, 300, 100, 100}}).give(Target, 0.5).finish(),
            Fills({{166, 300}}));
}

TEST(Target, ReplacesAnUnfilledOne) {
  EXPECT_EQ(Trial({flatBar}).give(Target, 1).give(Target, -0.1).finish(),
            Fills({{-100, 100}}));
}

TEST(Target, CountsAsCutPastTwoPercentAndOneShare) {
  auto countCuts = [](double cash, double weight) {
    Trial trial({flatBar}, {.cash = cash});
    EXPECT_EQ(trial.give(Target, weight).finish(), Fills({{cash / 100, 100}}));
    return trial.getTally().cutTargets;
  };
  EXPECT_EQ(countCuts(100000, 1.02), 0);
  EXPECT_EQ(countCuts(100000, 1.03), 1);
  EXPECT_EQ(countCuts(1000, 1.15), 0);
  EXPECT_EQ(countCuts(1000, 1.25), 1);
}

TEST(Target, NeedsLeaveToGoShortHoweverSmall) {
  Trial trial({flatBar, flatBar}, {});
  EXPECT_EQ(trial.give(Target, 1).next().give(Target, -1e-9).finish(),
            Fills({{1000, 100}}));
  EXPECT_EQ(trial.getTally().rejectedOrders, 1);
}

TEST(Target, ComesBeforeAnExitThatTheOpenHasPassed) {
  Trial trial({flatBar, {90, 90, 90, 90}}, {.cash = 1000});
  trial.give(Target, 1).guard(StopLoss, 95).next().give(Target, 1);
  EXPECT_EQ(trial.finish(), Fills({{10, 100}, {-10, 90}}));
}
