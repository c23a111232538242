// The limit on nesting, which every language has.
#ifndef BOURSE_RUNTIME_SUPPORT_NESTING_H
#define BOURSE_RUNTIME_SUPPORT_NESTING_H

#include <string_view>

namespace bourse::rt {

inline constexpr int maxNesting = 256;
inline constexpr std::string_view tooDeep =
    "this is nested more than 256 levels deep, which is the limit";

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_SUPPORT_NESTING_H
