#include "runtime/market/Ledger.h"

#include "bourse/Base/Numbers.h"

#include <cmath>

namespace bourse::rt {

void Ledger::reset(size_t symbols) {
  open.resize(symbols);
  for (Lots &each : open) {
    each.lots.clear();
    each.oldest = 0;
  }
  postings.clear();
  fills = rejectedOrders = 0;
  isRuined = false;
}

void Ledger::record(Posting posting) {
  if (!posting.movesPosition())
    return postings.push_back(posting);
  fills += posting.isFill();
  auto &[lots, oldest, units, outlay] = open[posting.symbol];
  double unitCost = posting.price + posting.commission / posting.units;
  double left = posting.units;
  double profit = 0;
  while (left != 0 && oldest < lots.size() &&
         (lots[oldest].units > 0) != (left > 0)) {
    Lot &lot = lots[oldest];
    double closed = std::fabs(left) < std::fabs(lot.units) ? -left : lot.units;
    profit += closed * (unitCost - lot.unitCost);
    lot.units -= closed;
    units -= closed;
    outlay -= static_cast<long double>(closed) * lot.price;
    left += closed;
    oldest += lot.units == 0;
  }
  posting.profit = left == posting.units ? notANumber : profit;
  // With no position, whatever is left of either side is rounding error.
  if (posting.positionAfter == 0 || oldest == lots.size()) {
    lots.clear();
    oldest = 0;
  }
  if (lots.empty())
    units = outlay = 0;
  if (posting.positionAfter != 0 && left != 0) {
    lots.push_back({left, posting.price, unitCost, posting.bar});
    units += left;
    outlay += static_cast<long double>(left) * posting.price;
  }
  postings.push_back(posting);
}

} // namespace bourse::rt
