// What the user says about how price files are to be read.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_PRICEOPTIONS_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_PRICEOPTIONS_H

#include "bourse/Backtest/Prices/Inference/Amounts.h"
#include "bourse/Backtest/Prices/Inference/Dates.h"
#include "bourse/Backtest/Prices/Inference/Headers.h"
#include "bourse/Base/Options.h"

#include <map>

namespace bourse::backtest {

enum class Duplicates : uint8_t { First, Last };

/// What `--column` says of one role.
struct ColumnChoice {
  std::string spell() const;

  Role role;
  /// A heading or a number from 1; empty for no column.
  std::string column;
};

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

  std::vector<ColumnChoice> columns;
  /// With the codes of `strptime`; or empty.
  std::string dateFormat;
  /// What `--bars` asks for; or 0.
  Time::duration barLength{};
  /// Whether the program at hand does.
  bool readsVolume = false;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_PRICEOPTIONS_H
