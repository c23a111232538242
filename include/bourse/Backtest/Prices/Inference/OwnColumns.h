// Keeps the columns that a program may ask for by their headings.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_OWNCOLUMNS_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_OWNCOLUMNS_H

#include "bourse/Backtest/Prices/Inference/Layout.h"
#include "bourse/Backtest/Prices/Inference/PriceTable.h"

namespace bourse::backtest {

/// Serves one symbol of one table.
class OwnColumns {
public:
  /// Gives `table` its headings, and an empty column for each that is wanted.
  OwnColumns(const Layout &layout, const PriceColumns &prices,
             const PriceOptions &options, PriceTable &table);

  bool isEmpty() const { return places.empty(); }
  /// Text that is no number spoils only its own column.
  void read(const Row &row, DecimalMark mark, PriceTable &table) const;

private:
  /// Where each of the table's columns stands in a row.
  std::vector<int> places;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_OWNCOLUMNS_H
