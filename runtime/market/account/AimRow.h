// The targets that a strategy will give one stock at the next bars.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_AIMROW_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_AIMROW_H

#include "bourse/Base/WideVectors.h"

#include <array>

namespace bourse::rt {

/// It starts at the current bar; see `bourse.market.aim`.
struct AimRow {
  static constexpr int64_t maxBars = 256;

  /// Negative if the stock cannot be traded.
  int32_t symbol = -1;
  /// They are written and read in whole vectors.
  std::array<double, maxBars + base::laneCount> weights{}, turns{};
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_AIMROW_H
