#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_HOISTLOADS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static void hoistLoads(LoopLikeOpInterface loop) {
  SmallVector<LoadOp> loads;
  DenseSet<Attribute> stored;
  WalkResult result = loop->walk([&](Operation *op) {
    if (auto load = dyn_cast<LoadOp>(op))
      loads.push_back(load);
    else if (auto store = dyn_cast<StoreOp>(op))
      stored.insert(store.getGlobalAttr());
    return isa<CallOpInterface>(op) ? WalkResult::interrupt()
                                    : WalkResult::advance();
  });
  if (result.wasInterrupted())
    return;
  for (LoadOp load : loads)
    if (!stored.contains(load.getGlobalAttr()))
      loop.moveOutOfLoop(load);
}

namespace {
struct HoistLoadsPass : bourse::impl::HoistLoadsBase<HoistLoadsPass> {
  void runOnOperation() override { getOperation().walk(hoistLoads); }
};
} // namespace
