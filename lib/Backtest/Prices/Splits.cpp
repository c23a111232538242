#include "bourse/Backtest/Prices/Splits.h"

#include <cmath>

namespace bourse::backtest {

bool adjustForSplits(Bars &bars, DayFigures &dividends,
                     const DayFigures &splits) {
  bool isAdjusted = false;
  for (auto [day, ratio] : splits) {
    size_t first = std::lower_bound(bars.times.begin(), bars.times.end(), day) -
                   bars.times.begin();
    if (first == 0 || first == bars.size())
      continue;
    // Many vendors name a split that they have worked in already.
    double miss =
        std::fabs(std::log(bars.close[first - 1] / bars.open[first] / ratio));
    if (!(miss < std::min(std::fabs(std::log(ratio)) / 2, std::log(1.3))))
      continue;
    isAdjusted = true;
    Bars::forEachColumn([&](auto column) {
      for (double &value : std::span(bars.*column).first(first))
        value = column == &Bars::volume ? value * ratio : value / ratio;
    });
    for (auto &[paid, amount] : dividends)
      if (paid < day)
        amount /= ratio;
  }
  return isAdjusted;
}

/// Names the split that would explain a price falling by `ratio` overnight.
static std::optional<std::string> describeSplit(double ratio) {
  double factor = std::max(ratio, 1 / ratio);
  if (std::fabs(ratio / 1.5 - 1) < 0.02)
    return "3-for-2 split";
  double whole = std::round(factor);
  if (!(ratio > 0) || !std::isfinite(factor) || whole < 2 ||
      std::fabs(factor / whole - 1) > 0.08)
    return std::nullopt;
  return ratio > 1 ? concat(formatRounded(whole), "-for-1 split")
                   : concat("1-for-", formatRounded(whole), " reverse split");
}

/// Whether the closes on each side of the jump at bar `at` keep to their level.
static bool isLasting(const Bars &bars, size_t at) {
  constexpr size_t reach = 5;
  double before = bars.close[at - 1], after = bars.open[at],
         middle = std::sqrt(before * after);
  for (size_t i = at - std::min(at, reach);
       i < std::min(at + reach + 1, bars.size()); ++i)
    if (bars.close[i] <= 0 ||
        (bars.close[i] > middle) != ((i < at ? before : after) > middle))
      return false;
  return before > 0 && after > 0;
}

void warnOfSplits(const History &history, bool hasVolumes,
                  const std::string &path, std::vector<Warning> &warnings) {
  constexpr int mostWarnings = 10;
  const Bars &bars = history.bars;
  // Currencies have volumes of zero, and interest rates are small and have
  // none.
  if (hasVolumes && std::ranges::all_of(
                        bars.volume, [](double volume) { return volume == 0; }))
    return;
  int found = 0;
  for (size_t i = 1; i < bars.size() && found < mostWarnings; ++i) {
    double before = bars.close[i - 1];
    if (before < bars.open[i] * 1.4 && before > bars.open[i] * 0.6)
      continue;
    if ((!hasVolumes && before < 5) || !isLasting(bars, i))
      continue;
    if (std::optional<std::string> split =
            describeSplit(before / bars.open[i])) {
      ++found;
      warnings.push_back(
          {path,
           concat(history.name, " jumps from ", formatRounded(before), " to ",
                  formatRounded(bars.open[i]), " on ",
                  formatTime(bars.times[i], false), ", which looks like a ",
                  *split, "; if so, use prices adjusted for it")});
    }
  }
}

} // namespace bourse::backtest
