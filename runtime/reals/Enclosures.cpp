// What a term's enclosures say, and the proofs for what they cannot.

#include "runtime/reals/Term.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "runtime/reals/Calcium.h"

#include <cmath>
#include <csignal>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bourse::rt {

static constexpr long leastPrecision = 256;
static constexpr time_t proofSeconds = 5;

static thread_local size_t enclosureBytes = 0;

size_t takeEnclosureBytes() { return std::exchange(enclosureBytes, 0); }

BourseTerm *Term::enclose(long wanted) const {
  constexpr long leastWorthFreeing = 4096;
  if (precision >= wanted)
    return handle;
  climb([&](const Term &term) { return term.precision >= wanted; },
        [&](const Term &term) {
          bourseTermEnclose(term.handle, term.precision = wanted);
          enclosureBytes += wanted / 8;
          // An operand that nothing else has is not needed at this precision
          // again.
          for (const Pointer *operand : {&term.lhs, &term.rhs})
            if (wanted >= leastWorthFreeing && operand->use_count() == 1 &&
                (*operand)->precision == wanted) {
              bourseTermForget((*operand)->handle);
              (*operand)->precision = 0;
            }
          return true;
        });
  return handle;
}

bool Term::isSimple() const {
  return !hasHugePart && size <= 200 && nesting <= 24 && weight <= 1 << 14;
}

long Term::getWorkingPrecision() const {
  double wanted = std::min(4 * weight, 0x1p21 / (size + 8));
  return leastPrecision +
         static_cast<long>(std::bit_floor(static_cast<uint64_t>(wanted)) * 2);
}

long Term::getPrecisionLimit() const {
  // High roots and other powers cost far more for each bit.
  double most = degree > 16 ? 0x1p20 : 0x1p24;
  // A long chain costs more again, but each link may lose a few bits.
  auto links = static_cast<double>(height + 1);
  most = std::min(most, std::max(0x1p27 / links, std::min(8 * links, 0x1p18)));
  return static_cast<long>(
      std::max({4096.0, 0x1p19 / size, std::min(8 * weight, most)}));
}

[[noreturn]] static void failUndecided() {
  fail({}, "this cannot be decided: two numbers agree to every digit computed, "
           "and there is no proof that they are equal");
}

void Term::checkSize() const {
  long wanted = leastPrecision, limit = getPrecisionLimit();
  while (bourseTermLog2(enclose(wanted)) > maxNumberBits && wanted < limit &&
         bourseTermSign(handle) == 0)
    wanted *= 4;
  double bits = bourseTermLog2(handle);
  checkBits(hasHugePart ? bits : std::fabs(bits));
}

bool Term::proveZero() const {
  if (degree <= 16 && size <= 40 && weight <= 2000 && !hasHugePart)
    return bourseTermProveZero(handle);
  // Calcium writes shared parts out, and would run out of time.
  if (size > 1e6)
    return false;
  // It cannot be interrupted, so a proof that might not end gets a process.
  pid_t child = fork();
  if (child == 0) {
    close(STDOUT_FILENO);
    close(STDERR_FILENO);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    for (int number : {SIGABRT, SIGPROF, SIGINT, SIGSEGV})
      signal(number, [](int) { _exit(1); });
    // Processor time, so that a busy machine gives the same verdict.
    itimerval limit{.it_value = {proofSeconds}};
    setitimer(ITIMER_PROF, &limit, nullptr);
    _exit(bourseTermProveZero(handle) ? 0 : 1);
  }
  int status = 1;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
    ;
  return status == 0;
}

std::optional<int> Term::findSign() const {
  long limit = getPrecisionLimit();
  long proofAt = isSimple()   ? 2 * getWorkingPrecision()
                 : isFraction ? (residue.mayBeZero() ? 0 : 1 << 16)
                              : limit;
  bool triedProof = false;
  for (long wanted = leastPrecision;;
       wanted = std::min((height > 1000 ? 2 : 4) * wanted, limit)) {
    if (int sign = bourseTermSign(enclose(wanted)))
      return sign;
    if (wanted >= std::min(proofAt, limit) &&
        !std::exchange(triedProof, true)) {
      if (!isFraction && proveZero())
        return 0;
      if (std::optional<mpq_class> exact =
              isFraction ? workOut() : std::nullopt)
        return sgn(*exact);
    }
    if (wanted >= limit)
      return std::nullopt;
  }
}

