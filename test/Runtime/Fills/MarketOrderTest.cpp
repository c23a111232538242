#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

TEST(MarketOrder, FillsAtTheNextOpen) {
  EXPECT_EQ(Trial({{102, 110, 90, 95}}).give(Order::Market, 10).finish(),
            Fills({{10, 102}}));
}

TEST(MarketOrder, FillsAtThisCloseIfAsked) {
  Trial trial({{102, 110, 90, 95}}, {.fillTime = FillTime::Close});
  EXPECT_EQ(trial.give(Order::Market, 10).finish(), Fills({{10, 100}}));
}

TEST(MarketOrder, SlipsAgainstItself) {
  Trial trial({flatBar}, {.slippage = 0.25});
  EXPECT_EQ(trial.give(Order::Market, 1).give(Order::Market, -1).finish(),
            Fills({{1, 125}, {-1, 75}}));
}

TEST(MarketOrder, IsRejectedWhole) {
  Trial trial({flatBar}, {.cash = 999});
  EXPECT_EQ(trial.give(Order::Market, 10).give(Order::Market, -1).finish(),
            Fills());
  EXPECT_EQ(trial.getTally().rejectedOrders, 2);
}

TEST(MarketOrder, ComesBeforeAnExitThatTheOpenHasPassed) {
  Trial trial({flatBar, {90, 90, 90, 90}});
  trial.give(Order::Market, 10)
      .guard(StopLoss, 95)
      .next()
      .give(Order::Market, -10);
  EXPECT_EQ(trial.finish(), Fills({{10, 100}, {-10, 90}}));
}
