#include "test/Backtest/ReadPrices.h"

#include "bourse/Backtest/Results/Results.h"
#include "bourse/Backtest/Sweep/Worker.h"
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
  Series &getTotal(double scale = 1) { return getTotal(backtest, scale); }
  static Series &getTotal(Backtest &backtest, double scale) {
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
                                          /*parameters=*/1, operands,
                                          {operands, 1}, nullptr);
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

  static PriceData makeData(int64_t bars, int stocks = 1) {
    std::string text = "Date,Symbol,Close\n";
    Time day = std::chrono::sys_days(std::chrono::year(1850) / 1 / 1);
    for (int64_t close = 1; close <= bars; ++close) {
      day += std::chrono::days(1);
      for (int stock = 0; stock < stocks; ++stock)
        text += concat(formatTime(day, false), ',', std::string(stock + 1, 'x'),
                       ',', close, '\n');
    }
    std::vector<Warning> warnings;
    return readPrices(text, warnings);
  }

  static inline std::function<void()> strategy;
  /// The bars that kernels have done.
  static inline int64_t work = 0;
  Program program{[](bourse::rt::Run *, Depth) { strategy(); }};
  PriceData data = makeData(bars);
  bourse::rt::Setup setup;
  Backtest backtest{setup, /*isMuted=*/true};
};

int64_t now(int64_t) { return 0; }

/// Sweeps a strategy that is written in C++ over a history long enough for
/// cohorts.
struct CohortBench {
  static constexpr int64_t bars = 1 << 17;
  using Strategy = std::function<void(Backtest &, size_t place)>;

  /// Gives how often each place's run came to its end.
  std::vector<int> sweep(size_t places, size_t budget, Strategy body) {
    Program program{[](bourse::rt::Run *run, Depth) {
      auto &backtest = static_cast<Backtest &>(*run);
      strategy(backtest,
               static_cast<size_t>(backtest.getParameter("place", 0)));
    }};
    program.panels = data.symbols.size() > 1;
    bourse::rt::Setup setup{
        program, data,    selectPeriod(data, Time::min(), Time::max()),
        {},      noLimit, budget};
    Basis basis(data, setup.period, setup.terms, {});
    strategy = std::move(body);
    Bench::work = 0;
    std::vector<int> ends(places);
    Worker(setup).run({0, places}, [&](Seat &seat, size_t place) {
      seat.parameters = {{"place", static_cast<double>(place)}};
      ends[place] += seat.run(basis).has_value();
    });
    return ends;
  }

  static void expectTotal(Backtest &backtest, Series &total, double scale) {
    int64_t count = backtest.getTick() + 1, sum = count * (count + 1) / 2;
    ASSERT_EQ(bourseMarketSample(&backtest, {}, &total),
              scale * static_cast<double>(sum));
  }

  static inline Strategy strategy;
  PriceData data = Bench::makeData(bars);
};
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

TEST(Series, ADelayReadsItsInputWhereverThatMoves) {
  Bench bench;
  for (int run = 0; run < 4; ++run)
    bench.run([&] {
      Definitions &definitions = bench.backtest.definitions;
      Series &near = definitions.getDelay(bench.getTotal(), 1),
             &far = definitions.getDelay(near, 2500);
      for (int64_t bar = 0; bar < Bench::bars;
           ++bar, bench.backtest.wait({}, 1))
        for (auto [delay, distance] : {std::pair(&far, 2501), {&near, 1}}) {
          // Once, it reads back to before the first bar.
          int64_t more = bar == 9000 && run % 2 ? 8999 : bar % 3,
                  count = bar - distance - more + 1,
                  sum = count * (count + 1) / 2;
          double value = bourseMarketAgo(&bench.backtest, {}, delay,
                                         static_cast<double>(more));
          ASSERT_EQ(std::isnan(value) ? 0 : value, count > 0 ? sum : 0) << bar;
        }
      if (run == 0) {
        EXPECT_EQ(near.values, near.inputs.front()->values);
        EXPECT_EQ(far.values, near.values);
        EXPECT_LT(Bench::work, Bench::bars * 12 / 10);
      }
    });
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

TEST(Cohort, WorksASharedSeriesOutOnceAndHoldsLittleOfIt) {
  std::vector<int> ends =
      CohortBench().sweep(6, 64 << 20, [](Backtest &backtest, size_t place) {
        Series &total = Bench::getTotal(backtest, 1);
        while (backtest.wait({}, static_cast<double>(1 + 50 * place)))
          CohortBench::expectTotal(backtest, total, 1);
        EXPECT_LT(total.capacity, CohortBench::bars / 8);
      });
  EXPECT_EQ(ends, std::vector(6, 1));
  EXPECT_LT(Bench::work, CohortBench::bars * 11 / 10);
}

TEST(Cohort, KeepsASeriesThatOnlyAWaitingRunKnows) {
  CohortBench().sweep(2, 64 << 20, [](Backtest &backtest, size_t place) {
    Series &own = Bench::getTotal(backtest, -1 - static_cast<double>(place));
    for (int scale = 0; backtest.wait({}, 1) && scale < 60000; ++scale)
      if (place == 1)
        Bench::getTotal(backtest, scale);
    CohortBench::expectTotal(backtest, own, -1 - static_cast<double>(place));
    EXPECT_LT(backtest.table.heap.countObjects(), 40000U);
  });
}

// With eight stocks, a run may be dismissed in either of a leg's two turns.
TEST(Cohort, ShrinksWhenItsRunsOutgrowTheBudget) {
  for (int stocks : {1, 8}) {
    CohortBench bench{
        Bench::makeData(stocks == 1 ? CohortBench::bars : 20000, stocks)};
    int starts = 0, exits = 0;
    std::vector<int> ends =
        bench.sweep(8, 4 << 20, [&](Backtest &backtest, size_t) {
          ++starts;
          std::shared_ptr<int> onExit(&exits, [](int *count) { ++*count; });
          backtest.wait({}, 10000);
          backtest.heap.noteGrowth(1 << 20);
          backtest.wait({}, 9000);
        });
    EXPECT_EQ(ends, std::vector(8, 1));
    EXPECT_EQ(exits, starts);
    EXPECT_GT(starts, 8);
    EXPECT_LE(starts, 16);
  }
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
