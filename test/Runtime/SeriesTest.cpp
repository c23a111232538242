#include "test/Backtest/ReadPrices.h"

#include "bourse/Backtest/Results/Results.h"
#include "bourse/Base/CompensatedSum.h"
#include "runtime/market/Backtest.h"

#include <random>

using namespace bourse::backtest;
using bourse::rt::Lookback;
using bourse::rt::Operand;
using bourse::rt::Role;

namespace {
/// Runs strategies that are written in C++ on closes of 1, 2, 3 and so on.
struct Bench {
  static constexpr int64_t bars = 20000;

  explicit Bench(size_t budget = 1 << 20, size_t axes = 0)
      : setup{program, data,    selectPeriod(data, Time::min(), Time::max()),
              {},      noLimit, budget,
              axes} {
    work = 0;
  }

  void run(std::function<void()> body) {
    strategy = std::move(body);
    backtest.run({});
  }

  /// The sum of all closes so far, times `scale`.
  Series &getTotal(double scale = 1, uint64_t parameters = 1) {
    auto kernel = [](bourse::rt::Run *, Depth, const uint64_t *words) {
      auto *state = std::bit_cast<double *>(words[0]);
      for (uint64_t i = 0; i < words[4]; ++i, ++work) {
        *state = (std::isnan(*state) ? 0 : *state) +
                 std::bit_cast<double *>(words[kernelHeaderWords])[i];
        std::bit_cast<double *>(words[2])[i] =
            *state * std::bit_cast<double>(words[kernelHeaderWords + 1]);
      }
    };
    Series &closes =
        backtest.definitions.getStock(Indicator::Close, *backtest.lookUp("x"));
    Operand operands[] = {
        {bourse::rt::Role::Series, 0, std::bit_cast<uint64_t>(&closes)},
        {bourse::rt::Role::Number, 0, std::bit_cast<uint64_t>(scale)}};
    return backtest.definitions.getStream(kernel, Lookback::AllBars, 1, 0,
                                          parameters, operands, {operands, 1},
                                          nullptr);
  }

  /// Checks a total at each bar, `getDistance` bars back.
  void follow(Series &total, const std::function<int64_t(int64_t)> &getDistance,
              double scale = 1) {
    for (int64_t bar = 0; bar < bars; ++bar, backtest.wait({}, 1)) {
      int64_t distance = getDistance(bar), count = bar - distance + 1;
      int64_t sum = count * (count + 1) / 2;
      ASSERT_EQ(
          bourseMarketAgo(&backtest, {}, &total, static_cast<double>(distance)),
          scale * static_cast<double>(sum));
    }
  }

  static PriceData makeData() {
    std::string text = "Date,Close\n";
    Time day = std::chrono::sys_days(std::chrono::year(1950) / 1 / 1);
    for (int64_t close = 1; close <= bars; ++close)
      text += concat(formatTime(day += std::chrono::days(1), false), ',', close,
                     '\n');
    std::vector<Warning> warnings;
    return readPrices(text, warnings);
  }

  static inline std::function<void()> strategy;
  /// The bars that kernels have done.
  static inline int64_t work = 0;
  Program program{[](bourse::rt::Run *, Depth) { strategy(); }};
  PriceData data = makeData();
  bourse::rt::Setup setup;
  Backtest backtest{setup, /*isMuted=*/true};
};

int64_t now(int64_t) { return 0; }
} // namespace

TEST(Series, AStreamDoesEachBarOnceAndHoldsLittle) {
  Bench bench;
  bench.run([&] {
    Series &total = bench.getTotal();
    bench.follow(total,
                 [](int64_t bar) { return std::min<int64_t>(bar, 100); });
    EXPECT_LT(total.capacity, 2000);
  });
  EXPECT_EQ(Bench::work, Bench::bars);
}

TEST(Series, ReadingAnyPastBarCostsAFewHistoriesAtMost) {
  Bench bench;
  std::mt19937 random(1);
  bench.run([&] {
    bench.follow(bench.getTotal(), [&](int64_t bar) {
      return bar < 10000
                 ? 0
                 : std::uniform_int_distribution<int64_t>(0, bar)(random);
    });
  });
  EXPECT_GT(Bench::work, Bench::bars);
  EXPECT_LT(Bench::work, 8 * Bench::bars);
}

TEST(Series, BlocksGrowThoughAReaderPassesABar) {
  Bench bench;
  bench.run([&] {
    Series &days = bench.backtest.definitions.getCalendar(Calendar::Day);
    for (int read = 0; read < 10; ++read) {
      bourseMarketSample(&bench.backtest, {}, &days);
      bench.backtest.wait(
          {}, static_cast<double>(days.end + 1 - bench.backtest.getTick()));
    }
    EXPECT_GT(days.end, 2000);
  });
}

TEST(Series, LaterRunsShareAWholeHistory) {
  Bench bench;
  for (int run = 0; run < 5; ++run)
    bench.run([&] { bench.follow(bench.getTotal(), now); });
  EXPECT_EQ(Bench::work, 2 * Bench::bars);
}

TEST(Series, WhatASweepMustShareIsKeptAtOnce) {
  Bench bench(1 << 20, /*axes=*/2);
  for (int run = 0; run < 5; ++run)
    bench.run([&] { bench.follow(bench.getTotal(), now); });
  EXPECT_LT(Bench::work, Bench::bars + 1000);
}

TEST(Series, AFullArchiveCostsOnlyOneHistoryARun) {
  constexpr int scales = 40, rounds = 3;
  Bench bench(/*budget=*/0);
  for (int run = 0; run < scales * rounds; ++run)
    bench.run([&, scale = 1 + run % scales] {
      bench.follow(bench.getTotal(scale), now, scale);
    });
  EXPECT_LE(Bench::work, Bench::bars * scales * rounds);
}

TEST(Series, UnusedOnesAreFreed) {
  Bench bench;
  bench.run([&] {
    for (int scale = 0; scale < 200000; ++scale) {
      bench.getTotal(scale);
      if (scale % 10 == 0)
        bench.backtest.wait({}, 1);
    }
  });
  EXPECT_LT(bench.backtest.table.heap.countObjects(), 40000U);
}

TEST(CompensatedSum, LosesNothingToLargeTerms) {
  bourse::base::CompensatedSum sum, count;
  for (double term : {1e20, 0.1, -1e20})
    sum.add(term);
  EXPECT_EQ(sum.get(), 0.1);
  sum = {};
  for (int i = 0; i < 30; ++i) {
    sum.addProduct(0.1, 0.7);
    count.add(0.7);
  }
  EXPECT_EQ(sum / count, 0.1);
}
