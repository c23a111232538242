// Keeps a vector of flags as wide as the numbers that it comes from.
#ifndef BOURSE_DRIVER_WIDEMASKS_H
#define BOURSE_DRIVER_WIDEMASKS_H

#include "llvm/IR/Module.h"
#include "llvm/Target/TargetMachine.h"

namespace bourse {

/// Without AVX-512, x86 compares numbers into masks of their own width. LLVM
/// packs such masks before any logic that is deep or crosses a block, which
/// takes more instructions than the logic. This spells the logic on the wide
/// masks. It must follow the optimisations, which could not see through that.
void widenMasks(llvm::Module &module, const llvm::TargetMachine &machine);

} // namespace bourse

#endif // BOURSE_DRIVER_WIDEMASKS_H
