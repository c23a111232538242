#include "bourse/Transforms/Passes.h"

#include "Widener.h"

namespace bourse {
#define GEN_PASS_DEF_VECTORIZEFORMULAS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static void vectorize(MarketRecordOp record) {
  auto loop = dyn_cast<scf::WhileOp>(record->getParentOp());
  if (!loop || loop->getNumOperands() > 0 ||
      record->getNextNode() != loop.getConditionOp() ||
      loop.getConditionOp().getCondition() != record ||
      !loop.getAfterBody()->without_terminator().empty())
    return;
  auto expression =
      llvm::make_range(record->getBlock()->begin(), record->getIterator());
  LanePlan plan(/*isQuiet=*/false);
  if (!llvm::all_of(expression, [&](Operation &op) { return plan.add(op); }) ||
      plan.mayStop || !plan.samples)
    return;
  OpBuilder builder(loop);
  Widener widener(
      plan, MarketTabulateOp::create(builder, loop.getLoc(), ValueRange()));
  for (Operation &op : expression)
    widener.add(op);
  widener.finish(widener.getLanes(record.getValue()));
}

namespace {
struct VectorizeFormulasPass
    : bourse::impl::VectorizeFormulasBase<VectorizeFormulasPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void VectorizeFormulasPass::runOnOperation() { getOperation().walk(vectorize); }
