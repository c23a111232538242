#include "bourse/Frontend/Passes.h"

#include "Emitter.h"
#include "Library.h"

namespace bourse {
#define GEN_PASS_DEF_LINKLIBRARY
#include "bourse/Frontend/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct LinkLibraryPass : bourse::impl::LinkLibraryBase<LinkLibraryPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void LinkLibraryPass::runOnOperation() {
  auto lacksBody = [](func::FuncOp function) {
    return function.isExternal() && function->hasAttr(libraryAttrName);
  };
  auto declared =
      llvm::filter_to_vector(getOperation().getOps<func::FuncOp>(), lacksBody);
  if (declared.empty())
    return;
  stl::Library library(getContext());
  stl::Emitter emitter(getOperation(), nullptr, /*debugInfo=*/false);
  for (func::FuncOp declaration : declared)
    if (!emitter.adopt(declaration, library.program)) {
      declaration.emitError("STL's library has no function ")
          << declaration->getAttr(libraryAttrName) << " of the type "
          << declaration.getFunctionType();
      return signalPassFailure();
    }
  numLinked += emitter.defineLibraryFunctions();
}
