#include "bourse/Backtest/Prices/Containers/Encodings.h"

#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"

#include <algorithm>
#include <iconv.h>

namespace bourse::backtest {

using namespace base;

/// The manual's names, and iconv's for the variants that Windows writes.
static constexpr std::pair<std::string_view, const char *> knownEncodings[] = {
    {"GBK/GB18030", "GB18030"},
    {"Big5", "CP950"},
    {"Shift-JIS", "CP932"},
    {"EUC-KR", "CP949"},
    {"Windows-1251", "CP1251"}};

std::optional<std::string> convertToUtf8(std::string bytes,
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
  return !name.empty() && convertToUtf8("", name);
}

static int64_t countSigns(std::string text, SignTest isSign) {
  std::ranges::replace_if(
      text,
      [](char c) {
        return std::string_view(";\t|\r\n\"").find(c) != std::string_view::npos;
      },
      ',');
  return std::ranges::count_if(split(text, ','), isSign);
}

static std::string guessEncoding(const std::string &head, SignTest isSign) {
  std::string_view best = "Windows-1252";
  int64_t most = 0;
  for (auto [name, systemName] : knownEncodings)
    if (int64_t signs =
            countSigns(convertToUtf8(head, systemName).value_or(""), isSign);
        signs > most) {
      most = signs;
      best = name;
    }
  return std::string(best);
}

/// Whether it is only printable ASCII, tabs and line feeds. Most files are, and
/// then need no other pass over their bytes.
static bool isPlainText(std::string_view bytes) {
  constexpr size_t stretch = 4096;
  for (size_t at = 0; at < bytes.size(); at += stretch) {
    unsigned char seen = 0;
    for (char c : bytes.substr(at, stretch))
      seen |= static_cast<signed char>(c) < ' ' && c != '\n' && c != '\t';
    if (seen)
      return false;
  }
  return true;
}

std::optional<Decoded> decodePrices(const std::string &path, std::string bytes,
                                    const std::string &encoding,
                                    SignTest isSign) {
  if (isPlainText(bytes))
    return Decoded{std::move(bytes), "UTF-8"};
  std::string name = isUtf16(bytes) ? "UTF-16" : isUtf8(bytes) ? "UTF-8" : "";
  if (name.empty()) {
    name = encoding.empty() ? guessEncoding(bytes.substr(0, 4096), isSign)
                            : encoding;
    if (name != "Windows-1252") {
      std::optional<std::string> text = convertToUtf8(std::move(bytes), name);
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
