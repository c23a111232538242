// The words of headers and dates, with spelling differences removed.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_WORDS_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_WORDS_H

#include <string>
#include <string_view>
#include <vector>

#include "bourse/Base/Text.h"

namespace bourse::backtest {

using namespace base;

/// Splits at punctuation and between letters and digits, in lower case and
/// without accents.
std::vector<std::string> splitWords(std::string_view text);

/// The place of `word` in a list of words with spaces between, or -1.
int findWord(std::string_view list, std::string_view word);

inline bool hasWord(std::string_view list, std::string_view word) {
  return findWord(list, word) >= 0;
}

/// Whether `word`, in lower case, is a currency's code or short name.
bool isCurrencyWord(std::string_view word);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_WORDS_H
