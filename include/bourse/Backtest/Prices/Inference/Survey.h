// The top of a file, as one separator splits it.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_SURVEY_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_SURVEY_H

#include "bourse/Backtest/Prices/Containers/Csv.h"
#include "bourse/Backtest/Prices/Inference/PriceOptions.h"

namespace bourse::backtest {

struct Survey {
  /// With the separator that makes the most sense of it.
  static Survey take(std::string_view text, const PriceOptions &options);

  /// The first column that holds a date, or -1. A number counts first near the
  /// left, where it cannot be a volume.
  int findDate(const Row &row) const;
  bool holdsPrices(const Row &row) const;

  const PriceOptions *options;
  DateStyle dates;
  std::vector<Row> rows;
  /// Positioned at each of the rows, and after the last.
  std::vector<RowReader> starts;
  /// The row that names the most roles, and how many.
  size_t header = 0;
  int headerScore = 0;
  /// Those after it that hold prices, up to a few.
  int priceRows = 0;

private:
  Survey(std::string_view text, char separator, const PriceOptions &options,
         DateStyle dates);
  int scoreHeader(const Row &row) const;
};

/// Whether a cell is the heading that `--column` names.
bool isChosen(std::string_view cell, const ColumnChoice &choice);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_SURVEY_H
