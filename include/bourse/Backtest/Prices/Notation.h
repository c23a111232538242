// Settles how a price file writes its dates and numbers.
#ifndef BOURSE_RUNTIME_MARKET_PRICES_NOTATION_H
#define BOURSE_RUNTIME_MARKET_PRICES_NOTATION_H

#include "runtime/market/prices/Amounts.h"
#include "runtime/market/prices/Dates.h"
#include "runtime/market/prices/Layout.h"

namespace bourse::rt {

/// Each takes the file's own evidence, and throws an error that names the
/// option to use if the file reads differently in two ways.
DateOrder findDateOrder(std::string_view path, const Layout &layout,
                        std::optional<DateOrder> given);
DecimalMark findDecimalMark(std::string_view path, const Layout &layout,
                            std::optional<DecimalMark> given);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_PRICES_NOTATION_H
