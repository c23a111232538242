#include "bourse/Backtest/Prices/Inference/Tickers.h"

#include "bourse/Backtest/Prices/Inference/Headers.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Text.h"

#include <algorithm>
#include <set>

namespace bourse::backtest {

bool mayBeSymbol(std::string_view name) {
  constexpr char32_t endOfLatin = 0x250;
  return std::ranges::all_of(toCells(name),
                             [](char32_t c) { return c < endOfLatin; });
}

bool listsTickers(const Row &header, int dateColumn) {
  constexpr size_t longestTicker = 10;
  std::set<Role> roles;
  bool hasPlainTicker = false;
  for (int column = 0; column < static_cast<int>(header.filled); ++column) {
    std::string_view name = header[column];
    if (column == dateColumn || name.empty())
      continue;
    std::optional<Heading> heading = recogniseHeading(name);
    bool isWord = hasWord("O H L C V T LOW OPEN BID ASK MAX MIN", name);
    if (name != toUpper(name) || name.size() > longestTicker ||
        name.find(' ') != name.npos || !mayBeSymbol(name) ||
        (heading && !isWord))
      return false;
    if (heading)
      roles.insert(heading->role);
    hasPlainTicker |=
        !isWord &&
        !hasWord("MID SPREAD BIDSIZE ASKSIZE BID_SIZE ASK_SIZE VW VWAP", name);
  }
  return hasPlainTicker &&
         !(roles.contains(Role::Open) && roles.contains(Role::High) &&
           roles.contains(Role::Low) && roles.contains(Role::Close));
}

std::optional<Row> splitOffSymbols(Row &header) {
  Row ends = header, symbols = header;
  bool hasClose = false;
  for (size_t column = 0; column < header.cells.size(); ++column) {
    std::string_view cell = header.cells[column];
    size_t dot = cell.rfind('.');
    std::string_view prefix = cell.substr(0, dot), end = cell.substr(dot + 1);
    std::optional<Heading> heading = recogniseHeading(cell);
    // `Adj.Close` and `Prev.Close` are other columns than `Close`.
    bool isQualified =
        !heading || (heading->role == Role::Adjusted && end == "Close");
    bool isSplit = dot != cell.npos && dot > 0 &&
                   hasWord("Open High Low Close Volume Adjusted", end) &&
                   (!isQualified || end == "Adjusted");
    if (!isSplit && heading && heading->role == Role::Close)
      return std::nullopt;
    hasClose |= isSplit && end == "Close";
    symbols.cells[column] = isSplit ? prefix : "";
    if (isSplit)
      ends.cells[column] = end;
  }
  if (!hasClose)
    return std::nullopt;
  // A plain column of figures belongs to the first symbol.
  std::string_view first =
      *std::ranges::find_if_not(symbols.cells, &std::string_view::empty);
  std::ranges::replace(symbols.cells, std::string_view(), first);
  header = ends;
  return symbols;
}

} // namespace bourse::backtest
