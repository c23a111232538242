// Histories with the real bars, in an order that nobody can foresee.
#ifndef BOURSE_BACKTEST_SWEEP_SHUFFLER_H
#define BOURSE_BACKTEST_SWEEP_SHUFFLER_H

#include "bourse/Backtest/Results/Basis.h"

namespace bourse::backtest {

/// docs/research.md has the rules.
class Shuffler {
public:
  /// It fails if a price in the period is not positive.
  Shuffler(const PriceData &real, Period period);

  PriceData copy() const { return {real.symbols, real.timeline, real.series}; }
  /// Rewrites a copy. The same numbers give the same history on any machine.
  void shuffle(PriceData &data, uint64_t seed, uint64_t number) const;

private:
  const PriceData &real;
  const Period period;
  /// The ticks that move, with those together at which the same stocks have
  /// bars.
  std::vector<std::vector<int64_t>> groups;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SHUFFLER_H
