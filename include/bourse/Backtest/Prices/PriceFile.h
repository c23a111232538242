// Reads one price file, as it was downloaded or saved again.
#ifndef BOURSE_RUNTIME_MARKET_PRICES_PRICEFILE_H
#define BOURSE_RUNTIME_MARKET_PRICES_PRICEFILE_H

#include "runtime/market/prices/Amounts.h"
#include "runtime/market/prices/Dates.h"

#include <vector>

namespace bourse::rt {

class Options;

struct PriceOptions {
  void addTo(Options &options);

  std::optional<DateOrder> dateOrder;
  std::optional<DecimalMark> decimalMark;
  bool keepsRawPrices = false;
};

/// One symbol's bars, a column for each figure.
struct Bars {
  size_t size() const { return close.size(); }

  /// Calls `action` on each column of numbers.
  template <typename Action>
  static void forEachColumn(Action action) {
    for (auto column :
         {&Bars::open, &Bars::high, &Bars::low, &Bars::close, &Bars::volume})
      action(column);
  }

  std::vector<Time> times;
  std::vector<double> open, high, low, close, volume;
};

/// Bars in the order of their file, with the line that each came from.
struct PriceTable {
  /// Empty if the file does not name the symbol.
  std::string symbol;
  std::string path;
  Bars bars;
  std::vector<uint32_t> lines;
  bool isAdjusted = false;
};

struct Warning {
  std::string where;
  std::string message;
};

/// Gives a table for each symbol in a file's `bytes`. Anything ambiguous or
/// damaged throws an error with `path`, the line and the cause.
std::vector<PriceTable> parsePriceFile(const std::string &path,
                                       std::string bytes,
                                       const PriceOptions &options,
                                       std::vector<Warning> &warnings);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_PRICES_PRICEFILE_H
