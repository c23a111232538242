#include "test/Runtime/Fills/Trial.h"

using namespace bourse::rt;
using enum Order::Kind;

TEST(LimitOrder, FillsAtItsPriceOrABetterOpen) {
  EXPECT_EQ(Trial({{100, 101, 90, 99}}).give(Limit, 1, 95).finish(),
            Fills({{1, 95}}));
  EXPECT_EQ(Trial({{92, 101, 90, 99}}).give(Limit, 1, 95).finish(),
            Fills({{1, 92}}));
  EXPECT_EQ(Trial({{100, 110, 99, 99}}).give(Limit, -1, 105).finish(),
            Fills({{-1, 105}}));
}

TEST(LimitOrder, IsTouchedWithinOnePartInABillion) {
  EXPECT_EQ(
      Trial({{100, 100, 95 * (1 + 0.9e-9), 99}}).give(Limit, 1, 95).finish(),
      Fills({{1, 95}}));
  EXPECT_EQ(
      Trial({{100, 100, 95 * (1 + 1.1e-9), 99}}).give(Limit, 1, 95).finish(),
      Fills());
}

TEST(LimitOrder, NeverSlipsPastItsPrice) {
  Trial trial({{94, 94, 94, 94}}, {.slippage = 0.1});
  EXPECT_EQ(trial.give(Limit, 1, 95).finish(), Fills({{1, 95}}));
}

TEST(LimitOrder, FillsAsThePriceComesToIt) {
  Trial trial({{100, 110, 90, 100}});
  trial.give(Limit, -1, 105)
      .give(Limit, 2, 92)
      .give(Limit, 3, 97)
      .give(Limit, 4, 92);
  EXPECT_EQ(trial.finish(), Fills({{3, 97}, {2, 92}, {4, 92}, {-1, 105}}));
  EXPECT_EQ(trial.getTally().doubtfulBars, 0);
}

TEST(LimitOrder, CannotCountOnSellingWhatItHasJustBought) {
  Trial trial({{100, 110, 90, 100}}, {});
  EXPECT_EQ(trial.give(Limit, 10, 95).give(Limit, -10, 105).finish(),
            Fills({{10, 95}}));
  EXPECT_EQ(trial.getTally().doubtfulCost, 50);
}

TEST(LimitOrder, OfTheStockThatComesToItsPriceFirstGetsTheCash) {
  auto fill = [](Bar second, double units, double price) {
    Trial trial({{{100, 110, 90, 100}}, {second}},
                {.cash = 1000, .allowsShort = true});
    trial.give(Limit, 10, 92).getBroker().place({}, Limit, 1, units, price);
    return trial.finish();
  };
  EXPECT_EQ(fill({100, 110, 90, 100}, 10, 97), Fills({{10, 97}}));
  EXPECT_EQ(fill({100, 110, 97, 100}, 10, 97), Fills({{10, 92}}));
  // Without a short position, the low comes before the high.
  EXPECT_EQ(fill({100, 110, 90, 100}, -1, 101), Fills({{10, 92}, {-1, 101}}));
}

TEST(LimitOrder, CanBeStoppedOutWhileAnotherStockFills) {
  Trial trial({{{100, 110, 90, 100}}, {{100, 110, 90, 100}}}, {});
  trial.give(Limit, 1, 98).guard(StopLoss, 92);
  trial.getBroker().place({}, Limit, 1, 2, 95);
  EXPECT_EQ(trial.finish(), Fills({{1, 98}, {2, 95}, {-1, 92}}));
}
