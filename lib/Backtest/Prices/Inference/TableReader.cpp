#include "bourse/Backtest/Prices/Inference/TableReader.h"

#include "bourse/Backtest/Prices/Inference/BarOrder.h"
#include "bourse/Backtest/Prices/Inference/Draft.h"
#include "bourse/Backtest/Prices/Inference/Explanation.h"
#include "bourse/Backtest/Prices/Inference/Notation.h"
#include "bourse/Backtest/Prices/Inference/RowTimes.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/HugePages.h"
#include "bourse/Base/Process.h"
#include "runtime/market/data/PriceData.h"

#include <cmath>
#include <deque>
#include <list>
#include <unordered_map>

namespace bourse::backtest {

namespace {
/// Counts rows of one kind, for one warning that names the first.
struct Tally {
  void add(const Row &row) { firstLine = count++ ? firstLine : row.line; }
  void append(const Tally &later) {
    firstLine = count > 0 ? firstLine : later.firstLine;
    count += later.count;
  }

  int64_t count = 0;
  uint32_t firstLine = 0;
};

class TableReader {
public:
  TableReader(const std::string &path, std::string_view text,
              const Layout &layout, const PriceOptions &options)
      : path(path), options(options), layout(layout), rows(layout.rows),
        times(path, text, layout, options),
        mark(findDecimalMark(path, layout, options.decimalMark,
                             options.isSeries)),
        lineCount(layout.holdsTrades ? 0 : rows.countLines()) {}
  /// For some of the rows of a reader that has read none.
  TableReader(const TableReader &whole, RowReader part, size_t lineCount)
      : path(whole.path), options(whole.options), layout(whole.layout),
        rows(part), times(whole.times), mark(whole.mark), lineCount(lineCount) {
  }

  void readAll(const NextPiece &next);
  /// Reads a long table on all processors. Gives null if it is short, has an
  /// error, or has rows whose meaning may depend on those of another part.
  std::unique_ptr<TableReader> readInParts() const;
  std::vector<PriceTable> finish(std::vector<Warning> &warnings);

private:
  void readRows();
  bool append(TableReader &later);
  void skipUndated();
  bool hasPrice() const;
  bool isAction() const;
  void checkShape() const;
  void checkRoles() const;
  std::optional<double> readPrice(const PriceColumns &columns, Role role) const;
  std::optional<double> readAdjusted(const PriceColumns &columns,
                                     double close) const;
  void readOwnColumns(const PriceColumns &columns, Draft &draft);
  void readBar(Time time, const PriceColumns &columns);
  void readActions(Time time, const PriceColumns &columns);
  [[gnu::always_inline]] std::optional<double>
  readAmount(int column, std::string_view what) const {
    if (double number;
        parseShortDecimal(row[column], getCharacter(mark), number))
      return number;
    return readOtherAmount(row[column], what);
  }
  std::optional<double> readOtherAmount(std::string_view cell,
                                        std::string_view what) const;
  Draft &getDraft(std::string_view symbol);

  template <typename... Parts>
  [[noreturn]] void failHere(const Parts &...parts) const {
    failIn(concat(path, ':', row.line), parts...);
  }

