// Reads one price file, as it was downloaded or saved again.
#ifndef BOURSE_BACKTEST_PRICES_PRICEFILE_H
#define BOURSE_BACKTEST_PRICES_PRICEFILE_H

#include "bourse/Backtest/Prices/Amounts.h"
#include "bourse/Backtest/Prices/Dates.h"
#include "bourse/Base/Options.h"
#include "runtime/market/data/PriceData.h"

#include <map>
#include <vector>

namespace bourse::backtest {

using namespace rt;

enum class Duplicates : uint8_t { First, Last };

struct PriceOptions {
  void addTo(Options &options);
  void addMultiplierTo(Options &options);

  std::optional<DateOrder> dateOrder;
  std::optional<DecimalMark> decimalMark;
  std::optional<Duplicates> duplicates;
  /// Empty to tell it from the file.
  std::string encoding;
  bool keepsRawPrices = false;
  bool paysDividends = false;
  bool isForBacktest = false;
  /// Names of the system's time zones, by symbol in upper case.
  std::map<std::string, std::string> zones;
  /// By name in upper case too.
  std::map<std::string, double> multipliers;
  std::map<std::string, int> delays;
  /// What `--series` names, and whether the file at hand is one of those.
  std::vector<std::string> seriesSources;
  bool isSeries = false;
  /// The columns to keep beside the prices; an empty heading stands for all.
  std::vector<std::string_view> headings;
};

/// A figure for each day that has one.
using DayFigures = std::map<std::chrono::sys_days, double>;

/// Bars in the order of their file, with the line that each came from.
struct PriceTable {

  std::string symbol;
  std::string path;
  /// What the file, its sheet or the option calls it, whatever its rows say.
  std::string source;
  /// In a series, a row without a time of day is stamped at its day's end.
  Bars bars;
  std::vector<Column> columns;
  std::vector<std::string> headings;
  std::vector<uint32_t> lines;
  /// For each bar, or empty if the file has no zone.
  std::vector<Offset> offsets;
  /// For each unit held, and new units for each old one.
  DayFigures dividends, splits;
  bool hasDividendColumn = false;
  bool isAdjusted = false;
  /// Whether the vendor has worked the dividends into the prices themselves.
  bool includesDividends = false;
  bool hasVolumeColumn = false;
  bool hasSymbolColumn = false;
  bool isNamedByOption = false;
  /// Whether it has a high and a low.
  bool hasRange = false;
  bool lacksOpens = false;
  /// How the file was read, for people. Only a file's or sheet's first table
  /// has it.
  std::string explanation;
};

inline constexpr size_t maxPriceFileSize = size_t{2} << 30;

struct Warning {
  /// Those from `Trading` on matter only to a backtest.
  enum Kind : uint8_t { Reading, Trading, TradingNote };

  std::string where;
  std::string message;
  Kind kind = Reading;
};

/// Whether a file that starts so is an archive, a workbook or JSON.
bool isContainer(std::string_view head);

/// Gives a table for each symbol in a file's `bytes`. Anything ambiguous or
/// damaged throws an error with `path`, the line and the cause.
/// With `mayLackPrices`, a file that holds none gives none.
std::vector<PriceTable> parsePriceFile(const std::string &path,
                                       std::string bytes,
                                       const PriceOptions &options,
                                       std::vector<Warning> &warnings,
                                       bool mayLackPrices = false);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_PRICEFILE_H
