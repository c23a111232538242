// Reads headings whose vowels are dropped and whose words run together.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_ABBREVIATIONS_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_ABBREVIATIONS_H

#include <string_view>
#include <vector>

namespace bourse::backtest {

/// The words of a price file's header that `text`, in lower case, is made of;
/// none unless all of it is.
std::vector<std::string_view> expandAbbreviations(std::string_view text);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_ABBREVIATIONS_H
