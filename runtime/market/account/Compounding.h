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

  /// A debt that nothing but interest has changed within a term. Its sums are
  /// from its start, so they round alike however often somebody looks.
  struct Debt {
    /// The cash, the interest that had been paid, and the growth by then.
    double cash, paid, growth;
    /// Up to which tick it has been followed, and what it had come to.
    int64_t end = -1;
    double cashAtEnd, paidAtEnd;
  };

  explicit Compounding(const PriceData &data) : data(data) {}

  /// For each tick, the share by which a debt has grown since the last earlier
  /// tick that starts a term. It is padded.
  const double *getGrowths(double rate) {
    if (rate != tabulatedRate)
      tabulate(rate);
    return growths.data();
  }

private:
  void tabulate(double rate);

  const PriceData &data;
  double tabulatedRate = notANumber;
  std::vector<double> growths;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_ACCOUNT_COMPOUNDING_H
