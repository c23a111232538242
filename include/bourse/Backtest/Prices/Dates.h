// Reads the dates of price files.
#ifndef BOURSE_BACKTEST_PRICES_DATES_H
#define BOURSE_BACKTEST_PRICES_DATES_H

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "bourse/Base/Text.h"
#include "bourse/Base/Time.h"

namespace bourse::backtest {

using namespace base;

enum class DateOrder : uint8_t { DayFirst, MonthFirst, YearFirst };

/// How far a clock is ahead of UTC.
using Offset = std::chrono::duration<int32_t>;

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
  std::optional<Offset> offset;
  bool hasShortYear = false;
  bool isDotted = false;
};

/// Small numbers, such as a spreadsheet's day counts, are dates only where a
/// header has said that `isDateColumn`.
std::optional<WrittenDate> parseDate(std::string_view cell, bool isDateColumn);

/// Reads a count since 1970 of `unit` microseconds, unless it is so large that
/// its size tells its unit.
std::optional<WrittenDate> parseEpoch(std::string_view cell, double unit);

/// The zone at the end of a time: `+09:00`, `-0500`, `Z`, `GMT+2` or a name
/// such as `EST`.
std::optional<Offset> findOffset(std::string_view time);

/// Reads `9:30`, `09:30:00.5 PM` or `093000`, with any zone after it.
std::optional<std::chrono::microseconds> parseTimeOfDay(std::string_view cell);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_DATES_H
