// Lets an executable for any x86-64 use the widest vectors that it finds.
#ifndef BOURSE_DRIVER_VECTORVERSIONS_H
#define BOURSE_DRIVER_VECTORVERSIONS_H

#include "llvm/IR/Module.h"

namespace bourse {

/// Gives each function that works in lanes a copy for AVX2 and one for AVX-512,
/// and has it call the one that suits the processor best. The lanes are eight
/// in all, so the results are the same.
void addVectorVersions(llvm::Module &module);

} // namespace bourse

#endif // BOURSE_DRIVER_VECTORVERSIONS_H
