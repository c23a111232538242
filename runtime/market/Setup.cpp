#include "runtime/market/backtest/Setup.h"

#include "runtime/market/backtest/Equity.h"
#include "runtime/support/Error.h"

#include <cmath>

using namespace std::chrono;

namespace bourse::rt {

/// Tells from the spacing of the bars how many a year has.
static double countBarsPerYear(std::span<const Time> times) {
  std::vector<int64_t> gaps;
  int64_t weekendDays = 0;
  for (size_t i = 1; i < times.size(); ++i) {
    sys_days day = getDay(times[i]);
    if (int64_t gap = (day - getDay(times[i - 1])).count()) {
      gaps.push_back(gap);
      weekendDays += weekday(day).iso_encoding() > 5;
    }
  }
  double barsPerDay =
      static_cast<double>(times.size()) / static_cast<double>(gaps.size() + 1);
  if (gaps.empty())
    return 252 * barsPerDay;
  auto median = gaps.begin() + (std::ssize(gaps) - 1) / 2;
  std::ranges::nth_element(gaps, median);
  if (*median >= 25)
    return std::max(1.0, std::round(365.25 / static_cast<double>(*median)));
  if (*median >= 5)
    return 52 / std::round(static_cast<double>(*median) / 7);
  // Two days in seven are 29%; currencies, with Sunday evenings, have 17%.
  bool tradesWeekends = weekendDays * 100 > std::ssize(gaps) * 22;
  return (tradesWeekends ? 365 : 252) * barsPerDay;
}

Period Period::select(const PriceData &data, Time from, Time to) {
  const std::vector<Time> &timeline = data.timeline;
  Period period{std::ranges::lower_bound(timeline, from) - timeline.begin(),
                std::ranges::upper_bound(timeline, to) - timeline.begin() - 1};
  if (period.size() <= 0)
    fail({}, "no bars lie between --from and --to; the prices run from ",
         data.formatBar(0), " to ", data.formatBar(std::ssize(timeline) - 1));
  duration<double, days::period> span =
      timeline[period.last] - timeline[period.first];
  period.years = span.count() / 365.25;
  period.barsPerYear = countBarsPerYear(
      std::span(timeline).subspan(period.first, period.size()));
  period.holdingGrowth = getHoldingGrowth(data, period, period.last);
  return period;
}

} // namespace bourse::rt
