// What can be told of a long fraction, mostly without building it.

#include "runtime/reals/Term.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cmath>
#include <deque>
#include <unordered_map>

namespace bourse::rt {

/// A fraction has no text if it is made from two with more bits below the line
/// than the first, or is a power with more than the second.
static constexpr int64_t maxFactorBits = 1 << 17, maxPowerBits = 1 << 24;

static int64_t countBitsBelow(const Real &fraction) {
  return fraction.getLong() ? countBits(fraction.getLong()->get_den()) : 1;
}

std::optional<mpq_class> Term::workOut(bool isForText) const {
  // `weight` knows nothing of cancelling, so a term far past the limit gets a
  // short try.
  double maxBits =
      isForText || weight <= 2.0 * maxNumberBits ? maxNumberBits : 0x1p20;
  std::unordered_map<const Term *, Real> known;
  auto isDone = [&](const Term &term) {
    if (term.exact)
      known.try_emplace(&term, *term.exact);
    return known.contains(&term);
  };
  climb(isDone, [&](const Term &term) {
    if (term.isLeaf())
      return known.emplace(&term, term.toReal()).second;
    const Real &a = known[term.lhs.get()], &b = known[term.rhs.get()];
    double bits = 8.0 * static_cast<double>(a.countBytes() + b.countBytes());
    bool isTooLong =
        std::min(countBitsBelow(a), countBitsBelow(b)) > maxFactorBits;
    if (term.op == Arithmetic::Power) {
      mpq_class base = a.toRational();
      const mpz_class &below =
          b.getSign() < 0 ? base.get_num() : base.get_den();
      bits = term.rhs->weight < 64 ? static_cast<double>(countBits(below)) *
                                         std::fabs(b.toRational().get_d())
                                   : infinity;
      isTooLong = below != 1 && bits > maxPowerBits;
    }
    term.isTextless |=
        isTooLong || term.lhs->isTextless || term.rhs->isTextless;
    if ((isForText && term.isTextless) || bits > 2 * maxBits ||
        attempt([&] { known[&term] = calculateAtOnce(term.op, a, b); }))
      return false;
    // It is kept where something else may ask for it.
    if (!term.isTextless &&
        (&term == this || term.weak_from_this().use_count() > 1))
      term.exact = std::make_unique<mpq_class>(known[&term].toRational());
    for (const Pointer *operand : {&term.lhs, &term.rhs})
      if (operand->use_count() == 1)
        known.erase(operand->get());
    return true;
  });
  auto found = known.find(this);
  return found == known.end() ? std::nullopt
                              : std::optional(found->second.toRational());
}

const mpq_class *Term::settle() const {
  if (isFraction && !exact && !isTextless)
    isTextless = !workOut(/*isForText=*/true);
  return exact.get();
}

bool Term::mayEqual(const Real &other) const {
  return residue.agreesWith(other.isRational() ? Residue(other.toRational())
                                               : other.getTerm()->residue);
}

std::optional<mpz_class> Term::roundScaled(const mpz_class &scale) const {
  Term scaled(Arithmetic::Multiply, shared_from_this(),
              std::make_shared<Term>(mpq_class(scale)));
  long used = 0;
  return scaled.findNearest(scaled.getPrecisionLimit(), used);
}

/// Such a fraction's denominator is below `base ** digits`. So it is the last
/// convergent that stays below this, of any value that is near enough.
bool Term::mayRepeatWithin(int base, int64_t digits) const {
  mpz_class bound = getPower(base, digits), below = 4 * bound * bound;
  std::optional<mpz_class> above = roundScaled(below);
  if (!above)
    return true;
  mpz_class p = 1, q = 0, earlierP = 0, earlierQ = 1;
  for (mpz_class quotient, rest; below != 0;
       *above = std::exchange(below, rest)) {
    mpz_fdiv_qr(quotient.get_mpz_t(), rest.get_mpz_t(), above->get_mpz_t(),
                below.get_mpz_t());
    if (quotient * q + earlierQ > bound)
      break;
    earlierP = std::exchange(p, mpz_class(quotient * p + earlierP));
    earlierQ = std::exchange(q, mpz_class(quotient * q + earlierQ));
  }
  return residue.agreesWith(Residue(mpq_class(p, q)));
}

const Adic *Term::expandIn(AdicField &field) const {
  auto find = [&](const Term &term) -> const Expansion * {
    for (const Expansion &each : term.expansions)
      if (each.digits == field.digits && each.radix == field.radix)
        return &each;
    return nullptr;
  };
  auto expand = [&](const Term &term) -> std::optional<Adic> {
    if (term.isLeaf())
      return field.convert(term.surd->rational);
    const Expansion &a = *find(*term.lhs), &b = *find(*term.rhs);
    field.factor = std::max(a.factor, b.factor);
    if (a.value && term.op == Arithmetic::Power)
      return field.raise(*a.value, term.rhs->surd->rational.get_num());
    return a.value && b.value ? field.combine(term.op, *a.value, *b.value)
                              : std::nullopt;
  };
  climb(find, [&](const Term &term) {
    std::optional<Adic> value = expand(term);
    term.expansions.push_back(
        {field.digits, std::move(value), field.radix, field.factor});
    return true;
  });
  const Expansion &own = *find(*this);
  field.factor = own.factor;
  return own.value ? &*own.value : nullptr;
}

/// Whether a factor that `base` lacks is found below the line. The search
/// starts from a leaf's denominator, since iterations tend to keep its factors.
bool Term::hasForeignDenominator(int base) const {
  mpz_class foreign = longestLeaf->surd->rational.get_den();
  for (int factor = 2; factor <= base; ++factor)
    if (base % factor == 0)
      mpz_remove(foreign.get_mpz_t(), foreign.get_mpz_t(),
                 mpz_class(factor).get_mpz_t());
  std::deque<mpz_class> radices;
  for (int prime : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37})
    if (foreign % prime == 0)
      radices.emplace_front(prime);
    else if (base % prime != 0)
      radices.emplace_back(prime);
  if (foreign != 1)
    radices.insert(radices.begin() + 1, foreign);
  for (int tries = 0; tries < 32 && !radices.empty(); ++tries) {
    AdicField field{radices.front(), 2 + 64 / countBits(radices.front())};
    radices.pop_front();
    const Adic *value = expandIn(field);
    if (value && value->digits > 0 && value->order < 0)
      return true;
    if (field.factor != 1) {
      radices.emplace_back(field.radix / field.factor);
      radices.push_front(field.factor);
    }
  }
  return false;
}

