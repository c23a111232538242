#include "runtime/market/account/Exits.h"

#include <algorithm>

namespace bourse::rt {

/// Looks at the orders for the open, or at those for the close.
static const Order *findReversal(std::span<const Order> orders, double position,
                                 int64_t tick, bool isOnClose, double &held) {
  const Order *reversal = nullptr;
  // A target fills after the others, and only its side matters.
  for (bool takesTarget : {false, true})
    for (const Order &order : orders) {
      if (order.isExit() || order.isTarget() != takesTarget ||
          order.isOnClose() != isOnClose)
        continue;
      double after = order.amount + (takesTarget ? 0 : held);
      if (std::fabs(after) <= std::fabs(order.amount) * roundingError)
        after = 0;
      bool wasReversed = held * position < 0, isReversed = after * position < 0;
      if (isReversed && !wasReversed && order.givenAt == tick)
        reversal = &order;
      if (!order.isAtMarket())
        continue;
      if (wasReversed && !isReversed)
        reversal = nullptr;
      held = after;
    }
  return reversal;
}

const Order *findReversal(std::span<const Order> orders, double position,
                          int64_t tick) {
  double held = position;
  const Order *early = findReversal(orders, position, tick, false, held);
  return early ? early : findReversal(orders, position, tick, true, held);
}

void handOverExits(std::span<Order> orders, const Order &filled, double before,
                   double after) {
  // An exit that follows a sure way out cannot be meant for that position.
  bool wasSure = filled.isAtMarket();
  bool hasClosed = before != 0 && before * after <= 0;
  Order *awake[Order::PartialProfit - Order::StopLoss + 1] = {};
  for (Order &exit : orders) {
    if (!exit.isExit() || exit.isDone)
      continue;
    if (!exit.isAsleep())
      exit.isDone = hasClosed && !(wasSure && exit.number > filled.number);
    else if (exit.awaited == filled.number &&
             (exit.isForShort ? after < 0 : after > 0))
      exit.awaited = 0;
    // One that was withdrawn too late keeps its last chance.
    if (exit.isDone || exit.isAsleep() || exit.isLastChance)
      continue;
    Order *&latest = awake[exit.kind - Order::StopLoss];
    if (latest)
      latest->isDone = true;
    latest = &exit;
  }
}

void endOrphans(std::span<Order> orders) {
  for (Order &exit : orders)
    if (exit.isAsleep()) {
      auto parent =
          std::ranges::lower_bound(orders, exit.awaited, {}, &Order::number);
      exit.isDone |= parent->number != exit.awaited || parent->isDone;
    }
}

} // namespace bourse::rt
