// Tells when the headings of a table name its stocks.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_TICKERS_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_TICKERS_H

#include "bourse/Backtest/Prices/Containers/Csv.h"

namespace bourse::backtest {

/// Whether `name` is in Latin letters or digits.
bool mayBeSymbol(std::string_view name);

/// Whether headings such as `C`, `V` and `LOW` stand among other tickers, and
/// so are tickers too.
bool listsTickers(const Row &header, int dateColumn);

/// Splits headings such as `AAPL.Close`, as R's quantmod writes them: `header`
/// keeps the ends, and the result has the symbols.
std::optional<Row> splitOffSymbols(Row &header);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_TICKERS_H
