#include "bourse/Conversion/Passes.h"

#include "mlir/Conversion/SCFToControlFlow/SCFToControlFlow.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/Iterators.h"
#include "mlir/Rewrite/FrozenRewritePatternSet.h"
#include "mlir/Rewrite/PatternApplicator.h"

namespace bourse {
#define GEN_PASS_DEF_FLATTENCONTROLFLOW
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct FlattenControlFlowPass
    : bourse::impl::FlattenControlFlowBase<FlattenControlFlowPass> {
  LogicalResult initialize(MLIRContext *context) override {
    RewritePatternSet set(context);
    populateSCFToControlFlowConversionPatterns(set);
    patterns = std::move(set);
    return success();
  }
  void runOnOperation() override;

  FrozenRewritePatternSet patterns;
};
} // namespace

void FlattenControlFlowPass::runOnOperation() {
  // Outer operations go first: the patterns expect regions of one block.
  SmallVector<Operation *> structured;
  getOperation()->walk<WalkOrder::PreOrder, ReverseIterator>(
      [&](Operation *op) {
        if (isa<RegionBranchOpInterface>(op))
          structured.push_back(op);
      });
  numFlattened += structured.size();
  PatternApplicator applicator(patterns);
  applicator.applyDefaultCostModel();
  PatternRewriter rewriter(&getContext());
  for (Operation *op : structured) {
    if (op->getParentOp() == getOperation() &&
        succeeded(applicator.matchAndRewrite(op, rewriter)))
      continue;
    op->emitOpError("cannot be lowered inside '")
        << op->getParentOp()->getName() << "'";
    return signalPassFailure();
  }
}
