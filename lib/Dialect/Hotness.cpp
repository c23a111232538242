#include "bourse/Dialect/Hotness.h"

#include "bourse/Dialect/Bourse.h"

#include "mlir/IR/RegionGraphTraits.h"
#include "llvm/ADT/SCCIterator.h"

using namespace mlir;

bool bourse::isCold(Operation *op) {
  for (Region *arm = op->getParentRegion(); arm; arm = arm->getParentRegion())
    if (arm->getRegionNumber() == 1 &&
        arm->getParentOp()->hasAttr(coldAttrName))
      return true;
  return false;
}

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
