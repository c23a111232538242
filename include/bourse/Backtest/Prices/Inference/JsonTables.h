// Finds the tables of prices in JSON, wherever a vendor's reply has them.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_JSONTABLES_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_JSONTABLES_H

#include "bourse/Backtest/Prices/Containers/Containers.h"

namespace bourse::backtest {

std::vector<Sheet> readJson(const std::string &path, std::string_view text,
                            Allowance &allowance);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_JSONTABLES_H
