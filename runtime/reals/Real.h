// Exact real numbers, with NaN and the infinities.
#ifndef BOURSE_RUNTIME_REALS_REAL_H
#define BOURSE_RUNTIME_REALS_REAL_H

#include "runtime/Abi.h"

#include <gmpxx.h>

#include <memory>
#include <optional>
#include <variant>

namespace bourse::rt {

class Term;

inline constexpr int64_t maxNumberBits = int64_t{1} << 30;

/// A number in the cheapest of three tiers that holds it: a machine integer, a
/// rational, or a graph of operations, which serves irrationals and huge
/// fractions. Nothing is ever rounded. An operation throws an `Error` without a
/// place if its result is too large, or if it depends on a comparison that
/// cannot be decided.
class Real {
public:
  enum class Special : int8_t { NegativeInfinity = -1, NaN = 0, Infinity = 1 };

  Real(int64_t integer = 0) : value(integer) {}
  Real(Special special) : value(special) {}
  explicit Real(mpq_class rational);
  explicit Real(std::shared_ptr<const Term> term) : value(std::move(term)) {}

  const int64_t *getMachineInteger() const {
    return std::get_if<int64_t>(&value);
  }
  const Special *getSpecial() const { return std::get_if<Special>(&value); }
  bool isNaN() const { return getSpecial() && *getSpecial() == Special::NaN; }
  bool isRational() const { return value.index() <= 1; }
  bool isInteger() const {
    return getMachineInteger() || (getLong() && getLong()->get_den() == 1);
  }
  /// Null unless the number is in the second tier.
  const mpq_class *getLong() const { return std::get_if<mpq_class>(&value); }
  /// Only for a rational.
  mpq_class toRational() const;
  /// The same number, as a rational if it can be shown to be one.
  Real simplify() const;
  /// The same number, as a rational if it is a fraction that has a text.
  Real settle() const;
  /// Null unless the number is in the third tier.
  std::shared_ptr<const Term> getTerm() const;

  /// 1, 0 or -1; 0 for NaN.
  int getSign() const;
  /// Only for a finite number.
  mpz_class floor() const;
  size_t countBytes() const;

  Real operator-() const;

private:
  std::variant<int64_t, mpq_class, std::shared_ptr<const Term>, Special> value;
};

/// The remainder has the divisor's sign.
Real calculate(Arithmetic op, const Real &lhs, const Real &rhs);

/// The same, but a huge fraction is worked out now.
Real calculateAtOnce(Arithmetic op, const Real &lhs, const Real &rhs);
/// The floor of the quotient, or the quotient if that is not finite.
Real divideDown(const Real &lhs, const Real &rhs);

inline Real operator+(const Real &a, const Real &b) {
  return calculate(Arithmetic::Add, a, b);
}
inline Real operator-(const Real &a, const Real &b) {
  return calculate(Arithmetic::Subtract, a, b);
}
inline Real operator*(const Real &a, const Real &b) {
  return calculate(Arithmetic::Multiply, a, b);
}
inline Real operator/(const Real &a, const Real &b) {
  return calculate(Arithmetic::Divide, a, b);
}

/// Unordered if either is NaN.
std::partial_ordering operator<=>(const Real &lhs, const Real &rhs);
inline bool operator==(const Real &lhs, const Real &rhs) {
  // To order two fractions takes two products.
  if (lhs.getLong() && rhs.getLong())
    return *lhs.getLong() == *rhs.getLong();
  return (lhs <=> rhs) == 0;
}

int64_t countBits(const mpz_class &integer);
mpz_class getPower(uint64_t base, uint64_t exponent);

/// Fails if a number of about this many bits would be past the limit.
void checkBits(double bits);

/// The memory that this thread has put into enclosures since it last asked.
size_t takeEnclosureBytes();

/// Loads Arb and Calcium, unless that is done, or ends the process.
void loadNumberLibraries();

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_REAL_H
