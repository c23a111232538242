// A fraction modulo one large prime.
#ifndef BOURSE_RUNTIME_REALS_RESIDUE_H
#define BOURSE_RUNTIME_REALS_RESIDUE_H

#include "runtime/Abi.h"

#include <gmpxx.h>

namespace bourse::rt {

/// Fractions whose residues differ are not equal, however long they are. Those
/// whose residues agree almost surely are, but that is no proof.
class Residue {
public:
  /// It agrees with all others.
  Residue() = default;
  explicit Residue(const mpq_class &fraction)
      : above(mpz_fdiv_ui(fraction.get_num_mpz_t(), prime)),
        below(mpz_fdiv_ui(fraction.get_den_mpz_t(), prime)) {}

  /// For the four basic operations.
  static Residue combine(Arithmetic op, Residue a, Residue b) {
    if (op == Arithmetic::Divide)
      std::swap(b.above, b.below);
    uint64_t first = times(a.above, b.below), second = times(b.above, a.below);
    return {op == Arithmetic::Add        ? (first + second) % prime
            : op == Arithmetic::Subtract ? (first + prime - second) % prime
                                         : times(a.above, b.above),
            times(a.below, b.below)};
  }
  Residue raise(const mpz_class &exponent) const {
    auto getPower = [count = mpz_class(abs(exponent))](mpz_class base) {
      mpz_powm(base.get_mpz_t(), base.get_mpz_t(), count.get_mpz_t(),
               mpz_class(prime).get_mpz_t());
      return base.get_ui();
    };
    return exponent < 0 ? Residue(getPower(below), getPower(above))
                        : Residue(getPower(above), getPower(below));
  }

  bool agreesWith(Residue other) const {
    return times(above, other.below) == times(other.above, below);
  }
  bool mayBeZero() const { return above == 0; }

private:
  /// 2^62 - 57. Programs are less fond of it than of a Mersenne prime.
  static constexpr uint64_t prime = (uint64_t{1} << 62) - 57;

  Residue(uint64_t above, uint64_t below) : above(above), below(below) {}
  static uint64_t times(uint64_t a, uint64_t b) {
    return static_cast<uint64_t>(static_cast<__uint128_t>(a) * b % prime);
  }

  uint64_t above = 0, below = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_REALS_RESIDUE_H
