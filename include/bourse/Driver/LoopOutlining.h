// Keeps the loops of a very large function fast.
#ifndef BOURSE_DRIVER_LOOPOUTLINING_H
#define BOURSE_DRIVER_LOOPOUTLINING_H

#include "llvm/IR/Function.h"

namespace bourse {

/// Moves each outermost loop of at most `maxSize` instructions into a function
/// of its own.
void outlineLoops(llvm::Function &function, unsigned maxSize);

} // namespace bourse

#endif // BOURSE_DRIVER_LOOPOUTLINING_H
