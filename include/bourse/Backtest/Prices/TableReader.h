// Reads the rows of one table of delimited text.
#ifndef BOURSE_BACKTEST_PRICES_TABLEREADER_H
#define BOURSE_BACKTEST_PRICES_TABLEREADER_H

#include "bourse/Backtest/Prices/Layout.h"
#include "bourse/Backtest/Prices/PriceFile.h"

namespace bourse::backtest {

/// Gives a table for each symbol. The symbol is empty if the text names none.
std::vector<PriceTable> readTable(const std::string &path,
                                  std::string_view text, Layout layout,
                                  const PriceOptions &options,
                                  std::vector<Warning> &warnings);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_TABLEREADER_H