int Term::getSign() const {
  std::optional<int> sign = findSign();
  if (!sign)
    failUndecided();
  return *sign;
}

std::optional<mpq_class> Term::guessRational() const {
  mpq_class guess;
  long wanted = getWorkingPrecision();
  if (bourseTermGuessRational(enclose(wanted), wanted, guess.get_mpq_t()) &&
      Term(Arithmetic::Subtract, shared_from_this(),
           std::make_shared<Term>(guess))
              .findSign() == 0)
    return guess;
  return std::nullopt;
}

std::optional<mpq_class> Term::findRational() const {
  if (isFraction)
    return workOut();
  if (surd || isSimple())
    return std::nullopt;
  // A guess from an enclosure that has lost its digits would be worthless.
  for (long wanted = leastPrecision;
       wanted < getPrecisionLimit() && !bourseTermIsSharp(enclose(wanted));)
    wanted *= 4;
  return guessRational();
}

std::optional<mpz_class> Term::findNearest(long limit,
                                           long &precisionUsed) const {
  mpz_class nearest;
  auto countWholeBits = [&] {
    return static_cast<long>(
        std::clamp<double>(bourseTermLog2(handle), 0, maxNumberBits));
  };
  // An enclosure that holds zero says little of the size.
  long wholeBits =
      bourseTermSign(enclose(getWorkingPrecision())) ? countWholeBits() : 0;
  auto getPrecision = [&](long extra) {
    // Rounded, so that numbers with common parts can share their enclosures.
    return precisionUsed = (wholeBits + extra + leastPrecision - 1) /
                           leastPrecision * leastPrecision;
  };
  for (long extra = leastPrecision;
       !bourseTermRound(enclose(getPrecision(extra)), nearest.get_mpz_t());
       extra *= 4) {
    if (extra > limit)
      return std::nullopt;
    if (bourseTermSign(handle) != 0)
      wholeBits = countWholeBits();
  }
  return nearest;
}

mpz_class Term::floor() const {
  long used = 0;
  std::optional<mpz_class> nearest = findNearest(getPrecisionLimit(), used);
  if (!nearest)
    failUndecided();
  Term excess(Arithmetic::Subtract, shared_from_this(),
              std::make_shared<Term>(mpq_class(*nearest)));
  int sign = bourseTermSign(excess.enclose(used));
  return *nearest - ((sign ? sign : excess.getSign()) < 0);
}

std::pair<mpz_class, bool> Term::placeDigits(const mpz_class &scale) const {
  auto scaled =
      std::make_shared<Term>(Arithmetic::Multiply, shared_from_this(),
                             std::make_shared<Term>(mpq_class(scale)));
  long wanted = 0;
  std::optional<mpz_class> nearest =
      scaled->findNearest(scaled->getPrecisionLimit(), wanted);
  if (!nearest)
    fail({}, "this number cannot be printed: its parts cancel, and more digits "
             "would be needed than can be computed");
  Term excess(Arithmetic::Subtract, scaled,
              std::make_shared<Term>(mpq_class(*nearest)));
  // Each link of a chain may bring a value a bit or two closer to a boundary.
  // What closes in faster than that is soon out of any reach.
  long limit =
      std::min(excess.getPrecisionLimit(),
               wanted + std::max<long>(4 * height, (1 << 21) / (height + 1)));
  int side = bourseTermSign(excess.enclose(wanted));
  while (side == 0 && wanted < limit)
    side = bourseTermSign(excess.enclose(wanted = std::min(4 * wanted, limit)));
  if (const mpq_class *value = side == 0 ? excess.settle() : nullptr)
    side = sgn(*value);
  int sign = *nearest == 0 ? side : sgn(*nearest);
  return {abs(*nearest) - (sign * side < 0), sign < 0};
}

} // namespace bourse::rt
