// Reading and spelling floating-point numbers, whatever the locale.
#ifndef BOURSE_BASE_NUMBERS_H
#define BOURSE_BASE_NUMBERS_H

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace bourse::base {

inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Reads all of `text` as a finite decimal number.
std::optional<double> parseNumber(std::string_view text);

/// Nearly every price is a few digits with a `point` among them. Both the
/// digits and the power of ten are then exact, and so their quotient is rounded
/// once. Gives false for any other text.
[[gnu::always_inline]] inline bool
parseShortDecimal(std::string_view text, char point, double &number) {
  static constexpr double powers[] = {1,    1e1,  1e2,  1e3,  1e4,
                                      1e5,  1e6,  1e7,  1e8,  1e9,
                                      1e10, 1e11, 1e12, 1e13, 1e14};
  if (text.size() > std::size(powers))
    return false;
  int64_t digits = 0;
  size_t at = 0, decimals = 0;
  auto takeDigits = [&] {
    size_t first = at;
    for (unsigned digit; at < text.size() && (digit = text[at] - '0') < 10;
         ++at)
      digits = 10 * digits + digit;
    return at - first;
  };
  if (takeDigits() == 0 ||
      (at < text.size() &&
       (text[at++] != point || (decimals = takeDigits()) == 0 ||
        at < text.size())))
    return false;
  number = static_cast<double>(digits) / powers[decimals];
  return true;
}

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
