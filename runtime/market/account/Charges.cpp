// Interest and borrowing fees. The ledger gets the cash at each close, so that
// they need no postings.

#include "runtime/market/account/Broker.h"

#include <cmath>

namespace bourse::rt {

void Compounding::tabulate(double rate) {
  tabulatedRate = rate;
  mostGrowth = 0;
  const std::vector<Time> &times = data.getInstants();
  growths.assign(times.size() + seriesPadding, 0);
  for (size_t tick = 1; tick < times.size(); ++tick) {
    double before = (tick - 1) % termTicks == 0 ? 0 : growths[tick - 1],
           share = rate * countYears(times[tick] - times[tick - 1]);
    growths[tick] = before + (1 + before) * share;
    mostGrowth = std::max(mostGrowth, growths[tick]);
  }
}

void Broker::compound(int64_t first, int64_t end) {
  const double *growths = tables.compounding.getGrowths(terms.interest);
  debt.resume(account.cash, ledger.tally.interest, first, growths);
  double *closes = ledger.addCash(first, end).data();
  if (end - first > 1)
    withWideVectors([=, debt = debt] {
      for (int64_t at = 0; at < end - first; at += laneCount)
        getLanes(closes + at) =
            debt.cash +
            debt.principal * (getLanes(growths + first + at) - debt.growth);
    });
  closes[0] = account.cash;
  debt.grow(account.cash, ledger.tally.interest, end, growths);
}

void Broker::chargeEachTick(int64_t first, int64_t end) {
  std::span closes = ledger.addCash(first, end);
  std::ranges::fill(closes, 0);
  held.forEach([&](int32_t symbol) {
    double fee =
        -terms.borrowFee * account.positions[symbol] * tapes[symbol].multiplier;
    if (fee > 0)
      data.symbols[symbol].forEachClose(first, closes.size(),
                                        [&](size_t at, double close) {
                                          closes[at] += fee * std::fabs(close);
                                        });
  });
  const Time *times = &data.getInstants()[first];
  auto getYears = [&](size_t at) {
    return countYears(times[at + 1] - times[at]);
  };
  double cash = account.cash, rate = terms.interest,
         paid = ledger.tally.interest;
  // Each bar waits for the one before, so that is one operation if it can be.
  size_t at = 0;
  for (; at < closes.size() && !(cash < 0 && rate > 0); ++at) {
    double fees = closes[at] * getYears(at);
    closes[at] = cash;
    cash -= fees;
    paid += fees;
  }
  for (; at < closes.size(); ++at) {
    double years = getYears(at), fees = closes[at] * years;
    closes[at] = cash;
    payForTick(cash, paid, fees, rate * years);
  }
  account.cash = cash;
  ledger.tally.interest = paid;
}

/// The positions have stood still since the last time.
void Broker::charge() {
  if (chargedTo == bar || !isCharged())
    return;
  int64_t first = std::exchange(chargedTo, bar);
  if (terms.borrowFee > 0 && shorts > 0)
    return chargeEachTick(first, bar);
  if (!(account.cash < 0 && terms.interest > 0))
    return (void)std::ranges::fill(ledger.addCash(first, bar), account.cash);
  if (!tables.compounding.isTame(terms.interest))
    return chargeEachTick(first, bar);
  constexpr int64_t term = Compounding::termTicks;
  for (int64_t end = first; first < bar; first = end)
    compound(first, end = std::min((first / term + 1) * term, bar));
}

} // namespace bourse::rt
