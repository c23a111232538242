// Reads the rows of one table of delimited text.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_TABLEREADER_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_TABLEREADER_H

#include "bourse/Backtest/Prices/Inference/Layout.h"
#include "bourse/Backtest/Prices/Inference/PriceTable.h"

namespace bourse::backtest {

/// Gives the text that follows, some lines at a time, and then nothing.
using NextPiece = std::function<std::string()>;

/// Gives a table for each symbol. The symbol is empty if the text names none.
std::vector<PriceTable> readTable(const std::string &path,
                                  std::string_view text, const NextPiece &next,
                                  Layout layout, const PriceOptions &options,
                                  std::vector<Warning> &warnings);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_TABLEREADER_H
