#include "runtime/reals/Term.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "runtime/reals/Calcium.h"

#include <cmath>
#include <csignal>
#include <sys/wait.h>
#include <unistd.h>

namespace bourse::rt {

static constexpr long leastPrecision = 256;
static constexpr double maxTermSize = 100000;
static constexpr unsigned proofSeconds = 5;

Term::Term(const mpq_class &rational)
    : surd(Surd{rational}),
      handle(bourseTermFromRational(rational.get_mpq_t())),
      weight(static_cast<double>(countBits(rational.get_num()) +
                                 countBits(rational.get_den()))) {}

Term::Term(Arithmetic op, Pointer left, Pointer right)
    : op(op), lhs(std::move(left)), rhs(std::move(right)),
      handle(bourseTermCombine("+-*/%^"[static_cast<int>(op)], lhs->handle,
                               rhs->handle)),
      size(1 + lhs->size + rhs->size), weight(lhs->weight + rhs->weight),
      degree(lhs->degree * rhs->degree) {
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

Term::~Term() { bourseTermFree(handle); }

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
  term->surd = surd;
  return Real(term);
}

static bool isSameExpression(const Term &a, const Term &b) {
  if (&a == &b || a.isLeaf() || b.isLeaf())
    return &a == &b ||
           (a.isLeaf() && b.isLeaf() && a.surd->rational == b.surd->rational);
  return a.op == b.op && isSameExpression(*a.rhs, *b.rhs) &&
         isSameExpression(*a.lhs, *b.lhs);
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
  if (isSameExpression(*a.lhs, *b.lhs))
    return calculate(Arithmetic::Power, a.lhs->toReal(),
                     calculate(op == Arithmetic::Multiply
                                   ? Arithmetic::Add
                                   : Arithmetic::Subtract,
                               a.rhs->toReal(), b.rhs->toReal()));
  if (isSameExpression(*a.rhs, *b.rhs))
    return calculate(Arithmetic::Power,
                     calculate(op, a.lhs->toReal(), b.lhs->toReal()),
                     a.rhs->toReal());
  return std::nullopt;
}

Real Term::combine(Arithmetic op, const Real &lhs, const Real &rhs) {
  Pointer left = from(lhs), right = from(rhs);
  if (left->surd && right->surd)
    if (std::optional<Surd> surd = Surd::combine(op, *left->surd, *right->surd))
      return from(*surd);
  int identity = op <= Arithmetic::Subtract ? 0 : 1;
  if (rhs.isRational() && rhs == identity)
    return lhs;
  if (lhs.isRational() && lhs == identity &&
      (op == Arithmetic::Add || op == Arithmetic::Multiply))
    return rhs;
  if ((op == Arithmetic::Subtract || op == Arithmetic::Divide) &&
      isSameExpression(*left, *right))
    return identity;

  if (std::optional<Real> merged = mergePowers(op, *left, *right))
    return *merged;

  auto term = std::make_shared<Term>(op, left, right);
  term->checkSize();
  mpq_class guess;
  if (bourseTermGuessRational(term->handle, term->getWorkingPrecision(),
                              guess.get_mpq_t()) &&
      Term(Arithmetic::Subtract, term, from(Real(guess))).findSign() == 0)
    return Real(guess);
  return Real(term);
}

long Term::getWorkingPrecision() const {
  double wanted = std::min(4 * weight, 0x1p21 / (size + 8));
  return leastPrecision +
         static_cast<long>(std::bit_floor(static_cast<uint64_t>(wanted)) * 2);
}

long Term::getPrecisionLimit() const {
  // High roots and other powers cost far more for each bit.
  double most = degree > 16 ? 0x1p20 : 0x1p24;
  return static_cast<long>(
      std::max({4096.0, 0x1p19 / size, std::min(8 * weight, most)}));
}

void Term::checkSize() const {
  if (size > maxTermSize)
    fail({}, "the result is too complex: its exact form has more than 100,000 "
             "parts");
  long precision = leastPrecision;
  while (bourseTermLog2(handle, precision) > maxNumberBits &&
         precision < getPrecisionLimit() &&
         bourseTermSign(handle, precision) == 0)
    precision *= 4;
  checkBits(std::fabs(bourseTermLog2(handle, precision)));
}

bool Term::proveZero() const {
  if (degree <= 16 && size <= 40 && weight <= 2000)
    return bourseTermProveZero(handle);
  // Calcium cannot be interrupted, so a proof that might not end gets a
  // process.
  pid_t child = fork();
  if (child == 0) {
    close(STDOUT_FILENO);
    close(STDERR_FILENO);
    for (int number : {SIGABRT, SIGALRM, SIGINT, SIGSEGV})
      signal(number, [](int) { _exit(1); });
    alarm(proofSeconds);
    _exit(bourseTermProveZero(handle) ? 0 : 1);
  }
  int status = 1;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
    ;
  return status == 0;
}

std::optional<int> Term::findSign() const {
  bool triedProof = false;
  for (long precision = leastPrecision;; precision *= 4) {
    if (int sign = bourseTermSign(handle, precision))
      return sign;
    bool isLast = precision >= getPrecisionLimit();
    if ((isLast || precision >= 2 * getWorkingPrecision()) &&
        !std::exchange(triedProof, true) && proveZero())
      return 0;
    if (isLast)
      return std::nullopt;
  }
}

[[noreturn]] static void failUndecided() {
  fail({}, "this cannot be decided: two numbers agree to every digit computed, "
           "and there is "
           "no proof that they are equal");
}

int Term::getSign() const {
  std::optional<int> sign = findSign();
  if (!sign)
    failUndecided();
  return *sign;
}

mpz_class Term::floor() const {
  mpz_class nearest;
  auto wholeBits = static_cast<long>(std::clamp<double>(
      bourseTermLog2(handle, getWorkingPrecision()), 0, maxNumberBits));
  for (long extra = leastPrecision;
       !bourseTermRound(handle, wholeBits + extra, nearest.get_mpz_t());
       extra *= 4)
    if (extra > getPrecisionLimit())
      failUndecided();
  Term excess(Arithmetic::Subtract, shared_from_this(),
              std::make_shared<Term>(mpq_class(nearest)));
  int sign = bourseTermSign(excess.handle, wholeBits + leastPrecision);
  return (sign ? sign : excess.getSign()) < 0 ? nearest - 1 : nearest;
}

} // namespace bourse::rt
