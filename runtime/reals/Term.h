// The third tier of `Real`: numbers that are kept as expressions.
#ifndef BOURSE_RUNTIME_REALS_TERM_H
#define BOURSE_RUNTIME_REALS_TERM_H

#include "runtime/reals/Surd.h"

struct BourseTerm;

namespace bourse::rt {

/// Arb's enclosures settle signs and digits. Where they cannot, the value may
/// be exactly zero, and only a proof by Calcium is accepted for that.
class Term : public std::enable_shared_from_this<Term> {
public:
  using Pointer = std::shared_ptr<const Term>;

  /// Gives a rational if the result is found to be one. The operands are
  /// finite, a divisor is not zero, and a power's base is positive.
  static Real combine(Arithmetic op, const Real &lhs, const Real &rhs);

  explicit Term(const mpq_class &rational);
  Term(Arithmetic op, Pointer lhs, Pointer rhs);
  Term(const Term &) = delete;
  ~Term();

  int getSign() const;
  mpz_class floor() const;

  /// About what it holds, with the enclosures that working it out leaves.
  size_t countBytes() const {
    return 1024 + static_cast<size_t>(std::min(weight, 1e8));
  }
  Real toReal() const;
  bool isLeaf() const { return !lhs; }

  Arithmetic op = Arithmetic::Add;
  Pointer lhs, rhs;
  /// The value, if it has that form, as a leaf's always does.
  std::optional<Surd> surd;

private:
  static Pointer from(const Real &number);
  static Real from(const Surd &surd);

  /// Enough to tell a rational value from an irrational one, as a rule.
  long getWorkingPrecision() const;
  long getPrecisionLimit() const;
  void checkSize() const;
  std::optional<int> findSign() const;
  bool proveZero() const;

  BourseTerm *handle;
  /// Rough measures: the operations written out, the bits that a rational
  /// value would have, and the algebraic degree.
  double size = 1, weight = 0, degree = 1;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_TERM_H
