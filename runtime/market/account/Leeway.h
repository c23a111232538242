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
    return Leeway{std::fabs(weight),
                  cash,
                  position,
                  multiplier,
                  units * (allowsFractions ? 1 - 5 * margin : 1 + margin),
                  allowsFractions ? units * (1 + 5 * margin)
                                  : (units + 1) * (1 - margin)};
  }

  [[gnu::always_inline]] bool holdsAt(double price) const {
    double unitValue = price * multiplier,
           wanted = share * (cash + position * unitValue);
    return static_cast<int>(least * unitValue < wanted) &
           static_cast<int>(wanted < most * unitValue);
  }

  /// The same for eight prices.
  [[gnu::always_inline]] bool holdsAtAll(const double *prices) const {
    Lanes unitValue = getLanes(prices) * multiplier,
          wanted = share * (cash + position * unitValue);
    return __builtin_reduce_and((least * unitValue < wanted) &
                                (wanted < most * unitValue));
  }

  double share, cash, position, multiplier;
  /// Between these, the units that the target wants make no trade.
  double least, most;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_LEEWAY_H
