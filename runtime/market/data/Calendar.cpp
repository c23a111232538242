#include "runtime/market/data/Calendar.h"

#include <algorithm>

namespace bourse::rt {

using namespace std::chrono;

int64_t countPeriods(Calendar field, Time time) {
  sys_days day = getDay(time);
  if (field == Calendar::NewDay)
    return day.time_since_epoch().count();
  if (field == Calendar::NewWeek)
    return (day - (weekday(day) - Monday)).time_since_epoch().count();
  year_month_day date(day);
  int64_t months = 12 * static_cast<int>(date.year()) +
                   static_cast<unsigned>(date.month()) - 1;
  return months / (field == Calendar::NewMonth     ? 1
                   : field == Calendar::NewQuarter ? 3
                                                   : 12);
}

static double getField(Calendar field, Time time) {
  year_month_day date(getDay(time));
  hh_mm_ss clock(time - getDay(time));
  switch (field) {
  case Calendar::Year:
    return static_cast<int>(date.year());
  case Calendar::Month:
    return static_cast<unsigned>(date.month());
  case Calendar::Day:
    return static_cast<unsigned>(date.day());
  case Calendar::Weekday:
    return weekday(getDay(time)).iso_encoding();
  case Calendar::Hour:
    return static_cast<double>(clock.hours().count());
  default:
    return static_cast<double>(clock.minutes().count());
  }
}

void CalendarReader::operator()(int64_t first, std::span<double> out) {
  if (first == 0 && needsOrder())
    latestPeriod = countPeriods(field, stamps.front());
  for (double &value : out) {
    Time stamp = stamps[first++];
    if (!needsOrder()) {
      value =
          schedule ? schedule->countLeft(field, stamp) : getField(field, stamp);
      continue;
    }
    // Between zones the date may go back, but a period starts only once.
    int64_t period = countPeriods(field, stamp);
    value = period > latestPeriod;
    latestPeriod = std::max(latestPeriod, period);
  }
}

} // namespace bourse::rt
