#include "bourse/Backtest/Results/Basis.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Spacing.h"

#include <cmath>
#include <map>

namespace bourse::backtest {

using namespace std::chrono;

/// Tells from the spacing of the bars how many a year has.
static double countBarsPerYear(std::span<const Time> stamps) {
  std::map<sys_days, int64_t> barsByDay;
  auto current = barsByDay.end();
  for (Time stamp : stamps) {
    if (current == barsByDay.end() || current->first != getDay(stamp))
      current = barsByDay.try_emplace(barsByDay.end(), getDay(stamp));
    ++current->second;
  }
  std::vector<Time> dates;
  std::map<int64_t, int64_t, std::greater<>> daysByCount;
  for (auto [day, count] : barsByDay) {
    dates.emplace_back(day);
    ++daysByCount[count];
  }
  auto barsPerDay = static_cast<double>(
      std::ranges::max_element(daysByCount, {}, [](const auto &entry) {
        return entry.second;
      })->first);
  Spacing spacing = barsPerDay > 1 ? Spacing() : Spacing::measure(dates, false);
  if (spacing.kind == Spacing::Months)
    return 12.0 / spacing.months;
  if (spacing.kind == Spacing::Weeks)
    return 52 / (countDays(spacing.length) / 7);
  if (spacing.kind == Spacing::Days)
    return 365.25 / countDays(spacing.length);
  double span = countDays(dates.back() - dates.front());
  if (double meanGap = span / static_cast<double>(dates.size() - 1);
      meanGap >= 5 && dates.size() > 3 &&
      std::ranges::adjacent_find(dates, [](Time a, Time b) {
        return b - a == days(1);
      }) == dates.end())
    return 365.25 / meanGap * barsPerDay;
  return (tradesOnSaturdays(dates) ? 365 : 252) * barsPerDay;
}

Period selectPeriod(const PriceData &data, Time from, Time to) {
  const std::vector<Time> &stamps = data.timeline.stamps;
  Period period{0, data.size() - 1};
  while (period.size() > 0 && stamps[period.first] < from)
    ++period.first;
  while (period.size() > 0 && stamps[period.last] > to)
    --period.last;
  if (period.size() <= 0)
    fail({}, "no bars lie between --from and --to; the prices run from ",
         data.formatBar(0), " to ", data.formatBar(data.size() - 1));
  return period;
}

Basis::Basis(const PriceData &data, Period period, Terms terms,
             Conventions conventions)
    : data(data), period(period), terms(terms), conventions(conventions) {
  std::span stamps =
      std::span(data.timeline.stamps).subspan(period.first, period.size());
  years = countDays(stamps.back() - stamps.front()) / 365.25;
  barsPerYear = conventions.barsPerYear > 0 ? conventions.barsPerYear
                                            : countBarsPerYear(stamps);
  riskFreeReturn = conventions.riskFree / barsPerYear;
  holdingGrowth = getHoldingGrowth(period.last);
}

double Basis::getHoldingGrowth(int64_t bar) const {
  double sum = 0;
  int count = 0;
  for (const History &history : conventions.benchmark
                                    ? std::span(conventions.benchmark, 1)
                                    : std::span(data.symbols)) {
    if (history.ticks.getLatest(period.last) < 0 ||
        history.delistedAt <= period.first)
      continue;
    int64_t bought =
        std::max<int64_t>(history.ticks.getLatest(period.first), 0);
    int64_t now = std::max(history.ticks.getLatest(bar), bought);
    double paid = history.bars.close[bought];
    double dividends = history.getDividends(history.ticks[now]) -
                       history.getDividends(history.ticks[bought]);
    sum += paid > 0 ? (history.bars.close[now] + dividends) / paid : notANumber;
    ++count;
  }
  return sum / count;
}

} // namespace bourse::backtest
