// Settles how a price file writes its dates and numbers.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_NOTATION_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_NOTATION_H

#include "bourse/Backtest/Prices/Inference/Amounts.h"
#include "bourse/Backtest/Prices/Inference/Dates.h"
#include "bourse/Backtest/Prices/Inference/Layout.h"

namespace bourse::backtest {

/// Each takes the file's own evidence, and throws an error that names the
/// option to use if the file reads differently in two ways.
DateOrder findDateOrder(std::string_view path, const Layout &layout,
                        std::optional<DateOrder> given, bool isPacked);
/// It goes by the prices, and with `readsAll` by the other columns too.
DecimalMark findDecimalMark(std::string_view path, const Layout &layout,
                            std::optional<DecimalMark> given, bool readsAll);

/// The microseconds in a unit of the date column, if it counts from 1970 and
/// its cells alone may not tell; else 0.
double findEpochUnit(const Layout &layout, std::string_view text);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_NOTATION_H
