// Gathers rows into the bars that `--bars` asks for.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_GATHERING_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_GATHERING_H

#include "bourse/Backtest/Prices/Inference/PriceTable.h"

namespace bourse::backtest {

/// Counted from midnight, and for days from 1970.
Time findBarStart(Time time, Time::duration length);

/// Keeps only bars in a table, as rows in any order are added to its end.
class Gatherer {
public:
  Gatherer(PriceTable &table, Time::duration length)
      : table(table), length(length) {}

  /// Takes the table's last row into its bar. That row had trades from its time
  /// to `last`. With `keepsRivals`, it stays apart from a bar that it overlaps.
  void takeLastRow(Time last, bool keepsRivals = false);
  /// Rounds off what adding up the sizes has left.
  void finish();

private:
  PriceTable &table;
  const Time::duration length;
  /// An hour may come twice when the clocks go back.
  std::map<std::pair<Time, Offset>, size_t> places;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_GATHERING_H
