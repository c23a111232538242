// Reading and spelling floating-point numbers, whatever the locale.
#ifndef BOURSE_BASE_NUMBERS_H
#define BOURSE_BASE_NUMBERS_H

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace bourse::base {

inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Reads all of `text` as a finite decimal number.
std::optional<double> parseNumber(std::string_view text);

bool isWhole(double number);

/// The remainder with the divisor's sign.
double getRemainder(double dividend, double divisor);

/// Whole numbers below 10^15 in full, others to 12 significant digits.
std::string formatRounded(double number);

/// The shortest text that reads back as `number`; whole numbers below 10^16
/// have neither a point nor an exponent.
std::string formatShortest(double number);

/// A fixed number of decimals, with commas between the thousands.
std::string formatGrouped(double number, int decimals);

} // namespace bourse::base

#endif // BOURSE_BASE_NUMBERS_H
