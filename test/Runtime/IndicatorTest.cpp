#include "runtime/market/series/Indicators.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numeric>
#include <random>

using namespace bourse::rt;

static Bars makeBars(std::vector<double> closes) {
  Bars bars{{}, closes, closes, closes, closes, closes};
  for (double &high : bars.high)
    high += 1;
  return bars;
}

static Bars makeRandomBars() {
  std::mt19937 random(1);
  std::vector<double> closes(150);
  for (double &close : closes)
    close = std::uniform_real_distribution(50.0, 150.0)(random);
  return makeBars(closes);
}

static std::vector<double> compute(Indicator kind, const Bars &bars,
                                   int64_t window) {
  std::vector<double> values(bars.size());
  computeIndicator(kind, bars, window, 0, values);
  return values;
}

TEST(Indicators, WindowsAgreeWithTheirDefinitions) {
  Bars bars = makeRandomBars();
  for (int window : {1, 2, 7, 64, 150}) {
    auto at = [&](Indicator kind, int bar) {
      return compute(kind, bars, window)[bar];
    };
    for (int bar = window - 1; bar < 150; ++bar) {
      std::span closes(&bars.close[bar + 1 - window], window);
      double sum = std::reduce(closes.begin(), closes.end()), squares = 0,
             weighted = 0;
      for (double close : closes) {
        squares += std::pow(close - sum / window, 2);
        weighted += close * close;
      }
      EXPECT_NEAR(at(Indicator::Sma, bar), sum / window, 1e-11);
      EXPECT_NEAR(at(Indicator::Stddev, bar), std::sqrt(squares / window),
                  1e-11);
      EXPECT_NEAR(at(Indicator::Wma, bar), weighted / sum, 1e-11);
      EXPECT_EQ(at(Indicator::Highest, bar), std::ranges::max(closes));
      EXPECT_EQ(at(Indicator::Lowest, bar), std::ranges::min(closes));
    }
    EXPECT_TRUE(window == 1 || std::isnan(at(Indicator::Sma, window - 2)));
  }
}

TEST(Indicators, SmoothedOnesMatchAWorkedExample) {
  Bars bars = makeBars({10, 12, 11, 15});
  EXPECT_DOUBLE_EQ(compute(Indicator::Ema, bars, 3)[3], 11 + (15 - 11) / 2.0);
  // Gains average 1 and then 2.5; losses 0.5 and then 0.25.
  EXPECT_TRUE(std::isnan(compute(Indicator::Rsi, bars, 2)[1]));
  EXPECT_DOUBLE_EQ(compute(Indicator::Rsi, bars, 2)[3], 100 * 2.5 / 2.75);
  // The true ranges are 1, 3, 1 and 5.
  EXPECT_DOUBLE_EQ(compute(Indicator::Atr, bars, 2)[3], 3.25);
}

TEST(Indicators, ConstantPricesHaveNoNoise) {
  Bars bars = makeBars(std::vector(100, 0.1));
  EXPECT_EQ(compute(Indicator::Sma, bars, 30).back(), 0.1);
  EXPECT_EQ(compute(Indicator::Stddev, bars, 30).back(), 0);
}

TEST(Indicators, OneBarAloneHasTheSameBitsAsTheSeries) {
  Bars bars = makeRandomBars();
  for (int kind = 0; kind <= static_cast<int>(Indicator::Lowest); ++kind)
    for (int window : {1, 5, 40, 151}) {
      std::vector<double> series =
          compute(static_cast<Indicator>(kind), bars, window);
      for (int bar = 0; bar < 150; ++bar) {
        double alone = 0;
        computeIndicator(static_cast<Indicator>(kind), bars, window, bar,
                         {&alone, 1});
        EXPECT_TRUE(alone == series[bar] ||
                    (std::isnan(alone) && std::isnan(series[bar])));
      }
    }
}
