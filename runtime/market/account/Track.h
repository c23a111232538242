// One stock's part in a course.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_TRACK_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_TRACK_H

#include "bourse/Base/WideVectors.h"
#include "runtime/market/account/Lots.h"

namespace bourse::rt {

/// Each column has a cell for each of the course's auctions, and is padded.
struct Track {
  /// A word has a bit for each.
  static constexpr size_t maxBars = 64, room = maxBars + 1 + base::laneCount;
  using Column = double[room];

  /// Sets the fills against the lots, and passes `onProfit` the place and the
  /// profit of each that closes a trade, in their order.
  template <bool hasCosts>
  void setAgainst(Lots &lots, int64_t firstTick, auto onProfit) const;

  int32_t symbol;
  double multiplier;
  const double *weights, *turns, *marketPrices;
  /// These start at the bar of the first target.
  const double *closes;
  /// The worth of a unit, and the units that each unit of equity wants.
  Column unitValues, rates;
  /// Before each auction, and after the last.
  Column positions;
  Column units;
  /// These are set only if there are costs.
  Column prices, commissions;
  /// The cash after its fill, and that one's place among the auction's. A lone
  /// stock has neither.
  Column cashLeft;
  uint8_t places[maxBars];
  /// The auctions at which it fills. Of those, the ones that only add to an
  /// open position, and that only take a part away.
  uint64_t fills, adds, takes;
  /// Those at which its target was cut.
  uint64_t cuts;
};

/// Whether a fill adds or takes away is a toss-up, which the processor would
/// guess wrong half the time. So each kind has its own loop.
template <bool hasCosts>
[[gnu::always_inline]] inline void
Track::setAgainst(Lots &lots, int64_t firstTick, auto onProfit) const {
  auto getLot = [&](int at) -> Lot {
    if (!hasCosts)
      return {units[at], marketPrices[at], marketPrices[at], firstTick + at};
    return {units[at], prices[at],
            getUnitCost(units[at], prices[at], commissions[at], multiplier),
            firstTick + at};
  };
  for (uint64_t left = fills; left != 0; left &= left - 1) {
    uint64_t others = lots.mayAddAhead(positions[std::countr_zero(left)])
                          ? left & ~(adds | takes)
                          : left,
             run = left & (others - 1) & ~others;
    if (uint64_t each = run & adds; each != 0)
      for (Lot &lot : lots.addAhead(std::popcount(each))) {
        lot = getLot(std::countr_zero(each));
        each &= each - 1;
      }
    for (uint64_t each = run & takes; each != 0; each &= each - 1) {
      int at = std::countr_zero(each);
      if (double profit; lots.tryToReduce(getLot(at), profit)) [[likely]] {
        onProfit(at, multiplier * profit);
        continue;
      }
      lots.takeBack(std::popcount((run & adds) >> at));
      run &= (uint64_t{1} << at) - 1;
      break;
    }
    if ((left &= ~run) == 0)
      return;
    int at = std::countr_zero(left);
    if (double profit = lots.add(getLot(at), positions[at + 1] != 0);
        !std::isnan(profit))
      onProfit(at, multiplier * profit);
  }
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_TRACK_H
