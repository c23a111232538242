// Marz numbers: a value together with the way it is written.
#ifndef BOURSE_RUNTIME_REALS_NUMBER_H
#define BOURSE_RUNTIME_REALS_NUMBER_H

#include "bourse/MarzSyntax/Numeral.h"
#include "runtime/reals/Real.h"

#include <string>

namespace bourse::rt {

using syntax::Notation;

inline constexpr int64_t defaultDigits = 30;

struct Number {
  /// NaN and the infinities have no prefix.
  Number(Real value, Notation notation = {});

  /// The text that `print` shows, with at most `digits` fraction digits unless
  /// they terminate.
  std::string format(int64_t digits = defaultDigits) const;

  /// Whether there is a text that reads back as the same value, base and
  /// prefix.
  bool canBeSpelt() const;
  /// That text; or if there is none, the first digits.
  std::string spell() const;
  /// The length of that text, which takes far less time than writing it.
  int64_t measure() const;
  /// False if they have no texts.
  bool hasSameText(const Number &other) const;

  Real value;
  Notation notation;
};

/// The base that `value` stands for; fails unless it is whole and from 2 to 36.
int toBase(const Real &value);

/// The value that `numeral` spells.
Number toNumber(const syntax::Numeral &numeral);

/// Reads all of `text`: a number or a fraction as `spell` or `format` writes
/// it, or with `base`, digits without a prefix. Gives NaN for anything else.
Number parseExact(std::string_view text,
                  std::optional<int> base = std::nullopt);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_NUMBER_H
