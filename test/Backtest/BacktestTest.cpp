#include "test/Backtest/ReadPrices.h"

#include "bourse/Backtest/Results/Results.h"
#include "runtime/market/Backtest.h"

#include <cmath>
#include <numeric>
#include <random>

using namespace bourse::backtest;

namespace {
/// Runs a strategy that is written in C++ over daily closes.
class Bench {
public:
  using Strategy = std::function<void(Backtest &, const Instrument &)>;

  Bench(const std::vector<double> &closes, Terms terms,
        const Strategy &strategy, size_t cacheBudget = 1 << 20)
      : data(makeData(closes)),
        setup{program, data,    selectPeriod(data, Time::min(), Time::max()),
              terms,   noLimit, cacheBudget},
        backtest(setup, /*isMuted=*/true) {
    current = &strategy;
    backtest.run({});
  }

  Statistics getStatistics() const {
    return Result({data, setup.period, setup.terms}, backtest.broker.ledger)
        .statistics;
  }

  static inline const Strategy *current = nullptr;
  Program program{[](bourse::rt::Run *run, Depth) {
    auto &backtest = static_cast<Backtest &>(*run);
    (*current)(backtest, *backtest.lookUp("x"));
  }};
  PriceData data;
  bourse::rt::Setup setup;
  Backtest backtest;

private:
  static PriceData makeData(const std::vector<double> &closes) {
    std::string text = "Date,Close\n";
    Time day = std::chrono::sys_days(std::chrono::year(2021) / 1 / 1);
    for (double close : closes)
      text += concat(formatTime(day += std::chrono::days(1), false), ',',
                     std::to_string(close), '\n');
    std::vector<Warning> warnings;
    return readPrices(text, warnings);
  }
};
} // namespace

TEST(Backtest, ClosesTradesFirstInFirstOut) {
  Bench bench({10, 20, 15, 12, 9},
              {.allowsShort = true, .fillTime = FillTime::Close},
              [](Backtest &run, const Instrument &x) {
                for (double units : {1, 1, -1, -3, 2}) {
                  run.order({}, units > 0 ? Side::Buy : Side::Sell,
                            std::fabs(units), x);
                  run.wait({}, 1);
                }
              });
  // 10 to 15, 20 to 12, and two short from 12 to 9.
  Statistics statistics = bench.getStatistics();
  EXPECT_EQ(statistics.closedTrades, 3);
  EXPECT_DOUBLE_EQ(statistics.profitFactor, (5.0 + 6) / 8);
  EXPECT_DOUBLE_EQ(statistics.winRatePercent, 200.0 / 3);
  EXPECT_EQ(statistics.finalEquity, 100003);
  EXPECT_EQ(statistics.exposurePercent, 80);
}

TEST(Backtest, FractionsThatShouldCancelDo) {
  Bench bench({3, 3}, {.cash = 1, .fillTime = FillTime::Close},
              [](Backtest &run, const Instrument &x) {
                run.order({}, Side::Buy, 0.3, x);
                run.order({}, Side::Sell, 0.1, x);
                run.order({}, Side::Sell, 0.2, x);
                EXPECT_EQ(run.getPosition({}, x), 0);
                run.order({}, Side::Buy, run.getCash({}) / 3, x);
              });
  EXPECT_EQ(bench.getStatistics().rejectedOrders, 0);
}

TEST(Backtest, StatisticsMatchTheirFormulas) {
  std::mt19937 random(2);
  std::vector<double> closes = {100};
  while (closes.size() < 333)
    closes.push_back(std::round(closes.back() *
                                std::lognormal_distribution(0.0, 0.02)(random) *
                                100) /
                     100);
  std::vector<double> equity;
  Bench bench(
      closes, {.commission = 0.001}, [&](Backtest &run, const Instrument &x) {
        do {
          equity.push_back(run.getEquity({}));
          if (random() % 30 == 0)
            run.order({}, run.getPosition({}, x) > 0 ? Side::Sell : Side::Buy,
                      300, x);
        } while (run.wait({}, 1));
      });
  std::vector<double> returns;
  double peak = equity[0], drawdown = 0;
  for (size_t i = 1; i < equity.size(); ++i) {
    returns.push_back(equity[i] / equity[i - 1] - 1);
    peak = std::max(peak, equity[i]);
    drawdown = std::max(drawdown, 1 - equity[i] / peak);
  }
  double mean = std::reduce(returns.begin(), returns.end()) / 332, scatter = 0,
         downside = 0;
  for (double change : returns) {
    scatter += std::pow(change - mean, 2);
    downside += std::pow(std::min(change, 0.0), 2);
  }
  Statistics statistics = bench.getStatistics();
  ASSERT_GT(statistics.fills, 4);
  // These bars include weekends, so a year has 365.
  EXPECT_NEAR(statistics.sharpe, mean / std::sqrt(scatter / 331 / 365), 1e-9);
  EXPECT_NEAR(statistics.sortino, mean / std::sqrt(downside / 332 / 365), 1e-9);
  EXPECT_NEAR(statistics.volatilityPercent,
              100 * std::sqrt(scatter / 331 * 365), 1e-9);
  EXPECT_NEAR(statistics.maxDrawdownPercent, 100 * drawdown, 1e-9);
  EXPECT_NEAR(statistics.cagrPercent,
              100 * (std::pow(equity.back() / 1e5, 365.25 / 332) - 1), 1e-9);
  EXPECT_NEAR(statistics.holdingReturnPercent, closes.back() - 100, 1e-9);
}

TEST(Results, TextStaysTextInASpreadsheet) {
  EXPECT_EQ(formatCsvText("BRK-B"), "BRK-B");
  EXPECT_EQ(formatCsvText("=1+1"), "'=1+1");
  EXPECT_EQ(formatCsvText("@A,\"B\""), "\"'@A,\"\"B\"\"\"");
}
