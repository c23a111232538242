// How often a number divides a fraction that is never built.
#ifndef BOURSE_RUNTIME_REALS_ADIC_H
#define BOURSE_RUNTIME_REALS_ADIC_H

#include "runtime/Abi.h"

#include <gmpxx.h>

#include <optional>

namespace bourse::rt {

/// A fraction as `radix ** order * unit`, of whose unit only the last `digits`
/// digits are known. The unit shares no factor with the radix. With no digits,
/// the order is only a lower bound.
struct Adic {
  mpz_class order, unit;
  int64_t digits = 0;
};

/// Arithmetic in one radix, which need not be a prime.
struct AdicField {
  /// Each gives nothing if the result cannot be told: a divisor has no digits
  /// left, or the radix has turned out to have the proper `factor`.
  std::optional<Adic> convert(const mpq_class &fraction);
  std::optional<Adic> combine(Arithmetic op, const Adic &a, const Adic &b);
  std::optional<Adic> raise(const Adic &base, const mpz_class &exponent);

  mpz_class radix;
  int64_t digits;
  mpz_class factor = 1;

private:
  mpz_class getModulus(int64_t count) const;
  /// Takes the radix out of the unit.
  std::optional<Adic> normalise(Adic number);
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_ADIC_H
