// Writes numbers, for people and for the grid.

#include "runtime/reals/Number.h"

#include "bourse/Base/Text.h"
#include "runtime/reals/Term.h"

#include <cmath>

namespace bourse::rt {

Number::Number(Real value, Notation notation)
    : value(std::move(value)),
      notation(this->value.getSpecial() ? Notation() : std::move(notation)) {}

/// Writes `scaled / base ** places`, which is not negative.
static std::string writeDigits(const mpz_class &scaled, int64_t places,
                               const Notation &notation) {
  std::string digits = scaled.get_str(-notation.base);
  if (places == 0)
    return notation.prefix + digits;
  if (std::ssize(digits) <= places)
    digits.insert(0, places + 1 - digits.size(), '0');
  return notation.prefix + digits.insert(digits.size() - places, ".");
}

namespace {
/// The shape of a rational's fraction digits in some base.
struct Expansion {
  Expansion(const mpq_class &number, int base)
      : cycling(number.get_den()), base(base) {
    for (int prime = 2, rest = base; rest > 1 && cycling != 1; ++prime) {
      int64_t power = 0;
      for (; rest % prime == 0; rest /= prime)
        ++power;
      if (power == 0)
        continue;
      auto count = static_cast<int64_t>(
          mpz_remove(cycling.get_mpz_t(), cycling.get_mpz_t(),
                     mpz_class(prime).get_mpz_t()));
      lead = std::max(lead, (count + power - 1) / power);
    }
  }

  bool terminates() const { return cycling == 1; }

  /// The digits that show the period at least twice and over six digits, but no
  /// more than `limit`.
  int64_t countShown(int64_t limit) const {
    mpz_class power = 1;
    for (int64_t period = 1; lead + 2 * period <= limit; ++period)
      if ((power = power * base % cycling) == 1)
        return std::min(
            limit, lead + period * std::max<int64_t>(2, (period + 5) / period));
    return limit;
  }

