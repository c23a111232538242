#include "runtime/market/account/Ledger.h"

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
  tally = {};
  isRuined = false;
}

void Ledger::creditDividend(int32_t symbol, double amount) {
  for (Lot &lot : std::span(open[symbol].lots).subspan(open[symbol].oldest))
    lot.unitCost -= amount;
}

double Ledger::matchLots(Lots &own, Lot fresh, bool staysOpen) {
  auto &[lots, oldest, units, outlay] = own;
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
    lots.clear();
    oldest = 0;
  }
  if (staysOpen && left != 0) {
    lots.push_back(fresh);
    units.add(left);
    outlay.addProduct(left, fresh.price);
  }
  return left == whole ? notANumber : profit;
}

} // namespace bourse::rt
