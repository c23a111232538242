// Small helpers for building and inspecting text.
#ifndef BOURSE_BASE_TEXT_H
#define BOURSE_BASE_TEXT_H

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace bourse::base {

namespace detail {
inline void append(std::string &text, std::string_view part) { text += part; }
inline void append(std::string &text, char part) { text += part; }
template <std::integral T>
void append(std::string &text, T part) {
  text += std::to_string(part);
}
// A float has several spellings, so the caller picks one from Numbers.h.
void append(std::string &text, double part) = delete;
} // namespace detail

/// Joins strings, characters and integers.
template <typename... Parts>
std::string concat(const Parts &...parts) {
  std::string text;
  (detail::append(text, parts), ...);
  return text;
}

inline bool isDigit(char32_t c) { return c >= '0' && c <= '9'; }
inline bool isLetter(char32_t c) { return (c | 32) >= 'a' && (c | 32) <= 'z'; }
inline bool isAlphanumeric(char32_t c) { return isDigit(c) || isLetter(c); }
inline bool isContinuationByte(char c) { return (c & 0xC0) == 0x80; }

/// Whether `c` is a space, a tab or one of Unicode's wide and no-break spaces.
bool isBlank(char32_t c);
bool isTypographicQuote(char32_t c);

/// Removes the first code point from valid, non-empty UTF-8 and returns it.
char32_t takeCodePoint(std::string_view &text);
void appendCodePoint(std::string &text, char32_t c);
size_t countCodePoints(std::string_view text);

/// Converts between UTF-8 and one code point a cell.
std::u32string toCells(std::string_view text);
std::string fromCells(std::u32string_view cells);

/// Names a character in a message, such as `'?'` or `U+200B`.
std::string describeCharacter(char32_t c);

/// Removes blanks from both ends of valid UTF-8.
std::string_view trim(std::string_view text);
std::string toLower(std::string_view text);
std::string toUpper(std::string_view text);
/// Like `toLower`, for every alphabet of valid UTF-8.
std::string foldCase(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// Cuts `text` down for a message.
std::string abbreviate(std::string_view text, size_t limit = 40);

/// "1 row", "2,500 rows".
std::string plural(int64_t count, std::string_view noun);

/// "a, b, c", with a count in place of the end of a long list.
std::string listNames(const std::vector<std::string_view> &names);

/// The candidate that `word` is most likely a misspelling of.
std::optional<std::string_view>
findNearest(std::string_view word,
            const std::vector<std::string_view> &candidates);

/// "; did you mean 'x'?" for the nearest candidate, or nothing.
std::string suggest(std::string_view word,
                    const std::vector<std::string_view> &candidates);

/// Spells `text` as a CSV cell that a spreadsheet will not take for a formula.
std::string formatCsvText(std::string_view text);

} // namespace bourse::base

#endif // BOURSE_BASE_TEXT_H
