// What a table's first rows say about its columns, whatever their headings.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_EVIDENCE_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_EVIDENCE_H

#include "bourse/Backtest/Prices/Inference/Layout.h"

#include <span>

namespace bourse::backtest {

class Evidence {
public:
  static constexpr size_t manyRows = 2000;

  /// It goes by the layout as far as that has been found.
  explicit Evidence(const Layout &layout, size_t count = 100);

  /// Whether the column is a run of counts since 1970, or of a spreadsheet's
  /// day numbers.
  bool countsTime(int column) const;
  bool isConstant(int column) const;
  /// Whether each of its times lies from that of `start` on, and before any
  /// later one.
  bool staysWithinBars(int column, int start) const;
  /// Whether the rows have no times of day, or, unless they have sizes, even
  /// ones.
  bool areStampedLikeBars(bool haveSizes) const;
  /// Whether it counts up by one.
  bool numbersRows(int column) const;

  /// Whether the column changes in tick with the close; nothing if the rows
  /// cannot tell.
  std::optional<bool> movesWith(int column, int close) const;
  /// Whether most of its values that are not 0 lie between those of two other
  /// columns.
  bool liesBetween(int column, int low, int high) const;
  /// The same for all, but for one faulty row in a hundred.
  bool staysBetween(int column, int low, int high) const;
  /// The same for nine rows in ten of those that have all three.
  bool encloses(int low, int high, int column) const;
  /// Whether the one is seldom more than a few times the other, as a volume
  /// would be.
  bool isTight(int low, int high) const;
  bool isSpread(int bid, int ask) const;
  /// How far `later` lies from `earlier` in the row before in time, summed over
  /// so many rows.
  std::pair<double, int64_t> sumGaps(int later, int earlier) const;
  double sumDistances(int one, int other) const;
  /// Whether it is ever at one end of a range, and not at both.
  bool touches(int column, int low, int high) const;

  bool holdsAmounts(int column) const;
  /// Whether it has figures, and more of those than of other text.
  bool holdsFigures(int column) const;

  /// Whether some three of the columns are as a price with its high and its
  /// low.
  bool holdsBars(std::span<const int> columns) const;

private:
  /// It guesses the order of day and month, which serves to compare neighbours.
  std::optional<Time> getTime(const Row &row, int column) const;
  /// Each row that follows another of its symbol, with that one first.
  std::vector<std::pair<const Row *, const Row *>> listNeighbours() const;
  /// Those of a column; NaN where there is none.
  const std::vector<double> &getAmounts(int column) const;

  const Layout &layout;
  std::vector<Row> rows;
  mutable std::map<int, std::vector<double>> amounts;
};

/// A cell's number under whichever decimal mark fits, or NaN.
double guessAmount(std::string_view cell);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_EVIDENCE_H
