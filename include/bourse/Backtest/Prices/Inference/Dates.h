// Reads the dates of price files.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_DATES_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_DATES_H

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
  /// As `210315` is.
  bool isPacked = false;
};

/// Small numbers, such as a spreadsheet's day counts, are dates only where a
/// header has said that `isDateColumn`.
std::optional<WrittenDate> parseDate(std::string_view cell, bool isDateColumn);

/// How one table writes its dates, where the cells cannot tell.
struct DateStyle {
  std::optional<WrittenDate> parse(std::string_view cell,
                                   bool isDateColumn) const;
  bool isDate(std::string_view cell, bool isDateColumn = false) const {
    std::optional<WrittenDate> date = parse(cell, isDateColumn);
    return date && date->isPlausible();
  }

  /// That of `--date-format`, if it fits.
  std::string_view format;
  bool startsIn1904 = false;
};

/// Reads all of `cell` by the codes of `strptime`, and Python's `%f`.
std::optional<WrittenDate> parseFormatted(std::string_view cell,
                                          std::string_view format);
bool namesYear(std::string_view format);
/// An option that might fit `cell`, for a message.
std::string suggestFormat(std::string_view cell);

/// The number of a month, from its name in lower case or the start of that; or
/// 0.
int parseMonth(std::string_view word);

/// Reads a count since 1970 of `unit` microseconds, unless it is so large that
/// its size tells its unit.
std::optional<WrittenDate> parseEpoch(std::string_view cell, double unit);

/// The zone at the end of a time: `+09:00`, `-0500`, `Z`, `GMT+2` or a name
/// such as `EST`.
std::optional<Offset> findOffset(std::string_view time);

/// Reads `9:30`, `09:30:00.5 PM`, `08-PM` or `093000`, with any zone after it;
/// or a fraction of a day.
std::optional<std::chrono::microseconds> parseTimeOfDay(std::string_view cell);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_DATES_H
