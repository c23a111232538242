#include "LayoutFinder.h"

#include "bourse/Backtest/Prices/Inference/Tickers.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Command.h"
#include "bourse/Base/Numbers.h"

#include <set>

namespace bourse::backtest {

NoPrices NoPrices::in(std::string where) {
  return {
      {"found no prices; a price file needs rows with a date and a close. If "
       "it has them, say where, as in --column date=1 --column close=2, and "
       "how the dates are written with --date-format",
       Failure,
       {},
       std::move(where)}};
}

std::string ColumnChoice::spell() const {
  std::string word = concat(getName(role), '=', column);
  bool isPlain = std::ranges::all_of(
      column, [](char c) { return isAlphanumeric(c) || c == '_' || c == '.'; });
  return "--column " + (isPlain ? word : quoteForShell(word));
}

std::string spellChoice(const Layout &layout, Role role, int column) {
  std::string_view heading = column >= 0 && column < std::ssize(layout.header)
                                 ? layout.header[column]
                                 : "";
  bool serves = !heading.empty() && heading.size() < 40 && !isAmount(heading) &&
                std::ranges::count(layout.header, heading) == 1;
  return ColumnChoice{role, column < 0 ? "NUMBER"
                            : serves   ? unescapeQuotes(heading)
                                       : concat(column + 1)}
      .spell();
}

std::string LayoutFinder::offer(Role role, std::span<const int> columns) const {
  constexpr size_t most = 4;
  std::string text =
      "add " +
      spellChoice(layout, role, columns.empty() ? noColumn : columns[0]);
  for (size_t index = 1; index < std::min(columns.size(), most); ++index)
    text += " or " + spellChoice(layout, role, columns[index]);
  return columns.size() > most ? text + ", or the like" : text;
}

/// Without a word such as `Ticker` before them, names must tell equal headings
/// apart.
const Row *LayoutFinder::findTickerRow(size_t index) const {
  const Row &fields = survey.rows[index];
  for (size_t other : {index + 1, index - 1}) {
    if (other >= survey.rows.size())
      continue;
    const Row &row = survey.rows[other];
    if (row.filled != fields.filled || row.filled <= 2)
      continue;
    if (hasWord("ticker tickers symbol symbols", toLower(row[0])))
      return &row;
    std::set<std::string_view> headed, named;
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (int column = 1; column < static_cast<int>(row.filled); ++column) {
      headed.insert(fields[column]);
      named.insert(row[column]);
      pairs.emplace(fields[column], row[column]);
    }
    if ((row[0].empty() || fields[0].empty() || row[0] == fields[0]) &&
        headed.size() < pairs.size() && pairs.size() == row.filled - 1 &&
        !named.contains("") &&
        std::ranges::none_of(named,
                             [](std::string_view name) {
                               return recogniseQuote(name).has_value();
                             }) &&
        survey.findDate(row) < 0)
      return &row;
  }
  return nullptr;
}

/// Skips further header rows, which hold neither dates nor numbers.
size_t LayoutFinder::findFirstPrices(size_t from) const {
  while (from < survey.rows.size() && survey.findDate(survey.rows[from]) < 0 &&
         std::ranges::none_of(survey.rows[from].cells, isAmount))
    ++from;
  return from;
}

void LayoutFinder::findTable() {
  const std::vector<Row> &rows = survey.rows;
  size_t index = survey.header, first = findFirstPrices(index + 1);
  bool hasHeader = survey.headerScore > 0;
  // One known word may as well be in a title, or be missing from a header.
  if (survey.headerScore < 2 && survey.priceRows > 0) {
    size_t prices =
        std::ranges::find_if(
            rows, [&](const Row &row) { return survey.holdsPrices(row); }) -
        rows.begin();
    auto fits = [&](size_t candidate) {
      return candidate < prices && rows[candidate].filled > 1 &&
             rows[candidate].filled >= rows[prices].filled &&
             survey.findDate(rows[candidate]) == noColumn;
    };
    if (!hasHeader || !fits(index)) {
      first = prices;
      index = first - 1;
      hasHeader = fits(index);
    }
  }
  if (first >= rows.size() || (survey.headerScore < 2 && !survey.priceRows))
    throw NoPrices::in(concat(path, ':', hasHeader ? rows[index].line : 1));
  sample = rows[first];
  layout.rows = survey.starts[first];
  layout.width = sample.cells.size();
  if (!hasHeader)
    return;
  header = rows[index];
  // R writes row names in a first column that has no heading.
  if (std::optional<Heading> heading = recogniseHeading(header[0]);
      sample.filled == header.cells.size() + 1 && heading &&
      (heading->role == Role::Date) == survey.findDate(sample)) {
    header.cells.insert(header.cells.begin(), "");
    ++header.filled;
  }
  layout.header = header.cells;
  layout.width = header.cells.size();
  const Row *names = findTickerRow(index);
  tickers = names ? *names : splitOffSymbols(header);
}

/// A number is a heading first. Beside stocks, a series takes only its own
/// headings.
void LayoutFinder::findChosen() {
  for (const ColumnChoice &choice : options.columns) {
    std::vector<int> columns;
    for (int column = 0; column < std::ssize(header.cells); ++column)
      if (isChosen(header[column], choice) ||
          isChosen(layout.header[column], choice))
        columns.push_back(column);
    if (columns.size() > 1 && !tickers)
      failAt(header, "several columns are headed '", choice.column, "'; ",
             offer(choice.role, columns));
    double number = parseNumber(choice.column).value_or(0);
    bool takesAny = !options.isSeries || !options.isForBacktest;
    if (columns.empty() && takesAny && isWhole(number) && number >= 1 &&
        number <= static_cast<double>(layout.width))
      columns = {static_cast<int>(number) - 1};
    if (!columns.empty() || (choice.column.empty() && takesAny))
      chosen[choice.role] = columns;
    else
      layout.unmetOptions.push_back(choice.spell());
  }
}

void LayoutFinder::applyChosen() {
  auto isTaken = [&](int column) {
    return std::ranges::any_of(chosen, [&](const auto &each) {
      return std::ranges::count(each.second, column);
    });
  };
  for (PriceColumns &prices : layout.prices) {
    for (int &column : prices.columns)
      column = &column != &prices[Role::Close] && isTaken(column) ? noColumn
                                                                  : column;
    for (const auto &[role, columns] : chosen) {
      auto own = std::ranges::find_if(columns, [&](int column) {
        return !tickers || (*tickers)[column] == prices.symbol;
      });
      int column = own == columns.end() ? noColumn : *own;
      if (role <= Role::Volume && (role != Role::Close || column != noColumn))
        prices[role] = column;
      if (role <= Role::Close)
        prices.asks[static_cast<size_t>(role)] = noColumn;
      else if (role == Role::Adjusted)
        prices.divisor = noColumn;
      else if (role == Role::Volume)
        prices.spareVolume = prices.downVolume = noColumn;
      else if (role >= Role::Dividend)
        (role == Role::Split ? prices.split : prices.dividend) = column;
    }
  }
  std::erase_if(layout.toldByValues, isTaken);
}

/// Closes at whole and evenly spaced minutes are bars, and so are those of
/// days.
void LayoutFinder::findTrades() {
  PriceColumns &prices = layout.prices.front();
  if (options.barLength.count() == 0 || options.isSeries ||
      *std::max_element(&prices[Role::Open], &prices[Role::Close]) != noColumn)
    return;
  auto size = std::ranges::find_if(header.cells, [](std::string_view cell) {
    return isOneOf("size amount qty quantity lastsize lastqty tradesize", cell);
  });
  if (size != header.cells.end() && layout.prices.size() == 1 &&
      !hasChosen(Role::Volume) && prices[Role::Volume] == noColumn)
    prices[Role::Volume] = static_cast<int>(size - header.cells.begin());
  layout.holdsTrades =
      !Evidence(layout).areStampedLikeBars(size != header.cells.end());
}

Layout LayoutFinder::run() {
  findTable();
  if (layout.dates.format != options.dateFormat)
    layout.unmetOptions.push_back("--date-format " +
                                  quoteForShell(options.dateFormat));
  findChosen();
  try {
    if (header.cells.empty())
      inferColumns();
    else
      readHeader();
  } catch (UnclearColumns &error) {
    for (const std::string &option : layout.unmetOptions)
      error.message += concat(" (", option, " does not fit this file)");
    throw;
  }
  applyChosen();
  findTrades();
  return layout;
}

Layout findLayout(std::string_view path, std::string_view text,
                  const PriceOptions &options) {
  return LayoutFinder(path, text, options).run();
}

} // namespace bourse::backtest
