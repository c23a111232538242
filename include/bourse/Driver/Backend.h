// Optimises LLVM IR and turns it into machine code.
#ifndef BOURSE_DRIVER_BACKEND_H
#define BOURSE_DRIVER_BACKEND_H

#include "bourse/Driver/Target.h"

#include "llvm/Target/TargetMachine.h"

namespace bourse {

class Backend {
public:
  Backend(unsigned optimization, Target target, bool targetsHostCPU);

  /// Inlines the marked fast paths and runs LLVM's pipeline.
  void optimize(llvm::Module &module);

  /// Gives a position-independent object file, or assembly text.
  std::string generate(llvm::Module &module, bool asAssembly);

  /// Gives object files to link together. Huge functions get one of their own,
  /// so that the others keep the good register allocator.
  std::vector<std::string> generateObjects(llvm::Module &module);

private:
  std::string emit(llvm::Module &module, bool asAssembly);

  unsigned optimization;
  Target target;
  bool targetsHostCPU;
  std::unique_ptr<llvm::TargetMachine> machine;
};

} // namespace bourse

#endif // BOURSE_DRIVER_BACKEND_H
