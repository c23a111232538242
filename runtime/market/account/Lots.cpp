#include "runtime/market/account/Lots.h"

namespace bourse::rt {

double Lots::match(Lot fresh, bool staysOpen) {
  if (lots.size() == 1) {
    units = {lots.front().units};
    outlay = {};
    outlay.addProduct(lots.front().units, lots.front().price);
  }
  double whole = fresh.units, profit = 0, &left = fresh.units;
  while (left != 0 && oldest < lots.size() &&
         (lots[oldest].units > 0) != (left > 0)) {
    Lot &lot = lots[oldest];
    double closed = std::fabs(left) < std::fabs(lot.units) ? -left : lot.units;
    profit += closed * (fresh.unitCost - lot.unitCost);
    lot.units -= closed;
    units.add(-closed);
    outlay.addProduct(-closed, lot.price);
    left += closed;
    oldest += lot.units == 0;
  }
  // With no position, whatever is left of either side is rounding error.
  if (!staysOpen || oldest == lots.size()) {
    clear();
  }
  if (staysOpen && left != 0) {
    lots.push_back(fresh);
    units.add(left);
    outlay.addProduct(left, fresh.price);
  }
  return left == whole ? base::notANumber : profit;
}

} // namespace bourse::rt
