#include "bourse/Backtest/Prices/Inference/Words.h"

#include "bourse/Base/Text.h"

namespace bourse::backtest {

/// The plain form of a letter or digit, or 0 for anything else.
static char32_t fold(char32_t c) {
  static constexpr std::u32string_view accented =
      U"àáâãäåąçćčèéêëęěìíîïıłñńňòóôõöøőřśšşßùúûüůýźżžğ"
      U"ÀÁÂÃÄÅĄÇĆČÈÉÊËĘĚÌÍÎÏİŁÑŃŇÒÓÔÕÖØŐŘŚŠŞẞÙÚÛÜŮÝŹŻŽĞ";
  static constexpr std::string_view plain =
      "aaaaaaaccceeeeeeiiiiilnnnooooooorssssuuuuuyzzzg";
  static_assert(accented.size() == 2 * plain.size());
  if (c < 0x80)
    return isLetter(c) ? c | 32 : isDigit(c) ? c : 0;
  if (size_t at = accented.find(c); at != accented.npos)
    return plain[at % plain.size()];
  if (c >= U'А' && c <= U'Я')
    return c + (U'а' - U'А');
  return c >= U'а' && c <= U'џ' ? c : 0;
}

std::vector<std::string> splitWords(std::string_view text) {
  std::vector<std::string> words;
  for (char32_t previous = 0; !text.empty();) {
    char32_t raw = takeCodePoint(text);
    // An accent can also be saved as a mark after its letter.
    if (raw >= 0x300 && raw < 0x370)
      continue;
    char32_t c = fold(raw);
    if (c && (!previous || isDigit(c) != isDigit(previous)))
      words.emplace_back();
    if (c)
      appendCodePoint(words.back(), c);
    previous = c;
  }
  return words;
}

int findWord(std::string_view list, std::string_view word) {
  if (word.empty())
    return -1;
  for (size_t at = 0; (at = list.find(word, at)) != list.npos; ++at) {
    size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') &&
        (end == list.size() || list[end] == ' '))
      return static_cast<int>(at);
  }
  return -1;
}

bool isCurrencyWord(std::string_view word) {
  return hasWord("usd usdt eur gbp gbx jpy chf cad aud nzd cny hkd sgd inr krw "
                 "sek nok dkk pln czk huf ron rub try brl mxn zar ils us hk rs "
                 "kr zl kc ft fr",
                 word);
}

} // namespace bourse::backtest
