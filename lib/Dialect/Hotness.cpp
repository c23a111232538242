#include "bourse/Dialect/Hotness.h"

#include "bourse/Dialect/Bourse.h"

#include "mlir/IR/RegionGraphTraits.h"
#include "llvm/ADT/SCCIterator.h"

using namespace mlir;

SmallVector<Block *> bourse::findHotBlocks(FunctionOpInterface function) {
  SmallVector<Block *> blocks;
  if (function.isExternal() || function->hasAttr(coldAttrName))
    return blocks;
  bool runsOnce = function.getName() == entryFunctionName ||
                  function->hasAttr(runsOnceAttrName) ||
                  function->hasAttr(finallyAttrName);
  for (auto group = llvm::scc_begin(&function.getFunctionBody());
       !group.isAtEnd(); ++group)
    if (!runsOnce || group.hasCycle())
      llvm::append_range(blocks, *group);
  return blocks;
}
