#include "bourse/Base/Numbers.h"

#include "bourse/Base/Text.h"

#include <fast_float/fast_float.h>

#include <charconv>
#include <cmath>

namespace bourse::base {

std::optional<double> parseNumber(std::string_view text) {
  double number = 0;
  if (parseShortDecimal(text, '.', number))
    return number;
  const char *last = text.data() + text.size();
  auto [end, error] = fast_float::from_chars(text.data(), last, number);
  if (error != std::errc() || end != last || !std::isfinite(number))
    return std::nullopt;
  return number;
}

bool isWhole(double number) {
  return std::isfinite(number) && std::trunc(number) == number;
}

double getRemainder(double dividend, double divisor) {
  double rest = std::fmod(dividend, divisor);
  return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
}

template <typename... Format>
static std::string spell(double number, Format... format) {
  if (std::isnan(number))
    return "nan";
  char text[400];
  // Adding zero turns -0 into 0.
  return {text,
          std::to_chars(text, std::end(text), number + 0.0, format...).ptr};
}

std::string formatRounded(double number) {
  if (isWhole(number) && std::fabs(number) < 1e15)
    return std::to_string(static_cast<int64_t>(number));
  return spell(number, std::chars_format::general, 12);
}

std::string formatShortest(double number) {
  double size = std::fabs(number);
  bool plain = size == 0 || (size >= 1e-4 && size < 1e16);
  return spell(number, plain ? std::chars_format::fixed
                             : std::chars_format::scientific);
}

std::string formatGrouped(double number, int decimals) {
  if (!(std::fabs(number) < 1e18))
    return formatRounded(number);
  std::string text =
      spell(std::fabs(number), std::chars_format::fixed, decimals);
  for (size_t at = std::min(text.find('.'), text.size()); at > 3; at -= 3)
    text.insert(at - 3, ",");
  bool showsSign = number < 0 && text.find_first_not_of("0.") != text.npos;
  return showsSign ? "-" + text : text;
}

} // namespace bourse::base
