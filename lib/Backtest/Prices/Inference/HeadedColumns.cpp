// Gives columns their roles by their headings.

#include "LayoutFinder.h"

#include "bourse/Backtest/Prices/Inference/Tickers.h"
#include "bourse/Backtest/Prices/Inference/Words.h"

#include <set>
#include <utility>

namespace bourse::backtest {

/// The columns whose headings name `role`, by their ranks.
std::multimap<int, int> LayoutFinder::rank(Role role,
                                           std::string_view symbol) const {
  std::multimap<int, int> columns;
  for (int column = 0; column < std::ssize(headings); ++column)
    if (const std::optional<Heading> &heading = headings[column];
        heading && heading->role == role &&
        (role > Role::Volume || (!layout.isTime(column) &&
                                 (!tickers || (*tickers)[column] == symbol))))
      columns.emplace(heading->rank, column);
  return columns;
}

void LayoutFinder::readPrices() {
  std::set<std::string_view> symbols;
  for (int column = 0; column < std::ssize(headings); ++column)
    if (headings[column] && headings[column]->role <= Role::Volume &&
        !layout.isTime(column))
      symbols.insert(tickers ? (*tickers)[column] : "");
  for (std::string_view symbol : symbols) {
    PriceColumns &prices = layout.prices.emplace_back(std::string(symbol));
    for (size_t index = 0; index < prices.columns.size(); ++index) {
      auto role = static_cast<Role>(index);
      std::multimap<int, int> columns = rank(role, symbol);
      if (columns.empty())
        continue;
      auto best = columns.begin(), second = std::next(best);
      if (role == Role::Close && columns.count(best->first) > 1 &&
          !options.isSeries)
        failAt(header, "both '", header[best->second], "' and '",
               header[second->second], "' could be the closing price; ",
               offer(role, std::array{best->second, second->second}));
      prices[role] = best->second;
      if (role == Role::Volume && second != columns.end())
        prices.spareVolume = second->second;
    }
    if (prices[Role::Close] == noColumn)
      prices[Role::Close] = std::exchange(prices[Role::Adjusted], noColumn);
    for (int column = 0; tickers && column < std::ssize(headings); ++column)
      if ((*tickers)[column] == symbol)
        prices.own.push_back(column);
  }
}

/// Takes the means of bids and asks, if there are no other prices. One side's
/// bars may stand alone.
bool LayoutFinder::readQuotes() {
  PriceColumns bids, asks;
  for (int column = 0; column < std::ssize(headings); ++column)
    if (std::optional<Quote> quote = recogniseQuote(header[column]))
      (quote->isAsk ? asks : bids)[quote->role] = column;
    else if (headings[column] && headings[column]->role < Role::Volume)
      return false;
    else if (toLower(header[column]) == "volume")
      bids[Role::Volume] = asks[Role::Volume] = column;
  if (bids[Role::Close] == noColumn)
    std::swap(bids, asks);
  bool hasBoth = asks[Role::Close] != noColumn;
  if (bids[Role::Close] == noColumn ||
      (!hasBoth && bids[Role::High] == noColumn))
    return false;
  for (size_t role = 0; hasBoth && role < bids.asks.size(); ++role) {
    bids.asks[role] =
        bids.columns[role] == noColumn ? noColumn : asks.columns[role];
    bids.columns[role] =
        bids.asks[role] == noColumn ? noColumn : bids.columns[role];
  }
  if (std::multimap<int, int> volumes = rank(Role::Volume);
      bids[Role::Volume] == noColumn && bids[Role::High] != noColumn &&
      !volumes.empty())
    bids[Role::Volume] = volumes.begin()->second;
  layout.prices = {bids};
  return true;
}

/// Reads a header such as `Date,AAPL,MSFT`, whose columns are all closes.
void LayoutFinder::readSymbolHeadings() {
  std::vector<int> inWords;
  for (int column = 0; column < static_cast<int>(header.filled); ++column) {
    std::string_view name = header[column];
    if (layout.isTime(column) || name.empty())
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
  if (inWords.size() > 3 && Evidence(layout).holdsBars(inWords))
    layout.prices.clear();
}

/// TradeStation parts the volume into that of upticks and that of downticks.
void LayoutFinder::readVolumeParts() {
  int up = noColumn, down = noColumn;
  for (int column = 0; column < std::ssize(headings); ++column)
    if (isOneOf("up upvol upvolume", header[column]))
      up = column;
    else if (isOneOf("down downvol downvolume", header[column]))
      down = column;
  if (up == noColumn || down == noColumn || layout.prices.size() != 1)
    return;
  PriceColumns &prices = layout.prices.front();
  std::multimap<int, int> wholes = rank(Role::Volume);
  std::erase_if(wholes, [&](auto entry) {
    return entry.second == up || entry.second == down;
  });
  prices[Role::Volume] = wholes.empty() ? up : wholes.begin()->second;
  prices.downVolume = wholes.empty() ? down : noColumn;
  prices.spareVolume = noColumn;
}

void LayoutFinder::borrowClose() {
  if (layout.prices.empty())
    layout.prices.emplace_back();
  int &close = layout.prices.front()[Role::Close];
  if (close != noColumn)
    return;
  Evidence evidence(layout);
  for (int column = 0; close == noColumn; ++column) {
    // What numbers the rows stands before the date.
    bool isIndex = column < layout.date &&
                   (header[column].empty() ||
                    hasWord("index id # unnamed:",
                            toLower(split(header[column], ' ').front())));
    if (column == std::ssize(header.cells))
      failAt(header, "no column holds numbers; the columns are ",
             abbreviate(listNames(header.cells), 200), "; ",
             offer(Role::Close, {}));
    if (!layout.isKey(column) && !isIndex && evidence.holdsFigures(column))
      close = column;
  }
  layout.isCloseBorrowed = true;
  layout.prices.front()[Role::Volume] = noColumn;
}

/// Finds the columns of dividends, splits and adjustments.
void LayoutFinder::findActions() {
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

/// Databento counts in billionths, unless it was asked for decimals.
void LayoutFinder::findPriceUnit() {
  std::string_view close = sample[layout.prices.front()[Role::Close]];
  if (std::ranges::count(header.cells, "rtype") &&
      std::ranges::count(header.cells, "publisher_id") &&
      close.find_first_of(".,") == close.npos)
    layout.priceUnit = 1e9;
}

void LayoutFinder::readHeader() {
  headings = recogniseHeader(header.cells);
  for (std::optional<Heading> &heading : headings)
    if (heading && hasChosen(heading->role))
      heading.reset();
  for (const auto &[role, columns] : chosen)
    for (int column : columns)
      if (!headings[column] || headings[column]->rank >= 0 ||
          headings[column]->role != Role::Close)
        headings[column] = Heading{role, -1};
  std::multimap<int, int> symbols = rank(Role::Symbol);
  layout.symbol = symbols.empty() ? noColumn : symbols.begin()->second;
  // Some exchanges number their stocks, but a numbered "name" is a vendor's
  // key.
  if (toLower(header[layout.symbol]) == "name" &&
      isAmount(sample[layout.symbol]) && !hasChosen(Role::Symbol))
    layout.symbol = noColumn;
  findDateColumn();

  bool isOpen = !tickers && !hasChosen(Role::Close);
  if (isOpen && !options.isSeries && layout.month == noColumn &&
      listsTickers(header, layout.date)) {
    layout.timeOfDay = noColumn;
    readSymbolHeadings();
  } else if (!isOpen || !readQuotes()) {
    readPrices();
    if (!tickers && !layout.prices.empty()) {
      readVolumeParts();
      inferMissingPrices();
    }
    if (options.isSeries && !tickers)
      borrowClose();
    else if (layout.prices.empty())
      readSymbolHeadings();
  }
  if (layout.prices.empty() ||
      std::ranges::any_of(layout.prices, [](const PriceColumns &prices) {
        return prices[Role::Close] == noColumn;
      }))
    failAt(header, "no column is headed 'Close' or the like; the columns are ",
           abbreviate(listNames(header.cells), 200), "; ",
           offer(Role::Close, listSpareNumbers()));
  findActions();
  findPriceUnit();
}

} // namespace bourse::backtest
