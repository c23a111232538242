#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

TEST(FromEntry, GuardsTheBarOfEntry) {
  EXPECT_EQ(Trial({{80, 81, 50, 70}})
                .give(Order::Market, 1)
                .guardFromEntry(StopLoss, 0.25)
                .finish(),
            Fills({{1, 80}, {-1, 60}}));
  EXPECT_EQ(Trial({{80, 81, 50, 70}})
                .give(Order::Market, -1)
                .guardFromEntry(TakeProfit, 0.25)
                .finish(),
            Fills({{-1, 80}, {1, 60}}));
}

TEST(FromEntry, MovesWithAPurchaseInsideTheBar) {
  Trial trial({{100, 100, 50, 70}});
  trial.give(Order::Market, 1)
      .give(Limit, 1, 80)
      .guardFromEntry(StopLoss, 0.25);
  EXPECT_EQ(trial.finish(), Fills({{1, 100}, {1, 80}, {-2, 67.5}}));
}

TEST(FromEntry, IsOfOneKindWithThePlainExit) {
  Trial trial({{100, 100, 50, 70}});
  trial.give(Order::Market, 1)
      .guardFromEntry(StopLoss, 0.25)
      .guard(StopLoss, 60);
  EXPECT_EQ(trial.finish(), Fills({{1, 100}, {-1, 60}}));
}
