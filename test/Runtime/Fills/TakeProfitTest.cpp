#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

TEST(TakeProfit, IsTouchedByALevelThatWasWorkedOut) {
  Trial trial({flatBar, flatBar, flatBar, {105, 110, 104, 105}});
  EXPECT_EQ(
      trial.give(Order::Market, 1).guard(TakeProfit, 1.1 * 100).finish().size(),
      2u);
}

TEST(TakeProfit, LosesToTheStopInOneBar) {
  for (double side : {1, -1}) {
    Trial trial({{100, 110, 90, 100}});
    trial.give(Order::Market, side)
        .guard(TakeProfit, 100 + 5 * side)
        .guard(StopLoss, 100 - 5 * side);
    EXPECT_EQ(trial.finish(), Fills({{side, 100}, {-side, 100 - 5 * side}}));
    EXPECT_EQ(trial.getTally().doubtfulCost, 10);
  }
}

TEST(TakeProfit, WaitsABarAfterARestingEntry) {
  Trial trial({{100, 110, 90, 100}, {100, 106, 100, 100}});
  trial.give(Limit, 1, 95).guard(TakeProfit, 105).next();
  EXPECT_EQ(trial.getTally().fills, 1);
  EXPECT_EQ(trial.finish(), Fills({{1, 95}, {-1, 105}}));
}

TEST(TakeProfit, ForAPartFillsOnceAndLeavesTheWhole) {
  Trial trial(
      {{100, 106, 100, 106}, {106, 107, 106, 106}, {106, 120, 106, 110}});
  trial.give(Order::Market, 5)
      .guard(TakeProfit, 110)
      .give(PartialProfit, 0.5, 105);
  EXPECT_EQ(trial.finish(), Fills({{5, 100}, {-2, 105}, {-3, 110}}));
}

TEST(TakeProfit, ForAPartEndsWithThePosition) {
  Trial trial({{100, 100, 90, 95}, {95, 120, 95, 110}});
  trial.give(Order::Market, 4)
      .guard(StopLoss, 92)
      .give(PartialProfit, 0.5, 105)
      .next();
  EXPECT_EQ(trial.give(Order::Market, 4).finish(),
            Fills({{4, 100}, {-4, 92}, {4, 95}}));
}