  const std::string &path;
  const PriceOptions &options;
  const Layout &layout;
  RowReader rows;
  RowTimes times;
  DecimalMark mark;
  /// That of the own columns, once one is read.
  std::optional<DecimalMark> figureMark;
  size_t lineCount;
  Row row;
  std::deque<Draft> drafts;
  /// The keys are kept in `symbols`, since the text comes and goes.
  std::unordered_map<std::string_view, Draft *> draftBySymbol;
  std::deque<std::string> symbols;
  Tally withoutClose, zeroCloses, withoutDate, timeOnly;
  /// Rows whose values contradict the roles of their columns.
  Tally inconsistent, strayOpens, strayAdjustments;
  int64_t barCount = 0;
  bool metOpenQuote = false;
  /// A row with prices but no date, which is an error unless it is a footer.
  std::optional<Error> suspect;
};
} // namespace

bool TableReader::hasPrice() const {
  return std::ranges::any_of(layout.prices, [&](const PriceColumns &columns) {
    return (options.isSeries ? isFigure : isAmount)(row[columns[Role::Close]]);
  });
}

/// Passes over notes, repeated headers and totals, but not damaged rows.
void TableReader::skipUndated() {
  std::string_view cell = row[layout.date];
  if (drafts.empty() && cell.find(':') <= 2 && parseTimeOfDay(cell))
    return timeOnly.add(row);
  bool startsLikeDate = !cell.empty() && isDigit(cell.front());
  if (startsLikeDate && (hasPrice() || rows.endedAbruptly()) &&
      (row.filled > 1 || std::ranges::none_of(cell, isLetter)))
    times.refuse(row);
  if (!hasPrice())
    return;
  withoutDate.add(row);
  if (!suspect)
    suspect = attempt([&] { times.refuse(row); });
}

/// Whether the row tells of a dividend or a split in words, as Yahoo's pages
/// do.
bool TableReader::isAction() const {
  return std::ranges::any_of(row.cells, [](std::string_view cell) {
    std::vector<std::string> words = splitWords(cell);
    return std::ranges::any_of(words, [](const std::string &word) {
      return isDividendHeading(word) ||
             hasWord("split splits gain gains distribution", word);
    });
  });
}

void TableReader::checkRoles() const {
  auto check = [&](const Tally &tally, std::string_view fault, auto advise) {
    if (2 * tally.count > barCount && tally.count > 1)
      failIn(concat(path, ':', tally.firstLine), "in most rows ", fault,
             ", so the headings do not fit the columns; correct the line that "
             "names them, or add ",
             advise());
  };
  auto adviseOrder = [&] {
    std::vector<int> columns;
    Evidence evidence(layout);
    for (int column = 0; column < static_cast<int>(layout.width); ++column)
      if (!layout.isKey(column) && evidence.holdsAmounts(column))
        columns.push_back(column);
    return spell(layout, findBarOrder(evidence, columns)
                             .value_or(BarOrder{noColumn, noColumn, noColumn,
                                                noColumn}));
  };
  check(inconsistent, "the close is not between the low and the high",
        adviseOrder);
  check(strayOpens, "the open is not between the low and the high",
        adviseOrder);
  check(strayAdjustments, "the adjusted close does not move with the close",
        [] { return "--column adjusted="; });
}

[[gnu::always_inline]] inline std::optional<double>
TableReader::readPrice(const PriceColumns &columns, Role role) const {
  std::optional<double> price = readAmount(columns[role], getName(role));
  if (int column = columns.asks[static_cast<size_t>(role)];
      price && column != noColumn) {
    std::optional<double> ask = readAmount(column, "ask");
    // Rounding keeps the mean as short as a price that was written down.
    price = ask && *ask != 0 && *price != 0
                ? parseNumber(formatRounded((*price + *ask) / 2))
                : std::nullopt;
  }
  // The largest whole number stands for no price.
  if (price && layout.priceUnit != 1)
    return *price < 0x1p63 ? std::optional(*price / layout.priceUnit)
                           : std::nullopt;
  return price && columns.ignoresSigns ? std::fabs(*price) : price;
}

std::optional<double> TableReader::readAdjusted(const PriceColumns &columns,
                                                double close) const {
  if (columns[Role::Adjusted] != noColumn)
    return readAmount(columns[Role::Adjusted], "adjusted close");
  std::optional<double> divisor =
      readAmount(columns.divisor, "adjustment factor");
  return divisor && *divisor != 0 ? close / *divisor : divisor;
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
  bool hasFigures =
      layout.prices.size() > 1
          ? std::ranges::all_of(std::span(row.cells).subspan(1), isAmount)
          : std::ranges::count_if(row.cells, isMissing) + 1 +
                    (layout.symbol != noColumn) <
                std::ssize(row.cells);
  if ((losesPrices && hasFigures && !isAction()) ||
      (rows.endedAbruptly() && hasPrice()))
    failHere("the row has only ", row.cells.size(), " of the table's ",
             layout.width, " cells; was the file cut short?");
}

std::optional<double>
TableReader::readOtherAmount(std::string_view cell,
                             std::string_view what) const {
  if (cell.empty())
    return std::nullopt;
  std::optional<double> amount =
      options.isSeries ? parseFigure(cell, mark) : parseAmount(cell, mark);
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
  if (auto known = draftBySymbol.find(symbol); known != draftBySymbol.end())
    return *known->second;
  Draft *draft = &drafts.emplace_back(Draft{{unescapeQuotes(symbol), path}});
  draftBySymbol[symbols.emplace_back(symbol)] = draft;
  if (layout.holdsTrades)
    draft->gatherer.emplace(draft->table, options.barLength);
  if (layout.symbol == noColumn && layout.prices.size() == 1) {
    Bars &bars = draft->table.bars;
    Bars::forEachColumn([&](auto column) {
      reserveInHugePages(bars.*column, lineCount + seriesPadding);
    });
    reserveInHugePages(bars.times, lineCount);
    reserveInHugePages(draft->table.lines, lineCount);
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

void TableReader::readOwnColumns(const PriceColumns &columns, Draft &draft) {
  if (!draft.own)
    draft.own.emplace(layout, columns, options, draft.table);
  if (draft.own->isEmpty())
    return;
  if (!figureMark)
    figureMark = findDecimalMark(path, layout, options.decimalMark, true);
  draft.own->read(row, *figureMark, draft.table);
}

void TableReader::readBar(Time time, const PriceColumns &columns) {
  if (columns.dividend != noColumn || columns.split != noColumn)
    readActions(time, columns);
  std::optional<double> close = readPrice(columns, Role::Close);
  bool hasRange =
      columns[Role::High] != noColumn && columns[Role::Low] != noColumn;
  if (!close && options.isSeries && (!hasRange || layout.isCloseBorrowed))
    close = notANumber;
  if (!close && isAction())
    return withoutClose.add(row);
  // Vendors write 0 where they have no price, but in a series it is a figure.
  auto read = [&](Role role, double fallback) __attribute__((always_inline)) {
    std::optional<double> price = readPrice(columns, role);
    return !price || (price == 0 && !options.isSeries) ? fallback : *price;
  };
  double open = read(Role::Open, notANumber);
  bool lacksOpen = std::isnan(open);
  open = lacksOpen ? close.value_or(0) : open;
  double high = read(Role::High, std::max(open, close.value_or(0)));
  double low = read(Role::Low, std::min(open, close.value_or(0)));
  if (close == 0 && !options.isSeries) {
    zeroCloses.add(row);
    close.reset();
  }
  if (!close)
    return withoutClose.add(row);
  ++barCount;
  double volume = readAmount(columns[Role::Volume], "volume").value_or(0);
  if (columns.downVolume != noColumn)
    volume += readAmount(columns.downVolume, "volume").value_or(0);
  // Some exchanges give a sale a negative size.
  volume = layout.holdsTrades ? std::fabs(volume) : volume;
  if (volume < 0 && !options.isSeries)
    failHere("the volume '", row[columns[Role::Volume]], "' is below 0");
  double slack = layout.isCloseBorrowed ? infinity : std::fabs(*close) * 0.01;
  if ((high < low && !layout.isCloseBorrowed) || *close > high + slack ||
      *close < low - slack) {
    if (layout.header.empty() && options.columns.empty())
      failHere("the file has no header, and these numbers do not fit the order "
               "open, high, low, close; mend the row, add a first line that "
               "names the "
               "columns, or add options such as ",
               spellChoice(layout, Role::Close, columns[Role::Close]));
    inconsistent.add(row);
  }
  if (open > high + slack || open < low - slack)
    strayOpens.add(row);

  Draft &draft =
      getDraft(columns.symbol.empty() ? row[layout.symbol] : columns.symbol);
  Bars &bars = draft.table.bars;
  double scale = 1;
  draft.table.hasDividendColumn = columns.dividend != noColumn;
  draft.table.includesDividends =
      columns.hasYfinanceActions && columns[Role::Adjusted] == noColumn;
  // An adjusted close has the dividends in it already.
  if ((columns[Role::Adjusted] != noColumn || columns.divisor != noColumn) &&
      !options.keepsRawPrices && std::fabs(*close) > 0 &&
      !(options.paysDividends && draft.table.hasDividendColumn)) {
    std::optional<double> adjusted = readAdjusted(columns, *close);
    // An unscaled bar among scaled ones would look like a jump.
    if (adjusted == 0 || (!adjusted && draft.table.isAdjusted))
      return withoutClose.add(row);
    draft.table.isAdjusted = adjusted.has_value();
    draft.hasUnadjusted |= !adjusted;
    scale = adjusted.value_or(*close) / *close;
    close = adjusted.value_or(*close);
    if (double last = std::exchange(draft.lastScale, scale);
        last != 0 && std::fabs(scale - last) > 0.2 * std::fabs(last) &&
        bars.size() > 2)
      strayAdjustments.add(row);
    if (!std::isfinite((std::fabs(open) + std::fabs(high) + std::fabs(low)) *
                       scale))
      failHere("the adjusted close is out of all proportion to the close");
  }
  draft.table.lacksOpens |= lacksOpen && !layout.holdsTrades;
  draft.table.hasVolumeColumn = columns[Role::Volume] != noColumn;
  draft.table.hasRange = hasRange;
  draft.table.hasSymbolColumn = layout.symbol != noColumn;
  readOwnColumns(columns, draft);
  bars.times.push_back(time);
  draft.hasUnzoned |= !times.offset;
  // A row without an offset has that of its neighbour.
  if (std::vector<Offset> &offsets = draft.table.offsets;
      times.offset || !offsets.empty())
    offsets.resize(bars.times.size(),
                   times.offset ? *times.offset : Offset(offsets.back()));
  bars.open.push_back(open * scale);
  bars.high.push_back(high * scale);
  bars.low.push_back(low * scale);
  bars.close.push_back(*close);
  bars.volume.push_back(volume);
  draft.table.lines.push_back(row.line);
  if (draft.gatherer)
    draft.gatherer->takeLastRow(time);
  else if (columns.spareVolume != noColumn)
    draft.spareVolume.push_back(
        std::max(0.0, parseAmount(row[columns.spareVolume], mark).value_or(0)));
}

void TableReader::readRows() {
  std::function<bool()> matters = [&] { return hasPrice(); };
  while (rows.next(row)) {
    metOpenQuote |= row.hasOpenQuote;
    std::optional<Time> time = times.read(row, matters);
    if (!time) {
      skipUndated();
      continue;
    }
    if (suspect && hasPrice())
      throw *suspect;
    checkShape();
    for (const PriceColumns &columns : layout.prices)
      readBar(*time, columns);
  }
}

void TableReader::readAll(const NextPiece &next) {
  readRows();
  for (std::string piece; next && !(piece = next()).empty(); readRows())
    rows.goOnWith(piece);
}

bool TableReader::append(TableReader &later) {
  if (suspect || metOpenQuote || drafts.empty() || later.timeOnly.count > 0 ||
      (times.order && later.times.order && times.order != later.times.order))
    return false;
  for (size_t index = 0; index < later.drafts.size(); ++index) {
    Draft &draft = later.drafts[index];
    if (auto known = draftBySymbol.find(later.symbols[index]);
        known == draftBySymbol.end())
      draftBySymbol[symbols.emplace_back(later.symbols[index])] =
          &drafts.emplace_back(std::move(draft));
    else if (!known->second->append(std::move(draft)))
      return false;
  }
  for (Tally TableReader::*tally :
       {&TableReader::withoutClose, &TableReader::zeroCloses,
        &TableReader::withoutDate, &TableReader::inconsistent,
        &TableReader::strayOpens, &TableReader::strayAdjustments})
    (this->*tally).append(later.*tally);
  barCount += later.barCount;
  metOpenQuote = later.metOpenQuote;
  suspect = later.suspect;
  row = later.row;
  times.order = times.order ? times.order : later.times.order;
  return true;
}

std::unique_ptr<TableReader> TableReader::readInParts() const {
  constexpr size_t leastBytes = 2 << 20;
  if (layout.holdsTrades || rows.countBytes() < 2 * leastBytes)
    return nullptr;
  std::vector<std::unique_ptr<TableReader>> parts;
  for (const RowReader &part : rows.split(
           std::min<size_t>(rows.countBytes() / leastBytes, countProcessors())))
    parts.push_back(std::make_unique<TableReader>(
        *this, part, parts.empty() ? lineCount : part.countLines()));
  std::atomic<bool> hasFailed = parts.size() < 2;
  auto read = [&](size_t index) {
    if (!hasFailed && attempt([&] { parts[index]->readRows(); }))
      hasFailed = true;
  };
  std::list<Thread> helpers;
  for (size_t index = 1; index < parts.size(); ++index)
    helpers.emplace_back([&, index] { read(index); });
  read(0);
  helpers.clear();
  TableReader &first = *parts.front();
  for (size_t index = 1; index < parts.size(); ++index)
    hasFailed = hasFailed || !first.append(*parts[index]);
  // Each part has overlooked a jump of the adjustment in its first three bars.
  int64_t overlooked = 3 * std::ssize(parts) * std::ssize(first.drafts);
  if (hasFailed ||
      2 * (first.strayAdjustments.count + overlooked) > first.barCount)
    return nullptr;
  return std::move(parts.front());
}

std::vector<PriceTable> TableReader::finish(std::vector<Warning> &warnings) {
  if (suspect && drafts.empty())
    throw *suspect;
  checkRoles();
  auto warn = [&](const Tally &tally, auto before, auto after) {
    if (tally.count > 0)
      warnings.push_back({concat(path, ':', tally.firstLine),
                          concat(before, plural(tally.count, "row"), after)});
  };
  std::string_view advice =
      zeroCloses.count > 0
          ? "; a close of 0 counts as none, so if this is a signal or another "
            "figure that is no price, load it with --series"
          : "";
  warn(withoutClose, "skipped ",
       concat(" with no close, starting here", advice));
  warn(timeOnly, "skipped ", " with a time of day but no date");
  warn(withoutDate, "skipped ", " with no date after the prices");
  warn(inconsistent, "the close is not between the low and the high in ",
       ", starting here");

  // An open that merely has an unknown heading would change every fill.
  if (!options.isForBacktest && !options.isSeries &&
      layout.prices.front()[Role::Open] == noColumn &&
      layout.prices.front()[Role::High] != noColumn)
    warnings.push_back({path, "no column is headed 'Open' or the like, so the "
                              "close stands in for it; if there is one, add "
                              "--column open=HEADING"});

  std::vector<PriceTable> tables;
  for (Draft &draft : drafts) {
    std::vector<double> &volume = draft.table.bars.volume;
    if (draft.spareVolume.size() == volume.size() &&
        std::ranges::count(volume, 0.0) == std::ssize(volume))
      volume = std::move(draft.spareVolume);
    if (draft.gatherer)
      draft.gatherer->finish();
    draft.table.unmetOptions = layout.unmetOptions;
    if (!volume.empty())
      tables.push_back(std::move(draft.table));
  }
  if (tables.empty())
    failIn(concat(path, ':', row.line), "no row has both a date and a close",
           advice,
           advice.empty() ? "; if they are in other columns, add --column "
                            "date=NUMBER --column close=NUMBER"
                          : "");
  tables.front().explanation = explain(layout, times.order);
  tables.front().passedOver = listPassedOver(layout);
  return tables;
}

std::vector<PriceTable> readTable(const std::string &path,
                                  std::string_view text, const NextPiece &next,
                                  Layout layout, const PriceOptions &options,
                                  std::vector<Warning> &warnings) {
  TableReader whole(path, text, layout, options);
  if (std::unique_ptr<TableReader> joined =
          next ? nullptr : whole.readInParts())
    return joined->finish(warnings);
  whole.readAll(next);
  return whole.finish(warnings);
}

} // namespace bourse::backtest
