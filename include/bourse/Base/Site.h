// A place in a program, in one word.
#ifndef BOURSE_BASE_SITE_H
#define BOURSE_BASE_SITE_H

#include <algorithm>
#include <cstdint>

namespace bourse::base {

/// A source position: an index into the program's files, a line and a column.
enum class Site : uint64_t {};

inline constexpr unsigned siteFieldBits = 26;
inline constexpr uint64_t siteFieldMask = (uint64_t{1} << siteFieldBits) - 1;

constexpr Site makeSite(uint64_t file, uint64_t line, uint64_t column) {
  return Site{file << 2 * siteFieldBits |
              std::min(line, siteFieldMask) << siteFieldBits |
              std::min(column, siteFieldMask)};
}

} // namespace bourse::base

#endif // BOURSE_BASE_SITE_H