  /// The digits before the period, and the part of the denominator that causes
  /// one.
  int64_t lead = 0;
  mpz_class cycling;
  int base;
};
} // namespace

static std::string writeRational(const mpq_class &number, int64_t places,
                                 const Notation &notation) {
  return (number < 0 ? "-" : "") +
         writeDigits(abs(number.get_num()) * getPower(notation.base, places) /
                         number.get_den(),
                     places, notation);
}

std::string Number::format(int64_t digits) const {
  if (value.getSpecial())
    return value.isNaN()         ? "NaN"
           : value.getSign() > 0 ? "Infinity"
                                 : "-Infinity";
  if (!value.isRational()) {
    Term::Pointer term = value.getTerm();
    if (!term->isMadeOfFractions() ||
        term->mayShowAllDigits(notation.base, digits))
      if (Real simple = value.simplify(); simple.isRational())
        return Number(std::move(simple), notation).format(digits);
    auto [scaled, isNegative] =
        term->placeDigits(getPower(notation.base, digits));
    return concat(isNegative ? "-" : "", writeDigits(scaled, digits, notation),
                  "...");
  }
  mpq_class rational = value.toRational();
  Expansion expansion(rational, notation.base);
  if (expansion.terminates())
    return writeRational(rational, expansion.lead, notation);
  return writeRational(rational, expansion.countShown(digits), notation) +
         "...";
}

/// A leaf needs brackets only if it is written with a `/`.
static bool needsBrackets(const Term &term, bool isRight, int base) {
  const Term &operand = isRight ? *term.rhs : *term.lhs;
  return operand.getBinding() < term.getNeeded(isRight) &&
         !(operand.isLeaf() &&
           Expansion(operand.surd->rational, base).terminates());
}

/// Only a chain of left operands can be long, so only that is followed by a
/// loop.
static void writeTerm(const Term &term, const Notation &notation,
                      std::string &text) {
  std::vector<const Term *> chain{&term};
  for (; !chain.back()->isLeaf(); chain.push_back(chain.back()->lhs.get()))
    text += needsBrackets(*chain.back(), false, notation.base) ? "(" : "";
  text += Number(chain.back()->toReal(), notation).spell();
  for (chain.pop_back(); !chain.empty(); chain.pop_back()) {
    const Term &link = *chain.back();
    bool isBracketed = needsBrackets(link, true, notation.base);
    text += concat(needsBrackets(link, false, notation.base) ? ")" : "",
                   getSign(link.op), isBracketed ? "(" : "");
    writeTerm(*link.rhs, notation, text);
    text += isBracketed ? ")" : "";
  }
}

static int64_t measureTerm(const Term &term, const Notation &notation) {
  std::vector<const Term *> chain;
  for (const Term *link = &term;
       link && (link->measure.base != notation.base ||
                link->measure.prefixLength != notation.prefix.size());
       link = link->lhs.get())
    chain.push_back(link);
  for (; !chain.empty(); chain.pop_back()) {
    const Term &link = *chain.back();
    int64_t length = 0;
    if (link.isLeaf())
      length = Number(link.toReal(), notation).measure();
    else
      length = link.lhs->measure.length +
               std::ssize(std::string_view(getSign(link.op))) +
               measureTerm(*link.rhs, notation) +
               int64_t{2} * (needsBrackets(link, false, notation.base) +
                             needsBrackets(link, true, notation.base));
    link.measure = {notation.base, notation.prefix.size(), length};
  }
  return term.measure.length;
}

/// The characters of an integer with its sign and prefix.
static int64_t measureWhole(const mpz_class &integer,
                            const Notation &notation) {
  long scale = 0;
  double mantissa = std::fabs(mpz_get_d_2exp(&scale, integer.get_mpz_t()));
  double places = (std::log2(mantissa) + static_cast<double>(scale)) /
                  std::log2(notation.base);
  // Near a power of the base, rounding could tip the count.
  if (integer == 0 || std::fabs(places - std::round(places)) < 1e-5)
    return std::ssize(writeRational(integer, 0, notation));
  return (integer < 0) + std::ssize(notation.prefix) +
         static_cast<int64_t>(places) + 1;
}

int64_t Number::measure() const {
  if (Term::Pointer term = value.getTerm())
    return term->settle() ? Number(value.settle(), notation).measure()
                          : measureTerm(*term, notation);
  const mpq_class *rational = value.getLong();
  if (rational && value.isInteger())
    return measureWhole(rational->get_num(), notation);
  if (rational && !Expansion(*rational, notation.base).terminates())
    return measureWhole(rational->get_num(), notation) + 1 +
           measureWhole(rational->get_den(), notation);
  return std::ssize(spell());
}

bool Number::canBeSpelt() const {
  return !value.getTerm() || value.getTerm()->settle() ||
         value.getTerm()->canBeSpelt();
}

bool Number::hasSameText(const Number &other) const {
  Term::Pointer a = value.getTerm(), b = other.value.getTerm();
  if (notation != other.notation)
    return false;
  if (value.getSpecial() || other.value.getSpecial())
    return value.getSpecial() && other.value.getSpecial() &&
           *value.getSpecial() == *other.value.getSpecial();
  if ((a && a->isMadeOfFractions()) || (b && b->isMadeOfFractions())) {
    if (a ? !a->mayEqual(other.value) : !b->mayEqual(value))
      return false;
    Real first = value.settle(), second = other.value.settle();
    return first.isRational() && second.isRational() && first == second;
  }
  if (a || b)
    return a && b && a->canBeSpelt() && a->isSameExpression(*b);
  return value == other.value;
}

std::string Number::spell() const {
  if (value.getSpecial())
    return value.isNaN()         ? "$NaN"
           : value.getSign() > 0 ? "$Infinity"
                                 : "-$Infinity";
  if (!canBeSpelt())
    return format();
  if (!value.isRational()) {
    if (value.getTerm()->settle())
      return Number(value.settle(), notation).spell();
    std::string text;
    writeTerm(*value.getTerm(), notation, text);
    return text;
  }
  mpq_class rational = value.toRational();
  if (Expansion expansion(rational, notation.base); expansion.terminates())
    return writeRational(rational, expansion.lead, notation);
  return concat(writeRational(rational.get_num(), 0, notation), '/',
                writeDigits(rational.get_den(), 0, notation));
}

} // namespace bourse::rt
