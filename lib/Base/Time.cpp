#include "bourse/Base/Time.h"

#include "bourse/Base/Text.h"

namespace bourse::base {

using namespace std::chrono;

std::string formatTime(Time time, bool withTime) {
  auto twoDigits = [](int64_t value) { return concat(value / 10, value % 10); };
  year_month_day date(getDay(time));
  std::string text = concat(static_cast<int>(date.year()), '-',
                            twoDigits(static_cast<unsigned>(date.month())), '-',
                            twoDigits(static_cast<unsigned>(date.day())));
  if (!withTime)
    return text;
  hh_mm_ss clock(time - getDay(time));
  return concat(text, ' ', twoDigits(clock.hours().count()), ':',
                twoDigits(clock.minutes().count()), ':',
                twoDigits(clock.seconds().count()));
}

} // namespace bourse::base
