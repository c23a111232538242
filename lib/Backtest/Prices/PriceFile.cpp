#include "bourse/Backtest/Prices/PriceFile.h"

#include "bourse/Backtest/Prices/Notation.h"
#include "bourse/Backtest/Prices/Words.h"
#include "bourse/Backtest/Prices/Zones.h"
#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Options.h"
#include "runtime/market/PriceData.h"

#include <cmath>
#include <deque>
#include <unordered_map>

namespace bourse::backtest {

void PriceOptions::addTo(Options &options) {
  options.choice<DateOrder>("--date-order dmy|mdy|ymd",
                            "settle dates such as 01/02/2021", dateOrder);
  options.choice<DecimalMark>("--decimal point|comma",
                              "settle numbers such as 1.234", decimalMark);
  options.flag("--raw-prices", "ignore adjusted closes and splits",
               keepsRawPrices);
  options.add(
      "--zone SYMBOL=ZONE", "the time zone of a file that has none",
      [this](std::string_view text) {
        size_t equals = text.rfind('=');
        if (equals == 0 || equals == text.npos ||
            !isZoneName(text.substr(equals + 1)))
          Options::reject("--zone", text,
                          "a symbol and a zone that /usr/share/zoneinfo has, "
                          "as in SPY=America/New_York");
        zones[toUpper(text.substr(0, equals))] = text.substr(equals + 1);
      });
}

namespace {
/// Counts rows of one kind, for one warning that names the first.
struct Tally {
  void add(const Row &row) { firstLine = count++ ? firstLine : row.line; }

  int64_t count = 0;
  uint32_t firstLine = 0;
};

struct Draft {
  PriceTable table;
  std::vector<double> spareVolume;
};

class TableReader {
public:
  TableReader(const std::string &path, std::string_view text,
              const PriceOptions &options)
      : path(path), options(options), layout(findLayout(path, text)),
        firstRows(layout.rows),
        mark(findDecimalMark(path, layout, options.decimalMark)),
        lineCount(std::ranges::count(text, '\n') + 1) {}

  std::vector<PriceTable> run(std::vector<Warning> &warnings);

private:
  std::optional<Time> readTime();
  void skipUndated();
  bool hasPrice() const;
  void checkShape() const;
  void readBar(Time time, const PriceColumns &columns);
  void readActions(Time time, const PriceColumns &columns);
  std::optional<double> readAmount(int column, std::string_view what) const;
  Draft &getDraft(std::string_view symbol);

  template <typename... Parts>
  [[noreturn]] void failHere(const Parts &...parts) const {
    failIn(concat(path, ':', row.line), parts...);
  }

