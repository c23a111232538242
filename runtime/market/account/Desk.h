// One stock's orders.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_DESK_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_DESK_H

#include "runtime/market/account/Passage.h"

namespace bourse::rt {

/// What a new order changes is in one line of the cache.
struct alignas(64) Desk {
  const Touch &getNextTouch() const { return passage.touches[touchesMade]; }

  void noteOrder(int64_t tick) {
    restBefore = tick > orderedAt ? tick - orderedAt : restBefore;
    orderedAt = tick;
  }
  /// A search for the next fill is wasted if the orders change, so it goes only
  /// as far as their rest so far, or the one before, makes worthwhile.
  int64_t getHorizon(int64_t tick) const {
    return tick + 4 * (std::max(tick - orderedAt, restBefore) - 1);
  }

  /// In the order given.
  std::vector<Order> orders;
  int64_t orderedAt = 0, restBefore = 0;
  /// The tick at which a search has found a level reached. To wake a desk in
  /// vain does no harm, so this may be stale.
  int64_t touchedAt = -1;
  /// The own bar that this tick brings, or -1.
  int64_t own = -1;
  /// Whether it has had an exit since it was last without orders.
  bool hasExits = false;
  /// The last tick at which a resting order opened the position.
  int64_t restingEntryAt = -1;
  /// What the trailing stop with this number will have seen at this tick.
  int64_t foreseenOrder = 0, foreseenAt = 0;
  Extremes foreseen;
  Passage passage;
  size_t touchesMade = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_DESK_H
