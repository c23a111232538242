// Errors that say what the program did to its own grid.
#ifndef BOURSE_RUNTIME_GRID_STORE_EXPLAIN_H
#define BOURSE_RUNTIME_GRID_STORE_EXPLAIN_H

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

/// Fails because `name` is not in `first` (null for the global scope), nor, if
/// `goesOutward`, in the scopes around it. `globals` are names to suggest.
[[noreturn]] void failToFind(Site site, std::string_view name, Scope *first,
                             bool goesOutward,
                             std::vector<std::string_view> globals);

/// Fails with the syntax error `message`, at `at` within `reading`.
[[noreturn]] void failToRead(Scope &scope, const Reading &reading, Position at,
                             std::string_view message);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_EXPLAIN_H
