#include "test/Runtime/Fills/Trial.h"

#include <random>
#include <utility>

using namespace bourse::rt;
using enum Order::Kind;

namespace {
struct Case {
  explicit Case(unsigned seed) {
    std::mt19937 random(seed);
    auto pick = [&](std::initializer_list<double> choices) {
      return choices.begin()[random() % choices.size()];
    };
    auto draw = [&] { return static_cast<double>(random()) / 0x1p32; };
    terms = {.cash = pick({1e5, 1e5, 3000}),
             .commission = pick({0, 0, 0.002}),
             .fixedCommission = pick({0, 0, 0, 1.5}),
             .commissionPerUnit = pick({0, 0, 0, 0.01}),
             .leastCommission = pick({0, 0, 0, 4}),
             .slippage = pick({0, 0, 0.001}),
             .leverage = pick({0, 0, 1, 2, 50}),
             .allowsFractions = pick({0, 0, 1}) != 0,
             .allowsShort = pick({0, 1, 1, 1}) != 0};
    double scale = pick({1, 1, 1.3, 2.5, -1, -40, 45}),
           spread = pick({0, 0.002, 0.05}), close = 100;
    bool staysOpen = pick({0, 1}) != 0;
    while (bars.size() < 60) {
      double open = close * (1 + spread * (draw() - 0.5));
      close = open * (1 + spread * (draw() - 0.5));
      bars.push_back(
          {open, std::max(open, close), std::min(open, close), close});
      weights.push_back(
          scale * (staysOpen ? pick({0.5, 0.3 + 0.5 * draw()})
                             : pick({draw(), draw(), draw(), draw(), draw(), 1,
                                     0.5, draw() - 0.1, 0, 1e-4})));
    }
  }

  Terms terms;
  std::vector<Bar> bars;
  std::vector<double> weights;
};

constexpr size_t maxSteered = 100;

enum class Way : uint8_t { General, Quick, Steered };

/// Every number that the fills leave behind.
std::vector<double> follow(const Case &given, Way way, int64_t &steeredFills) {
  Trial trial(given.bars, given.terms);
  Broker &broker = trial.getBroker();
  // Beside any other order, a target goes through the whole matcher.
  if (way == Way::General)
    trial.give(Limit, 1, 1e-6);
  for (std::span weights(given.weights);
       broker.bar < std::ssize(weights) && !broker.ledger.isRuined;) {
    std::span ahead = weights.subspan(broker.bar);
    if (int64_t start = broker.bar; way == Way::Steered && broker.canSteer(0)) {
      steeredFills -= trial.getTally().fills;
      std::array<double, maxSteered + 8> padded{};
      size_t count = std::min(ahead.size(), maxSteered);
      std::ranges::copy(ahead.first(count), padded.begin());
      broker.steer(0, {padded.data(), count});
      steeredFills += trial.getTally().fills;
      if (broker.bar > start)
        continue;
    }
    trial.give(Target, ahead.front()).next();
  }
  const Tally &tally = trial.getTally();
  std::vector<double> numbers = {tally.gains,
                                 tally.losses,
                                 tally.commission,
                                 static_cast<double>(tally.fills),
                                 static_cast<double>(tally.closedTrades),
                                 static_cast<double>(tally.wins),
                                 static_cast<double>(tally.cutTargets),
                                 static_cast<double>(tally.rejectedOrders)};
  for (const Posting &posting : broker.ledger.postings)
    numbers.insert(numbers.end(),
                   {static_cast<double>(posting.bar), posting.units,
                    posting.price, posting.commission, posting.positionAfter,
                    posting.cashAfter,
                    std::isnan(posting.profit) ? infinity : posting.profit});
  for (const Lot &lot : broker.ledger.lots[0].getOpen())
    numbers.insert(numbers.end(), {lot.units, lot.price, lot.unitCost,
                                   static_cast<double>(lot.bar)});
  // A steering may repeat a balance at a bar without a fill.
  for (double position = 0; const Balance &balance : broker.ledger.balances)
    if (std::exchange(position, balance.position) != balance.position)
      numbers.insert(numbers.end(), {static_cast<double>(balance.bar),
                                     balance.position, balance.cash});
  return numbers;
}
} // namespace

TEST(Adjustment, FillsAsTheMatcherDoesToTheLastBit) {
  int64_t steeredFills = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    Case given(seed);
    std::vector<double> expected = follow(given, Way::General, steeredFills);
    ASSERT_EQ(follow(given, Way::Quick, steeredFills), expected)
        << "seed " << seed;
    ASSERT_EQ(follow(given, Way::Steered, steeredFills), expected)
        << "seed " << seed;
  }
  EXPECT_GT(steeredFills, 20000);
}
