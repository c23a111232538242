#include "Lowering.h"

#include "bourse/Conversion/Passes.h"

#include "mlir/IR/RegionGraphTraits.h"
#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/StringSet.h"

namespace bourse {
#define GEN_PASS_DEF_INLINEFASTPATHS
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static bool hasFastPath(LLVM::CallOp call) {
  static const llvm::StringSet<> names = {
#define BOURSE_ENTRY(Result, name, parameters)
#define BOURSE_FAST(Result, name, parameters) #name,
#include "runtime/Entries.def"
  };
  return names.contains(call.getCallee().value_or(""));
}

namespace {
struct InlineFastPathsPass
    : bourse::impl::InlineFastPathsBase<InlineFastPathsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void InlineFastPathsPass::runOnOperation() {
  LLVM::LLVMFuncOp function = getOperation();
  if (function.isExternal())
    return;
  bool runsOnce =
      function.getName() == (functionPrefix + entryFunctionName).str();
  SmallVector<LLVM::CallOp> calls;
  for (auto group = llvm::scc_begin(&function.getBody()); !group.isAtEnd();
       ++group)
    if (!runsOnce || group.hasCycle())
      for (Block *block : *group)
        llvm::copy_if(block->getOps<LLVM::CallOp>(), std::back_inserter(calls),
                      hasFastPath);
  if (calls.size() <= limit)
    for (LLVM::CallOp call : calls)
      call.setAlwaysInline(true);
}
