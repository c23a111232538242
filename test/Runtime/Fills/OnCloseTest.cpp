#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

TEST(OnClose, FillsAtTheNextCloseWheneverMarketOrdersDo) {
  for (FillTime time : {FillTime::NextOpen, FillTime::Close}) {
    Trial trial({{101, 110, 90, 104}}, {.fillTime = time});
    EXPECT_EQ(trial.give(MarketOnClose, 3).cancel().finish(),
              Fills({{3, 104}}));
  }
}

TEST(OnClose, ComesAfterAllElseInTheBar) {
  Trial trial({{101, 110, 90, 104}});
  trial.give(MarketOnClose, -2).give(Limit, 1, 95).give(Order::Market, 1);
  EXPECT_EQ(trial.finish(), Fills({{1, 101}, {1, 95}, {-2, 104}}));
}

TEST(OnClose, ATargetIsValuedThereAndStandsBesideOneForTheOpen) {
  Trial trial({{100, 125, 100, 125}}, {.cash = 1000});
  trial.give(TargetOnClose, 0.1).give(Target, 1).give(TargetOnClose, 0.5);
  EXPECT_EQ(trial.finish(), Fills({{10, 100}, {-5, 125}}));
}

TEST(OnClose, ItsExitsStartWithTheBarAfter) {
  Trial trial({{100, 100, 80, 100}, {99, 99, 80, 99}});
  trial.give(MarketOnClose, 1).guard(StopLoss, 90);
  EXPECT_EQ(trial.finish(), Fills({{1, 100}, {-1, 90}}));
}
