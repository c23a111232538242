#include "bourse/Backtest/Prices/Inference/Amounts.h"

#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

namespace bourse::backtest {

bool isMissing(std::string_view cell) {
  return cell.empty() ||
         (!isDigit(cell.back()) &&
          hasWord("null nan na n/a #n/a #nv n.a. n/d none nil \\n - -- . – —",
                  toLower(cell)));
}

static bool isCurrencySign(char32_t c) {
  return c == '$' || (c >= 0xA2 && c <= 0xA5) || (c >= 0x20A0 && c <= 0x20C0);
}

/// Reads what stands before or after the digits, and gives its power of ten.
static std::optional<int> parseAffix(std::string_view text, bool isSuffix) {
  bool hasSign = false;
  for (std::string_view rest = text; !rest.empty();) {
    char32_t c = takeCodePoint(rest);
    hasSign |= isCurrencySign(c);
    if (!isCurrencySign(c) && !isBlank(c) && !isLetter(c) && c != '.' &&
        (c < 0xC0 || c > 0x17F))
      return std::nullopt;
  }
  int power = 0;
  for (const std::string &word : splitWords(text)) {
    bool mayScale = isSuffix && power == 0;
    if (mayScale && hasWord("k tsd", word))
      power = 3;
    else if (mayScale && hasWord("m mn mio mln", word))
      power = 6;
    else if (mayScale && hasWord("b bn mrd mld", word))
      power = 9;
    else if (!isCurrencyWord(word) && !(hasSign && word.size() <= 2))
      return std::nullopt;
  }
  return power;
}

/// Joins digit groups: in threes, or in twos before the last, as in India.
static std::optional<std::string> joinGroups(std::string_view text) {
  std::string digits;
  size_t groups = 0;
  size_t length = 0;
  while (!text.empty()) {
    char32_t c = takeCodePoint(text);
    if (isDigit(c)) {
      digits += static_cast<char>(c);
      ++length;
      continue;
    }
    bool separates =
        isBlank(c) || c == ',' || c == '.' || c == '\'' || c == U'’';
    if (!separates || length < (groups ? 2 : 1) || length > 3 ||
        digits.front() == '0')
      return std::nullopt;
    ++groups;
    length = 0;
  }
  if (groups > 0 && length != 3)
    return std::nullopt;
  return digits;
}

std::optional<double> parseAmount(std::string_view cell, DecimalMark mark) {
  if (mark == DecimalMark::Point)
    if (std::optional<double> number = parseNumber(cell))
      return number;
  constexpr std::string_view digits = "0123456789";
  char point = getCharacter(mark);
  if (double number;
      parseShortDecimal(cell.substr(cell.starts_with('$')), point, number))
    return number;
  size_t first = cell.find_first_of(digits);
  if (first == cell.npos)
    return std::nullopt;
  if (first > 0 && cell[first - 1] == point &&
      (first == 1 || !isLetter(cell[first - 2])))
    --first;
  size_t end = cell.find_last_of(digits) + 1;
  std::string prefix(cell.substr(0, first));
  std::string_view body = cell.substr(first, end - first);

  std::string plain;
  for (std::string_view sign : {"-", "−", "+"})
    if (size_t at = prefix.find(sign); at != prefix.npos) {
      prefix.erase(at, sign.size());
      plain = sign == "+" ? "" : "-";
      break;
    }
  std::optional<int> power = parseAffix(cell.substr(end), /*isSuffix=*/true);
  if (!power || prefix == "." || !parseAffix(prefix, /*isSuffix=*/false))
    return std::nullopt;

  size_t wholeEnd = std::min(body.find(point), body.find_first_of("eE"));
  std::optional<std::string> whole = joinGroups(body.substr(0, wholeEnd));
  if (!whole)
    return std::nullopt;
  plain += *whole;
  if (wholeEnd != body.npos) {
    plain += body[wholeEnd] == point ? '.' : 'e';
    plain += body.substr(wholeEnd + 1);
  }
  return parseNumber(*power ? concat(plain, 'e', *power) : plain);
}

bool isAmount(std::string_view cell) {
  return parseAmount(cell, DecimalMark::Point) ||
         parseAmount(cell, DecimalMark::Comma);
}

std::optional<double> parseFigure(std::string_view cell, DecimalMark mark) {
  if (std::optional<double> amount = parseAmount(cell, mark))
    return amount;
  if (cell.ends_with('%'))
    return parseAmount(trim(cell.substr(0, cell.size() - 1)), mark);
  if (cell.starts_with('(') && cell.ends_with(')'))
    return parseAmount(concat('-', cell.substr(1, cell.size() - 2)), mark);
  std::string word = toLower(cell);
  if (hasWord("true yes wahr vrai", word))
    return 1;
  if (hasWord("false no falsch faux", word))
    return 0;
  return std::nullopt;
}

bool isFigure(std::string_view cell) {
  return parseFigure(cell, DecimalMark::Point) ||
         parseFigure(cell, DecimalMark::Comma);
}

} // namespace bourse::backtest
