// The way of one stock's price through one bar, and the orders that it meets.
// Nothing else decides where a resting order or an exit fills.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_PASSAGE_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_PASSAGE_H

#include "runtime/market/account/Deal.h"
#include "runtime/market/account/Lots.h"

#include <array>
#include <span>
#include <tuple>
#include <vector>

namespace bourse::rt {

struct Bar {
  double open, high, low, close;
};

/// A place on the way from the open, over both extremes, to the close.
struct Point {
  /// From 0 to 2.
  int leg = 0;
  /// From 0 at the leg's start to 1 at its end.
  double progress = 0;
  double price = 0;
};

/// One stock's part of the account.
struct Stance {
  /// Whether the price could now fill `order` by reaching its level.
  bool isLive(const Order &order) const {
    if (order.isDone || !order.isInTime || !order.isExit())
      return !order.isDone && order.isInTime && order.isResting();
    // The path after an entry is a guess, so it must not bring a profit.
    return order.getUnits(position) != 0 && !order.isAsleep() &&
           !(order.takesProfit() && wasEnteredByResting);
  }

  double position = 0;
  /// In the order given.
  std::span<const Order> orders;
  /// Whether a resting order has opened the position in this bar.
  bool wasEnteredByResting = false;
  double multiplier = 1;
  const Lots *lots = nullptr;
  Funds funds;
};

/// The price reaches an order's level.
struct Touch {
  Point point;
  /// Its place among the stance's orders, and its number.
  size_t index;
  int64_t number;
  /// False if the account cannot bear the fill.
  bool fills = false;
};

/// Whether `a` comes first: by its place, and there in the order given.
inline bool isEarlier(const Touch &a, const Touch &b) {
  return std::tie(a.point.leg, a.point.progress, a.number) <
         std::tie(b.point.leg, b.point.progress, b.number);
}

struct Passage {
  std::vector<Touch> touches;
  bool risesFirst = false;
  /// What the fills have added to the account by the close.
  double gain = 0;
  /// How much more the other order of high and low would have added.
  double doubt = 0;
};

/// Sets `passage`, whose memory is reused, to the way that leaves the account
/// worth less at the close. If neither does, the low comes first, or for a
/// short the high. The result depends on the other arguments alone.
void passThrough(const Bar &bar, const Stance &stance, const Terms &terms,
                 Passage &passage);

/// The same for a bar in which only this one of the stance's orders can fill.
/// It takes for granted that the account can bear that.
void passAlone(const Bar &bar, const Stance &stance, const Order &order,
               Passage &passage);

/// The same for the rest of the way that `passage` has taken, after `from`.
void resumePassage(const Bar &bar, const Stance &stance, const Terms &terms,
                   Point from, Passage &passage);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_PASSAGE_H
