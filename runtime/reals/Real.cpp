#include "runtime/reals/Real.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/NumberMemory.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Process.h"
#include "runtime/reals/Calcium.h"
#include "runtime/reals/Term.h"

#include <cmath>

namespace bourse::rt {

using Special = Real::Special;

int64_t countBits(const mpz_class &integer) {
  return static_cast<int64_t>(mpz_sizeinbase(integer.get_mpz_t(), 2));
}

mpz_class getPower(uint64_t base, uint64_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), base, exponent);
  return power;
}

void checkBits(double bits) {
  if (!(bits <= maxNumberBits))
    fail({}, "the result is too large: a number may have at most 2^30 bits");
}

void loadNumberLibraries() {
  static const char *const fault = bourseTermLoad(
      allocateDigits,
      [](size_t count, size_t size) {
        return checkAllocation(std::calloc(count + !count, size));
      },
      reallocateDigits);
  if (fault)
    abandon(concat("this number needs the libraries FLINT, Arb and Calcium, "
                   "which cannot be loaded: ",
                   fault)
                .c_str());
}

Real::Real(mpq_class rational) {
  checkBits(static_cast<double>(
      std::max(countBits(rational.get_num()), countBits(rational.get_den()))));
  if (rational.get_den() == 1 && rational.get_num().fits_slong_p())
    value = rational.get_num().get_si();
  else
    value = std::move(rational);
}

mpq_class Real::toRational() const {
  const int64_t *integer = getMachineInteger();
  return integer ? mpq_class(*integer) : std::get<mpq_class>(value);
}

std::shared_ptr<const Term> Real::getTerm() const {
  const auto *term = std::get_if<std::shared_ptr<const Term>>(&value);
  return term ? *term : nullptr;
}

Real Real::simplify() const {
  std::optional<mpq_class> rational =
      getTerm() ? getTerm()->findRational() : std::nullopt;
  return rational ? Real(std::move(*rational)) : *this;
}

int Real::getSign() const {
  if (const int64_t *integer = getMachineInteger())
    return (*integer > 0) - (*integer < 0);
  if (const Special *special = getSpecial())
    return static_cast<int>(*special);
  return isRational() ? sgn(std::get<mpq_class>(value)) : getTerm()->getSign();
}

mpz_class Real::floor() const {
  if (!isRational())
    return getTerm()->floor();
  mpq_class rational = toRational();
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), rational.get_num_mpz_t(),
             rational.get_den_mpz_t());
  return result;
}

size_t Real::countBytes() const {
  if (const auto *rational = std::get_if<mpq_class>(&value))
    return (countBits(rational->get_num()) + countBits(rational->get_den())) /
           8;
  return value.index() == 2 ? getTerm()->countBytes() : 0;
}

Real Real::operator-() const { return Real(0) - *this; }

static Real fromLimit(double limit) {
  if (std::isnan(limit))
    return Special::NaN;
  return std::isinf(limit)
             ? Real(limit > 0 ? Special::Infinity : Special::NegativeInfinity)
             : 0;
}

/// Where an infinity or a zero divisor is involved, only signs matter.
static double toLimit(const Real &number) {
  return number.getSign() * (number.getSpecial() ? infinity : 1.0);
}

static mpq_class raiseRational(const mpq_class &base,
                               const mpz_class &exponent) {
  if (abs(base) == 1)
    return mpz_odd_p(exponent.get_mpz_t()) ? base : 1;
  mpz_class count = abs(exponent);
  // Each factor adds at least a bit.
  checkBits(countBits(count) < 64 ? count.get_d() : infinity);
  mpq_class result;
  auto raise = [&](mpz_class &power, const mpz_class &factor) {
    long scale = 0;
    double mantissa = std::fabs(mpz_get_d_2exp(&scale, factor.get_mpz_t()));
    checkBits((std::log2(mantissa) + static_cast<double>(scale)) *
                  count.get_d() +
              0.5);
    mpz_pow_ui(power.get_mpz_t(), factor.get_mpz_t(), count.get_ui());
  };
  raise(result.get_num(), base.get_num());
  raise(result.get_den(), base.get_den());
  if (exponent < 0)
    mpq_inv(result.get_mpq_t(), result.get_mpq_t());
  return result;
}

/// The root of a positive rational, if that is rational too.
static std::optional<mpq_class> findRoot(const mpq_class &radicand,
                                         const mpz_class &index) {
  mpq_class root;
  if (radicand == 1 || index == 1)
    return radicand;
  if (index.fits_uint_p() &&
      mpz_root(root.get_num_mpz_t(), radicand.get_num_mpz_t(),
               index.get_ui()) &&
      mpz_root(root.get_den_mpz_t(), radicand.get_den_mpz_t(), index.get_ui()))
    return root;
  return std::nullopt;
}

/// Fractions are postponed once the bits below the line would pass these. The
/// sum or the product of two long ones doubles in length, and its lowest terms
/// cost most of all.
static constexpr int64_t maxEagerBits = 1 << 10, maxEagerPowerBits = 1 << 14;

