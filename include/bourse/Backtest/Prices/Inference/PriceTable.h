// One symbol's rows in one file.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_PRICETABLE_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_PRICETABLE_H

#include "bourse/Backtest/Prices/Inference/Dates.h"
#include "runtime/market/data/PriceData.h"

#include <map>

namespace bourse::backtest {

using namespace rt;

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
  /// For bars made of trades: when each had its first and its last.
  std::vector<std::pair<Time, Time>> tradeTimes;
  /// The columns without a role, for messages.
  std::string passedOver;
  /// The options that name something that this table lacks, as they are spelt.
  std::vector<std::string> unmetOptions;
  /// How the file was read, for people. Only a file's or sheet's first table
  /// has it.
  std::string explanation;
};

struct Warning {
  /// Those from `Trading` on matter only to a backtest.
  enum Kind : uint8_t { Reading, Trading, TradingNote };

  std::string where;
  std::string message;
  Kind kind = Reading;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_PRICETABLE_H
