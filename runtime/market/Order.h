// An order that a backtest has been given.
#ifndef BOURSE_RUNTIME_MARKET_ORDER_H
#define BOURSE_RUNTIME_MARKET_ORDER_H

#include "bourse/Base/Numbers.h"
#include "runtime/Abi.h"

#include <cmath>

namespace bourse::rt {

/// Fractions that should cancel, such as 0.1 + 0.2 - 0.3, may miss by this
/// much.
inline constexpr double roundingError = 1e-12;

/// Cuts `units` toward zero, but not by a whole one for a rounding error.
inline double cutToWhole(double units) {
  return std::trunc(units * (1 + roundingError / 1000));
}

/// The highest and the lowest close since a trailing stop was given.
struct Extremes {
  void follow(double close) {
    highest = highest > close ? highest : close;
    lowest = lowest < close ? lowest : close;
  }
  double getStop(double position, double fraction) const {
    return position > 0 ? highest * (1 - fraction) : lowest * (1 + fraction);
  }

  double highest = notANumber, lowest = notANumber;
};

struct Order {
  enum Kind : uint8_t {
    Market,
    Limit,
    Stop,
    Target,
    // The exits, which guard whatever position there is.
    StopLoss,
    TakeProfit,
    TrailingStop
  };

  bool isResting() const { return kind == Limit || kind == Stop; }
  bool isExit() const { return kind >= StopLoss; }
  bool hasLimit() const { return kind == Limit || kind == TakeProfit; }

  /// What it would buy, or if negative sell, with `position` held. Not for a
  /// target.
  double getUnits(double position) const {
    return isExit() ? -position : amount;
  }

  /// The price at which a resting order or an exit fills.
  double getLevel(double position) const {
    return kind == TrailingStop ? extremes.getStop(position, amount) : price;
  }

  /// Whether the price must come down to its level, and not up.
  bool needsFall(double position) const {
    return hasLimit() == (getUnits(position) > 0);
  }

  Site site;
  Kind kind;
  int32_t symbol;
  /// The units, negative for a sale; a target's weight; a trailing stop's
  /// fraction.
  double amount = 0;
  double price = 0;
  Extremes extremes;
  /// The step up to which those are known.
  int64_t followedTo = 0;
  /// Rises in the order given.
  int64_t number = 0;
  int64_t givenAt = 0;
  /// Set if it was withdrawn too late for a bar that had opened.
  bool isLastChance = false;
  bool isDone = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ORDER_H
