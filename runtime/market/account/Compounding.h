// What interest makes of a debt, from tick to tick.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_COMPOUNDING_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_COMPOUNDING_H

#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

/// With this table no tick's interest waits for that of the one before. It
/// starts anew with each *term* of so many ticks, which keeps its numbers
/// small.
class Compounding {
public:
  static constexpr int64_t termTicks = 1024;

  explicit Compounding(const PriceData &data) : data(data) {}

  /// For each tick, the share by which a debt has grown since the last earlier
  /// tick that starts a term. It is padded.
  const double *getGrowths(double rate) {
    if (rate != tabulatedRate)
      tabulate(rate);
    return growths.data();
  }
  /// False if in some term a debt would grow out of all proportion. The table
  /// is then of no use.
  bool isTame(double rate) {
    getGrowths(rate);
    return mostGrowth < 0x1p100;
  }

private:
  void tabulate(double rate);

  const PriceData &data;
  double tabulatedRate = notANumber, mostGrowth = 0;
  std::vector<double> growths;
};

/// A debt that nothing but interest has changed within a term. Its sums are
/// from its start, so they round alike however often somebody looks. `Number`
/// may be a vector of equal lanes.
template <typename Number>
struct Debt {
  /// Starts anew, unless the account is at `tick` as `grow` has left it.
  [[gnu::always_inline]] void resume(Number cashNow, Number paidNow,
                                     int64_t tick, const double *growths) {
    bool startsTerm = tick % Compounding::termTicks == 0;
    if (startsTerm || tick != end)
      cashAtEnd = notANumber - Number{};
    double growthNow = startsTerm ? 0 : growths[tick];
    auto goesOn = (cashAtEnd == cashNow) & (paidAtEnd == paidNow);
    cash = goesOn ? cash : cashNow;
    paid = goesOn ? paid : paidNow;
    growth = goesOn ? growth : growthNow - Number{};
    principal = goesOn ? principal : cashNow * (1 / (1 + growthNow));
  }
  /// Takes the account on to `tick`, which is within the term or ends it.
  [[gnu::always_inline]] void grow(Number &cashNow, Number &paidNow,
                                   int64_t tick, const double *growths) {
    Number owed = principal * (growths[tick] - growth);
    cashAtEnd = cashNow = cash + owed;
    paidAtEnd = paidNow = paid - owed;
    end = tick;
  }
  [[gnu::always_inline]] auto convert(auto to) const {
    return Debt<decltype(to(cash))>{
        to(cash),      to(paid),      to(growth), to(principal),
        to(cashAtEnd), to(paidAtEnd), end};
  }

  /// At its start: the cash, the interest that had been paid, the growth, and
  /// the cash without that growth.
  Number cash{}, paid{}, growth{}, principal{};
  /// What it had come to at the tick up to which it has been followed.
  Number cashAtEnd{}, paidAtEnd{};
  int64_t end = -1;
};

/// Takes an account over one tick, in which the cash grows by `share`.
template <typename Number>
[[gnu::always_inline]] inline void payForTick(Number &cash, Number &paid,
                                              Number fees, double share) {
  paid -= cash * share - fees;
  cash = cash * (1 + share) - fees;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_COMPOUNDING_H
