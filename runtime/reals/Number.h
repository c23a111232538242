// Marz numbers: a value together with the way it is written.
#ifndef BOURSE_RUNTIME_REALS_NUMBER_H
#define BOURSE_RUNTIME_REALS_NUMBER_H

#include "runtime/reals/Real.h"

#include <string>

namespace bourse::rt {

struct Notation {
  bool operator==(const Notation &) const = default;

  /// The `0(base)` form.
  static Notation withBase(int base);

  int base = 10;
  /// As it was spelt, such as `0x` or `0(0(7)12)`.
  std::string prefix;
};

inline constexpr int64_t defaultDigits = 30;

struct Number {
  /// NaN and the infinities have no prefix.
  Number(Real value, Notation notation = {});

  /// The text that `print` shows, with at most `digits` fraction digits unless
  /// they terminate.
  std::string format(int64_t digits = defaultDigits) const;

  /// Text that reads back as the same value, base and prefix.
  std::string spell() const;

  Real value;
  Notation notation;
};

/// The base that `value` stands for; fails unless it is whole and from 2 to 36.
int toBase(const Real &value);

/// Where the number reader gets its characters, which come without blanks.
class NumberInput {
public:
  virtual ~NumberInput() = default;

  /// A character not yet taken, or 0 if the number cannot reach that far.
  virtual char32_t peek(size_t ahead) = 0;
  virtual void take() = 0;

  /// Called before a run of digits.
  virtual void startDigits() {}
  /// Called after one: how many of its last digits repeat for ever.
  virtual size_t countRepeating(bool isFraction) { return 0; }
};

/// Reads a number that starts with a digit. Fails, without a place, on a bad
/// one.
Number readNumber(NumberInput &input);

/// Reads all of `text`: a number or a fraction as `spell` or `format` writes
/// it, or with `base`, digits without a prefix. Gives NaN for anything else.
Number parseExact(std::string_view text,
                  std::optional<int> base = std::nullopt);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_NUMBER_H
