// Looks times up in the system's time zones.
#ifndef BOURSE_BACKTEST_PRICES_ZONES_H
#define BOURSE_BACKTEST_PRICES_ZONES_H

#include "bourse/Backtest/Prices/Inference/Dates.h"

#include <span>
#include <vector>

namespace bourse::backtest {

/// Whether the system knows a zone such as `America/New_York`.
bool isZoneName(std::string_view name);

/// The offset from UTC of each of `times`, which are in the order of their
/// file. Of a time that comes twice when clocks go back, the order tells which
/// is meant. No other thread may be running.
std::vector<Offset> findOffsets(const std::string &zone,
                                std::span<const Time> times);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_ZONES_H
