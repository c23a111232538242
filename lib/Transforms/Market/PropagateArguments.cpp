#include "bourse/Transforms/Passes.h"

#include "mlir/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_PROPAGATEARGUMENTS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct PropagateArgumentsPass
    : bourse::impl::PropagateArgumentsBase<PropagateArgumentsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void PropagateArgumentsPass::runOnOperation() {
  ModuleOp module = getOperation();
  if (getRuntime(module) != RuntimeKind::Backtest)
    return;
  size_t size = 0;
  bool passesArguments = false;
  module.walk([&](Operation *op) {
    ++size;
    passesArguments |= isa<CallOpInterface>(op) && op->getNumOperands() > 0;
  });
  if (!passesArguments || size > maxSize)
    return;
  ++numPrograms;
  OpPassManager passes(ModuleOp::getOperationName());
  passes.addPass(createSymbolDCEPass());
  passes.addPass(createSCCPPass());
  if (failed(runPipeline(passes, module)))
    signalPassFailure();
}
