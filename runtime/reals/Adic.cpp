#include "runtime/reals/Adic.h"

namespace bourse::rt {

mpz_class AdicField::getModulus(int64_t count) const {
  mpz_class modulus;
  mpz_pow_ui(modulus.get_mpz_t(), radix.get_mpz_t(), count);
  return modulus;
}

static int64_t takeOut(mpz_class &number, const mpz_class &radix) {
  return static_cast<int64_t>(
      mpz_remove(number.get_mpz_t(), number.get_mpz_t(), radix.get_mpz_t()));
}

std::optional<Adic> AdicField::normalise(Adic number) {
  mpz_mod(number.unit.get_mpz_t(), number.unit.get_mpz_t(),
          getModulus(number.digits).get_mpz_t());
  int64_t zeros =
      number.unit == 0 ? number.digits : takeOut(number.unit, radix);
  number.order += zeros;
  number.digits -= zeros;
  factor = number.digits > 0 ? mpz_class(gcd(number.unit, radix)) : 1;
  return factor == 1 ? std::optional(std::move(number)) : std::nullopt;
}

std::optional<Adic> AdicField::convert(const mpq_class &fraction) {
  auto convertWhole = [&](mpz_class whole) {
    int64_t order = whole == 0 ? 0 : takeOut(whole, radix);
    return normalise({order, whole, digits});
  };
  std::optional<Adic> above = convertWhole(fraction.get_num());
  std::optional<Adic> below =
      above ? convertWhole(fraction.get_den()) : std::nullopt;
  return above && below ? combine(Arithmetic::Divide, *above, *below)
                        : std::nullopt;
}

std::optional<Adic> AdicField::raise(const Adic &base,
                                     const mpz_class &exponent) {
  if (base.digits == 0)
    return exponent > 0 ? std::optional(Adic{base.order * exponent})
                        : std::nullopt;
  Adic power{base.order * exponent, 0, base.digits};
  mpz_powm(power.unit.get_mpz_t(), base.unit.get_mpz_t(), exponent.get_mpz_t(),
           getModulus(base.digits).get_mpz_t());
  return power;
}

std::optional<Adic> AdicField::combine(Arithmetic op, const Adic &a,
                                       const Adic &b) {
  if (op == Arithmetic::Divide) {
    std::optional<Adic> inverse = raise(b, -1);
    return inverse ? combine(Arithmetic::Multiply, a, *inverse) : std::nullopt;
  }
  if (op == Arithmetic::Multiply)
    return normalise(
        {a.order + b.order, a.unit * b.unit, std::min(a.digits, b.digits)});
  Adic sum{std::min(a.order, b.order)};
  mpz_class known =
      std::min<mpz_class>(a.order + a.digits, b.order + b.digits) - sum.order;
  sum.digits = known.get_si();
  auto align = [&](const Adic &part) -> mpz_class {
    mpz_class shift = part.order - sum.order;
    if (shift >= known)
      return 0;
    return part.unit * getModulus(shift.get_si());
  };
  sum.unit = align(a) + (op == Arithmetic::Add ? 1 : -1) * align(b);
  return normalise(std::move(sum));
}

} // namespace bourse::rt
