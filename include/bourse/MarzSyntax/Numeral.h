// How a Marz number is written. Working out its value is left to the reals.
#ifndef BOURSE_MARZSYNTAX_NUMERAL_H
#define BOURSE_MARZSYNTAX_NUMERAL_H

#include <cstdint>
#include <optional>
#include <string>

namespace bourse::syntax {

struct Notation {
  bool operator==(const Notation &) const = default;

  /// The `0(base)` form.
  static Notation withBase(int base);

  int base = 10;
  /// As it was spelt, such as `0x` or `0(0(7)12)`.
  std::string prefix;
};

struct Numeral {
  /// The value, if it is whole, fits in 64 bits and needs no endless digits.
  std::optional<int64_t> getInteger() const;

  Notation notation;
  /// The digits before and after the point.
  std::string whole, fraction;
  /// How many of the last digits repeat for ever: those of the fraction if
  /// there is one.
  size_t period = 0;
};

/// Where the number reader gets its characters, which come without blanks.
class NumeralInput {
public:
  virtual ~NumeralInput() = default;

  /// A character not yet taken, or 0 if the number cannot reach that far.
  virtual char32_t peek(size_t ahead) = 0;
  virtual void take() = 0;

  /// Called before a run of digits.
  virtual void startDigits() {}
  /// Called after one: how many of its last digits repeat for ever.
  virtual size_t countRepeating(bool isFraction) { return 0; }
};

/// Reads a numeral that starts with a digit, or with `base`, digits without a
/// prefix. Fails, without a place, on a bad one.
Numeral readNumeral(NumeralInput &input,
                    std::optional<int> base = std::nullopt);

/// Fails, without a place, because the number spelt `text` is no base.
[[noreturn]] void rejectBase(std::string_view text);

} // namespace bourse::syntax

#endif // BOURSE_MARZSYNTAX_NUMERAL_H