static bool isHugePower(const mpq_class &base, const mpz_class &exponent) {
  const mpz_class &below = exponent < 0 ? base.get_num() : base.get_den();
  return abs(below) != 1 &&
         countBits(below) * abs(exponent) > maxEagerPowerBits;
}

static Real raise(const Real &base, const Real &exponent, bool mayPostpone) {
  int direction = exponent.getSign();
  if (direction == 0)
    return 1;
  int sign = base.getSign();
  Real size = sign < 0 ? -base : base;
  if (exponent.getSpecial()) {
    std::partial_ordering order = size <=> 1;
    return fromLimit(order == 0                       ? notANumber
                     : (order > 0) == (direction > 0) ? infinity
                                                      : 0);
  }
  mpq_class ratio = exponent.isRational() ? exponent.toRational() : 0;
  if (sign < 0) {
    if (Real simple = exponent.simplify();
        simple.isRational() && !exponent.isRational())
      return raise(base, simple, mayPostpone);
    if (!exponent.isRational() || mpz_even_p(ratio.get_den_mpz_t()))
      return Special::NaN;
    Real result = raise(size, exponent, mayPostpone);
    return mpz_odd_p(ratio.get_num_mpz_t()) ? -result : result;
  }
  if (sign == 0 || base.getSpecial())
    return fromLimit((sign != 0) == (direction > 0) ? infinity : 0);
  if (base.isRational() && (exponent.isRational() || base == 1))
    if (std::optional<mpq_class> root =
            findRoot(base.toRational(), ratio.get_den()))
      return mayPostpone && isHugePower(*root, ratio.get_num())
                 ? Term::postpone(Arithmetic::Power, Real(*root),
                                  Real(mpq_class(ratio.get_num())))
                 : Real(raiseRational(*root, ratio.get_num()));
  return Term::combine(Arithmetic::Power, base, exponent);
}

static std::optional<int64_t> calculateSmall(Arithmetic op, int64_t a,
                                             int64_t b) {
  int64_t result = 0;
  if ((op == Arithmetic::Add && !__builtin_add_overflow(a, b, &result)) ||
      (op == Arithmetic::Subtract && !__builtin_sub_overflow(a, b, &result)) ||
      (op == Arithmetic::Multiply && !__builtin_mul_overflow(a, b, &result)))
    return result;
  if (op == Arithmetic::Divide && b > 0 && a % b == 0)
    return a / b;
  if (op == Arithmetic::Remainder && b > 0)
    return a % b + (a % b < 0 ? b : 0);
  return std::nullopt;
}

static Real calculateRemainder(const Real &lhs, const Real &rhs) {
  if (lhs.getSpecial() || rhs.getSign() == 0)
    return Special::NaN;
  if (rhs.getSpecial())
    return lhs.getSign() == -rhs.getSign() ? rhs : lhs;
  return lhs - rhs * divideDown(lhs, rhs);
}

/// Calls `use` on two rationals without copying them.
template <typename Use>
static auto withRationals(const Real &lhs, const Real &rhs, Use use) {
  std::optional<mpq_class> a, b;
  return use(
      lhs.getLong() ? *lhs.getLong() : a.emplace(*lhs.getMachineInteger()),
      rhs.getLong() ? *rhs.getLong() : b.emplace(*rhs.getMachineInteger()));
}

Real divideDown(const Real &lhs, const Real &rhs) {
  if (const int64_t *a = lhs.getMachineInteger(), *b = rhs.getMachineInteger();
      a && b && *b > 0)
    return *a / *b - (*a % *b < 0);
  if (!lhs.isInteger() || !rhs.isInteger() || rhs.getSign() == 0) {
    Real quotient = lhs / rhs;
    return quotient.getSpecial() ? quotient : Real(mpq_class(quotient.floor()));
  }
  return withRationals(lhs, rhs, [](const mpq_class &a, const mpq_class &b) {
    mpq_class result;
    mpz_fdiv_q(result.get_num_mpz_t(), a.get_num_mpz_t(), b.get_num_mpz_t());
    return Real(std::move(result));
  });
}

static Real calculateWhole(Arithmetic op, const mpz_class &a,
                           const mpz_class &b) {
  mpq_class result;
  if (op != Arithmetic::Multiply) {
    (op == Arithmetic::Add ? mpz_add : mpz_sub)(result.get_num_mpz_t(),
                                                a.get_mpz_t(), b.get_mpz_t());
    return Real(std::move(result));
  }
  // It is refused before the time goes into it.
  checkBits(static_cast<double>(countBits(a) + countBits(b) - 1));
  result.get_num() = a * b;
  return Real(std::move(result));
}

