// Works out where a price file's table starts and what its columns hold.
#ifndef BOURSE_BACKTEST_PRICES_LAYOUT_H
#define BOURSE_BACKTEST_PRICES_LAYOUT_H

#include "bourse/Backtest/Prices/Csv.h"
#include "bourse/Backtest/Prices/Headers.h"

#include <array>

namespace bourse::backtest {

inline constexpr int noColumn = -1;
inline constexpr std::string_view noPricesFound =
    "found no prices; a price file needs rows with a date and a close";

/// The columns that hold one symbol's numbers.
struct PriceColumns {
  int &operator[](Role role) { return columns[static_cast<size_t>(role)]; }
  int operator[](Role role) const { return columns[static_cast<size_t>(role)]; }

  /// The symbol, if the header names it.
  std::string symbol;
  std::array<int, 6> columns = {noColumn, noColumn, noColumn,
                                noColumn, noColumn, noColumn};
  /// All the columns that belong to it; empty if that is every one.
  std::vector<int> own;
  /// Used if the volume column holds nothing but zeros.
  int spareVolume = noColumn;
  int dividend = noColumn, split = noColumn;
  /// If it is set, the close's column holds the bid.
  int ask = noColumn;
  /// Prices over this column are adjusted prices.
  int divisor = noColumn;
  /// CRSP marks the mean of bid and ask with a minus sign.
  bool ignoresSigns = false;
  /// Whether the headings of dividends and splits are those of yfinance.
  bool hasYfinanceActions = false;
};

struct Layout {
  /// Positioned at the first row of prices.
  RowReader rows;
  std::vector<std::string_view> header;
  size_t width = 0;
  int date = noColumn;
  int timeOfDay = noColumn;
  int symbol = noColumn;
  bool isDateNamed = false;
  /// Set if a series has no close, and its first figures stand in for one.
  bool isCloseBorrowed = false;
  /// One entry, or one for each symbol if they stand side by side.
  std::vector<PriceColumns> prices;
};

/// Throws an error in `path` if `text` holds no table of prices.
/// A series needs no close, and its other columns are no other symbols.
Layout findLayout(std::string_view path, std::string_view text, bool isSeries);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_LAYOUT_H
