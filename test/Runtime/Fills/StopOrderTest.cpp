#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

TEST(StopOrder, FillsAtItsPriceOrAWorseOpen) {
  EXPECT_EQ(Trial({{100, 110, 99, 99}}).give(Stop, 1, 105).finish(),
            Fills({{1, 105}}));
  EXPECT_EQ(Trial({{108, 110, 99, 99}}).give(Stop, 1, 105).finish(),
            Fills({{1, 108}}));
  EXPECT_EQ(Trial({{100, 101, 90, 99}}).give(Stop, -1, 95).finish(),
            Fills({{-1, 95}}));
}

TEST(StopOrder, RestsUntilItIsWithdrawn) {
  std::vector<Bar> bars = {flatBar, flatBar, {100, 110, 100, 100}};
  EXPECT_EQ(Trial(bars).give(Stop, 1, 105).finish(), Fills({{1, 105}}));
  EXPECT_EQ(Trial(bars).give(Stop, 1, 105).next().cancel().finish(), Fills());
}

TEST(StopOrder, CanBeStoppedOutInItsOwnBar) {
  Trial trial({{100, 110, 94, 109}});
  EXPECT_EQ(trial.give(Stop, 10, 105).guard(StopLoss, 95).finish(),
            Fills({{10, 105}, {-10, 95}}));
  EXPECT_EQ(trial.getTally().doubtfulBars, 1);
  EXPECT_EQ(trial.getTally().doubtfulCost, 140);
}

TEST(StopOrder, StaysInIfThatIsWorse) {
  Trial trial({{100, 110, 90, 96}});
  trial.give(Stop, 10, 105).guard(TakeProfit, 108);
  EXPECT_EQ(trial.finish(), Fills({{10, 105}}));
}
