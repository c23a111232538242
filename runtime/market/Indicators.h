// Computes indicators from one symbol's bars.
#ifndef BOURSE_RUNTIME_MARKET_INDICATORS_H
#define BOURSE_RUNTIME_MARKET_INDICATORS_H

#include "runtime/Abi.h"
#include "runtime/market/Bars.h"

#include <span>

namespace bourse::rt {

/// Whether `kind` takes its window from the program.
inline bool takesWindow(Indicator kind) {
  return kind >= Indicator::Ago && kind != Indicator::Listed;
}

/// Whether each value of `kind` builds on the one before it.
inline bool isRecursive(Indicator kind) {
  return kind == Indicator::Ema || kind == Indicator::Rsi ||
         kind == Indicator::Atr;
}

/// Fills `out` with the indicator at the bars from `first` on, in constant time
/// a bar. A value depends on no later bar, and is the same to the last bit in
/// whatever range it is computed.
void computeIndicator(Indicator kind, const Bars &bars, int64_t window,
                      int64_t first, std::span<double> out);

/// Sums for a volume-weighted average.
struct WeightedSum {
  static WeightedSum of(const Bars &bars, int64_t index);
  WeightedSum operator+(const WeightedSum &other) const;

  /// With no volume at all, the bars weigh the same.
  double getAverage() const;

  long double turnover = 0;
  long double volume = 0;
  long double closes = 0;
  int64_t count = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_INDICATORS_H
