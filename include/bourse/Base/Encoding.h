// Turns a file's bytes into clean text, however the file was saved.
#ifndef BOURSE_BASE_ENCODING_H
#define BOURSE_BASE_ENCODING_H

#include <optional>
#include <string>

namespace bourse::base {

/// Gives UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16 or
/// Windows-1252 with any line ends. Gives nothing for a binary file.
std::optional<std::string> decodeText(std::string bytes);

bool isUtf8(std::string_view bytes);
bool isUtf16(std::string_view bytes);

/// Gives `bytes` if they are UTF-8, and else reads them as Windows-1252.
std::string toUtf8(std::string bytes);

} // namespace bourse::base

#endif // BOURSE_BASE_ENCODING_H
