#include "bourse/Backtest/Prices/Layout.h"

#include "bourse/Backtest/Prices/Amounts.h"
#include "bourse/Backtest/Prices/Dates.h"
#include "bourse/Backtest/Prices/Evidence.h"
#include "bourse/Backtest/Prices/Tickers.h"
#include "bourse/Backtest/Prices/Words.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <bit>
#include <map>

namespace bourse::backtest {

/// How far down a file the table may start, and how many columns it may have.
static constexpr size_t preambleRows = 200;
static constexpr size_t maxColumns = 20000;

static bool isDate(std::string_view cell, bool isDateColumn = false) {
  std::optional<WrittenDate> date = parseDate(cell, isDateColumn);
  return date && date->isPlausible();
}

/// The first column that holds a date. A number counts only near the left,
/// where it cannot be a volume.
static int findDate(const Row &row) {
  for (int column = 0; column < std::ssize(row.cells); ++column)
    if (isDate(row[column]) && (column < 2 || !isAmount(row[column])))
      return column;
  // A spreadsheet's day numbers from 1954 to 2064.
  double first = parseNumber(row[0]).value_or(0);
  return first >= 2e4 && first < 6e4 ? 0 : noColumn;
}

static bool holdsPrices(const Row &row, bool isSeries) {
  int date = findDate(row);
  for (int column = 0; date >= 0 && column < std::ssize(row.cells); ++column)
    if (column != date && (isSeries ? isFigure : isAmount)(row[column]))
      return true;
  return false;
}

/// The number of roles that `row` names, or 0 if it cannot be a header.
static int scoreHeader(const Row &row) {
  unsigned roles = 0;
  for (std::string_view cell : row.cells)
    if (std::optional<Heading> heading = recogniseHeading(cell))
      roles |= 1U << static_cast<unsigned>(heading->role);
  return row.cells.size() < 2 || findDate(row) >= 0 ? 0 : std::popcount(roles);
}

namespace {
/// The top of a file as one separator splits it.
struct Survey {
  Survey(std::string_view text, char separator, bool isSeries)
      : isSeries(isSeries) {
    RowReader reader(text, separator);
    starts.push_back(reader);
    for (Row row; priceRows < 5 && rows.size() < preambleRows &&
                  reader.next(row) && row.cells.size() <= maxColumns;) {
      if (holdsPrices(row, isSeries)) {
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

  auto getMerit() const {
    return std::pair(priceRows > 0, priceRows + 2 * headerScore);
  }

  bool isSeries;
  std::vector<Row> rows;
  std::vector<RowReader> starts;
  size_t header = 0;
  int headerScore = 0;
  int priceRows = 0;
};

class LayoutFinder {
public:
  LayoutFinder(std::string_view path, const Survey &survey)
      : path(path), survey(survey), layout{survey.starts.front()} {}

  Layout run();

private:
  void readHeader(const Row &header, const Row *tickers, const Row &sample);
  void findDateColumn(const Row &header, const Row &sample);
  void readSymbolHeadings(const Row &header);
  void borrowClose(const Row &header);
  bool readQuotes(const Row &header);
  void inferExtras(int sixth, const std::vector<double> &values);
  void findActions(const Row &header, const Row *tickers);
  void shareOutColumns(const Row &header, const Row &tickers);
  void inferColumns(const Row &sample);
  const Row *findTickerRow(size_t header) const;
  size_t findFirstPrices(size_t from) const;

  template <typename... Parts>
  [[noreturn]] void failAt(const Row &row, const Parts &...parts) const {
    failIn(concat(path, ':', row.line), parts...);
  }

  std::string_view path;
  const Survey &survey;
  Layout layout;
};
} // namespace

const Row *LayoutFinder::findTickerRow(size_t header) const {
  for (size_t index : {header + 1, header - 1}) {
    if (index >= survey.rows.size())
      continue;
    const Row &row = survey.rows[index];
    if (hasWord("ticker tickers symbol symbols", toLower(row[0])) &&
        row.filled == survey.rows[header].filled && row.filled > 2)
      return &row;
  }
  return nullptr;
}

/// Skips further header rows, which hold neither dates nor numbers.
size_t LayoutFinder::findFirstPrices(size_t from) const {
  while (from < survey.rows.size() && findDate(survey.rows[from]) < 0 &&
         std::ranges::none_of(survey.rows[from].cells, isAmount))
    ++from;
  return from;
}

void LayoutFinder::readHeader(const Row &header, const Row *tickers,
                              const Row &sample) {
  std::map<std::pair<std::string_view, Role>, std::multimap<int, int>> ranked;
  for (int column = 0; column < std::ssize(header.cells); ++column)
    if (std::optional<Heading> heading = recogniseHeading(header[column])) {
      bool isNumber = heading->role <= Role::Volume;
      ranked[{tickers && isNumber ? (*tickers)[column] : "", heading->role}]
          .emplace(heading->rank, column);
    }
  auto getBest = [&](Role role) {
    const std::multimap<int, int> &columns = ranked[{"", role}];
    return columns.empty() ? noColumn : columns.begin()->second;
  };
  layout.symbol = getBest(Role::Symbol);
  // Some exchanges number their stocks, but a numbered "name" is a vendor's
  // key.
  if (toLower(header[layout.symbol]) == "name" &&
      isAmount(sample[layout.symbol]))
    layout.symbol = noColumn;
  layout.date = getBest(Role::Date);
  layout.timeOfDay = getBest(Role::TimeOfDay);
  if (layout.date == noColumn &&
      (isDate(sample[layout.timeOfDay], true) ||
       (findDate(sample) == noColumn && isAmount(sample[layout.timeOfDay]))))
    std::swap(layout.date, layout.timeOfDay);
  findDateColumn(header, sample);
  if (!tickers && !survey.isSeries && listsTickers(header, layout.date)) {
    layout.timeOfDay = noColumn;
    return readSymbolHeadings(header);
  }

  if (!tickers && readQuotes(header))
    return;
  for (auto &[key, columns] : ranked) {
    auto [symbol, role] = key;
    std::erase_if(columns, [&](const auto &entry) {
      return entry.second == layout.date;
    });
    if (role > Role::Volume || columns.empty())
      continue;
    auto best = columns.begin();
    auto second = std::next(best);
    if (role == Role::Close && columns.count(best->first) > 1 &&
        !survey.isSeries)
      failAt(header, "both '", header[best->second], "' and '",
             header[second->second],
             "' could be the closing price; rename or remove one");
    if (layout.prices.empty() || layout.prices.back().symbol != symbol)
      layout.prices.push_back({std::string(symbol)});
    layout.prices.back()[role] = best->second;
    if (role == Role::Volume && second != columns.end())
      layout.prices.back().spareVolume = second->second;
  }
  for (PriceColumns &prices : layout.prices)
    if (prices[Role::Close] == noColumn)
      prices[Role::Close] = std::exchange(prices[Role::Adjusted], noColumn);
  if (survey.isSeries && !tickers)
    borrowClose(header);
  else if (layout.prices.empty())
    readSymbolHeadings(header);
}

void LayoutFinder::borrowClose(const Row &header) {
  if (layout.prices.empty())
    layout.prices.emplace_back();
  int &close = layout.prices.front()[Role::Close];
  if (close != noColumn)
    return;
  Evidence evidence(layout.rows);
  for (int column = 0; close == noColumn; ++column) {
    // What numbers the rows stands before the date.
    bool isIndex = column < layout.date &&
                   (header[column].empty() ||
                    hasWord("index id # unnamed:",
                            toLower(split(header[column], ' ').front())));
    if (column == std::ssize(header.cells))
      failAt(header, "no column holds numbers; the columns are ",
             abbreviate(listNames(header.cells), 200));
    if (column != layout.date && column != layout.timeOfDay &&
        column != layout.symbol && !isIndex && evidence.holdsFigures(column))
      close = column;
  }
  layout.isCloseBorrowed = true;
  layout.prices.front()[Role::Volume] = noColumn;
}

void LayoutFinder::findDateColumn(const Row &header, const Row &sample) {
  layout.isDateNamed = layout.date != noColumn;
  if (isDate(sample[layout.date], true))
    return;
  if (int found = findDate(sample);
      found != noColumn && isDate(sample[found]) &&
      !(isAmount(sample[found]) && recogniseHeading(header[found]))) {
    layout.date = found;
    layout.isDateNamed = false;
  }
  Evidence evidence(layout.rows);
  for (int column = 0; layout.date == noColumn; ++column)
    if (column == std::ssize(sample.cells))
      failAt(sample, "no column holds a date");
    else if (!recogniseHeading(header[column]) && evidence.countsTime(column)) {
      layout.date = column;
      layout.isDateNamed = true;
    }
}

/// Takes a bid and an ask for the close, if there is no other.
bool LayoutFinder::readQuotes(const Row &header) {
  PriceColumns prices;
  for (int column = 0; column < std::ssize(header.cells); ++column) {
    std::optional<Heading> heading = recogniseHeading(header[column]);
    if (isBidHeading(header[column]))
      prices[Role::Close] = column;
    else if (isAskHeading(header[column]))
      prices.ask = column;
    else if (heading && heading->role < Role::Volume)
      return false;
    else if (heading && toLower(header[column]) == "volume")
      prices[Role::Volume] = column;
  }
  if (prices[Role::Close] == noColumn || prices.ask == noColumn)
    return false;
  layout.prices = {prices};
  return true;
}

/// Reads a header such as `Date,AAPL,MSFT`, whose columns are all closes.
void LayoutFinder::readSymbolHeadings(const Row &header) {
  std::vector<int> inWords;
  for (int column = 0; column < static_cast<int>(header.filled); ++column) {
    std::string_view name = header[column];
    if (column == layout.date || column == layout.timeOfDay || name.empty())
      continue;
    bool isAlone = header.filled == 2;
    if (!isAlone && !mayBeSymbol(name))
      return layout.prices.clear();
    if (name != toUpper(name) || !std::ranges::all_of(name, isAlphanumeric))
      inWords.push_back(column);
    layout.prices.push_back({std::string(isAlone ? "" : name)});
    layout.prices.back()[Role::Close] = column;
    layout.prices.back().own = {column};
  }
  // Such names may as well be the words for open, high and low in a language
  // that is not known.
  if (inWords.size() > 3 && Evidence(layout.rows).holdsBars(inWords))
    layout.prices.clear();
}

/// Finds the columns of dividends, splits and adjustments.
void LayoutFinder::findActions(const Row &header, const Row *tickers) {
  for (int column = 0; column < std::ssize(header.cells); ++column) {
    if (isDivisorHeading(header[column]))
      layout.prices.front().divisor = column;
    if (isSignedPriceHeading(header[column]))
      layout.prices.front().ignoresSigns = true;
    bool isDividend = isDividendHeading(header[column]);
    if (!isDividend && !isSplitHeading(header[column]))
      continue;
    for (PriceColumns &prices : layout.prices)
      if (prices.symbol == (tickers ? (*tickers)[column] : "") &&
          prices[Role::Close] != column)
        (isDividend ? prices.dividend : prices.split) = column;
  }
  for (PriceColumns &prices : layout.prices)
    prices.hasYfinanceActions =
        prices.dividend != noColumn && prices.split != noColumn &&
        areYfinanceActions(header[prices.dividend], header[prices.split]);
}

void LayoutFinder::shareOutColumns(const Row &header, const Row &tickers) {
  std::map<std::string_view, std::vector<int>> bySymbol;
  for (int column = 0; column < std::ssize(header.cells); ++column)
    bySymbol[tickers[column]].push_back(column);
  for (PriceColumns &prices : layout.prices)
    prices.own = bySymbol[prices.symbol];
}

/// Without a header, only the usual order of columns is accepted.
void LayoutFinder::inferColumns(const Row &sample) {
  layout.date = findDate(sample);
  layout.isDateNamed = !isDate(sample[layout.date]);
  if (layout.isDateNamed && !Evidence(layout.rows).countsTime(layout.date))
    failAt(sample, "no column holds a date");
  int first = layout.date + 1;
  if (sample[first].find(':') != std::string_view::npos)
    layout.timeOfDay = first++;
  auto isName = [&](int column) {
    return !isMissing(sample[column]) && !isAmount(sample[column]);
  };
  if (layout.date > 0 && isName(0))
    layout.symbol = 0;
  else if (isName(first))
    layout.symbol = first++;
  std::vector<double> values;
  for (int column = first; isAmount(sample[column]); ++column)
    values.push_back(guessAmount(sample[column]));

  PriceColumns &prices = layout.prices.emplace_back();
  if (values.size() == 1) {
    prices[Role::Close] = first;
    return;
  }
  if (values.size() < 4)
    failAt(sample, "the file has no header, and its columns are neither a date "
                   "and a close nor date, open, high, low and close; add a "
                   "first line that names them, such as Date,Close,Volume");
  for (Role role : {Role::Open, Role::High, Role::Low, Role::Close})
    prices[role] = first++;
  if (first < std::ssize(sample.cells))
    inferExtras(first, values);
}

/// After the close come a volume; an adjusted close and a volume; or an average
/// price, a volume and a count.
void LayoutFinder::inferExtras(int sixth, const std::vector<double> &values) {
  PriceColumns &prices = layout.prices.back();
  prices[Role::Volume] = sixth;
  if (values.size() < 6)
    return;
  Evidence evidence(layout.rows);
  bool seemsAdjusted = values.size() == 6 && values[4] <= values[3] &&
                       isWhole(values[5]) && values[5] > values[4] &&
                       (!isWhole(values[4]) || values[4] == values[3]);
  if (values.size() == 7 &&
      evidence.liesBetween(sixth, prices[Role::Low], prices[Role::High]))
    ++prices[Role::Volume];
  else if (evidence.movesWith(sixth, prices[Role::Close])
               .value_or(seemsAdjusted))
    prices[Role::Adjusted] = prices[Role::Volume]++;
}

Layout LayoutFinder::run() {
  const std::vector<Row> &rows = survey.rows;
  size_t header = survey.header;
  size_t first = findFirstPrices(header + 1);
  bool hasHeader = survey.headerScore > 0;
  // One known word may as well be in a title, or be missing from a header.
  if (survey.headerScore < 2 && survey.priceRows > 0) {
    size_t prices =
        std::ranges::find_if(
            rows,
            [&](const Row &row) { return holdsPrices(row, survey.isSeries); }) -
        rows.begin();
    auto fits = [&](size_t index) {
      return index < prices && rows[index].filled > 1 &&
             rows[index].filled >= rows[prices].filled &&
             findDate(rows[index]) == noColumn;
    };
    if (!hasHeader || !fits(header)) {
      first = prices;
      header = first - 1;
      hasHeader = fits(header);
    }
  }
  if (first >= rows.size() || (survey.headerScore < 2 && !survey.priceRows))
    failIn(concat(path, ':', hasHeader ? rows[header].line : 1), noPricesFound);
  const Row &sample = rows[first];
  layout.rows = survey.starts[first];
  if (!hasHeader) {
    layout.width = sample.cells.size();
    inferColumns(sample);
    return layout;
  }
  Row names = rows[header];
  // R writes row names in a first column that has no heading.
  if (sample.filled == names.cells.size() + 1 && findDate(sample) >= 0 &&
      recogniseHeading(names[0]) &&
      (recogniseHeading(names[0])->role == Role::Date) == findDate(sample)) {
    names.cells.insert(names.cells.begin(), "");
    ++names.filled;
  }
  layout.header = names.cells;
  layout.width = names.cells.size();
  const Row *tickers = findTickerRow(header);
  std::optional<Row> prefixes = tickers ? std::nullopt : splitOffSymbols(names);
  tickers = prefixes ? &*prefixes : tickers;
  readHeader(names, tickers, sample);
  if (layout.prices.empty() ||
      std::ranges::any_of(layout.prices, [](const PriceColumns &prices) {
        return prices[Role::Close] == noColumn;
      }))
    failAt(names, "no column is headed 'Close' or the like; the columns are ",
           abbreviate(listNames(names.cells), 200));
  findActions(names, tickers);
  if (tickers)
    shareOutColumns(names, *tickers);
  return layout;
}

Layout findLayout(std::string_view path, std::string_view text, bool isSeries) {
  std::string_view head = text.substr(0, 1 << 14);
  Survey best(text, ',', isSeries);
  for (char separator : {';', '\t', '|', ' '}) {
    bool isLastResort = separator == ' ';
    if (head.find(separator) == head.npos || (isLastResort && best.priceRows))
      continue;
    // A tie goes against the comma, which may also stand in numbers.
    Survey survey(text, separator, isSeries);
    if (survey.getMerit() >= best.getMerit() &&
        (!isLastResort || survey.priceRows))
      best = std::move(survey);
  }
  return LayoutFinder(path, best).run();
}

} // namespace bourse::backtest
