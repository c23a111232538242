// Reads one price file, as it was downloaded or saved again.
#ifndef BOURSE_BACKTEST_PRICES_PRICEFILE_H
#define BOURSE_BACKTEST_PRICES_PRICEFILE_H

#include "bourse/Backtest/Prices/Containers/Pieces.h"
#include "bourse/Backtest/Prices/Inference/PriceOptions.h"
#include "bourse/Backtest/Prices/Inference/PriceTable.h"

namespace bourse::backtest {

/// Whether a file that starts so is an archive, a workbook or JSON.
bool isContainer(std::string_view head);

/// Gives a table for each symbol in a file's `bytes`. Anything ambiguous or
/// damaged throws an error with `path`, the line and the cause.
/// With `mayLackPrices`, a file that holds none gives none. If there is a
/// `rest`, the bytes are only its first piece.
std::vector<PriceTable>
parsePriceFile(const std::string &path, std::string bytes,
               const PriceOptions &options, std::vector<Warning> &warnings,
               bool mayLackPrices = false, Pieces *rest = nullptr);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_PRICEFILE_H
