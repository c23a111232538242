// Tells what a column holds from its heading.
#ifndef BOURSE_BACKTEST_PRICES_HEADERS_H
#define BOURSE_BACKTEST_PRICES_HEADERS_H

#include <cstdint>
#include <optional>
#include <string_view>

#include "bourse/Base/Text.h"

namespace bourse::backtest {

using namespace base;

enum class Role : uint8_t {
  Open,
  High,
  Low,
  Close,
  Adjusted,
  Volume,
  Date,
  TimeOfDay,
  Symbol
};

struct Heading {
  Role role;
  /// Of two columns with one role, the lower rank is the better match: `Close`
  /// outranks `Last`, which outranks `Price`.
  int rank;
};

std::optional<Heading> recogniseHeading(std::string_view cell);

/// These columns stand beside the prices, and play no part in finding them.
bool isDividendHeading(std::string_view cell);
bool isSplitHeading(std::string_view cell);
/// Whether the two are spelt as yfinance spells them.
bool areYfinanceActions(std::string_view dividend, std::string_view split);
bool isDivisorHeading(std::string_view cell);
bool isSignedPriceHeading(std::string_view cell);
bool isBidHeading(std::string_view cell);
bool isAskHeading(std::string_view cell);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_HEADERS_H
