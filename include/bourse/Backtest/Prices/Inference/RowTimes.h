// Reads when each of a table's rows was.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_ROWTIMES_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_ROWTIMES_H

#include "bourse/Backtest/Prices/Inference/Layout.h"

namespace bourse::backtest {

class RowTimes {
public:
  /// `layout` must stay positioned at the first row.
  RowTimes(const std::string &path, std::string_view text, const Layout &layout,
           const PriceOptions &options);

  /// Nothing if the row has no date. One that cannot be is an error if it
  /// `matters`.
  std::optional<Time> read(const Row &row,
                           const std::function<bool()> &matters);
  /// The error for a row that has none.
  [[noreturn]] void refuse(const Row &row) const;

  /// That of the last row.
  std::optional<Offset> offset;
  /// Found once some date needs it, since that takes a pass over the file.
  std::optional<DateOrder> order;

private:
  std::optional<WrittenDate> readParts(const Row &row) const;
  std::optional<WrittenDate> readDate(const Row &row) const;
  std::string advise(const Row &row) const;

  const std::string &path;
  const Layout &layout;
  const PriceOptions &options;
  const double epochUnit;
  /// That which the heading of the dates names.
  std::optional<Offset> headingOffset;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_ROWTIMES_H
