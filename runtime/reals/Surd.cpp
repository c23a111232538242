#include "runtime/reals/Surd.h"

namespace bourse::rt {

Surd Surd::getRoot(const mpq_class &number) {
  Surd root{0, 1, number.get_num() * number.get_den()};
  root.factor /= number.get_den();
  if (mpz_perfect_square_p(root.radicand.get_mpz_t()))
    return {root.factor * sqrt(root.radicand)};
  // Larger square factors stay under the root, which is exact too.
  for (unsigned long divisor = 2; divisor < 100; ++divisor) {
    if (!mpz_divisible_ui_p(root.radicand.get_mpz_t(), divisor * divisor))
      continue;
    mpz_class square = divisor * divisor;
    root.factor *= getPower(divisor, mpz_remove(root.radicand.get_mpz_t(),
                                                root.radicand.get_mpz_t(),
                                                square.get_mpz_t()));
  }
  return root;
}

static Surd invert(const Surd &x) {
  mpq_class norm = x.rational * x.rational - x.factor * x.factor * x.radicand;
  return Surd{x.rational / norm, -x.factor / norm, x.radicand};
}

static Surd multiply(const Surd &a, const Surd &b) {
  const mpz_class &radicand = a.factor != 0 ? a.radicand : b.radicand;
  return {a.rational * b.rational + a.factor * b.factor * radicand,
          a.rational * b.factor + a.factor * b.rational, radicand};
}

static std::optional<Surd> raise(Surd base, const mpq_class &exponent) {
  if (exponent.get_den() == 2 && base.factor == 0)
    base = Surd::getRoot(base.rational);
  else if (exponent.get_den() != 1)
    return std::nullopt;
  mpz_class count = abs(exponent.get_num());
  int64_t bits = countBits(base.radicand);
  for (const mpq_class *part : {&base.rational, &base.factor})
    bits += countBits(part->get_num()) + countBits(part->get_den());
  if (count * bits > maxNumberBits / 16)
    return std::nullopt;
  Surd power{1};
  for (int64_t bit = countBits(count); bit-- > 0;) {
    power = multiply(power, power);
    if (mpz_tstbit(count.get_mpz_t(), bit))
      power = multiply(power, base);
  }
  return exponent < 0 ? invert(power) : power;
}

std::optional<Surd> Surd::combine(Arithmetic op, const Surd &lhs,
                                  const Surd &rhs) {
  if (op == Arithmetic::Power)
    return rhs.factor == 0 ? raise(lhs, rhs.rational) : std::nullopt;
  if (op == Arithmetic::Divide)
    return combine(Arithmetic::Multiply, lhs, invert(rhs));
  if (lhs.factor != 0 && rhs.factor != 0 && lhs.radicand != rhs.radicand) {
    if (op != Arithmetic::Multiply || lhs.rational != 0 || rhs.rational != 0)
      return std::nullopt;
    return multiply(getRoot(mpq_class(lhs.radicand * rhs.radicand)),
                    {lhs.factor * rhs.factor});
  }
  if (op == Arithmetic::Multiply)
    return multiply(lhs, rhs);
  int sign = op == Arithmetic::Add ? 1 : -1;
  return Surd{lhs.rational + sign * rhs.rational,
              lhs.factor + sign * rhs.factor,
              lhs.factor != 0 ? lhs.radicand : rhs.radicand};
}

} // namespace bourse::rt
