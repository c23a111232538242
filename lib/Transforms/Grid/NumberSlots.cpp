#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_NUMBERSLOTS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct NumberSlotsPass : bourse::impl::NumberSlotsBase<NumberSlotsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

/// The body whose scope `access` starts from, if that is plain.
static std::optional<uint32_t> findOwner(GridAccessOpInterface access) {
  auto body = access->getParentOfType<GridBodyOp>();
  if (!body || body.getScope() != access.getScope())
    return std::nullopt;
  return body.getWithin().value_or(body.getNumber());
}

void NumberSlotsPass::runOnOperation() {
  if (getRuntime(getOperation()) != RuntimeKind::Grid)
    return;
  llvm::MapVector<uint32_t, SmallVector<GridAccessOpInterface>> byOwner;
  SmallVector<GridAccessOpInterface> ownerless;
  int64_t firstFree = 0;
  getOperation().walk([&](GridAccessOpInterface access) {
    if (IntegerAttr slot = access.getSlotAttr())
      firstFree = std::max(firstFree, slot.getInt() + 1);
    else if (std::optional<uint32_t> owner = findOwner(access))
      byOwner[*owner].push_back(access);
    else
      ownerless.push_back(access);
  });
  Builder builder(&getContext());
  // Gives the first slot that is still free.
  auto number = [&](ArrayRef<GridAccessOpInterface> accesses, int64_t first) {
    DenseMap<std::pair<Attribute, Attribute>, int64_t> slots;
    for (GridAccessOpInterface access : accesses) {
      auto entry =
          slots.try_emplace({access.getVariableAttr(), access.getReachAttr()},
                            first + slots.size());
      access.setSlotAttr(
          builder.getIntegerAttr(builder.getI32Type(), entry.first->second));
    }
    numSlots += slots.size();
    return first + slots.size();
  };
  int64_t end = firstFree;
  for (auto &[owner, accesses] : byOwner)
    end = std::max(end, number(accesses, firstFree));
  number(ownerless, end);
}
