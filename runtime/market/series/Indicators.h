// Computes indicators from one symbol's bars.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_INDICATORS_H
#define BOURSE_RUNTIME_MARKET_SERIES_INDICATORS_H

#include "runtime/Abi.h"
#include "runtime/market/data/Bars.h"

#include <span>

namespace bourse::rt {

/// Whether `kind` takes its window from the program.
inline bool takesWindow(Indicator kind) {
  return (kind >= Indicator::Ago && kind <= Indicator::Lowest) ||
         kind == Indicator::Total || kind == Indicator::Lwma;
}

/// Whether each value of `kind` builds on the one before it.
inline bool isRecursive(Indicator kind) {
  return kind == Indicator::Ema || kind == Indicator::Rsi ||
         kind == Indicator::Atr;
}

inline bool isTrue(double number) { return number < 0 || number > 0; }

/// The column that `kind` is, or else the closes.
inline const std::vector<double> &getColumn(Indicator kind, const Bars &bars) {
  return kind == Indicator::Open     ? bars.open
         : kind == Indicator::High   ? bars.high
         : kind == Indicator::Low    ? bars.low
         : kind == Indicator::Volume ? bars.volume
                                     : bars.close;
}

/// Some of a series' own bars, by their numbers in the whole.
struct Excerpt {
  double operator[](int64_t bar) const { return values[bar - first]; }

  const double *values;
  int64_t first = 0;
};

/// The first bar that `computeMoving` reads for results from `first` on.
int64_t getFirstNeeded(Indicator kind, int64_t window, int64_t first);

/// Does as `computeIndicator`, for the kinds that need only one number a bar. A
/// window with a NaN gives NaN. `Since` counts from the first bar of `input`.
void computeMoving(Indicator kind, Excerpt input, int64_t window, int64_t first,
                   std::span<double> out);

/// Pearson's, or 0 where one side has not moved.
void computeCorrelation(Excerpt x, Excerpt y, int64_t window, int64_t first,
                        std::span<double> out);

/// Wilder's parabolic stop-and-reverse, for all bars.
void computeParabolic(const Bars &bars, double step, double most,
                      std::span<double> out);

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

#endif // BOURSE_RUNTIME_MARKET_SERIES_INDICATORS_H
