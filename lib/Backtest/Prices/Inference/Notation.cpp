#include "bourse/Backtest/Prices/Inference/Notation.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cmath>

namespace bourse::backtest {

/// Whether dates such as 21-03-12 start with the year, which shows in the last
/// number changing far more often than the first.
static bool startsWithShortYear(const Layout &layout) {
  std::array<int, 3> changes{};
  std::optional<WrittenDate> previous;
  Row row;
  for (RowReader rows = layout.rows; rows.next(row);) {
    std::optional<WrittenDate> date =
        layout.dates.parse(row[layout.date], true);
    if (!date)
      continue;
    if (date->order || !date->hasShortYear)
      return false;
    for (size_t i = 0; previous && i < 3; ++i)
      changes[i] += date->numbers[i] != previous->numbers[i];
    previous = date;
  }
  return changes[2] > 2 * (changes[0] + changes[1]) && changes[2] > 1;
}

/// Six digits start with the year, unless the file makes another reading as
/// likely.
static void checkPackedDates(std::string_view path, const Layout &layout) {
  bool mayBeMonths = true;
  std::array<int, 3> changes{};
  std::optional<WrittenDate> previous;
  Row row, first;
  for (RowReader rows = layout.rows; rows.next(row);) {
    std::optional<WrittenDate> date =
        layout.dates.parse(row[layout.date], true);
    if (!date || !date->isPacked)
      continue;
    first = previous ? first : row;
    auto [century, year, month] = date->numbers;
    mayBeMonths &= century >= 17 && century <= 20 && month >= 1 && month <= 12;
    for (size_t i = 0; previous && i < 3; ++i)
      changes[i] += date->numbers[i] != previous->numbers[i];
    previous = date;
  }
  std::string where = concat(path, ':', first.line);
  if (mayBeMonths)
    failIn(where, "'", first[layout.date],
           "' could be a month or a day; add --date-format %Y%m or "
           "--date-order ymd");
  // Years change less often than months, and in a monthly file twelve times
  // less.
  if (changes[0] > 2 * (changes[1] + changes[2]) + 2 ||
      (changes[1] > 2 * changes[2] + 2 && changes[1] > 13 * (changes[0] + 1)))
    failIn(where, "'", first[layout.date],
           "' does not seem to start with its year; add --date-order dmy, mdy "
           "or ymd");
}

DateOrder findDateOrder(std::string_view path, const Layout &layout,
                        std::optional<DateOrder> given, bool isPacked) {
  if (isPacked && !given)
    checkPackedDates(path, layout);
  if (isPacked)
    return given.value_or(DateOrder::YearFirst);
  if (!given && startsWithShortYear(layout))
    return DateOrder::YearFirst;
  std::optional<Row> doubtful;
  Row row;
  for (RowReader rows = layout.rows; rows.next(row);) {
    std::optional<WrittenDate> date =
        layout.dates.parse(row[layout.date], true);
    if (!date || date->order)
      continue;
    if (given == DateOrder::YearFirst && date->hasShortYear)
      return DateOrder::YearFirst;
    std::optional<Time> dayFirst = date->resolve(DateOrder::DayFirst);
    std::optional<Time> monthFirst = date->resolve(DateOrder::MonthFirst);
    if (dayFirst.has_value() != monthFirst.has_value())
      return dayFirst ? DateOrder::DayFirst : DateOrder::MonthFirst;
    // Wherever dates are written with points, the day comes first.
    if (dayFirst != monthFirst && !date->isDotted && !doubtful)
      doubtful = row;
  }
  if (doubtful && !given)
    failIn(concat(path, ':', doubtful->line), "'", (*doubtful)[layout.date],
           "' could have the day or the month first, and no other date in the "
           "file tells which; add --date-order dmy or --date-order mdy");
  return given.value_or(DateOrder::DayFirst);
}

DecimalMark findDecimalMark(std::string_view path, const Layout &layout,
                            std::optional<DecimalMark> given, bool readsAll) {
  // Each column, and whether it is a volume.
  std::vector<std::pair<int, bool>> columns;
  for (const PriceColumns &prices : layout.prices)
    for (int column : prices.columns)
      columns.emplace_back(column, column == prices[Role::Volume]);
  for (int column = 0; readsAll && column < std::ssize(layout.header); ++column)
    if (!layout.isKey(column) && column != layout.prices.front()[Role::Volume])
      columns.emplace_back(column, false);
  std::optional<std::pair<uint32_t, std::string_view>> doubtful;
  bool sawWholePrice = false;
  // A volume such as 1,234 is a count, so its mark separates thousands.
  std::optional<DecimalMark> byVolume;
  Row row;
  // Between commas, only quotes could hide a decimal comma further on.
  bool usesCommas = layout.rows.getSeparator() == ',';
  uint32_t lastLine =
      usesCommas && !layout.rows.hasQuotes() ? 2000 : UINT32_MAX;
  for (RowReader rows = layout.rows; rows.next(row) && row.line < lastLine;)
    for (auto [column, isVolume] : columns) {
      std::string_view cell = row[column];
      std::optional<double> point = parseFigure(cell, DecimalMark::Point);
      std::optional<double> comma = parseFigure(cell, DecimalMark::Comma);
      if (point.has_value() != comma.has_value())
        return point ? DecimalMark::Point : DecimalMark::Comma;
      if (isVolume) {
        if (point != comma)
          byVolume = point > comma ? DecimalMark::Point : DecimalMark::Comma;
      } else if (point == comma) {
        sawWholePrice |= point.has_value();
      } else if (!doubtful) {
        doubtful.emplace(row.line, cell);
      }
    }
  if (given)
    return *given;
  if (!doubtful)
    return usesCommas ? DecimalMark::Point
                      : byVolume.value_or(DecimalMark::Point);
  auto [line, cell] = *doubtful;
  // Files that separate with commas do not group digits with points.
  if (usesCommas && (cell.find(',') == cell.npos || sawWholePrice ||
                     byVolume == DecimalMark::Point))
    return DecimalMark::Point;
  failIn(concat(path, ':', line), "the mark in '", cell,
         "' could start the decimals or separate the thousands, and no other "
         "number in the file tells which; add --decimal point or "
         "--decimal comma");
}

double findEpochUnit(const Layout &layout, std::string_view text) {
  if (!layout.dates.format.empty() || layout.month != noColumn)
    return 0;
  Row row;
  auto readCount = [&](RowReader &rows) {
    return rows.next(row)
               ? std::fabs(parseNumber(row[layout.date]).value_or(notANumber))
               : notANumber;
  };
  RowReader rows = layout.rows;
  double first = readCount(rows);
  std::optional<WrittenDate> date = layout.dates.parse(row[layout.date], false);
  if (std::isnan(first) || (date && !date->offset) ||
      (row[layout.date].size() == 6 &&
       layout.dates.isDate(row[layout.date], true)))
    return 0;
  // Far from 1970 at both ends, a pass over the file is not needed.
  RowReader tail(text.substr(text.rfind('\n', text.find_last_not_of('\n')) + 1),
                 rows.getSeparator());
  double last = readCount(tail);
  if (std::min(first, last) >= 1e11 ||
      (std::min(first, last) >= 1e8 && std::max(first, last) < 1e10))
    return 0;
  double largest = 0;
  bool areWholeMinutes = true;
  for (rows = layout.rows; rows.next(row);)
    if (std::optional<double> count = parseNumber(row[layout.date])) {
      largest = std::max(largest, std::fabs(*count));
      areWholeMinutes &= std::fmod(*count, 60) == 0;
    }
  // Small numbers may as well be years, months such as 202103, or day numbers.
  if (largest < 1e8 && (!areWholeMinutes || largest < 1e5))
    return 0;
  return largest < 1e10   ? 1e6
         : largest < 1e13 ? 1e3
         : largest < 1e16 ? 1
                          : 1e-3;
}

} // namespace bourse::backtest
