// Tells a bar's four prices apart by their values.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_BARORDER_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_BARORDER_H

#include "bourse/Backtest/Prices/Inference/Evidence.h"

namespace bourse::backtest {

/// The columns of the open, the high, the low and the close.
using BarOrder = std::array<int, 4>;

enum class Likeness : uint8_t { None, Doubtful, Sure };

/// How much the first, which lies within the bar, behaves like an open.
Likeness judgeOpen(const Evidence &evidence, BarOrder order);
/// Whether nothing speaks against an order in which the high and the low
/// enclose.
bool isPlausible(const Evidence &evidence, BarOrder order);
/// Nothing unless just one order of some four of `columns` fits.
std::optional<BarOrder> findBarOrder(const Evidence &evidence,
                                     std::span<const int> columns);

/// The options that say so.
std::string spell(const Layout &layout, BarOrder order);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_BARORDER_H
