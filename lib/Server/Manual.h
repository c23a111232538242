// What the manual says of STL's library.
#ifndef BOURSE_SERVER_MANUAL_H
#define BOURSE_SERVER_MANUAL_H

#include "llvm/ADT/StringRef.h"

#include <string>

namespace bourse::server {

/// The function's row of the table in docs/stl.md, as Markdown; empty if it has
/// none.
std::string describeFunction(llvm::StringRef name);

} // namespace bourse::server

#endif // BOURSE_SERVER_MANUAL_H
