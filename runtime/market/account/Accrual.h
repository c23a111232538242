// The interest and the borrowing fees of a course, tick by tick.
#ifndef BOURSE_RUNTIME_MARKET_ACCOUNT_ACCRUAL_H
#define BOURSE_RUNTIME_MARKET_ACCOUNT_ACCRUAL_H

#include "runtime/market/account/Basket.h"
#include "runtime/market/account/Compounding.h"
#include "runtime/market/account/Terms.h"

namespace bourse::rt {

/// It charges what Charges.cpp would.
template <size_t width>
struct Accrual {
  using Row = Basket<width>::Row;

  /// Takes the cash from the close of the tick `at`, counted from the first, to
  /// the next. Only shorts need `getCloses`.
  [[gnu::always_inline]] void charge(const Terms &terms, size_t at, Row &cash,
                                     Row positions, Row multipliers,
                                     auto getCloses) {
    cashAtCloses[at] = cash[0];
    bool owes = cash[0] < 0 && terms.interest > 0;
    if (terms.borrowFee > 0 && __builtin_reduce_or(positions < 0)) {
      double years = countYears(instants[at + 1] - instants[at]);
      Row rates = -terms.borrowFee * positions * multipliers,
          fees = Basket<width>::addUp((rates > 0 ? rates : Row{}) *
                                      __builtin_elementwise_abs(getCloses()));
      payForTick(cash, paid, fees * years, owes ? terms.interest * years : 0);
    } else if (int64_t tick = firstTick + static_cast<int64_t>(at); owes) {
      debt.resume(cash, paid, tick, growths);
      debt.grow(cash, paid, tick + 1, growths);
    }
  }

  int64_t firstTick = 0;
  const double *growths = nullptr;
  /// These start at the first tick.
  const Time *instants = nullptr;
  double *cashAtCloses = nullptr;
  Row paid{};
  Debt<Row> debt;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_ACCRUAL_H
