#include "runtime/market/Ledger.h"

#include "bourse/Base/Numbers.h"

#include <cmath>

namespace bourse::rt {

void Ledger::reset(size_t symbols) {
  open.resize(symbols);
  for (const Fill &fill : fills) {
    open[fill.symbol].lots.clear();
    open[fill.symbol].oldest = 0;
  }
  fills.clear();
  rejectedOrders = 0;
}

void Ledger::record(Fill fill) {
  auto &[lots, oldest] = open[fill.symbol];
  double unitCost = fill.price + fill.commission / fill.units;
  double left = fill.units;
  double profit = 0;
  while (left != 0 && oldest < lots.size() &&
         (lots[oldest].units > 0) != (left > 0)) {
    Lot &lot = lots[oldest];
    double closed = std::fabs(left) < std::fabs(lot.units) ? -left : lot.units;
    profit += closed * (unitCost - lot.unitCost);
    lot.units -= closed;
    left += closed;
    oldest += lot.units == 0;
  }
  fill.profit = left == fill.units ? notANumber : profit;
  // With no position, whatever is left of either side is rounding error.
  if (fill.positionAfter == 0 || oldest == lots.size()) {
    lots.clear();
    oldest = 0;
  }
  if (fill.positionAfter != 0 && left != 0)
    lots.push_back({left, unitCost});
  fills.push_back(fill);
}

} // namespace bourse::rt
