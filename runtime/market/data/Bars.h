// One symbol's prices.
#ifndef BOURSE_RUNTIME_MARKET_DATA_BARS_H
#define BOURSE_RUNTIME_MARKET_DATA_BARS_H

#include "bourse/Base/Time.h"
#include "runtime/Abi.h"

#include <vector>

namespace bourse::rt {

/// One symbol's bars, a column for each figure.
struct Bars {
  size_t size() const { return close.size(); }

  /// The column that `kind` is, or else the closes.
  const std::vector<double> &get(Indicator kind) const {
    return kind == Indicator::Open     ? open
           : kind == Indicator::High   ? high
           : kind == Indicator::Low    ? low
           : kind == Indicator::Volume ? volume
                                       : close;
  }

  /// Calls `action` on each column of numbers.
  template <typename Action>
  static void forEachColumn(Action action) {
    for (auto column :
         {&Bars::open, &Bars::high, &Bars::low, &Bars::close, &Bars::volume})
      action(column);
  }

  std::vector<Time> times;
  std::vector<double> open, high, low, close, volume;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_DATA_BARS_H
