// The third tier of `Real`: numbers that are kept as a graph of operations.
#ifndef BOURSE_RUNTIME_REALS_TERM_H
#define BOURSE_RUNTIME_REALS_TERM_H

#include "runtime/reals/Adic.h"
#include "runtime/reals/Residue.h"
#include "runtime/reals/Surd.h"

#include <limits>
#include <vector>

struct BourseTerm;

namespace bourse::rt {

/// Arb's enclosures settle signs and digits. Where they cannot, the value may
/// be exactly zero, and only a proof is accepted for that. Terms share their
/// operands, and nothing here recurses over them.
class Term : public std::enable_shared_from_this<Term> {
public:
  using Pointer = std::shared_ptr<const Term>;

  /// Gives a rational if the result is found to be one. The operands are
  /// finite, a divisor is not zero, and a power's base is positive.
  static Real combine(Arithmetic op, const Real &lhs, const Real &rhs);
  /// The same for a fraction that is too long to work out until that is needed.
  static Real postpone(Arithmetic op, const Real &lhs, const Real &rhs);

  explicit Term(const mpq_class &rational);
  Term(Arithmetic op, Pointer lhs, Pointer rhs);
  Term(const Term &) = delete;
  ~Term();

  int getSign() const;
  mpz_class floor() const;
  /// The value, if it can be shown to be a rational within the limit.
  std::optional<mpq_class> findRational() const;
  /// The size of the value times `scale`, cut to a whole number, and whether it
  /// is negative. What is too close to a whole number to be placed counts as
  /// that.
  std::pair<mpz_class, bool> placeDigits(const mpz_class &scale) const;
  bool isSameExpression(const Term &other) const;

  /// For a fraction that is short enough to have a text, its value; else null.
  const mpq_class *settle() const;
  /// The same if that has been worked out already.
  const mpq_class *getSettled() const { return exact.get(); }
  /// For a fraction. False if its digits surely neither end nor repeat within
  /// `digits`.
  bool mayShowAllDigits(int base, int64_t digits) const;
  bool isMadeOfFractions() const { return isFraction; }
  bool mayEqual(const Real &other) const;

  /// What it holds, apart from its enclosure and the operands that others
  /// share.
  size_t countBytes() const;
  Real toReal() const;
  bool isLeaf() const { return !lhs; }
  /// Whether its text would be small and shallow enough to read back.
  bool canBeSpelt() const;

  /// How tightly a piece of text holds together.
  enum class Binding : uint8_t { Sum, Product, Power, Atom };
  Binding getBinding() const;
  /// What its left or right operand must have to do without brackets.
  Binding getNeeded(bool isRight) const;

  Arithmetic op = Arithmetic::Add;
  Pointer lhs, rhs;
  /// The value, if it has that form, as a leaf's always does.
  std::unique_ptr<Surd> surd;
  /// For a surd, its value to within `doubt`, which settles most comparisons.
  double estimate = 0, doubt = std::numeric_limits<double>::infinity();

  /// The length of its text in some notation, as `Number` has found it.
  struct Measure {
    int base = 0;
    size_t prefixLength = 0;
    int64_t length = 0;
  };
  mutable Measure measure;

private:
  static Pointer from(const Real &number);
  static Real from(const Surd &surd);

  /// Calls `visit` on each term from the leaves up, leaving out those that
  /// `isDone` and what only they lead to, until it gives false.
  template <typename IsDone, typename Visit>
  void climb(IsDone isDone, Visit visit) const;

  // Enclosures.cpp: signs, digits and proofs.
  BourseTerm *enclose(long wanted) const;
  /// Enough to tell a rational value from an irrational one, as a rule.
  long getWorkingPrecision() const;
  long getPrecisionLimit() const;
  /// Whether it is so small that a proof may be tried before all else.
  bool isSimple() const;
  void checkSize() const;
  std::optional<int> findSign() const;
  std::optional<mpq_class> guessRational() const;
  /// The whole number next to the value, if `limit` more bits are enough.
  std::optional<mpz_class> findNearest(long limit, long &precisionUsed) const;
  bool proveZero() const;

  // Fractions.cpp: what can be told of a long fraction.
  /// Its value, unless some part of that is too long: with `isForText`, too
  /// long to have a text.
  std::optional<mpq_class> workOut(bool isForText = false) const;
  /// Null if it cannot be told in that field.
  const Adic *expandIn(AdicField &field) const;
  /// The whole number next to the value times `scale`.
  std::optional<mpz_class> roundScaled(const mpz_class &scale) const;
  bool mayRepeatWithin(int base, int64_t digits) const;
  bool hasForeignDenominator(int base) const;
  bool mayEndIn(int base) const;

  BourseTerm *handle;
  /// That of its enclosure; 0 if it has none.
  mutable long precision = 0;
  /// Rough measures: the operations written out, the bits that a rational
  /// value would have, and the algebraic degree.
  double size = 1, weight = 0, degree = 1;
  /// The longest way down to a leaf, and the levels that reading its text would
  /// open.
  int64_t height = 0, nesting = 0;
  size_t hash = 0;
  /// Whether it is made only of rationals, their four operations and whole
  /// powers.
  bool isFraction = true;
  /// Whether it has a part that was postponed.
  bool hasHugePart = false;

  // These are for a fraction.
  Residue residue;
  /// The leaf with the longest denominator.
  const Term *longestLeaf = nullptr;
  /// Its value, once that is worked out and not too long for a text.
  mutable std::unique_ptr<mpq_class> exact;
  /// Whether it has been found too long for a text.
  mutable bool isTextless = false;
  /// What it has been found to be in each field.
  struct Expansion {
    int64_t digits;
    std::optional<Adic> value;
    mpz_class radix, factor;
  };
  mutable std::vector<Expansion> expansions;
};

template <typename IsDone, typename Visit>
void Term::climb(IsDone isDone, Visit visit) const {
  for (std::vector<const Term *> pending{this}; !pending.empty();) {
    const Term &term = *pending.back();
    if (isDone(term))
      pending.pop_back();
    else if (!term.isLeaf() && !isDone(*term.lhs))
      pending.push_back(term.lhs.get());
    else if (!term.isLeaf() && !isDone(*term.rhs))
      pending.push_back(term.rhs.get());
    else if (!visit(term))
      return;
  }
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_TERM_H
