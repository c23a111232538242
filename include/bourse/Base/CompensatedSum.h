// Sums that keep their rounding errors, alike on every processor.
#ifndef BOURSE_BASE_COMPENSATEDSUM_H
#define BOURSE_BASE_COMPENSATEDSUM_H

#include <bit>
#include <cmath>
#include <cstdint>

namespace bourse::base {

/// Keeps 26 bits of a number, so that a product of two such is exact.
inline constexpr uint64_t upperHalfMask = ~uint64_t{0} << 27;

/// A number as the sum of two.
struct CompensatedSum {
  static double getUpperHalf(double number) {
    return std::bit_cast<double>(std::bit_cast<uint64_t>(number) &
                                 upperHalfMask);
  }

  void add(double term) {
    double sum = high + term, taken = sum - high;
    low += (high - (sum - taken)) + (term - taken);
    high = sum;
  }

  void addProduct(double a, double b) {
    double upperA = getUpperHalf(a), upperB = getUpperHalf(b);
    add(upperA * upperB);
    low += upperA * (b - upperB) + (a - upperA) * b;
  }

  /// An infinite sum has no error to speak of.
  double get() const { return std::isnan(low) ? high : high + low; }

  /// The mean of equal numbers is that number.
  double operator/(const CompensatedSum &divisor) const {
    double rough = getUpperHalf(get() / divisor.get());
    CompensatedSum rest = *this;
    rest.addProduct(-rough, divisor.high);
    rest.low -= rough * divisor.low;
    return std::isfinite(rest.low) ? rough + rest.get() / divisor.get()
                                   : get() / divisor.get();
  }

  double high = 0, low = 0;
};

} // namespace bourse::base

#endif // BOURSE_BASE_COMPENSATEDSUM_H
