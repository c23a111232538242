// Settles how a price file writes its dates and numbers.
#ifndef BOURSE_BACKTEST_PRICES_NOTATION_H
#define BOURSE_BACKTEST_PRICES_NOTATION_H

#include "bourse/Backtest/Prices/Amounts.h"
#include "bourse/Backtest/Prices/Dates.h"
#include "bourse/Backtest/Prices/Layout.h"

namespace bourse::backtest {

/// Each takes the file's own evidence, and throws an error that names the
/// option to use if the file reads differently in two ways.
DateOrder findDateOrder(std::string_view path, const Layout &layout,
                        std::optional<DateOrder> given);
DecimalMark findDecimalMark(std::string_view path, const Layout &layout,
                            std::optional<DecimalMark> given);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_NOTATION_H
