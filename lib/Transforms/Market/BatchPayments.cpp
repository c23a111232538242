#include "bourse/Transforms/Passes.h"

#include "bourse/Dialect/Hotness.h"

#include "mlir/IR/IRMapping.h"

namespace bourse {
#define GEN_PASS_DEF_BATCHPAYMENTS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// A batch is compiled twice, so very large loops are left alone.
static constexpr size_t maxBatchedOps = 2000;

/// Whether `op` can see neither the count of steps, nor the wallet, nor a
/// price.
static bool isBlind(Operation *op) {
  auto interface = dyn_cast<MemoryEffectOpInterface>(op);
  if (!interface)
    return false;
  SmallVector<MemoryEffects::EffectInstance> effects;
  interface.getEffects(effects);
  return llvm::none_of(effects, [](const auto &effect) {
    return isa<AccountResource, ClockResource, StepsResource>(
        effect.getResource());
  });
}

static bool mayStop(Operation *op) {
  SmallVector<MemoryEffects::EffectInstance> effects;
  cast<MemoryEffectOpInterface>(op).getEffectsOnResource(ControlResource::get(),
                                                         effects);
  return !effects.empty();
}

static bool isCharge(Operation *op) { return isa<ChargeOpInterface>(op); }

static void batch(ArrayRef<Operation *> ops, const Statistic &count) {
  if (llvm::count_if(ops, isCharge) < 2)
    return;
  ++count;
  int64_t steps = 0;
  SmallVector<int64_t> units(getMaxEnumValForPaidOperation() + 1);
  DenseSet<Operation *> members(ops.begin(), ops.end());
  auto isOutside = [&](Operation *user) { return !members.contains(user); };
  SmallVector<Value> escaping;
  for (Operation *op : ops) {
    if (auto charge = dyn_cast<ChargeOpInterface>(op)) {
      std::optional<PaidOperation> item = charge.getCharged();
      ++(item ? units[static_cast<size_t>(*item)] : steps);
    }
    if (llvm::any_of(op->getUsers(), isOutside))
      llvm::append_range(escaping, op->getResults());
  }

  ImplicitLocOpBuilder builder(ops.front()->getLoc(), ops.front());
  Value isPaid = MarketPrepayOp::create(builder, steps, units);
  auto choice =
      scf::IfOp::create(builder, ValueRange(escaping).getTypes(), isPaid,
                        /*addThenBlock=*/true, /*addElseBlock=*/true);
  for (auto [value, result] : llvm::zip(escaping, choice.getResults()))
    value.replaceUsesWithIf(
        result, [&](OpOperand &use) { return isOutside(use.getOwner()); });
  IRMapping copies;
  builder.setInsertionPointToEnd(choice.thenBlock());
  for (Operation *op : ops) {
    if (!isCharge(op))
      builder.clone(*op, copies);
    op->moveBefore(choice.elseBlock(), choice.elseBlock()->end());
  }
  scf::YieldOp::create(builder, llvm::map_to_vector(escaping, [&](Value value) {
                         return copies.lookup(value);
                       }));
  builder.setInsertionPointToEnd(choice.elseBlock());
  scf::YieldOp::create(builder, escaping);
}

static void batchBlock(Block &block, const Statistic &count) {
  SmallVector<Operation *> pending;
  bool mayHaveStopped = false;
  for (Operation &op : llvm::make_early_inc_range(block)) {
    bool fits = !op.hasTrait<OpTrait::IsTerminator>() &&
                op.getNumRegions() == 0 && (isCharge(&op) || isBlind(&op));
    auto charge = dyn_cast<ChargeOpInterface>(op);
    // A run that stops must not have paid for what comes after.
    if (!fits || (mayHaveStopped && charge && charge.getCharged())) {
      batch(pending, count);
      pending.clear();
      mayHaveStopped = false;
    }
    if (fits)
      pending.push_back(&op);
    mayHaveStopped |= fits && !charge && mayStop(&op);
  }
}

namespace {
struct BatchPaymentsPass : bourse::impl::BatchPaymentsBase<BatchPaymentsPass> {
  void runOnOperation() override {
    func::FuncOp function = getOperation();
    if (getRuntime(function->getParentOfType<ModuleOp>()) !=
        RuntimeKind::Economy)
      return;
    SmallVector<Block *> inLoops = findHotBlocks(function);
    size_t size = 0;
    for (Block *block : inLoops)
      size += block->getOperations().size();
    if (size <= maxBatchedOps)
      for (Block *block : inLoops)
        batchBlock(*block, numBatches);
  }
};
} // namespace