/// If its digits end, it is whole once the factors of `base` are out of its
/// denominator.
bool Term::mayEndIn(int base) const {
  constexpr int64_t maxOrder = 1 << 16;
  if (hasForeignDenominator(base))
    return false;
  mpz_class scale = 1;
  for (int prime = 2, rest = base; rest > 1; ++prime) {
    if (rest % prime != 0)
      continue;
    while (rest % prime == 0)
      rest /= prime;
    const Adic *value = nullptr;
    for (int64_t digits = 64;
         !(value && (value->digits > 0 || value->order >= 0)) && digits <= 4096;
         digits *= 8) {
      AdicField field{prime, digits};
      value = expandIn(field);
    }
    if (!value || value->order < -maxOrder)
      return true;
    if (value->order < 0)
      scale *= getPower(prime, -value->order.get_si());
  }
  std::optional<mpz_class> whole = roundScaled(scale);
  return !whole || residue.agreesWith(Residue(mpq_class(*whole, scale)));
}

bool Term::mayShowAllDigits(int base, int64_t digits) const {
  // Building it is cheaper than finding out.
  if (exact ||
      weight <= std::max<double>(1 << 14, 16.0 * static_cast<double>(digits)))
    return true;
  return mayRepeatWithin(base, digits) || mayEndIn(base);
}

} // namespace bourse::rt
