#include "bourse/Base/Spacing.h"

#include "bourse/Base/Text.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace bourse::base {

using namespace std::chrono;

Spacing Spacing::measure(std::span<const Time> times, bool isIntraday) {
  std::map<Time::duration, int64_t> counts;
  int64_t total = 0;
  auto last = counts.end();
  for (size_t i = 1; i < times.size(); ++i) {
    Time::duration gap = isIntraday ? times[i] - times[i - 1]
                                    : getDay(times[i]) - getDay(times[i - 1]);
    if (isIntraday && gap >= days(1))
      continue;
    if (last == counts.end() || last->first != gap)
      last = counts.try_emplace(gap).first;
    ++last->second;
    ++total;
  }
  if (counts.empty())
    return {};
  auto [usual, usualCount] = *std::ranges::max_element(
      counts, {}, [](const auto &entry) { return entry.second; });
  if (isIntraday)
    return {Intraday, usual};

  auto areMostNear = [&](double length, double slack) {
    int64_t near = 0;
    for (auto [gap, count] : counts)
      near += std::fabs(countDays(gap) - length) <= slack ? count : 0;
    // Some vendors add the latest day as a last row.
    return 2 * near > total || (near == 1 && total == 2 && length > 25);
  };
  // Months differ in length, so a long row of equal gaps is no calendar.
  if (total < 5 || usualCount < total || usual > days(360))
    for (int count : {1, 2, 3, 4, 6, 12})
      if (areMostNear(30.44 * count, 4 + count))
        return {Months, std::chrono::months(count), count};
  auto weekCount = std::lround(countDays(usual) / 7);
  if (weekCount > 0 &&
      (usual == weeks(weekCount) || usualCount * 5 < total * 4) &&
      areMostNear(7.0 * static_cast<double>(weekCount), 1))
    return {Weeks, weeks(weekCount)};
  if (usual > days(1) && total >= 2 && usualCount * 5 >= total * 4)
    return {Days, usual};
  return {};
}

std::string Spacing::describe() const {
  if (kind == Months)
    return plural(months, "month");
  for (auto [unit, name] :
       {std::pair<Time::duration, const char *>(weeks(1), "week"),
        {days(1), "day"},
        {hours(1), "hour"},
        {minutes(1), "minute"},
        {seconds(1), "second"}})
    if (length % unit == Time::duration::zero())
      return plural(length / unit, name);
  return plural(length.count(), "microsecond");
}

bool tradesOnSaturdays(std::span<const Time> dates) {
  int64_t saturdays = std::ranges::count(
      dates, Saturday, [](Time date) { return weekday(getDay(date)); });
  return saturdays > 0 && weeks(2 * saturdays) > dates.back() - dates.front();
}

} // namespace bourse::base
