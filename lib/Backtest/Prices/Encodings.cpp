#include "bourse/Backtest/Prices/Encodings.h"

#include "bourse/Backtest/Prices/Headers.h"
#include "bourse/Backtest/Prices/Words.h"
#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"

#include <algorithm>
#include <iconv.h>

namespace bourse::backtest {

/// The manual's names, and iconv's for the variants that Windows writes.
static constexpr std::pair<std::string_view, const char *> knownEncodings[] = {
    {"GBK/GB18030", "GB18030"},
    {"Big5", "CP950"},
    {"Shift-JIS", "CP932"},
    {"EUC-KR", "CP949"},
    {"Windows-1251", "CP1251"}};

/// Bytes that mean nothing in the encoding become U+FFFD. Gives nothing if
/// iconv lacks it.
static std::optional<std::string> convert(std::string bytes,
                                          std::string encoding) {
  for (auto [name, systemName] : knownEncodings)
    if (toLower(name) == toLower(encoding))
      encoding = systemName;
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<intptr_t>(converter) == -1)
    return std::nullopt;
  std::string text;
  char *in = bytes.data();
  for (size_t left = bytes.size(); left > 0;) {
    char chunk[1 << 14], *out = chunk;
    size_t room = sizeof chunk;
    bool isStuck =
        iconv(converter, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    text.append(chunk, out);
    if (isStuck && left > 0) {
      appendCodePoint(text, 0xFFFD);
      ++in;
      --left;
    }
  }
  iconv_close(converter);
  return text;
}

bool isEncodingName(const std::string &name) {
  return !name.empty() && convert("", name);
}

/// The cells that only the right encoding turns into a known heading or a date.
static int countSigns(std::string text) {
  std::ranges::replace_if(
      text,
      [](char c) {
        return std::string_view(";\t|\r\n\"").find(c) != std::string_view::npos;
      },
      ',');
  int signs = 0;
  for (std::string_view cell : split(text, ',')) {
    std::string_view name = cell.substr(0, cell.find_first_of("(["));
    signs +=
        std::ranges::none_of(name, isLetter) && recogniseHeading(trim(cell));
    signs += !cell.empty() && isDigit(cell.front()) &&
             (cell.find("年") == 4 || cell.find("년") == 4);
  }
  return signs;
}

static std::string guessEncoding(const std::string &head) {
  std::string_view best = "Windows-1252";
  int most = 0;
  for (auto [name, systemName] : knownEncodings)
    if (int signs = countSigns(convert(head, systemName).value_or(""));
        signs > most) {
      most = signs;
      best = name;
    }
  return std::string(best);
}

std::optional<Decoded> decodePrices(const std::string &path, std::string bytes,
                                    const std::string &encoding) {
  std::string name = isUtf16(bytes) ? "UTF-16" : isUtf8(bytes) ? "UTF-8" : "";
  if (name.empty()) {
    name = encoding.empty() ? guessEncoding(bytes.substr(0, 4096)) : encoding;
    if (name != "Windows-1252") {
      std::optional<std::string> text = convert(std::move(bytes), name);
      if (!text)
        failIn(path, "this system cannot decode ", name);
      bytes = std::move(*text);
    }
  }
  std::optional<std::string> text = decodeText(std::move(bytes));
  if (!text)
    return std::nullopt;
  return Decoded{std::move(*text), name};
}

} // namespace bourse::backtest
