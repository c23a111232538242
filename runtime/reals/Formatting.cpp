// Writes numbers, for people and for the grid.

#include "runtime/reals/Number.h"

#include "bourse/Base/Text.h"
#include "runtime/reals/Term.h"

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
    int sign = value.getSign();
    Real scale(mpq_class(sign * getPower(notation.base, digits)));
    // A bare product, since there is no point in searching it for a rational.
    auto scaled =
        std::make_shared<Term>(Arithmetic::Multiply, value.getTerm(),
                               std::make_shared<Term>(scale.toRational()));
    return concat(sign < 0 ? "-" : "",
                  writeDigits(scaled->floor(), digits, notation), "...");
  }
  mpq_class rational = value.toRational();
  Expansion expansion(rational, notation.base);
  if (expansion.terminates())
    return writeRational(rational, expansion.lead, notation);
  return writeRational(rational, expansion.countShown(digits), notation) +
         "...";
}

namespace {
/// How tightly a piece of text holds together.
enum class Binding : uint8_t { Sum, Product, Power, Atom };
} // namespace

static void writeTerm(const Term &term, Binding needed,
                      const Notation &notation, std::string &text) {
  if (term.isLeaf()) {
    std::string digits = Number(Real(term.surd->rational), notation).spell();
    bool isLoose = digits.find('/') != digits.npos && needed > Binding::Product;
    text += isLoose ? concat('(', digits, ')') : digits;
    return;
  }
  Binding own = term.op == Arithmetic::Power      ? Binding::Power
                : term.op <= Arithmetic::Subtract ? Binding::Sum
                                                  : Binding::Product;
  auto tighter = static_cast<Binding>(static_cast<int>(own) + 1);
  text += own < needed ? "(" : "";
  writeTerm(*term.lhs, own == Binding::Power ? tighter : own, notation, text);
  text += getSign(term.op);
  writeTerm(*term.rhs, own == Binding::Power ? own : tighter, notation, text);
  text += own < needed ? ")" : "";
}

std::string Number::spell() const {
  if (value.getSpecial())
    return value.isNaN()         ? "$NaN"
           : value.getSign() > 0 ? "$Infinity"
                                 : "-$Infinity";
  if (!value.isRational()) {
    std::string text;
    writeTerm(*value.getTerm(), Binding::Sum, notation, text);
    return text;
  }
  mpq_class rational = value.toRational();
  if (Expansion expansion(rational, notation.base); expansion.terminates())
    return writeRational(rational, expansion.lead, notation);
  return concat(writeRational(rational.get_num(), 0, notation), '/',
                writeDigits(rational.get_den(), 0, notation));
}

} // namespace bourse::rt
