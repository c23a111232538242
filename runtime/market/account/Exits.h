// Which position an exit belongs to. Each function takes one stock's orders,
// in the order given.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_EXITS_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_EXITS_H

#include "runtime/market/account/Order.h"

#include <span>

namespace bourse::rt {

/// The order given at `tick` that would reverse `position`, after the market
/// orders before it; or null. An exit that is given now belongs to it.
const Order *findReversal(std::span<const Order> orders, double position,
                          int64_t tick);

/// Ends the exits of the position that `filled` has closed or reversed, and
/// wakes those that were waiting for it to.
void handOverExits(std::span<Order> orders, const Order &filled, double before,
                   double after);

/// Ends the exits that still sleep although their order is done.
void endOrphans(std::span<Order> orders);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_EXITS_H
