#include "bourse/Backtest/Results/Basis.h"

#include "bourse/Base/Error.h"

#include <cmath>

using namespace std::chrono;

namespace bourse::backtest {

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

Period selectPeriod(const PriceData &data, Time from, Time to) {
  const std::vector<Time> &timeline = data.timeline;
  Period period{std::ranges::lower_bound(timeline, from) - timeline.begin(),
                std::ranges::upper_bound(timeline, to) - timeline.begin() - 1};
  if (period.size() <= 0)
    fail({}, "no bars lie between --from and --to; the prices run from ",
         data.formatBar(0), " to ", data.formatBar(std::ssize(timeline) - 1));
  return period;
}

Basis::Basis(const PriceData &data, Period period, Terms terms)
    : data(data), period(period), terms(terms) {
  duration<double, days::period> span =
      data.timeline[period.last] - data.timeline[period.first];
  years = span.count() / 365.25;
  barsPerYear = countBarsPerYear(
      std::span(data.timeline).subspan(period.first, period.size()));
  holdingGrowth = getHoldingGrowth(period.last);
}

double Basis::getHoldingGrowth(int64_t bar) const {
  double sum = 0;
  int count = 0;
  for (const History &history : data.symbols) {
    if (history.firstBar > period.last)
      continue;
    int64_t bought = std::max<int64_t>(history.getLatest(period.first), 0);
    int64_t now = std::max(history.getLatest(bar), bought);
    sum += history.bars.close[now] / history.bars.close[bought];
    ++count;
  }
  return sum / count;
}

} // namespace bourse::backtest
