// What a table's first rows say about its columns, whatever their headings.
#ifndef BOURSE_BACKTEST_PRICES_EVIDENCE_H
#define BOURSE_BACKTEST_PRICES_EVIDENCE_H

#include "bourse/Backtest/Prices/Csv.h"

#include <span>

namespace bourse::backtest {

class Evidence {
public:
  explicit Evidence(RowReader rows);

  /// Whether the column is a run of counts since 1970, or of a spreadsheet's
  /// day numbers.
  bool countsTime(int column) const;
  /// Whether the column changes in tick with the close; nothing if the rows
  /// cannot tell.
  std::optional<bool> movesWith(int column, int close) const;
  /// Whether most of its values that are not 0 lie between those of two other
  /// columns.
  bool liesBetween(int column, int low, int high) const;
  /// Whether it has figures, and more of those than of other text.
  bool holdsFigures(int column) const;

  /// Whether some three of the columns are as a price with its high and its
  /// low.
  bool holdsBars(std::span<const int> columns) const;

private:
  std::vector<Row> rows;
};

/// A cell's number under whichever decimal mark fits, or NaN.
double guessAmount(std::string_view cell);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_EVIDENCE_H
