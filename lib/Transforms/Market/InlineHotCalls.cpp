#include "bourse/Transforms/Passes.h"

#include "mlir/Analysis/CallGraph.h"
#include "mlir/Transforms/Inliner.h"
#include "mlir/Transforms/InliningUtils.h"
#include "llvm/ADT/SCCIterator.h"

namespace bourse {
#define GEN_PASS_DEF_INLINEHOTCALLS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static size_t countOperations(Operation *root) {
  size_t count = 0;
  root->walk([&](Operation *) { ++count; });
  return count;
}

namespace {
struct InlineHotCallsPass
    : bourse::impl::InlineHotCallsBase<InlineHotCallsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void InlineHotCallsPass::runOnOperation() {
  ModuleOp module = getOperation();
  // Elsewhere, a call hides nothing from the dialect's passes.
  if (getRuntime(module) != RuntimeKind::Backtest)
    return;
  InlinerInterface interface(&getContext());
  InlinerConfig config;
  SymbolTable symbols(module);
  // Callees come first, and a function that leads back to itself stays out.
  DenseMap<Operation *, size_t> sizes;
  const CallGraph graph(module);
  for (auto group = llvm::scc_begin(&graph); !group.isAtEnd(); ++group)
    for (const CallGraphNode *node : *group) {
      auto caller = node->isExternal()
                        ? nullptr
                        : dyn_cast<func::FuncOp>(
                              node->getCallableRegion()->getParentOp());
      if (!caller)
        continue;
      size_t size = countOperations(caller);
      SmallVector<func::CallOp> calls;
      caller.walk([&](func::CallOp call) {
        if (caller.getName() != entryFunctionName ||
            call->getParentOfType<LoopLikeOpInterface>())
          calls.push_back(call);
      });
      for (func::CallOp call : calls) {
        auto callee = symbols.lookup<func::FuncOp>(call.getCallee());
        size_t growth = sizes.lookup(callee);
        if (growth == 0 || growth > maxCallee || size + growth > maxCaller ||
            failed(inlineCall(interface, config.getCloneCallback(), call,
                              callee, &callee.getBody())))
          continue;
        call.erase();
        size += growth;
        ++numInlined;
      }
      if (!group.hasCycle() && caller.getBody().hasOneBlock())
        sizes[caller] = size;
    }
}
