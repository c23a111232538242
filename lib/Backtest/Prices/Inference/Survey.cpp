#include "bourse/Backtest/Prices/Inference/Survey.h"

#include "bourse/Base/Numbers.h"

#include <algorithm>
#include <bit>

namespace bourse::backtest {

/// How far down a file the table may start, and how many columns it may have.
static constexpr size_t preambleRows = 200;
static constexpr size_t maxColumns = 20000;

bool isChosen(std::string_view cell, const ColumnChoice &choice) {
  return !cell.empty() &&
         foldCase(unescapeQuotes(cell)) == foldCase(choice.column);
}

int Survey::findDate(const Row &row) const {
  for (const ColumnChoice &choice : options->columns)
    if (double number = parseNumber(choice.column).value_or(0);
        choice.role == Role::Date && number >= 1 && number <= maxColumns &&
        dates.isDate(row[static_cast<int>(number) - 1], /*isDateColumn=*/true))
      return static_cast<int>(number) - 1;
  for (int column = 0; column < std::ssize(row.cells); ++column)
    if (dates.isDate(row[column]) && (column < 2 || !isAmount(row[column])))
      return column;
  // A spreadsheet's day numbers from 1954 to 2064, and other short numbers.
  double first = parseNumber(row[0]).value_or(0);
  if ((first >= 2e4 && first < 6e4) ||
      ((first < 1e4 || row[0].size() == 6) && dates.isDate(row[0], true)))
    return 0;
  if (row[1].size() == 6 && !isAmount(row[0]) && row.filled > 5 &&
      dates.isDate(row[1], true))
    return 1;
  // Further right, only a count that falls into this century.
  for (int column = 2; column < std::ssize(row.cells); ++column)
    if (std::optional<WrittenDate> date = dates.parse(row[column], false);
        date && date->offset && date->numbers[0] / 100 == 20)
      return column;
  return -1;
}

bool Survey::holdsPrices(const Row &row) const {
  int date = findDate(row);
  for (int column = 0; date >= 0 && column < std::ssize(row.cells); ++column)
    if (column != date &&
        (options->isSeries ? isFigure : isAmount)(row[column]))
      return true;
  return false;
}

/// The number of roles that `row` names, or 0 if it cannot be a header.
int Survey::scoreHeader(const Row &row) const {
  unsigned roles = 0;
  for (std::optional<Heading> heading : recogniseHeader(row.cells))
    if (heading)
      roles |= 1U << static_cast<unsigned>(heading->role);
  for (std::string_view cell : row.cells)
    for (const ColumnChoice &choice : options->columns)
      if (isChosen(cell, choice) && !isAmount(cell))
        roles |= 1U << static_cast<unsigned>(choice.role);
  bool hasYear = std::ranges::any_of(row.cells, isYearHeading);
  return row.cells.size() < 2 || findDate(row) >= 0
             ? 0
             : std::popcount(roles) + (hasYear && roles != 0);
}

Survey::Survey(std::string_view text, char separator,
               const PriceOptions &options, DateStyle dates)
    : options(&options), dates(dates) {
  RowReader reader(text, separator);
  starts.push_back(reader);
  for (Row row; priceRows < 5 && rows.size() < preambleRows &&
                reader.next(row) && row.cells.size() <= maxColumns;) {
    if (holdsPrices(row)) {
      ++priceRows;
    } else if (int score = scoreHeader(row); score > headerScore) {
      headerScore = score;
      header = rows.size();
      priceRows = 0;
    }
    rows.push_back(row);
    starts.push_back(reader);
  }
}

Survey Survey::take(std::string_view text, const PriceOptions &options) {
  auto getMerit = [](const Survey &survey) {
    return std::pair(survey.priceRows > 0,
                     survey.priceRows + 2 * survey.headerScore);
  };
  std::string_view head = text.substr(0, 1 << 14);
  auto findBest = [&](DateStyle dates) {
    Survey best(text, ',', options, dates);
    for (char separator : {';', '\t', '|', ' '}) {
      bool isLastResort = separator == ' ';
      if (head.find(separator) == head.npos || (isLastResort && best.priceRows))
        continue;
      // A tie goes against the comma, which may also stand in numbers.
      Survey survey(text, separator, options, dates);
      if (getMerit(survey) >= getMerit(best) &&
          (!isLastResort || survey.priceRows))
        best = std::move(survey);
    }
    return best;
  };
  // The format may be meant for another file.
  Survey best = findBest({options.dateFormat});
  bool fits = std::ranges::any_of(best.rows, [&](const Row &row) {
    return std::ranges::any_of(row.cells, [&](std::string_view cell) {
      return best.dates.isDate(cell);
    });
  });
  return fits || options.dateFormat.empty() ? best : findBest({});
}

} // namespace bourse::backtest
