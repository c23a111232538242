// Numbers with one square root in them.
#ifndef BOURSE_RUNTIME_REALS_SURD_H
#define BOURSE_RUNTIME_REALS_SURD_H

#include "runtime/reals/Real.h"

namespace bourse::rt {

/// `rational + factor * radicand ** (1/2)`. Arithmetic keeps this form, so a
/// value that a loop updates stays as short in the grid as it really is.
struct Surd {
  /// Whether working with it exactly would cost more than enclosures do.
  bool isUnwieldy() const {
    return std::max({countBits(rational.get_den()), countBits(factor.get_den()),
                     countBits(radicand)}) > 1 << 14;
  }
  /// The square root of a positive rational.
  static Surd getRoot(const mpq_class &number);

  /// Gives nothing if the result is not of this form, or would be too large.
  static std::optional<Surd> combine(Arithmetic op, const Surd &lhs,
                                     const Surd &rhs);

  mpq_class rational;
  mpq_class factor;
  /// Not a square, unless `factor` is 0.
  mpz_class radicand = 1;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_SURD_H
