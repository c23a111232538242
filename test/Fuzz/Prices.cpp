// Fuzzes the price reader: what it accepts must be sorted and finite.

#include "bourse/Backtest/Prices/Assembly.h"
#include "bourse/Base/Error.h"

#include <cmath>

using namespace bourse::backtest;

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  attempt([&] {
    std::vector<Warning> warnings;
    PriceData prices = assemblePrices(
        parsePriceFile("input.csv", std::string(data, size), {}, warnings), {},
        warnings);
    const Timeline &timeline = prices.timeline;
    if (!std::ranges::is_sorted(timeline.instants.empty() ? timeline.stamps
                                                          : timeline.instants))
      __builtin_trap();
    for (const History &history : prices.symbols)
      for (int64_t own = 0; own < std::ssize(history.bars); ++own) {
        int64_t bar = history.ticks[own];
        if (history.ticks.getLatest(bar) != own ||
            prices.formatBar(bar).size() < 10 ||
            !std::isfinite(history.bars.open[own]) ||
            !std::isfinite(history.bars.close[own]))
          __builtin_trap();
      }
  });
  return 0;
}
