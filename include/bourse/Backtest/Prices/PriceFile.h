// Reads one price file, as it was downloaded or saved again.
#ifndef BOURSE_BACKTEST_PRICES_PRICEFILE_H
#define BOURSE_BACKTEST_PRICES_PRICEFILE_H

#include "bourse/Backtest/Prices/Amounts.h"
#include "bourse/Backtest/Prices/Dates.h"
#include "bourse/Base/Options.h"
#include "runtime/market/Bars.h"

#include <map>
#include <vector>

namespace bourse::backtest {

using namespace rt;

struct PriceOptions {
  void addTo(Options &options);

  std::optional<DateOrder> dateOrder;
  std::optional<DecimalMark> decimalMark;
  bool keepsRawPrices = false;
  bool paysDividends = false;
  bool isForBacktest = false;
  /// Names of the system's time zones, by symbol in upper case.
  std::map<std::string, std::string> zones;
};

/// A figure for each day that has one.
using DayFigures = std::map<std::chrono::sys_days, double>;

/// Bars in the order of their file, with the line that each came from.
struct PriceTable {
  /// Empty if the file does not name the symbol.
  std::string symbol;
  std::string path;
  Bars bars;
  std::vector<uint32_t> lines;
  /// For each bar, or empty if the file has no zone.
  std::vector<Offset> offsets;
  /// For each unit held, and new units for each old one.
  DayFigures dividends, splits;
  bool hasDividendColumn = false;
  bool isAdjusted = false;
};

struct Warning {
  /// Those from `Trading` on matter only to a backtest.
  enum Kind : uint8_t { Reading, Trading, TradingNote };

  std::string where;
  std::string message;
  Kind kind = Reading;
};

/// Gives a table for each symbol in a file's `bytes`. Anything ambiguous or
/// damaged throws an error with `path`, the line and the cause.
std::vector<PriceTable> parsePriceFile(const std::string &path,
                                       std::string bytes,
                                       const PriceOptions &options,
                                       std::vector<Warning> &warnings);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_PRICEFILE_H
