// The prices at which a target leaves an account's only position as it is.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_LEEWAY_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_LEEWAY_H

#include "bourse/Base/WideVectors.h"
#include "runtime/market/account/Order.h"

#include <optional>

namespace bourse::rt {

/// It needs no division, and keeps clear of the prices where rounding decides.
struct Leeway {
  /// The weight and the position must have one sign.
  [[gnu::always_inline]] static std::optional<Leeway>
  find(double weight, double cash, double position, double multiplier,
       bool allowsFractions) {
    constexpr double margin = roundingError / 10;
    double units = std::fabs(position);
    if (!allowsFractions &&
        !(units < 0x1p31 && units == static_cast<int32_t>(units)))
      return std::nullopt;
    // Between these, the units that the target wants make no trade.
    double least = units * (allowsFractions ? 1 - 5 * margin : 1 + margin),
           most = allowsFractions ? units * (1 + 5 * margin)
                                  : (units + 1) * (1 - margin),
           share = std::fabs(weight);
    return Leeway{share * cash, (least - share * position) * multiplier,
                  (most - share * position) * multiplier};
  }

  [[gnu::always_inline]] bool holdsAt(double price) const {
    return static_cast<int>(least * price < cash) &
           static_cast<int>(cash < most * price);
  }

  /// The same for eight prices.
  [[gnu::always_inline]] bool holdsAtAll(const double *prices) const {
    return __builtin_reduce_and((least * getLanes(prices) < cash) &
                                (cash < most * getLanes(prices)));
  }

  /// The target's share of the cash must buy between so many units.
  double cash, least, most;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_LEEWAY_H