static Real calculate(Arithmetic op, const Real &lhs, const Real &rhs,
                      bool mayPostpone) {
  if (lhs.getMachineInteger() && rhs.getMachineInteger())
    if (auto result = calculateSmall(op, *lhs.getMachineInteger(),
                                     *rhs.getMachineInteger()))
      return *result;
  if (lhs.isNaN() || rhs.isNaN())
    return Special::NaN;
  if (op == Arithmetic::Power)
    return raise(lhs, rhs, mayPostpone);
  if (op == Arithmetic::Remainder)
    return calculateRemainder(lhs, rhs);
  auto apply = [op]<typename T>(const T &a, const T &b) {
    return op == Arithmetic::Add        ? T(a + b)
           : op == Arithmetic::Subtract ? T(a - b)
           : op == Arithmetic::Multiply ? T(a * b)
                                        : T(a / b);
  };
  if (lhs.getSpecial() || rhs.getSpecial() ||
      (op == Arithmetic::Divide && rhs.getSign() == 0))
    return fromLimit(apply(toLimit(lhs), toLimit(rhs)));
  if (!lhs.isRational() || !rhs.isRational())
    return Term::combine(op, lhs, rhs);
  return withRationals(lhs, rhs, [&](const mpq_class &a, const mpq_class &b) {
    if (op != Arithmetic::Divide && a.get_den() == 1 && b.get_den() == 1)
      return calculateWhole(op, a.get_num(), b.get_num());
    if (mayPostpone &&
        std::min(countBits(a.get_den()), countBits(b.get_den())) > maxEagerBits)
      return Term::postpone(op, lhs, rhs);
    return Real(apply(a, b));
  });
}

/// A postponed fraction stays so among fractions, unless it has been worked
/// out. Roots and irrationals need to see what it is.
static std::optional<Real> findSettled(const Real &number, bool isNeeded) {
  Term::Pointer term = number.getTerm();
  const mpq_class *value = !term      ? nullptr
                           : isNeeded ? term->settle()
                                      : term->getSettled();
  return value ? std::optional(Real(*value)) : std::nullopt;
}

Real Real::settle() const {
  return findSettled(*this, /*isNeeded=*/true).value_or(*this);
}

/// A loop's condition asks for the same root at each lap.
static Real takeSquareRoot(int64_t radicand, const Real &half) {
  static thread_local std::pair<int64_t, Real> last;
  if (last.first != radicand)
    last = {radicand, raise(radicand, half, /*mayPostpone=*/true)};
  return last.second;
}

Real calculate(Arithmetic op, const Real &lhs, const Real &rhs) {
  if (const mpq_class *exponent = rhs.getLong();
      op == Arithmetic::Power && lhs.getMachineInteger() && exponent &&
      exponent->get_num() == 1 && exponent->get_den() == 2)
    return takeSquareRoot(*lhs.getMachineInteger(), rhs);
  if (lhs.isRational() && rhs.isRational())
    return calculate(op, lhs, rhs, /*mayPostpone=*/true);
  bool isNeeded = op == Arithmetic::Power && !rhs.isInteger();
  for (const Real *operand : {&lhs, &rhs})
    isNeeded |= operand->getTerm() && !operand->getTerm()->isMadeOfFractions();
  std::optional<Real> left = findSettled(lhs, isNeeded),
                      right = findSettled(rhs, isNeeded);
  return calculate(op, left ? *left : lhs, right ? *right : rhs,
                   /*mayPostpone=*/true);
}

Real calculateAtOnce(Arithmetic op, const Real &lhs, const Real &rhs) {
  return calculate(op, lhs, rhs, /*mayPostpone=*/false);
}

static std::optional<std::partial_ordering> compareRoughly(const Real &whole,
                                                           const Real &other) {
  Term::Pointer term = whole.getMachineInteger() ? other.getTerm() : nullptr;
  if (!term)
    return std::nullopt;
  auto value = static_cast<double>(*whole.getMachineInteger());
  return std::fabs(value - term->estimate) >
                 term->doubt + 0x1p-48 * std::fabs(value)
             ? std::optional(value <=> term->estimate)
             : std::nullopt;
}

std::partial_ordering operator<=>(const Real &lhs, const Real &rhs) {
  if (lhs.getMachineInteger() && rhs.getMachineInteger())
    return *lhs.getMachineInteger() <=> *rhs.getMachineInteger();
  if (lhs.isNaN() || rhs.isNaN())
    return std::partial_ordering::unordered;
  if (lhs.getSpecial() || rhs.getSpecial())
    return (lhs.getSpecial() ? lhs.getSign() : 0) <=>
           (rhs.getSpecial() ? rhs.getSign() : 0);
  if (lhs.isRational() && rhs.isRational())
    return withRationals(lhs, rhs, [](const mpq_class &a, const mpq_class &b) {
      return cmp(a, b) <=> 0;
    });
  if (std::optional<std::partial_ordering> order = compareRoughly(lhs, rhs))
    return *order;
  if (std::optional<std::partial_ordering> order = compareRoughly(rhs, lhs))
    return 0 <=> *order;
  return (lhs - rhs).getSign() <=> 0;
}

} // namespace bourse::rt
