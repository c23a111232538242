#include "bourse/Backtest/Prices/Inference/RowTimes.h"

#include "bourse/Backtest/Prices/Inference/Notation.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Numbers.h"

namespace bourse::backtest {

RowTimes::RowTimes(const std::string &path, std::string_view text,
                   const Layout &layout, const PriceOptions &options)
    : path(path), layout(layout), options(options),
      epochUnit(findEpochUnit(layout, text)) {
  for (int column : {layout.date, layout.timeOfDay})
    if (static_cast<size_t>(column) < layout.header.size())
      for (const std::string &word : splitWords(layout.header[column]))
        if (hasWord("utc gmt", word) &&
            layout.header[column].find_first_of("+-") == std::string_view::npos)
          headingOffset = Offset(0);
}

std::optional<WrittenDate> RowTimes::readParts(const Row &row) const {
  auto read = [&](int column, int fallback, int most) {
    double number =
        column == noColumn ? fallback : parseNumber(row[column]).value_or(-1);
    return isWhole(number) && number >= 0 && number <= most
               ? static_cast<int>(number)
               : -1;
  };
  std::vector<std::string> words = splitWords(row[layout.month]);
  int year = read(layout.date, 0, 9999), day = read(layout.day, 1, 99),
      month = words.empty() ? 0 : parseMonth(words.front()),
      hour = read(layout.hour, 0, 23), minute = read(layout.minute, 0, 59);
  month = month > 0 ? month : read(layout.month, 0, 99);
  if (std::min({year, month, day, hour, minute}) < 0)
    return std::nullopt;
  return WrittenDate{.numbers = {year, month, day},
                     .order = DateOrder::YearFirst,
                     .timeOfDay = std::chrono::minutes(60 * hour + minute),
                     .hasTime = layout.hour != noColumn,
                     .hasShortYear = year < 100};
}

std::optional<WrittenDate> RowTimes::readDate(const Row &row) const {
  std::string_view cell = row[layout.date];
  if (epochUnit > 0)
    if (std::optional<WrittenDate> date = parseEpoch(cell, epochUnit))
      return date;
  return layout.month != noColumn
             ? readParts(row)
             : layout.dates.parse(cell, layout.isDateNamed);
}

std::string RowTimes::advise(const Row &row) const {
  if (layout.month != noColumn)
    return "; the year, month and day are taken from columns of their own, "
           "unless you add " +
           spellChoice(layout, Role::Date, layout.date);
  if (!layout.dates.format.empty())
    return concat("; the --date-format is ", layout.dates.format);
  return concat("; mend the row, or say how the dates are written, as in ",
                suggestFormat(row[layout.date]),
                ", or where, with --column date=NUMBER");
}

void RowTimes::refuse(const Row &row) const {
  failIn(concat(path, ':', row.line), "'", abbreviate(row[layout.date]),
         "' is not a date", advise(row));
}

std::optional<Time> RowTimes::read(const Row &row,
                                   const std::function<bool()> &matters) {
  auto failHere = [&](const auto &...parts) {
    failIn(concat(path, ':', row.line), parts...);
  };
  std::string_view cell = row[layout.date], clock = row[layout.timeOfDay];
  std::optional<WrittenDate> date = readDate(row);
  if (!date)
    return std::nullopt;
  if (!isMissing(clock) && date->timeOfDay.count() == 0) {
    auto timeOfDay = parseTimeOfDay(clock);
    if (!timeOfDay)
      failHere("'", abbreviate(clock),
               "' is not a time of day; to pass over that "
               "column, add --column time=");
    date->timeOfDay = timeOfDay.value_or(date->timeOfDay);
    if (!date->offset)
      date->offset = findOffset(clock);
  }
  offset = date->offset ? date->offset : headingOffset;
  if (!date->order && !order)
    order = findDateOrder(path, layout, options.dateOrder, date->isPacked);
  std::optional<Time> time =
      date->resolve(order.value_or(DateOrder::YearFirst));
  if (!time && date->isPlausible())
    failHere("the date '", cell,
             "' has its day and month in another order than the "
             "dates before it; mend the row, or add --date-order dmy or "
             "--date-order mdy");
  if (!time && matters())
    failHere("there is no such date as '", cell, "'", advise(row));
  if (time && options.isSeries && !date->hasTime && isMissing(clock) &&
      *time == getDay(*time))
    return getEndOfDay(*time);
  return time;
}

} // namespace bourse::backtest
