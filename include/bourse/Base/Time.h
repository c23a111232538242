// Times and days, and their ISO spelling.
#ifndef BOURSE_BASE_TIME_H
#define BOURSE_BASE_TIME_H

#include <chrono>
#include <string>

namespace bourse::base {

/// A time as a clock shows it, or where that is said, an instant in UTC.
using Time = std::chrono::sys_time<std::chrono::microseconds>;

inline std::chrono::sys_days getDay(Time time) {
  return std::chrono::floor<std::chrono::days>(time);
}

/// The last instant of the day that holds `time`.
inline Time getEndOfDay(Time time) {
  return getDay(time) + std::chrono::days(1) - std::chrono::microseconds(1);
}

inline double countDays(Time::duration span) {
  return std::chrono::duration<double, std::chrono::days::period>(span).count();
}

/// `YYYY-MM-DD`, followed by `HH:MM:SS` if `withTime`.
std::string formatTime(Time time, bool withTime);

} // namespace bourse::base

#endif // BOURSE_BASE_TIME_H