  const std::string &path;
  const PriceOptions &options;
  Layout layout;
  RowReader firstRows;
  /// Found once some date needs it, since that takes a pass over the file.
  std::optional<DateOrder> order;
  DecimalMark mark;
  size_t lineCount;
  Row row;
  /// That of the current row, and that which the heading of the dates names.
  std::optional<Offset> offset, headingOffset;
  std::deque<Draft> drafts;
  std::unordered_map<std::string_view, Draft *> draftBySymbol;
  Tally withoutClose, withoutDate, inconsistent;
  /// A row with prices but no date, which is an error unless it is a footer.
  std::optional<Row> suspect;
};
} // namespace

std::optional<Time> TableReader::readTime() {
  std::optional<WrittenDate> date =
      parseDate(row[layout.date], layout.isDateNamed);
  if (!date)
    return std::nullopt;
  std::string_view clock = row[layout.timeOfDay];
  if (!isMissing(clock) && date->timeOfDay.count() == 0) {
    auto timeOfDay = parseTimeOfDay(clock);
    if (!timeOfDay)
      failHere("'", abbreviate(clock), "' is not a time of day");
    date->timeOfDay = *timeOfDay;
    if (!date->offset)
      date->offset = findOffset(clock);
  }
  offset = date->offset ? date->offset : headingOffset;
  if (!date->order && !order) {
    Layout whole = layout;
    whole.rows = firstRows;
    order = findDateOrder(path, whole, options.dateOrder);
  }
  std::optional<Time> time =
      date->resolve(order.value_or(DateOrder::YearFirst));
  if (!time && date->isPlausible())
    failHere(
        "the date '", row[layout.date],
        "' has its day and month in another order than the dates before it");
  if (!time && hasPrice())
    failHere("there is no such date as '", row[layout.date], "'");
  return time;
}

bool TableReader::hasPrice() const {
  return std::ranges::any_of(layout.prices, [&](const PriceColumns &columns) {
    return isAmount(row[columns[Role::Close]]);
  });
}

/// Passes over notes, repeated headers and totals, but not damaged rows.
void TableReader::skipUndated() {
  std::string_view cell = row[layout.date];
  bool startsLikeDate = !cell.empty() && isDigit(cell.front());
  if (startsLikeDate && (hasPrice() || layout.rows.endedAbruptly()) &&
      (row.filled > 1 || std::ranges::none_of(cell, isLetter)))
    failHere("'", abbreviate(cell), "' is not a date");
  if (!hasPrice())
    return;
  withoutDate.add(row);
  if (!suspect)
    suspect = row;
}

void TableReader::checkShape() const {
  if (row.hasOpenQuote)
    failHere("a quotation mark is not closed");
  if (row.filled > layout.width)
    failHere("the row has ", row.filled, " cells but the table has ",
             layout.width, " columns; is a number's comma outside quotes?");
  if (row.cells.size() >= layout.width || row.filled < 2)
    return;
  // Some writers leave out empty cells at the end, which is harmless only
  // after the prices.
  bool losesPrices =
      std::ranges::any_of(layout.prices, [&](const auto &prices) {
        return *std::max_element(prices.columns.begin(),
                                 prices.columns.end() - 1) >=
               std::ssize(row.cells);
      });
  if ((losesPrices &&
       std::ranges::all_of(std::span(row.cells).subspan(1), isAmount)) ||
      (layout.rows.endedAbruptly() && hasPrice()))
    failHere("the row has only ", row.cells.size(), " of the table's ",
             layout.width, " cells; was the file cut short?");
}

std::optional<double> TableReader::readAmount(int column,
                                              std::string_view what) const {
  std::string_view cell = row[column];
  if (cell.empty())
    return std::nullopt;
  std::optional<double> amount = parseAmount(cell, mark);
  if (!amount && !isMissing(cell))
    failHere("the ", what, " '", abbreviate(cell), "' is not a number",
             !isAmount(cell)              ? ""
             : mark == DecimalMark::Point ? " in a file with decimal points"
                                          : " in a file with decimal commas");
  return amount;
}

Draft &TableReader::getDraft(std::string_view symbol) {
  if (!drafts.empty() && drafts.back().table.symbol == symbol)
    return drafts.back();
  Draft *&draft = draftBySymbol[symbol];
  if (draft)
    return *draft;
  draft = &drafts.emplace_back(Draft{{std::string(symbol), path}});
  if (layout.symbol == noColumn && layout.prices.size() == 1) {
    Bars &bars = draft->table.bars;
    Bars::forEachColumn([&](auto column) {
      (bars.*column).reserve(lineCount + seriesPadding);
    });
    bars.times.reserve(lineCount);
    draft->table.lines.reserve(lineCount);
  }
  return *draft;
}

/// Reads `4`, `4:1` or `4/1`.
static double parseRatio(std::string_view cell, DecimalMark mark) {
  size_t sign = cell.find_first_of(":/");
  double ratio = parseAmount(cell.substr(0, sign), mark).value_or(0);
  return sign == cell.npos
             ? ratio
             : ratio / parseAmount(cell.substr(sign + 1), mark).value_or(0);
}

/// A row without prices may still have a dividend or a split.
void TableReader::readActions(Time time, const PriceColumns &columns) {
  double dividend =
      (options.paysDividends ? readAmount(columns.dividend, "dividend")
                             : parseAmount(row[columns.dividend], mark))
          .value_or(0);
  double ratio = parseRatio(row[columns.split], mark);
  bool splits = ratio > 0 && ratio != 1 && std::isfinite(ratio);
  if (dividend == 0 && !splits)
    return;
  PriceTable &table =
      getDraft(columns.symbol.empty() ? row[layout.symbol] : columns.symbol)
          .table;
  if (dividend != 0)
    table.dividends[getDay(time)] = dividend;
  if (splits)
    table.splits[getDay(time)] = ratio;
}

void TableReader::readBar(Time time, const PriceColumns &columns) {
  if (columns.dividend != noColumn || columns.split != noColumn)
    readActions(time, columns);
  std::optional<double> close = readAmount(columns[Role::Close], "close");
  // Vendors write 0 where they have no price.
  if (!close || *close == 0)
    return withoutClose.add(row);
  auto readPrice = [&](Role role, std::string_view what) {
    double price = readAmount(columns[role], what).value_or(0);
    return price == 0 ? *close : price;
  };
  double open = readPrice(Role::Open, "open");
  double high = readPrice(Role::High, "high");
  double low = readPrice(Role::Low, "low");
  double volume = readAmount(columns[Role::Volume], "volume").value_or(0);
  if (volume < 0)
    failHere("the volume '", row[columns[Role::Volume]], "' is below 0");
  double slack = std::fabs(*close) * 0.01;
  if (high < low || *close > high + slack || *close < low - slack) {
    if (layout.header.empty())
      failHere(
          "the file has no header, and these numbers do not fit the order "
          "open, high, low, close; add a first line that names the columns");
    inconsistent.add(row);
  }

  Draft &draft =
      getDraft(columns.symbol.empty() ? row[layout.symbol] : columns.symbol);
  Bars &bars = draft.table.bars;
  double scale = 1;
  draft.table.hasDividendColumn = columns.dividend != noColumn;
  // An adjusted close has the dividends in it already.
  if (columns[Role::Adjusted] != noColumn && !options.keepsRawPrices &&
      !(options.paysDividends && draft.table.hasDividendColumn)) {
    std::optional<double> adjusted =
        readAmount(columns[Role::Adjusted], "adjusted close");
    // An unscaled bar among scaled ones would look like a jump.
    if (adjusted == 0 || (!adjusted && draft.table.isAdjusted))
      return withoutClose.add(row);
    draft.table.isAdjusted = adjusted.has_value();
    scale = adjusted.value_or(*close) / *close;
    close = adjusted.value_or(*close);
    if (!std::isfinite((std::fabs(open) + std::fabs(high) + std::fabs(low)) *
                       scale))
      failHere("the adjusted close is out of all proportion to the close");
  }
  bars.times.push_back(time);
  // A row without an offset has that of its neighbour.
  if (std::vector<Offset> &offsets = draft.table.offsets;
      offset || !offsets.empty())
    offsets.resize(bars.times.size(),
                   offset ? *offset : Offset(offsets.back()));
  bars.open.push_back(open * scale);
  bars.high.push_back(high * scale);
  bars.low.push_back(low * scale);
  bars.close.push_back(*close);
  bars.volume.push_back(volume);
  draft.table.lines.push_back(row.line);
  if (columns.spareVolume != noColumn)
    draft.spareVolume.push_back(
        std::max(0.0, parseAmount(row[columns.spareVolume], mark).value_or(0)));
}

std::vector<PriceTable> TableReader::run(std::vector<Warning> &warnings) {
  for (int column : {layout.date, layout.timeOfDay})
    if (static_cast<size_t>(column) < layout.header.size())
      for (const std::string &word : splitWords(layout.header[column]))
        if (hasWord("utc gmt", word) &&
            layout.header[column].find_first_of("+-") == std::string_view::npos)
          headingOffset = Offset(0);
  while (layout.rows.next(row)) {
    std::optional<Time> time = readTime();
    if (!time) {
      skipUndated();
      continue;
    }
    if (suspect && hasPrice())
      break;
    checkShape();
    for (const PriceColumns &columns : layout.prices)
      readBar(*time, columns);
    row.filled = 0;
  }
  if (suspect && (drafts.empty() || (row.filled > 0 && readTime()))) {
    row = *suspect;
    failHere("'", abbreviate(row[layout.date]), "' is not a date");
  }

  auto warn = [&](const Tally &tally, auto before, auto after) {
    if (tally.count > 0)
      warnings.push_back({concat(path, ':', tally.firstLine),
                          concat(before, plural(tally.count, "row"), after)});
  };
  warn(withoutClose, "skipped ", " with no close, starting here");
  warn(withoutDate, "skipped ", " with no date after the prices");
  warn(inconsistent, "the close is not between the low and the high in ",
       ", starting here");

  // An open that merely has an unknown heading would change every fill.
  if (layout.prices.front()[Role::Open] == noColumn &&
      layout.prices.front()[Role::High] != noColumn)
    warnings.push_back({path, "no column is headed 'Open' or the like, so the "
                              "close stands in for it"});

  std::vector<PriceTable> tables;
  for (Draft &draft : drafts) {
    std::vector<double> &volume = draft.table.bars.volume;
    if (draft.spareVolume.size() == volume.size() &&
        std::ranges::count(volume, 0.0) == std::ssize(volume))
      volume = std::move(draft.spareVolume);
    if (!volume.empty())
      tables.push_back(std::move(draft.table));
  }
  if (tables.empty())
    failIn(concat(path, ':', row.line), "no row has both a date and a close");
  return tables;
}

std::vector<PriceTable> parsePriceFile(const std::string &path,
                                       std::string bytes,
                                       const PriceOptions &options,
                                       std::vector<Warning> &warnings) {
  std::optional<std::string> text = decodeText(std::move(bytes));
  if (!text)
    failIn(path, "this is not a text file; if it is a spreadsheet or an "
                 "archive, save or unpack it as CSV");
  unwrapQuotedLines(*text);
  return TableReader(path, *text, options).run(warnings);
}

} // namespace bourse::backtest
