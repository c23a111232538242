// Reads prices and volumes as vendors and spreadsheets write them.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_AMOUNTS_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_AMOUNTS_H

#include <cstdint>
#include <optional>
#include <string_view>

#include "bourse/Base/Text.h"

namespace bourse::backtest {

using namespace base;

enum class DecimalMark : uint8_t { Point, Comma };

inline char getCharacter(DecimalMark mark) {
  return mark == DecimalMark::Point ? '.' : ',';
}

/// Whether `cell` is empty or a word for "no value", such as `null`.
bool isMissing(std::string_view cell);

/// Reads a number with any digit groups, currency sign and K, M or B.
std::optional<double> parseAmount(std::string_view cell, DecimalMark mark);

/// Whether `cell` is a number under either decimal mark.
bool isAmount(std::string_view cell);

/// The same for a figure that is no price. It may also be a percentage, a loss
/// in brackets, or a word for true or false.
std::optional<double> parseFigure(std::string_view cell, DecimalMark mark);
bool isFigure(std::string_view cell);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_AMOUNTS_H
