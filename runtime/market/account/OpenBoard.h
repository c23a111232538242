// What a unit of each stock is worth at an open, side by side.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_OPENBOARD_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_OPENBOARD_H

#include "runtime/core/Slab.h"
#include "runtime/market/account/Holdings.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

/// The worth of all positions, and the same with shorts counted as longs.
struct Valuation {
  double net = 0, gross = 0;
};

/// The opens of many stocks lie far apart, so an account that holds many is
/// valued here. It keeps as many ticks as the runs of a cohort have in a leg.
class OpenBoard {
public:
  explicit OpenBoard(const PriceData &data);

  bool suits(const Holdings &held) const {
    return held.size() > maxSteeredStocks &&
           8 * held.size() >= std::ssize(data.symbols);
  }
  /// By symbol; 0 for a stock that has no price yet.
  const double *getRow(int64_t tick);
  Valuation value(std::span<const double> positions, int64_t tick);

private:
  static constexpr int64_t groupTicks = 32, groupCount = 8;

  void fill(int64_t firstTick, double *group);

  const PriceData &data;
  const int64_t stride;
  AlignedNumbers cells;
  /// The first tick that each group of rows has, or -1.
  std::array<int64_t, groupCount> firstTicks;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_OPENBOARD_H
