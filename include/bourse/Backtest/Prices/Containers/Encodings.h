// Tells a price file's encoding from its headings, and decodes it.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_ENCODINGS_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_ENCODINGS_H

#include <optional>
#include <string>

namespace bourse::backtest {

struct Decoded {
  std::string text;
  std::string encoding;
};

bool isEncodingName(const std::string &name);

/// Bytes that mean nothing in the encoding become U+FFFD. Gives nothing if the
/// system lacks it.
std::optional<std::string> convertToUtf8(std::string bytes,
                                         std::string encoding);

/// Whether only the right encoding would have turned a cell into this.
using SignTest = bool (*)(std::string_view cell);

/// Gives clean UTF-8, or nothing for a binary file. `encoding` may be empty,
/// and does not apply to a file that is Unicode.
std::optional<Decoded> decodePrices(const std::string &path, std::string bytes,
                                    const std::string &encoding,
                                    SignTest isSign);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_ENCODINGS_H
