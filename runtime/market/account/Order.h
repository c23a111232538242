// An order that a backtest has been given.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_ORDER_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_ORDER_H

#include "bourse/Base/Numbers.h"
#include "runtime/Abi.h"

#include <algorithm>
#include <cmath>

namespace bourse::rt {

/// Fractions that should cancel, such as 0.1 + 0.2 - 0.3, may miss by this
/// much.
inline constexpr double roundingError = 1e-12;

/// Units are raised by this factor before they are cut, so that a rounding
/// error does not cost a whole one.
inline constexpr double wholeTolerance = 1 + roundingError / 1000;

/// Cuts `units` toward zero.
inline double cutToWhole(double units) {
  // On a baseline processor, `trunc` is a call.
  double raised = units * wholeTolerance;
  if (std::fabs(raised) < 0x1p62) [[likely]]
    return static_cast<double>(static_cast<int64_t>(raised));
  return raised;
}

/// The price from which on a fall, or else a rise, has touched `level`.
inline double getReach(double level, bool isFall) {
  return level + (isFall ? touchTolerance : -touchTolerance) * std::fabs(level);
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
    LimitOnOpen,
    MarketOnClose,
    Target,
    TargetOnClose,
    // The exits, which guard whatever position there is.
    StopLoss,
    TakeProfit,
    TrailingStop,
    PartialProfit
  };

  bool isResting() const { return kind == Limit || kind == Stop; }
  bool isExit() const { return kind >= StopLoss; }
  bool closesAll() const { return isExit() && kind != PartialProfit; }
  bool hasFixedLevel() const {
    return isResting() || kind == StopLoss || kind == TakeProfit;
  }
  bool isTarget() const { return kind == Target || kind == TargetOnClose; }
  bool isOnClose() const {
    return kind == MarketOnClose || kind == TargetOnClose;
  }
  /// Whether it fills at any price.
  bool isAtMarket() const {
    return kind == Market || kind == MarketOnClose || isTarget();
  }
  bool isAsleep() const { return awaited != 0; }
  bool takesProfit() const {
    return kind == TakeProfit || kind == PartialProfit;
  }
  bool hasLimit() const {
    return kind == Limit || kind == LimitOnOpen || takesProfit();
  }

  /// What it would buy, or if negative sell, with `position` held. Not for a
  /// target.
  double getUnits(double position) const {
    if (kind != PartialProfit)
      return isExit() ? -position : amount;
    return isCut ? cutToWhole(-amount * position) : -amount * position;
  }

  /// Moves an exit from entry to where it belongs for such a position.
  void anchor(double position, double entryPrice) {
    bool isAbove = takesProfit() == (position * entryPrice > 0);
    if (isFromEntry)
      price = entryPrice * (isAbove ? 1 + amount : 1 - amount);
  }

  /// The price at which a resting order or an exit fills.
  double getLevel(double position) const {
    return kind == TrailingStop ? extremes.getStop(position, amount) : price;
  }

  /// Whether the price must come down to its level, and not up.
  bool needsFall(double position) const {
    return hasLimit() == (getUnits(position) > 0);
  }

  bool isReachedBy(double marketPrice, double position) const {
    bool isFall = needsFall(position);
    double reach = getReach(getLevel(position), isFall);
    return isFall ? marketPrice <= reach : marketPrice >= reach;
  }

  /// In a bar that reaches its level.
  double getFillPrice(double open, double position) const {
    return isReachedBy(open, position) ? open : getLevel(position);
  }

  /// The position that a target wants, if a unit is worth `unitValue`.
  double getAim(double equity, double unitValue, bool allowsFractions) const {
    double aim = amount == 0 ? 0 : amount * std::max(equity, 0.0) / unitValue;
    return allowsFractions ? aim : cutToWhole(aim);
  }

  Site site{};
  Kind kind;
  int32_t symbol = -1;
  /// The units, negative for a sale; a target's weight; an exit's fraction or
  /// part.
  double amount = 0;
  double price = 0;
  Extremes extremes;
  /// The tick up to which those are known.
  int64_t followedTo = 0;
  /// Rises in the order given, from 1. An aim has none.
  int64_t number = 0;
  int64_t givenAt = 0;
  /// For an exit that sleeps until an order has reversed the position: that
  /// order's number, and the new position's side.
  int64_t awaited = 0;
  bool isForShort = false;
  bool isFromEntry = false;
  /// Whether a part is cut to whole units.
  bool isCut = false;
  /// Whether it was given before the open of the bar that is being matched.
  bool isInTime = true;
  /// Set if it was withdrawn too late for a bar that had opened.
  bool isLastChance = false;
  /// Whether an aim is sure to trade nothing, unless other orders do.
  bool isMet = false;
  bool isDone = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_ORDER_H
