#include "bourse/Base/Encoding.h"

#include "bourse/Base/Text.h"

#include <algorithm>
#include <utility>

namespace bourse::base {

static bool isSurrogate(char32_t c) { return c >= 0xD800 && c < 0xE000; }

/// Gives the rest from the first byte that is not ASCII.
static std::string_view skipAscii(std::string_view bytes) {
  // A loop without a way out takes a whole vector at once.
  constexpr size_t stretch = 128;
  for (; bytes.size() >= stretch; bytes.remove_prefix(stretch)) {
    unsigned char seen = 0;
    for (char c : bytes.substr(0, stretch))
      seen |= c;
    if (seen >= 0x80)
      break;
  }
  while (!bytes.empty() && static_cast<unsigned char>(bytes.front()) < 0x80)
    bytes.remove_prefix(1);
  return bytes;
}

bool isUtf8(std::string_view bytes) {
  // Valid text is what survives being decoded and encoded again.
  std::string again;
  while (!(bytes = skipAscii(bytes)).empty()) {
    std::string_view before = bytes;
    char32_t c = takeCodePoint(bytes);
    again.clear();
    appendCodePoint(again, c);
    if (c > 0x10FFFF || isSurrogate(c) ||
        again != before.substr(0, before.size() - bytes.size()))
      return false;
  }
  return true;
}

std::string toUtf8(std::string bytes) {
  if (isUtf8(bytes))
    return bytes;
  // Windows-1252 differs from Latin-1 in 0x80 to 0x9F only.
  static constexpr std::u32string_view high =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  std::string text;
  for (unsigned char c : bytes)
    appendCodePoint(text, c >= 0x80 && c < 0xA0 ? high[c - 0x80] : c);
  return text;
}

static std::string fromUtf16(std::string_view bytes, bool bigEndian) {
  auto unitAt = [&](size_t at) -> char32_t {
    return static_cast<unsigned char>(bytes[at + !bigEndian]) << 8 |
           static_cast<unsigned char>(bytes[at + bigEndian]);
  };
  std::string text;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t c = unitAt(at);
    if (c >> 10 == 0x36 && at + 3 < bytes.size() &&
        unitAt(at + 2) >> 10 == 0x37) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unitAt(at) & 0x3FF));
    }
    appendCodePoint(text, isSurrogate(c) ? 0xFFFD : c);
  }
  return text;
}

/// Whether the first characters all have a zero byte at offset `half`.
static bool looksLikeUtf16(std::string_view bytes, size_t half) {
  size_t zeros = 0;
  size_t units = std::min<size_t>(bytes.size() / 2, 64);
  for (size_t i = 0; i < units; ++i)
    zeros += bytes[2 * i + half] == 0 && bytes[2 * i + 1 - half] != 0;
  return units >= 2 && zeros * 4 >= units * 3;
}

static bool isBinary(std::string_view text) {
  auto isControl = [](unsigned char c) {
    return c < '\t' || (c > '\r' && c < 0x1A);
  };
  std::string_view head = text.substr(0, 4096);
  return text.find('\0') != text.npos ||
         std::ranges::count_if(head, isControl) * 20 > std::ssize(head);
}

static void normaliseLineEnds(std::string &text) {
  size_t kept = text.find('\r');
  if (kept == text.npos)
    return;
  for (size_t at = kept; at < text.size();) {
    // CR CR LF, left by converting a file twice, is one line end too.
    if (text[at + 1] != '\n' && text.compare(at, 3, "\r\r\n") != 0)
      text[kept++] = '\n';
    size_t next = std::min(text.find('\r', ++at), text.size());
    std::copy(&text[at], &text[next], &text[kept]);
    kept += next - std::exchange(at, next);
  }
  text.resize(kept);
}

bool isUtf16(std::string_view bytes) {
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
         looksLikeUtf16(bytes, 0) || looksLikeUtf16(bytes, 1);
}

std::optional<std::string> decodeText(std::string bytes) {
  constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
  if (bytes.starts_with("\xFF\xFE") || looksLikeUtf16(bytes, 1))
    bytes = fromUtf16(bytes, /*bigEndian=*/false);
  else if (bytes.starts_with("\xFE\xFF") || looksLikeUtf16(bytes, 0))
    bytes = fromUtf16(bytes, /*bigEndian=*/true);
  while (bytes.starts_with(byteOrderMark))
    bytes.erase(0, byteOrderMark.size());
  if (isBinary(bytes))
    return std::nullopt;
  // DOS tools end a file with Ctrl-Z.
  if (bytes.ends_with('\x1A'))
    bytes.pop_back();
  normaliseLineEnds(bytes);
  return toUtf8(std::move(bytes));
}

} // namespace bourse::base
