// Runs object code in this process.
#ifndef BOURSE_DRIVER_JIT_H
#define BOURSE_DRIVER_JIT_H

#include "bourse/Base/Options.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace bourse {

/// Links `objects` against this process's copy of the runtime, calls its `main`
/// with `arguments` and gives the exit status.
int runInProcess(llvm::ArrayRef<std::string> objects, base::Arguments arguments,
                 bool debugInfo);

} // namespace bourse

#endif // BOURSE_DRIVER_JIT_H
