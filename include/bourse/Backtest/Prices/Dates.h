// Reads and writes the dates of price files.
#ifndef BOURSE_RUNTIME_MARKET_PRICES_DATES_H
#define BOURSE_RUNTIME_MARKET_PRICES_DATES_H

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace bourse::rt {

/// A time on the exchange's own clock; zones are dropped, not converted.
using Time = std::chrono::sys_time<std::chrono::microseconds>;

enum class DateOrder : uint8_t { DayFirst, MonthFirst, YearFirst };

/// A date as it was written, which may not say what its numbers mean.
struct WrittenDate {
  /// The time under the file's order, unless the date states its own.
  std::optional<Time> resolve(DateOrder fileOrder) const;

  /// Whether some order makes it a real date.
  bool isPlausible() const;

  std::array<int, 3> numbers{};
  std::optional<DateOrder> order;
  std::chrono::microseconds timeOfDay{};
  bool hasTime = false;
  bool hasShortYear = false;
  bool isDotted = false;
};

/// Small numbers, such as a spreadsheet's day counts, are dates only where a
/// header has said that `isDateColumn`.
std::optional<WrittenDate> parseDate(std::string_view cell, bool isDateColumn);

/// Reads `9:30`, `09:30:00.5 PM` or `093000`, with any zone after it.
std::optional<std::chrono::microseconds> parseTimeOfDay(std::string_view cell);

inline std::chrono::sys_days getDay(Time time) {
  return std::chrono::floor<std::chrono::days>(time);
}

/// The last instant of the day that holds `time`.
inline Time getEndOfDay(Time time) {
  return getDay(time) + std::chrono::days(1) - std::chrono::microseconds(1);
}

/// `YYYY-MM-DD`, followed by `HH:MM:SS` if `withTime`.
std::string formatTime(Time time, bool withTime);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_PRICES_DATES_H
