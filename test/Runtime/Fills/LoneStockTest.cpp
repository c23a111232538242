#include "test/Runtime/Fills/Trial.h"

#include <random>

using namespace bourse::rt;
using enum Order::Kind;

/// Gives orders of all the kinds that the short way takes, and some that it
/// must refuse. The result is every number that the fills leave behind.
static std::vector<double> follow(unsigned seed, bool isGeneral,
                                  int64_t &fills) {
  std::mt19937 random(seed);
  auto pick = [&](std::initializer_list<double> choices) {
    return choices.begin()[random() % choices.size()];
  };
  // Whole prices, so that levels are often met exactly.
  auto getMove = [&] { return pick({-4, -2, -1, 0, 0, 1, 2, 4}); };
  std::vector<Bar> bars;
  for (double close = 100; bars.size() < 40;) {
    double open = close + getMove();
    close = open + getMove() / 2;
    bars.push_back({open, std::max(open, close) + std::fabs(getMove()),
                    std::min(open, close) - std::fabs(getMove()), close});
  }
  Trial trial(bars, {.cash = pick({1e5, 1500}),
                     .commission = pick({0, 0.002}),
                     .slippage = pick({0, 0.001}),
                     .leverage = pick({0, 0, 2}),
                     .allowsShort = pick({0, 1, 1}) != 0});
  double close = 100;
  for (const Bar &bar : bars) {
    while (random() % 2 == 0) {
      constexpr Order::Kind kinds[] = {
          Order::Market, Order::Market, Limit,         Stop,         StopLoss,
          TakeProfit,    TrailingStop,  PartialProfit, MarketOnClose};
      Order::Kind kind = kinds[random() % std::size(kinds)];
      double units = pick({-20, -10, 10, 10, 20}), level = close + getMove();
      if (kind == TrailingStop)
        trial.give(kind, pick({0.01, 0.05}));
      else if (kind == PartialProfit)
        trial.give(kind, 0.5, level);
      else if (kind < StopLoss)
        trial.give(kind, units, level);
      else if (units > 0)
        trial.guard(kind, level);
      else
        trial.guardFromEntry(kind, 0.03);
    }
    // This never fills, but sends the bar through the whole matcher.
    if (isGeneral)
      trial.give(LimitOnOpen, 1, 1e-6);
    trial.next();
    close = bar.close;
  }
  const Tally &tally = trial.getTally();
  fills += tally.fills;
  std::vector<double> numbers = {tally.doubtfulCost,
                                 static_cast<double>(tally.rejectedOrders)};
  for (const Posting &posting : trial.getBroker().ledger.postings)
    numbers.insert(numbers.end(),
                   {static_cast<double>(posting.bar), posting.units,
                    posting.price, posting.positionAfter, posting.cashAfter});
  return numbers;
}

TEST(LoneStock, FillsAsTheWholeMatcherDoes) {
  int64_t fills = 0;
  for (unsigned seed = 0; seed < 5000; ++seed)
    ASSERT_EQ(follow(seed, false, fills), follow(seed, true, fills))
        << "seed " << seed;
  EXPECT_GT(fills, 100000);
}
