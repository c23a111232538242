#include "runtime/market/account/Lots.h"

namespace bourse::rt {

void Lots::startSums() const {
  keepsSums = true;
  units = outlay = {};
  for (const Lot &lot : getOpen())
    addToSums(lot.units, lot.price);
}

void Lots::scaleTo(double position) {
  double all = 0;
  for (const Lot &lot : getOpen())
    all += lot.units;
  if (!(all * position > 0))
    return clear();
  if (std::fabs(position / all - 1) < 1e-12)
    return;
  keepsSums = false;
  for (Lot &lot : std::span(lots).subspan(oldest))
    lot.units *= position / all;
}

double Lots::match(double whole, double price, double unitCost, int64_t bar,
                   bool staysOpen) {
  double profit = 0, left = whole;
  size_t at = oldest;
  for (; left != 0 && at < lots.size() && (lots[at].units > 0) != (left > 0);
       ++at) {
    Lot &lot = lots[at];
    auto close = [&](double closed) {
      profit += closed * (unitCost - lot.unitCost);
      if (keepsSums)
        addToSums(-closed, lot.price);
      left += closed;
    };
    if (std::fabs(left) < std::fabs(lot.units)) {
      lot.units += left;
      close(-left);
      break;
    }
    close(lot.units);
  }
  oldest = at;
  // With no position, whatever is left of either side is rounding error.
  if (!staysOpen || oldest == lots.size())
    clear();
  if (staysOpen && left != 0) {
    lots.push_back({left, price, unitCost, bar});
    if (keepsSums)
      addToSums(left, price);
  }
  return left == whole ? base::notANumber : profit;
}

} // namespace bourse::rt
