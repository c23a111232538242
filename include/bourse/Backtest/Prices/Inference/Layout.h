// Works out where a price file's table starts and what its columns hold.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_LAYOUT_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_LAYOUT_H

#include "bourse/Backtest/Prices/Containers/Csv.h"
#include "bourse/Backtest/Prices/Inference/PriceOptions.h"
#include "bourse/Base/Error.h"

#include <array>

namespace bourse::backtest {

inline constexpr int noColumn = -1;
/// The text holds nothing like a table of prices.
struct NoPrices : Error {
  static NoPrices in(std::string where);
};
/// It holds a table, but what its columns are cannot be told.
struct UnclearColumns : Error {};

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
  /// By role. Where one is set, the role's own column holds the bid.
  std::array<int, 4> asks = {noColumn, noColumn, noColumn, noColumn};
  /// It is added to the volume.
  int downVolume = noColumn;
  /// Prices over this column are adjusted prices.
  int divisor = noColumn;
  /// CRSP marks the mean of bid and ask with a minus sign.
  bool ignoresSigns = false;
  /// Whether the headings of dividends and splits are those of yfinance.
  bool hasYfinanceActions = false;
};

struct Layout {
  bool isTime(int column) const {
    return std::ranges::count(
        std::array{date, timeOfDay, month, day, hour, minute}, column);
  }
  bool isKey(int column) const { return isTime(column) || column == symbol; }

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
  DateStyle dates;
  /// If the month is set, the date's column holds the year.
  int month = noColumn, day = noColumn, hour = noColumn, minute = noColumn;
  /// What the prices are divided by.
  double priceUnit = 1;
  /// Whether `--bars` is to gather the rows as trades or quotes.
  bool holdsTrades = false;
  /// The columns whose roles their values have told.
  std::vector<int> toldByValues;
  /// See `PriceTable`.
  std::vector<std::string> unmetOptions;
};

/// A series needs no close, and its other columns are no other symbols.
Layout findLayout(std::string_view path, std::string_view text,
                  const PriceOptions &options);

/// The option that gives `column` that role, for a message.
std::string spellChoice(const Layout &layout, Role role, int column);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_LAYOUT_H
