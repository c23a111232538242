// The limit on nesting, which every language has.
#ifndef BOURSE_BASE_NESTING_H
#define BOURSE_BASE_NESTING_H

#include <string_view>

namespace bourse::base {

inline constexpr int maxNesting = 256;
inline constexpr std::string_view tooDeep =
    "this is nested more than 256 levels deep, which is the limit";

} // namespace bourse::base

#endif // BOURSE_BASE_NESTING_H
