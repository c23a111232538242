#include "bourse/Backtest/Prices/Inference/Abbreviations.h"

#include "bourse/Base/Text.h"

namespace bourse::backtest {

/// Each word, and the forms that it is cut to before any vowels go.
static constexpr std::pair<std::string_view, std::string_view> words[] = {
    {"open", "opening opng open"},
    {"high", "highest high hi"},
    {"low", "lowest low lo"},
    {"close", "closing closg close"},
    {"last", "last"},
    {"settlement", "settlement settlem settle"},
    {"price", "price px"},
    {"adjusted", "adjusted adj"},
    {"volume", "volume vol"},
    {"quantity", "quantity quanty qty"},
    {"total", "total tot"},
    {"traded", "trading tradg traded trade"},
    {"date", "date"},
    {"ticker", "ticker"},
    {"symbol", "symbol symb sym"},
    {"security", "security secty sec"},
    {"id", "id"}};

static bool isVowel(char c) {
  return std::string_view("aeiou").find(c) != std::string_view::npos;
}

/// Whether `text` is `form` without some of its vowels, but with its first
/// letter.
static bool abbreviates(std::string_view text, std::string_view form) {
  size_t matched = 0;
  for (char c : form)
    if (matched < text.size() && text[matched] == c)
      ++matched;
    else if (matched == 0 || !isVowel(c))
      return false;
  return matched == text.size();
}

std::vector<std::string_view> expandAbbreviations(std::string_view text) {
  constexpr size_t longest = 30;
  if (text.size() > longest)
    return {};
  // The words of each start of the text that has some.
  std::vector<std::vector<std::string_view>> readings(text.size() + 1);
  for (size_t start = 0; start < text.size(); ++start) {
    if (start > 0 && readings[start].empty())
      continue;
    for (auto [word, forms] : words)
      for (std::string_view form :
           base::split(word[0] == text[start] ? forms : "", ' '))
        for (size_t end = start + 2; end <= text.size(); ++end)
          if (readings[end].empty() &&
              abbreviates(text.substr(start, end - start), form))
            (readings[end] = readings[start]).push_back(word);
  }
  return readings.back();
}

} // namespace bourse::backtest
