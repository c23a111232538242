#include "bourse/Conversion/Passes.h"

#include "bourse/Dialect/Hotness.h"
#include "llvm/ADT/StringSet.h"

#include <map>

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

static SmallVector<LLVM::CallOp> findHotCalls(LLVM::LLVMFuncOp function) {
  SmallVector<LLVM::CallOp> calls;
  for (Block *block : findHotBlocks(function))
    llvm::copy_if(block->getOps<LLVM::CallOp>(), std::back_inserter(calls),
                  hasFastPath);
  return calls;
}

namespace {
struct InlineFastPathsPass
    : bourse::impl::InlineFastPathsBase<InlineFastPathsPass> {
  using Base::Base;
  void runOnOperation() override {
    std::multimap<size_t, SmallVector<LLVM::CallOp>> bySize;
    for (auto function : getOperation().getOps<LLVM::LLVMFuncOp>()) {
      SmallVector<LLVM::CallOp> calls = findHotCalls(function);
      bySize.emplace(calls.size(), calls);
    }
    size_t spent = 0;
    for (const auto &[size, calls] : bySize)
      if ((spent += size) <= budget) {
        for (LLVM::CallOp call : calls)
          call.setAlwaysInline(true);
        numMarked += size;
      }
  }
};
} // namespace
