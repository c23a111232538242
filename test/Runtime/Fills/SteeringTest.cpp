#include "test/Runtime/Fills/Trial.h"

#include <random>
#include <utility>

using namespace bourse::rt;
using enum Order::Kind;

namespace {
constexpr size_t barCount = 70;

/// Prices, terms and targets that often come near the limit of some rule.
struct Case {
  explicit Case(unsigned seed) : random(seed) {
    terms = {.cash = pick({1e5, 1e5, 3000}),
             .commission = pick({0, 0, 0.002}),
             .fixedCommission = pick({0, 0, 0, 1.5}),
             .commissionPerUnit = pick({0, 0, 0, 0.01}),
             .leastCommission = pick({0, 0, 0, 4}),
             .slippage = pick({0, 0, 0.001}),
             .leverage = pick({0, 0, 0, 1, 2, 50}),
             .interest = pick({0, 0.3}),
             .borrowFee = pick({0, 0, 0.2}),
             .allowsFractions = pick({0, 1}) != 0,
             .allowsShort = pick({0, 1, 1, 1}) != 0,
             .fillTime =
                 pick({0, 0, 1}) != 0 ? FillTime::Close : FillTime::NextOpen};
    auto stocks = static_cast<size_t>(pick({1, 1, 1, 2, 2, 2, 3, 4, 7, 8}));
    for (size_t stock = 0; stock < stocks; ++stock) {
      drawBars(bars.emplace_back());
      rows.push_back({.symbol = static_cast<int32_t>(stock)});
    }
    std::ranges::shuffle(rows, random);
    drawWeights();
  }

  double pick(std::initializer_list<double> choices) {
    return choices.begin()[random() % choices.size()];
  }
  double draw() { return static_cast<double>(random()) / 0x1p32; }

  void drawBars(std::vector<Bar> &own) {
    double spread = pick({0, 0.002, 0.05, 0.05, 0.3}), close = 100;
    while (own.size() < barCount) {
      double open = close * (1 + spread * (draw() - 0.5));
      close = open * (1 + spread * (draw() - 0.5));
      own.push_back(
          {open, std::max(open, close), std::min(open, close), close});
    }
  }

  void drawWeights() {
    double scale = pick({1, 1, 1, 1.3, 2, 2.5, -1, -40, 45}),
           style = pick({0, 1, 2, 3, 4});
    for (size_t at = 0; at < barCount; ++at) {
      double left = 1, share = 1 / static_cast<double>(rows.size());
      for (AimRow &row : rows) {
        double weight = drawWeight(style, share, left, &row == &rows.back());
        left -= weight;
        row.weights[at] = weight == infinity ? weight : scale * weight;
        row.turns[at] = pick({0, 1, 2});
      }
    }
  }

  double drawWeight(double style, double share, double left, bool isLast) {
    if (style == 0)
      return share * pick({0.5, 0.3 + 0.5 * draw()});
    if (style == 1)
      return isLast ? left : left * draw();
    if (style == 2)
      return share * std::pow(1e-5, pick({0, 1, 2, 3})) * (0.5 + draw() / 3);
    // At a price of 100, rounding decides on the last share.
    if (style == 3)
      return std::floor(share * draw() * 300) / 1000 * (1 - 2e-15 * draw());
    return share * pick({draw(), draw(), draw(), draw(), 1, 0.5, draw() - 0.4,
                         0, 1e-4, infinity});
  }

