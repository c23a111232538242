#include "bourse/Transforms/Passes.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

namespace bourse {
#define GEN_PASS_DEF_SHARESERIES
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// The outermost loop around `op` in which its operands stay the same.
static Operation *findInvariantLoop(Operation *op) {
  Operation *outermost = nullptr;
  for (auto loop = op->getParentOfType<LoopLikeOpInterface>(); loop;
       loop = loop->getParentOfType<LoopLikeOpInterface>()) {
    if (!llvm::all_of(op->getOperands(), [&](Value value) {
          return loop.isDefinedOutsideOfLoop(value);
        }))
      break;
    outermost = loop;
  }
  return outermost;
}

/// Upstream's pass moves nothing out of a branch, where the right side of an
/// AND stands. Gives whether `op` became a sample.
static bool shareSeries(Operation *op) {
  if (isa_and_present<StreamOp, StreamFoldOp, MarketPlaceOp, MarketPanelOp,
                      MarketScanOp, MarketSiftOp, MarketSteerOp>(
          op->getParentOp()))
    return false;
  auto figure = dyn_cast<IndicatorOpInterface>(op);
  if (!figure &&
      (op->getNumRegions() > 0 || op->getNumResults() == 0 || !isPure(op)))
    return false;
  Operation *loop = findInvariantLoop(op);
  if (!loop)
    return false;
  if (!figure) {
    op->moveBefore(loop);
    return false;
  }
  IRRewriter rewriter(loop);
  Value series = figure.buildSeries(rewriter);
  rewriter.setInsertionPoint(figure);
  rewriter.replaceOpWithNewOp<MarketSampleOp>(figure, series);
  return true;
}

namespace {
struct ShareSeriesPass : bourse::impl::ShareSeriesBase<ShareSeriesPass> {
  void runOnOperation() override {
    // A simulated feed has no future to compute.
    if (getRuntime(getOperation()->getParentOfType<ModuleOp>()) !=
        RuntimeKind::Backtest)
      return;
    getOperation().walk([&](Operation *op) { numShared += shareSeries(op); });
  }
};
} // namespace
