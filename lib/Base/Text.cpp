#include "bourse/Base/Text.h"

#include "bourse/Base/Numbers.h"

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <cwctype>

namespace bourse::base {

bool isBlank(char32_t c) {
  if (c < 0x80)
    return c == ' ' || c == '\t' || c == '\f' || c == '\v';
  return c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
         c == 0x3000 || c == 0xFEFF;
}

bool isTypographicQuote(char32_t c) {
  return (c >= 0x2018 && c <= 0x201F) || c == 0xAB || c == 0xBB;
}

char32_t takeCodePoint(std::string_view &text) {
  auto lead = static_cast<unsigned char>(text.front());
  size_t length = lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  length = std::min(length, text.size());
  char32_t c = length == 1 ? lead : lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i)
    c = c << 6 | (text[i] & 0x3F);
  text.remove_prefix(length);
  return c;
}

void appendCodePoint(std::string &text, char32_t c) {
  if (c < 0x80) {
    text += static_cast<char>(c);
    return;
  }
  int tail = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80 >> tail | c >> 6 * tail);
  while (tail-- > 0)
    text += static_cast<char>(0x80 | (c >> 6 * tail & 0x3F));
}

size_t countCodePoints(std::string_view text) {
  return text.size() - std::ranges::count_if(text, isContinuationByte);
}

std::string describeCharacter(char32_t c) {
  std::string text = "'";
  appendCodePoint(text, c);
  text += "'";
  if (c > ' ' && c < 0x7F)
    return text;
  char code[16];
  std::snprintf(code, sizeof code, "U+%04X", static_cast<unsigned>(c));
  return c <= 0xA0 ? code : concat(text, " (", code, ")");
}

std::string_view trim(std::string_view text) {
  while (!text.empty()) {
    std::string_view rest = text;
    if (!isBlank(takeCodePoint(rest)))
      break;
    text = rest;
  }
  while (!text.empty()) {
    size_t start = text.size() - 1;
    while (start > 0 && isContinuationByte(text[start]))
      --start;
    std::string_view last = text.substr(start);
    if (!isBlank(takeCodePoint(last)))
      break;
    text = text.substr(0, start);
  }
  return text;
}

std::string toLower(std::string_view text) {
  std::string result(text);
  for (char &c : result)
    if (c >= 'A' && c <= 'Z')
      c += 'a' - 'A';
  return result;
}

std::string toUpper(std::string_view text) {
  std::string result(text);
  for (char &c : result)
    if (c >= 'a' && c <= 'z')
      c -= 'a' - 'A';
  return result;
}

std::string foldCase(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return (c & 0x80) == 0; }))
    return toLower(text);
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::u32string cells = toCells(toLower(text));
  for (char32_t &c : cells)
    c = unicode ? towlower_l(towupper_l(c, unicode), unicode) : c;
  return fromCells(cells);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (size_t end; (end = text.find(separator)) != text.npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string abbreviate(std::string_view text, size_t limit) {
  if (text.size() <= limit)
    return std::string(text);
  while (limit > 0 && isContinuationByte(text[limit]))
    --limit;
  return concat(text.substr(0, limit), "...");
}

std::string plural(int64_t count, std::string_view noun) {
  return concat(formatGrouped(static_cast<double>(count), 0), ' ', noun,
                count == 1 ? "" : "s");
}

std::string listNames(const std::vector<std::string_view> &names) {
  constexpr size_t shown = 20;
  std::string text;
  for (size_t i = 0; i < std::min(names.size(), shown); ++i)
    text += concat(i ? ", " : "", names[i]);
  if (names.size() > shown)
    text += concat(" and ", names.size() - shown, " more");
  return text;
}

/// Edit distance, in which swapping two neighbours counts as one edit.
static size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::vector<size_t>> cost(a.size() + 1,
                                        std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i)
    for (size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  return cost.back().back();
}

std::optional<std::string_view>
findNearest(std::string_view word,
            const std::vector<std::string_view> &candidates) {
  constexpr size_t longestWord = 64;
  if (word.size() > longestWord)
    return std::nullopt;
  std::optional<std::string_view> nearest;
  size_t bound = word.size() / 3 + 1;
  for (std::string_view candidate : candidates) {
    if (candidate.size() > longestWord)
      continue;
    size_t distance = editDistance(toLower(word), toLower(candidate));
    if (distance < bound) {
      bound = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string suggest(std::string_view word,
                    const std::vector<std::string_view> &candidates) {
  std::optional<std::string_view> nearest = findNearest(word, candidates);
  return nearest ? concat("; did you mean '", *nearest, "'?") : "";
}

std::u32string toCells(std::string_view text) {
  auto isAscii = [](char c) { return (c & 0x80) == 0; };
  if (std::ranges::all_of(text, isAscii))
    return {text.begin(), text.end()};
  std::u32string cells;
  while (!text.empty())
    cells += takeCodePoint(text);
  return cells;
}

std::string fromCells(std::u32string_view cells) {
  if (std::ranges::all_of(cells, [](char32_t cell) { return cell < 0x80; }))
    return {cells.begin(), cells.end()};
  std::string text;
  for (char32_t cell : cells)
    appendCodePoint(text, cell);
  return text;
}

std::string formatCsvText(std::string_view text) {
  std::string cell(text);
  if (text.find_first_of("=+-@\t\r") == 0)
    cell.insert(0, "'");
  if (cell.find_first_of(",;\"\t\r\n") == cell.npos)
    return cell;
  std::string quoted = "\"";
  for (char c : cell)
    quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

} // namespace bourse::base
