#include "runtime/market/data/Schedule.h"

#include "bourse/Base/Spacing.h"
#include "runtime/market/data/Calendar.h"

#include <map>

namespace bourse::rt {

using namespace std::chrono;

Schedule::Schedule(const PriceData &data) {
  // Between zones the stamps may go back.
  std::vector<Time> stamps = data.timeline.stamps;
  if (!std::ranges::is_sorted(stamps))
    std::ranges::sort(stamps);
  stamps.erase(std::ranges::unique(stamps).begin(), stamps.end());
  for (Time stamp : stamps)
    if (dates.empty() || dates.back() != getDay(stamp))
      dates.emplace_back(getDay(stamp));
  if (dates.empty())
    return;
  findHours(stamps);
  addNextYear();
}

void Schedule::findHours(std::span<const Time> stamps) {
  // The number of days that have each time of day: at all, first and last.
  std::map<Time::duration, int64_t> seen, lasts;
  std::map<Time::duration, int64_t, std::greater<>> firsts;
  for (size_t i = 0; i < stamps.size(); ++i) {
    sys_days day = getDay(stamps[i]);
    ++seen[stamps[i] - day];
    if (i == 0 || getDay(stamps[i - 1]) != day)
      ++firsts[stamps[i] - day];
    if (i + 1 == stamps.size() || getDay(stamps[i + 1]) != day)
      ++lasts[stamps[i] - day];
  }
  // A tie goes to the longer hours.
  auto findCommonest = [](const auto &counts) {
    return std::max_element(
               counts.rbegin(), counts.rend(),
               [](const auto &a, const auto &b) { return a.second < b.second; })
        ->first;
  };
  Time::duration opening = findCommonest(firsts), last = findCommonest(lasts);
  Time::duration length = Spacing::measure(stamps, true).length;
  // A bar that is often missing counts; a break and a stray row do not.
  for (auto [time, days] : seen)
    if (time >= opening && time <= last &&
        days * ((time - opening) % length == 0s ? 10 : 2) >= std::ssize(dates))
      timesOfDay.push_back(time);
}

void Schedule::addNextYear() {
  Spacing spacing =
      timesOfDay.size() > 1 ? Spacing() : Spacing::measure(dates, false);
  bool skipsWeekends =
      !spacing.isLongerThanDaily() && !tradesOnSaturdays(dates);
  Time last = dates.back();
  year_month_day start(getDay(last));
  for (int count = 1; dates.back() < last + weeks(54); ++count) {
    Time date = last + count * spacing.length;
    if (spacing.kind == Spacing::Months)
      date = sys_days(
          (start.year() / start.month() + months(count * spacing.months)) /
          std::min(start.day(), 28d));
    if (!skipsWeekends || weekday(getDay(date)).iso_encoding() < 6)
      dates.push_back(date);
  }
}

double Schedule::countLeft(Calendar field, Time stamp) const {
  auto start = static_cast<Calendar>(static_cast<int>(field) -
                                     static_cast<int>(Calendar::LeftInDay) +
                                     static_cast<int>(Calendar::NewDay));
  auto getPeriod = [&](Time time) { return countPeriods(start, time); };
  auto tomorrow = std::ranges::upper_bound(dates, stamp);
  constexpr int64_t mostDays = 366;
  int64_t days =
      std::ranges::upper_bound(
          tomorrow, tomorrow + std::min(mostDays, dates.end() - tomorrow),
          getPeriod(stamp), {}, getPeriod) -
      tomorrow;
  int64_t today = timesOfDay.end() -
                  std::ranges::upper_bound(timesOfDay, stamp - getDay(stamp));
  return static_cast<double>(
      days * std::max<int64_t>(std::ssize(timesOfDay), 1) + today);
}

} // namespace bourse::rt
