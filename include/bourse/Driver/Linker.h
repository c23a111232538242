// Links object code with the runtime.
#ifndef BOURSE_DRIVER_LINKER_H
#define BOURSE_DRIVER_LINKER_H

#include "bourse/Dialect/Bourse.h"
#include "bourse/Driver/Target.h"

namespace bourse {

/// Gives the bytes of an executable that holds `objects` and those components
/// of the runtime that it needs. Throws `base::Error`, and leaves no file
/// behind.
std::string linkExecutable(llvm::ArrayRef<std::string> objects,
                           RuntimeKind runtime, Target target);

} // namespace bourse

#endif // BOURSE_DRIVER_LINKER_H
