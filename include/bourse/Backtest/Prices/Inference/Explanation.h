// Says how a table was read.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_EXPLANATION_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_EXPLANATION_H

#include "bourse/Backtest/Prices/Inference/Layout.h"

namespace bourse::backtest {

/// What each column is taken for; nothing for one that is passed over.
std::vector<std::string> listUses(const Layout &layout);
std::string listPassedOver(const Layout &layout);

/// Lines that say how the table was split, and what each column was taken for.
std::string explain(const Layout &layout, std::optional<DateOrder> order);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_EXPLANATION_H
