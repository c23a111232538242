// What the historical and the simulated market have in common.
#ifndef BOURSE_RUNTIME_CORE_MARKET_H
#define BOURSE_RUNTIME_CORE_MARKET_H

#include "runtime/core/Run.h"

namespace bourse::rt {

/// What `bourse.market.symbol` gives.
struct Instrument {
  static constexpr int32_t unknown = -1;

  std::string name;
  /// The instrument's place among the market's, or `unknown`.
  int32_t index = unknown;
  /// Numbers a backtest's stocks from 1, also those of longer bars.
  uint32_t serial = UINT32_MAX;
};

/// Money, and the units held of each instrument.
struct Account {
  void open(double initialCash, size_t instruments) {
    cash = initialCash;
    positions.assign(instruments, 0);
  }

  /// Takes in `units`, or gives them up if negative, in exchange for `cost`.
  void exchange(int32_t instrument, double units, double cost) {
    positions[instrument] += units;
    cash -= cost;
  }

  double cash = 0;
  std::vector<double> positions;
};

/// An account that trades over some feed of prices.
class Market : public Run {
public:
  using Run::Run;

  /// Never fails: an unknown name gives an instrument that fails when used.
  const Instrument *lookUp(std::string_view name);

  virtual double quote(Site site, const Instrument &instrument) = 0;
  virtual void order(Site site, Side side, double quantity,
                     const Instrument &instrument) = 0;
  virtual double getPosition(Site site, const Instrument &instrument) = 0;
  virtual double getCash(Site site) = 0;

  /// Moves the clock on. Returns false if the feed has run out.
  virtual bool wait(Site site, double ticks) = 0;

protected:
  virtual const Instrument *find(std::string_view name) const = 0;

  Account account;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_CORE_MARKET_H
