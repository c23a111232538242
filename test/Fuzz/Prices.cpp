// Fuzzes the price reader: what it accepts must be sorted and finite.

#include "bourse/Backtest/Prices/Assembly.h"
#include "bourse/Base/Error.h"

#include <cmath>

using namespace bourse::backtest;

/// The size picks the options, so that every input is a file as it stands.
static PriceOptions pickOptions(size_t size) {
  using bourse::backtest::Role;
  PriceOptions options{.headings = {""}, .readsVolume = true};
  if (size % 4 == 1)
    options.barLength = std::chrono::minutes(size % 8 == 1 ? 7 : 1440);
  if (size % 8 == 2)
    options.columns = {
        {Role::Date, "2"}, {Role::Close, "a"}, {Role::Volume, ""}};
  if (size % 8 == 6)
    options.dateFormat = "%j/%y %H.%f";
  return options;
}

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  attempt([&] {
    std::vector<Warning> warnings;
    PriceOptions options = pickOptions(size);
    PriceData prices = assemblePrices(
        parsePriceFile("input.csv", std::string(data, size), options, warnings),
        options, warnings);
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
