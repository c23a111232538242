// Prices for tests, from the text of a file.
#ifndef BOURSE_TEST_BACKTEST_READPRICES_H
#define BOURSE_TEST_BACKTEST_READPRICES_H

#include "test/TestSupport.h"

#include "bourse/Backtest/Prices/Assembly.h"

namespace bourse::backtest {

inline PriceData readPrices(std::string bytes, std::vector<Warning> &warnings,
                            const PriceOptions &options = {}) {
  std::vector<PriceTable> tables =
      parsePriceFile("x.csv", std::move(bytes), options, warnings);
  for (PriceTable &table : tables)
    if (table.symbol == "x")
      table.symbol = "X";
  return assemblePrices(std::move(tables), options, warnings);
}

} // namespace bourse::backtest

#endif // BOURSE_TEST_BACKTEST_READPRICES_H