  std::mt19937 random;
  Terms terms;
  double multiplier = pick({1, 1, 0.3, 7});
  /// As after a takeover, the lots of a first purchase may fall short of it.
  double unitsInLots = pick({0, 0, 20, 400});
  std::vector<std::vector<Bar>> bars;
  std::vector<AimRow> rows;
};

enum class Way : uint8_t { General, Quick, Steered };

/// Gives how many fills it made.
int64_t steer(Broker &broker, std::vector<AimRow> rows) {
  for (AimRow &row : rows) {
    std::shift_left(row.weights.begin(), row.weights.end(), broker.bar);
    std::shift_left(row.turns.begin(), row.turns.end(), broker.bar);
  }
  int64_t earlier = broker.ledger.tally.fills;
  broker.steer(rows, 1 + broker.bar * 7 % 50);
  return broker.ledger.tally.fills - earlier;
}

void giveTargets(Broker &broker, const std::vector<AimRow> &rows) {
  std::vector<std::tuple<double, int32_t, double>> targets;
  targets.reserve(rows.size());
  for (const AimRow &row : rows)
    targets.emplace_back(row.turns[broker.bar], row.symbol,
                         row.weights[broker.bar]);
  std::ranges::sort(targets);
  for (auto [turn, symbol, weight] : targets)
    if (weight != infinity)
      broker.place({}, Target, symbol, weight);
}

/// Every number that the fills leave behind.
std::vector<double> listNumbers(const Ledger &ledger) {
  const Tally &tally = ledger.tally;
  std::vector<double> numbers = {tally.gains,
                                 tally.losses,
                                 tally.commission,
                                 tally.interest,
                                 static_cast<double>(tally.fills),
                                 static_cast<double>(tally.closedTrades),
                                 static_cast<double>(tally.wins),
                                 static_cast<double>(tally.cutTargets),
                                 static_cast<double>(tally.rejectedOrders)};
  for (const Posting &posting : ledger.postings)
    numbers.insert(numbers.end(),
                   {static_cast<double>(posting.bar),
                    static_cast<double>(posting.symbol), posting.units,
                    posting.price, posting.commission, posting.positionAfter,
                    posting.cashAfter,
                    std::isnan(posting.profit) ? infinity : posting.profit});
  for (const Lots &lots : ledger.lots)
    for (const Lot &lot : lots.getOpen())
      numbers.insert(numbers.end(), {lot.units, lot.price, lot.unitCost,
                                     static_cast<double>(lot.bar)});
  // A steering may repeat a balance, so each close's last is what counts.
  std::vector<double> positions(ledger.lots.size());
  auto balance = ledger.balances.begin();
  for (size_t tick = 0; tick <= barCount; ++tick) {
    std::vector<double> before = positions;
    double cash = 0;
    for (;
         balance != ledger.balances.end() && std::cmp_equal(balance->bar, tick);
         ++balance) {
      positions[balance->symbol] = balance->position;
      cash = balance->cash;
    }
    numbers.insert(numbers.end(), positions.begin(), positions.end());
    numbers.push_back(ledger.hasCharges     ? ledger.cashByTick[tick]
                      : positions != before ? cash
                                            : 0);
  }
  return numbers;
}

std::vector<double> follow(const Case &given, Way way, int64_t &steeredFills) {
  Trial trial(given.bars, given.terms, given.multiplier);
  Broker &broker = trial.getBroker();
  if (given.unitsInLots > 0) {
    trial.give(Order::Market, 400).next();
    broker.ledger.lots[0].scaleTo(given.unitsInLots);
  }
  while (std::cmp_less(broker.bar, barCount) && !broker.ledger.isRuined) {
    if (int64_t start = broker.bar;
        way == Way::Steered && broker.mightSteer()) {
      steeredFills += steer(broker, given.rows);
      if (broker.bar > start)
        continue;
    }
    giveTargets(broker, given.rows);
    // Before any other order, targets go to their desks and the whole matcher.
    if (way == Way::General)
      trial.give(Limit, 1, 1e-6).cancel();
    trial.next();
  }
  trial.finish();
  return listNumbers(broker.ledger);
}
} // namespace

TEST(Steering, FillsAsTheMatcherDoesToTheLastBit) {
  int64_t steeredFills = 0;
  for (unsigned seed = 0; seed < 5000; ++seed) {
    Case given(seed);
    std::vector<double> expected = follow(given, Way::General, steeredFills);
    ASSERT_EQ(follow(given, Way::Quick, steeredFills), expected)
        << "seed " << seed;
    ASSERT_EQ(follow(given, Way::Steered, steeredFills), expected)
        << "seed " << seed;
  }
  EXPECT_GT(steeredFills, 300000);
}

TEST(Steering, TakesNoBarWhileAnotherStockIsHeldOrOneIsNamedTwice) {
  std::vector<Bar> bars(9, flatBar);
  Trial trial({bars, bars}, {});
  Broker &broker = trial.give(Order::Market, 1).next().getBroker();
  std::vector<AimRow> rows = {{.symbol = 1}, {.symbol = 1}};
  rows.front().weights.fill(0.3);
  for (size_t count : {1, 2}) {
    broker.steer(std::span(rows).first(count), 4);
    EXPECT_EQ(broker.bar, 1);
  }
  rows.back().symbol = 0;
  broker.steer(rows, 4);
  EXPECT_EQ(broker.bar, 5);
  EXPECT_EQ(trial.finish(), (Fills{{1, 100}, {-1, 100}, {300, 100}}));
}
