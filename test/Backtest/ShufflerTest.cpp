#include "bourse/Backtest/Sweep/Shuffler.h"

#include <gtest/gtest.h>

#include <numeric>
#include <set>

using namespace bourse::backtest;

namespace {
/// Its volume is the tick, and so tells where a bar came from.
History makeStock(int32_t index, const std::vector<int64_t> &ticks) {
  History history;
  history.name = std::string(1, static_cast<char>('A' + index));
  history.index = index;
  history.ticks = Ticks(ticks);
  for (int64_t tick : ticks) {
    auto close = static_cast<double>(50 + (tick * 7 + index) % 13);
    history.bars.open.push_back(close - 1);
    history.bars.high.push_back(close + static_cast<double>(tick % 3));
    history.bars.low.push_back(close - 2);
    history.bars.close.push_back(close);
    history.bars.volume.push_back(static_cast<double>(tick));
  }
  return history;
}
} // namespace

TEST(Shuffler, MovesWholeBarsAlikeAmongTicksOfOneKind) {
  std::vector<int64_t> all(60), some;
  std::iota(all.begin(), all.end(), 0);
  std::ranges::copy_if(all, std::back_inserter(some), [](int64_t tick) {
    return tick >= 20 && tick % 4 != 1;
  });
  PriceData real({makeStock(0, all), makeStock(1, some)},
                 {.stamps = std::vector<Time>(all.size())});
  Period period{5, 50};
  Shuffler shuffler(real, period);
  PriceData data = shuffler.copy();
  std::set<double> seenAtTen;
  for (uint64_t number = 0; number < 50; ++number) {
    shuffler.shuffle(data, 0, number);
    const std::vector<double> &sources = data.symbols[0].bars.volume;
    EXPECT_TRUE(
        std::ranges::is_permutation(sources, real.symbols[0].bars.volume));
    seenAtTen.insert(sources[10]);
    for (const History &before : real.symbols) {
      const Bars &old = before.bars, &now = data.symbols[before.index].bars;
      EXPECT_EQ(data.symbols[before.index].getClose(period.last),
                before.getClose(period.last));
      for (int64_t own = 1; own < before.ticks.size(); ++own) {
        int64_t tick = before.ticks[own];
        ASSERT_EQ(now.volume[own], sources[tick]);
        if (tick <= period.first || tick > period.last || tick == 20)
          EXPECT_EQ(now.volume[own], static_cast<double>(tick));
        int64_t source =
            before.ticks.find(static_cast<int64_t>(now.volume[own]));
        ASSERT_GT(source, 0);
        for (auto column : {&Bars::open, &Bars::high, &Bars::low, &Bars::close})
          EXPECT_NEAR((now.*column)[own] / now.close[own - 1],
                      (old.*column)[source] / old.close[source - 1], 1e-13);
      }
    }
  }
  EXPECT_GT(seenAtTen.size(), 12U);
}
