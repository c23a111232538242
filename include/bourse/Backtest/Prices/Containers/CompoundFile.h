// Takes a stream out of the file system in an old Office document; see
// [MS-CFB].
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_COMPOUNDFILE_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_COMPOUNDFILE_H

#include "bourse/Backtest/Prices/Containers/Containers.h"

#include <cstring>

namespace bourse::backtest {

/// Thrown where the bytes end too early, or lead nowhere.
struct BadBytes {};

/// The little-endian number at `offset`.
template <typename Number>
Number readAt(std::string_view bytes, size_t offset) {
  if (offset > bytes.size() || bytes.size() - offset < sizeof(Number))
    throw BadBytes();
  Number number;
  std::memcpy(&number, bytes.data() + offset, sizeof number);
  return number;
}

/// One that stands at the top, by its name in lower case; nothing if there is
/// none.
std::optional<std::string> readStream(std::string_view file,
                                      std::string_view name);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_COMPOUNDFILE_H
