#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_HOISTLOADS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static void hoistLoads(LoopLikeOpInterface loop, const Statistic &count) {
  std::optional<SmallVector<MemoryEffects::EffectInstance>> effects =
      getEffectsRecursively(loop);
  if (!effects)
    return;
  DenseSet<Attribute> stored;
  for (const MemoryEffects::EffectInstance &effect : *effects)
    if (isa<MemoryEffects::Write>(effect.getEffect()) &&
        isa<StorageResource>(effect.getResource())) {
      if (!effect.getSymbolRef())
        return;
      stored.insert(effect.getSymbolRef());
    }
  loop->walk([&](LoadOp load) {
    if (stored.contains(load.getGlobalAttr()))
      return;
    loop.moveOutOfLoop(load);
    ++count;
  });
}

namespace {
struct HoistLoadsPass : bourse::impl::HoistLoadsBase<HoistLoadsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void HoistLoadsPass::runOnOperation() {
  getOperation().walk(
      [&](LoopLikeOpInterface loop) { hoistLoads(loop, numHoisted); });
}
