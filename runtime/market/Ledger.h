// The record of a run's fills and of the trades that they close.
#ifndef BOURSE_RUNTIME_MARKET_LEDGER_H
#define BOURSE_RUNTIME_MARKET_LEDGER_H

#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/Abi.h"

namespace bourse::rt {

struct Fill {
  int64_t bar;
  int32_t symbol;
  /// Negative for a sale.
  double units;
  double price;
  double commission;
  double positionAfter;
  double cashAfter;
  /// For a fill that closes a trade, its gain after both commissions; else NaN.
  double profit;
};

class Ledger {
public:
  void reset(size_t symbols);

  /// Works out the fill's profit, first in, first out, and keeps it.
  void record(Fill fill);

  std::vector<Fill> fills;
  int64_t rejectedOrders = 0;

private:
  struct Lot {
    double units;
    /// The price with the commission worked in.
    double unitCost;
  };
  /// The open lots of one symbol are those from `oldest` on.
  struct Lots {
    std::vector<Lot> lots;
    size_t oldest = 0;
  };

  std::vector<Lots> open;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_LEDGER_H
