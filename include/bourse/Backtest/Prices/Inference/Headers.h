// Tells what a column holds from its heading.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_HEADERS_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_HEADERS_H

#include <cstdint>
#include <optional>
#include <span>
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
  Symbol,
  Dividend,
  Split
};

/// As `--column` spells them.
inline constexpr std::string_view roleNames[] = {
    "open", "high", "low",    "close",    "adjusted", "volume",
    "date", "time", "symbol", "dividend", "split"};

constexpr std::string_view getName(Role role) {
  return roleNames[static_cast<size_t>(role)];
}
std::optional<Role> findRole(std::string_view name);

struct Heading {
  Role role;
  /// Of two columns with one role, the lower rank is the better match: `Close`
  /// outranks `Last`, which outranks `Price`.
  int rank;
};

std::optional<Heading> recogniseHeading(std::string_view cell);
/// The same for a whole header, in which `Hgh`, `Lw` and `Cls` vouch for each
/// other.
std::vector<std::optional<Heading>>
recogniseHeader(std::span<const std::string_view> cells);
/// Whether it says that its column is something else than a bar's own price.
bool namesOtherPrice(std::string_view cell);

/// Whether the heading's words, without digits and currencies and run together,
/// are one of `names`.
bool isOneOf(std::string_view names, std::string_view cell);

/// These columns stand beside the prices, and play no part in finding them.
bool isDividendHeading(std::string_view cell);
bool isSplitHeading(std::string_view cell);
/// Whether the two are spelt as yfinance spells them.
bool areYfinanceActions(std::string_view dividend, std::string_view split);
bool isYearHeading(std::string_view cell);
bool isDivisorHeading(std::string_view cell);
bool isSignedPriceHeading(std::string_view cell);

struct Quote {
  bool isAsk;
  Role role;
};
/// Reads `Bid`, `AskOpen` and the like.
std::optional<Quote> recogniseQuote(std::string_view cell);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_HEADERS_H
