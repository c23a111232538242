#include "runtime/reals/Term.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Nesting.h"
#include "bourse/Base/Numbers.h"
#include "runtime/reals/Calcium.h"

#include <cmath>
#include <set>

namespace bourse::rt {

static size_t mix(size_t a, size_t b) {
  return std::rotl(a, 29) * 0x9E3779B97F4A7C15 + b;
}

static BourseTerm *makeLeaf(const mpq_class &rational) {
  loadNumberLibraries();
  return bourseTermFromRational(rational.get_mpq_t());
}

Term::Term(const mpq_class &rational)
    : surd(std::make_unique<Surd>(Surd{rational})), handle(makeLeaf(rational)),
      weight(static_cast<double>(countBits(rational.get_num()) +
                                 countBits(rational.get_den()))),
      nesting(rational < 0),
      hash(mix(rational.get_num().get_ui(), rational.get_den().get_ui())),
      residue(rational), longestLeaf(this) {}

Term::Term(Arithmetic op, Pointer left, Pointer right)
    : op(op), lhs(std::move(left)), rhs(std::move(right)),
      handle(bourseTermCombine("+-*/%^"[static_cast<int>(op)], lhs->handle,
                               rhs->handle)),
      size(1 + lhs->size + rhs->size), weight(lhs->weight + rhs->weight),
      degree(lhs->degree * rhs->degree),
      height(1 + std::max(lhs->height, rhs->height)),
      nesting(std::max(lhs->nesting + (lhs->getBinding() < getNeeded(false)),
                       rhs->nesting + (rhs->getBinding() < getNeeded(true)) +
                           (op == Arithmetic::Power))),
      hash(mix(mix(lhs->hash, rhs->hash), static_cast<size_t>(op) + 1)),
      isFraction(lhs->isFraction && rhs->isFraction &&
                 (op != Arithmetic::Power ||
                  (rhs->isLeaf() && rhs->surd->rational.get_den() == 1))),
      hasHugePart(lhs->hasHugePart || rhs->hasHugePart || isFraction),
      longestLeaf(std::ranges::max(lhs->longestLeaf, rhs->longestLeaf, {},
                                   [](const Term *leaf) {
                                     return mpz_size(
                                         leaf->surd->rational.get_den_mpz_t());
                                   })),
      isTextless(lhs->isTextless || rhs->isTextless) {
  if (isFraction)
    residue = op == Arithmetic::Power
                  ? lhs->residue.raise(rhs->surd->rational.get_num())
                  : Residue::combine(op, lhs->residue, rhs->residue);
  if (op != Arithmetic::Power)
    return;
  if (!rhs->isLeaf()) {
    weight *= 4;
    degree = infinity;
    return;
  }
  const mpq_class &exponent = rhs->surd->rational;
  bool isModest = rhs->weight < 64;
  weight *= isModest ? std::max(1.0, std::fabs(exponent.get_d())) : 1;
  degree *= isModest ? exponent.get_den().get_d() : infinity;
}

Term::~Term() {
  bourseTermFree(handle);
  // The outermost destructor frees the operands one by one, however long their
  // chain.
  static thread_local std::vector<Pointer> *doomed = nullptr;
  std::vector<Pointer> own;
  bool isOutermost = !doomed;
  if (isOutermost)
    doomed = &own;
  for (Pointer *operand : {&lhs, &rhs})
    if (*operand && !(*operand)->isLeaf())
      doomed->push_back(std::move(*operand));
  if (!isOutermost)
    return;
  while (!own.empty()) {
    Pointer last = std::move(own.back());
    own.pop_back();
  }
  doomed = nullptr;
}

Term::Binding Term::getBinding() const {
  if (isLeaf())
    return surd->rational.get_den() == 1 ? Binding::Atom : Binding::Product;
  return op == Arithmetic::Power      ? Binding::Power
         : op <= Arithmetic::Subtract ? Binding::Sum
                                      : Binding::Product;
}

Term::Binding Term::getNeeded(bool isRight) const {
  return static_cast<Binding>(static_cast<int>(getBinding()) +
                              (isRight != (op == Arithmetic::Power)));
}

bool Term::canBeSpelt() const {
  constexpr double maxParts = 100000;
  // A few levels are left for the arrays that it may stand in.
  return !hasHugePart && size <= maxParts && nesting <= maxNesting - 4;
}

size_t Term::countBytes() const {
  // A leaf's digits are kept twice, and a surd's once more.
  double bits = surd ? weight : 0;
  for (const Pointer *operand : {&lhs, &rhs})
    if (*operand && (*operand)->isLeaf())
      bits += (*operand)->weight;
  return 1024 + static_cast<size_t>(std::min(bits / 2, 1e9));
}

Term::Pointer Term::from(const Real &number) {
  return number.isRational() ? std::make_shared<Term>(number.toRational())
                             : number.getTerm();
}

Real Term::from(const Surd &surd) {
  Real rational(surd.rational), factor(surd.factor);
  if (surd.factor == 0)
    return rational;
  auto term = std::make_shared<Term>(Arithmetic::Power,
                                     from(Real(mpq_class(surd.radicand))),
                                     from(Real(mpq_class(1, 2))));
  bool subtracts = surd.factor < 0 && surd.rational != 0;
  if (subtracts)
    factor = -factor;
  if (factor != 1)
    term = std::make_shared<Term>(Arithmetic::Multiply, from(factor), term);
  if (surd.rational != 0)
    term = std::make_shared<Term>(subtracts ? Arithmetic::Subtract
                                            : Arithmetic::Add,
                                  from(rational), term);
  term->surd = std::make_unique<Surd>(surd);
  // Far from a double's limits, each part is right to a few of its last bits.
  if (term->weight < 500) {
    double first = surd.rational.get_d(),
           second = surd.factor.get_d() * std::sqrt(surd.radicand.get_d());
    term->estimate = first + second;
    term->doubt = 0x1p-48 * (std::fabs(first) + std::fabs(second));
  }
  return Real(term);
}

bool Term::isSameExpression(const Term &other) const {
  if (hash != other.hash)
    return false;
  std::vector<std::pair<const Term *, const Term *>> pending{{this, &other}};
  std::set<std::pair<const Term *, const Term *>> seen;
  while (!pending.empty()) {
    auto [a, b] = pending.back();
    pending.pop_back();
    if (a->isLeaf() || b->isLeaf()) {
      if (!a->isLeaf() || !b->isLeaf() ||
          a->surd->rational != b->surd->rational)
        return false;
    } else if (a->op != b->op) {
      return false;
    } else if (a != b && seen.emplace(a, b).second) {
      pending.emplace_back(a->lhs.get(), b->lhs.get());
      pending.emplace_back(a->rhs.get(), b->rhs.get());
    }
  }
  return true;
}

Real Term::toReal() const {
  return isLeaf() ? Real(surd->rational) : Real(shared_from_this());
}

/// Applies the laws of powers, which hold because every base is positive. They
/// keep the text short, and spare Calcium roots of high degree.
static std::optional<Real> mergePowers(Arithmetic op, const Term &a,
                                       const Term &b) {
  auto isPower = [](const Term &term) {
    return !term.isLeaf() && term.op == Arithmetic::Power;
  };
  if (!isPower(a))
    return std::nullopt;
  if (op == Arithmetic::Power)
    return calculate(op, a.lhs->toReal(), a.rhs->toReal() * b.toReal());
  if (!isPower(b) || (op != Arithmetic::Multiply && op != Arithmetic::Divide))
    return std::nullopt;
  if (a.lhs->isSameExpression(*b.lhs))
    return calculate(Arithmetic::Power, a.lhs->toReal(),
                     calculate(op == Arithmetic::Multiply
                                   ? Arithmetic::Add
                                   : Arithmetic::Subtract,
                               a.rhs->toReal(), b.rhs->toReal()));
  if (a.rhs->isSameExpression(*b.rhs))
    return calculate(Arithmetic::Power,
                     calculate(op, a.lhs->toReal(), b.lhs->toReal()),
                     a.rhs->toReal());
  return std::nullopt;
}

Real Term::combine(Arithmetic op, const Real &lhs, const Real &rhs) {
  Pointer left = from(lhs), right = from(rhs);
  if (left->surd && right->surd && !left->surd->isUnwieldy() &&
      !right->surd->isUnwieldy())
    if (std::optional<Surd> surd = Surd::combine(op, *left->surd, *right->surd))
      return from(*surd);
  int identity = op <= Arithmetic::Subtract ? 0 : 1;
  if (rhs.isRational() && rhs == identity)
    return lhs;
  if (lhs.isRational() && lhs == identity &&
      (op == Arithmetic::Add || op == Arithmetic::Multiply))
    return rhs;
  if ((op == Arithmetic::Subtract || op == Arithmetic::Divide) &&
      left->isSameExpression(*right))
    return identity;

  if (std::optional<Real> merged = mergePowers(op, *left, *right))
    return *merged;

  using enum Arithmetic;
  static constexpr Arithmetic inverses[] = {Subtract, Add, Divide, Multiply};
  // No proof would find its way through a large graph to see that an operation
  // has been undone.
  if (!left->isLeaf() && op <= Arithmetic::Divide &&
      left->op == inverses[static_cast<int>(op)] &&
      left->rhs->isSameExpression(*right))
    return left->lhs->toReal();

  auto term = std::make_shared<Term>(op, left, right);
  term->checkSize();
  // A long chain takes more memory than a fraction that grows but slowly.
  if (constexpr int64_t maxChain = 1 << 13; term->height > maxChain)
    if (const mpq_class *value = term->settle())
      return Real(*value);
  // Any other term is searched for a rational only when somebody looks at it.
  if (term->isSimple())
    if (std::optional<mpq_class> rational = term->guessRational())
      return Real(*rational);
  return Real(term);
}

Real Term::postpone(Arithmetic op, const Real &lhs, const Real &rhs) {
  auto term = std::make_shared<Term>(op, from(lhs), from(rhs));
  term->checkSize();
  return Real(term);
}

} // namespace bourse::rt
