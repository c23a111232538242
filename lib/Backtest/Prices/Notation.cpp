#include "bourse/Backtest/Prices/Notation.h"

#include "bourse/Base/Error.h"

namespace bourse::backtest {

/// Whether dates such as 21-03-12 start with the year, which shows in the last
/// number changing far more often than the first.
static bool startsWithShortYear(const Layout &layout) {
  std::array<int, 3> changes{};
  std::optional<WrittenDate> previous;
  Row row;
  for (RowReader rows = layout.rows; rows.next(row);) {
    std::optional<WrittenDate> date = parseDate(row[layout.date], true);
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

DateOrder findDateOrder(std::string_view path, const Layout &layout,
                        std::optional<DateOrder> given) {
  if (!given && startsWithShortYear(layout))
    return DateOrder::YearFirst;
  std::optional<Row> doubtful;
  Row row;
  for (RowReader rows = layout.rows; rows.next(row);) {
    std::optional<WrittenDate> date = parseDate(row[layout.date], true);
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
                            std::optional<DecimalMark> given) {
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
    for (const PriceColumns &prices : layout.prices)
      for (int column : prices.columns) {
        std::string_view cell = row[column];
        std::optional<double> point = parseAmount(cell, DecimalMark::Point);
        std::optional<double> comma = parseAmount(cell, DecimalMark::Comma);
        if (point.has_value() != comma.has_value())
          return point ? DecimalMark::Point : DecimalMark::Comma;
        if (column == prices[Role::Volume]) {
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
  if (usesCommas && (cell.find(',') == cell.npos || sawWholePrice))
    return DecimalMark::Point;
  failIn(concat(path, ':', line), "the mark in '", cell,
         "' could start the decimals or separate the thousands, and no other "
         "number in the file tells which; add --decimal point or "
         "--decimal comma");
}

} // namespace bourse::backtest
