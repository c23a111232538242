#include "bourse/Base/Time.h"

#include "bourse/Base/Text.h"

namespace bourse::base {

using namespace std::chrono;

std::string formatTime(Time time, bool withTime) {
  year_month_day date(getDay(time));
  std::string text = concat(static_cast<int>(date.year()));
  auto add = [&](char separator, int64_t value) {
    text += separator;
    text += static_cast<char>('0' + value / 10);
    text += static_cast<char>('0' + value % 10);
  };
  add('-', static_cast<unsigned>(date.month()));
  add('-', static_cast<unsigned>(date.day()));
  if (withTime) {
    hh_mm_ss clock(time - getDay(time));
    add(' ', clock.hours().count());
    add(':', clock.minutes().count());
    add(':', clock.seconds().count());
  }
  return text;
}

} // namespace bourse::base
