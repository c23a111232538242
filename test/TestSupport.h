// Helpers of the runtime's tests.
#ifndef BOURSE_TEST_RUNTIME_TESTSUPPORT_H
#define BOURSE_TEST_RUNTIME_TESTSUPPORT_H

#include "runtime/market/prices/PriceData.h"
#include "runtime/support/Error.h"

#include <gtest/gtest.h>

namespace bourse::rt {

/// The whole text of the error that `body` throws, or "no error".
inline std::string getFailure(const std::function<void()> &body) {
  std::optional<Error> error = attempt(body);
  return error ? (error->where.empty() ? "" : error->where + ": ") +
                     error->message
               : "no error";
}

inline PriceData readPrices(std::string bytes, std::vector<Warning> &warnings,
                            const PriceOptions &options = {}) {
  std::vector<PriceTable> tables =
      parsePriceFile("x.csv", std::move(bytes), options, warnings);
  for (PriceTable &table : tables)
    if (table.symbol.empty())
      table.symbol = "X";
  return {std::move(tables), warnings};
}

} // namespace bourse::rt

#endif // BOURSE_TEST_RUNTIME_TESTSUPPORT_H
