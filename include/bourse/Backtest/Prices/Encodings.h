// Tells a price file's encoding from its headings, and decodes it.
#ifndef BOURSE_BACKTEST_PRICES_ENCODINGS_H
#define BOURSE_BACKTEST_PRICES_ENCODINGS_H

#include <optional>
#include <string>

namespace bourse::backtest {

struct Decoded {
  std::string text;
  std::string encoding;
};

bool isEncodingName(const std::string &name);

/// Gives clean UTF-8, or nothing for a binary file. `encoding` may be empty,
/// and does not apply to a file that is Unicode.
std::optional<Decoded> decodePrices(const std::string &path, std::string bytes,
                                    const std::string &encoding);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_ENCODINGS_H
