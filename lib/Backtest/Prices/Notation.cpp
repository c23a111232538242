#include "bourse/Backtest/Prices/Notation.h"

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
                            std::optional<DecimalMark> given, bool readsAll) {
  // Each column, and whether it is a volume.
  std::vector<std::pair<int, bool>> columns;
  for (const PriceColumns &prices : layout.prices)
    for (int column : prices.columns)
      columns.emplace_back(column, column == prices[Role::Volume]);
  for (int column = 0; readsAll && column < std::ssize(layout.header); ++column)
    if (column != layout.date && column != layout.timeOfDay &&
        column != layout.symbol &&
        column != layout.prices.front()[Role::Volume])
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
  Row row;
  auto readCount = [&](RowReader &rows) {
    return rows.next(row)
               ? std::fabs(parseNumber(row[layout.date]).value_or(notANumber))
               : notANumber;
  };
  RowReader rows = layout.rows;
  double first = readCount(rows);
  std::optional<WrittenDate> date = parseDate(row[layout.date], false);
  if (std::isnan(first) || (date && !date->offset))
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

std::string explain(const Layout &layout, std::optional<DateOrder> order) {
  static constexpr std::string_view roles[] = {
      "open", "high", "low", "close", "adjusted close", "volume"};
  static constexpr std::string_view orders[] = {
      "day first (dmy)", "month first (mdy)", "year first (ymd)"};
  static constexpr std::string_view separators[] = {"comma", "semicolon", "tab",
                                                    "|", "blanks"};
  std::vector<std::string> uses(layout.width, "passed over");
  auto use = [&](int column, std::string_view role,
                 std::string_view symbol = "") {
    if (static_cast<size_t>(column) < uses.size())
      uses[column] = concat(role, symbol.empty() ? "" : " of ", symbol);
  };
  use(layout.date, "date");
  use(layout.timeOfDay, "time of day");
  use(layout.symbol, "symbol");
  for (const PriceColumns &prices : layout.prices) {
    for (size_t role = 0; role < prices.columns.size(); ++role)
      use(prices.columns[role], roles[role], prices.symbol);
    if (prices.ask != noColumn)
      use(prices[Role::Close], "bid; the close is the mean of bid and ask");
    use(prices.ask, "ask");
    use(prices.divisor, "adjustment factor");
    use(prices.spareVolume, "volume, if the other is all zeros", prices.symbol);
    use(prices.dividend, "dividend", prices.symbol);
    use(prices.split, "split", prices.symbol);
  }
  std::string text = concat(
      "  separator: ",
      separators[std::string_view(",;\t| ").find(layout.rows.getSeparator())],
      "\n  date order: ",
      order ? orders[static_cast<size_t>(*order)] : "as each date shows", '\n');
  for (size_t column = 0; column < uses.size(); ++column)
    text += concat(
        "  column ", column + 1,
        layout.header.empty() ? "" : concat(" '", layout.header[column], '\''),
        ": ", uses[column], '\n');
  return text;
}

} // namespace bourse::backtest
