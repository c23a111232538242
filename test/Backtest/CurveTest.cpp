#include "test/Backtest/ReadPrices.h"

#include "bourse/Backtest/Results/Statistics.h"
#include "runtime/market/account/Broker.h"

#include <cmath>
#include <random>

using namespace bourse::backtest;

namespace {
constexpr int64_t ticks = 2600;

/// With gaps, the stocks start late and miss some days.
PriceData makeWalks(int stocks, bool hasGaps, std::mt19937 &random) {
  std::string text = "Date,Symbol,Open,Close\n";
  std::normal_distribution<double> change(1, 0.004);
  for (int stock = 0; stock < stocks; ++stock) {
    double close = 100;
    for (int64_t day = hasGaps ? 9 * stock : 0; day < ticks; ++day) {
      double open = close * change(random);
      close = open * change(random);
      if (!hasGaps || stock == 0 || day + 1 == ticks || random() % 30 != 0)
        text +=
            concat(formatTime(Time(std::chrono::days(day)), false), ",S", stock,
                   ',', formatRounded(open), ',', formatRounded(close), '\n');
    }
  }
  std::vector<Warning> warnings;
  return readPrices(text, warnings);
}

/// Checks the figures against their definitions, one close after another.
void expectFigures(const Statistics &found, const Basis &basis,
                   const std::vector<double> &equities) {
  double peak = basis.terms.cash, drawdown = 0, mean = 0, variance = 0,
         losses = 0, count = static_cast<double>(equities.size()) - 1;
  std::vector<double> excesses;
  for (size_t at = 1; at < equities.size(); ++at) {
    peak = std::max(peak, equities[at]);
    drawdown = std::max(drawdown, 1 - equities[at] / peak);
    excesses.push_back(equities[at] / equities[at - 1] - 1 -
                       basis.riskFreeReturn);
    mean += excesses.back() / count;
  }
  for (double excess : excesses) {
    variance += (excess - mean) * (excess - mean) / (count - 1);
    losses += excess < 0 ? excess * excess / count : 0;
  }
  EXPECT_NEAR(found.finalEquity, equities.back(), 1e-7);
  EXPECT_NEAR(found.maxDrawdownPercent, 100 * drawdown, 1e-10);
  EXPECT_NEAR(found.sharpe, mean * std::sqrt(basis.barsPerYear / variance),
              1e-9);
  EXPECT_NEAR(found.sortino, mean * std::sqrt(basis.barsPerYear / losses),
              1e-9);
}
} // namespace

TEST(Curve, HasTheFiguresOfTheEquityAtEachClose) {
  std::mt19937 random(1);
  for (int stocks : {1, 1, 2, 3}) {
    PriceData data = makeWalks(stocks, /*hasGaps=*/stocks == 3, random);
    for (int trial = 0; trial < 60; ++trial) {
      SCOPED_TRACE(concat(stocks, " stocks, trial ", trial));
      Basis basis(data, {trial % 7 * 170, ticks - 1 - trial % 5},
                  {.leverage = 2,
                   .interest = trial % 4 == 1 ? 0.05 : 0,
                   .borrowFee = trial % 8 < 2 ? 0.03 : 0,
                   .allowsShort = true},
                  {.riskFree = trial % 5 == 2 ? 0.02 : 0});
      Account account;
      Broker::Tables tables(data);
      Broker broker(data, account, tables, /*isMuted=*/true);
      broker.open(basis.terms, basis.period);
      std::vector<double> equities = {basis.terms.cash};
      unsigned pause = std::array{1, 6, 90}[trial % 3];
      double exposed = 0;
      while (broker.bar < basis.period.last) {
        if (random() % pause == 0)
          broker.place({}, Order::Target, static_cast<int>(random() % stocks),
                       std::array{0.0, 0.0, 0.4, 1.3, -0.5}[random() % 5]);
        broker.advanceTo(broker.bar + 1);
        broker.settle();
        equities.push_back(broker.getEquity());
        exposed += std::ranges::count(account.positions, 0) < stocks;
      }
      broker.close();
      Statistics found = computeStatistics(basis, broker.ledger);
      expectFigures(found, basis, equities);
      EXPECT_EQ(found.exposurePercent, 100 * exposed / found.bars);
    }
  }
}

TEST(OpenBoard, ValuesEachPositionAtItsOpenOrElseItsLastClose) {
  constexpr int stocks = 19;
  std::mt19937 random(2);
  PriceData data = makeWalks(stocks, /*hasGaps=*/true, random);
  OpenBoard board(data);
  for (int trial = 0; trial < 3000; ++trial) {
    auto tick = static_cast<int64_t>(trial == 0 ? ticks - 1 : random() % ticks);
    std::vector<double> positions(stocks);
    Valuation expected;
    for (const History &history : data.symbols) {
      int64_t own = history.ticks.getLatest(tick);
      if (own < 0)
        continue;
      double units = positions[history.index] =
          static_cast<double>(random() % 7) - 3;
      double price = history.ticks[own] == tick ? history.bars.open[own]
                                                : history.bars.close[own];
      expected.net += units * price;
      expected.gross += std::fabs(units) * price;
    }
    Valuation found = board.value(positions, tick);
    ASSERT_NEAR(found.net, expected.net, 1e-9) << tick;
    ASSERT_NEAR(found.gross, expected.gross, 1e-9) << tick;
  }
}
