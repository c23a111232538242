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
/// AND stands.
static void shareSeries(Operation *op) {
  auto figure = dyn_cast<IndicatorOpInterface>(op);
  if (!figure &&
      (op->getNumRegions() > 0 || op->getNumResults() == 0 || !isPure(op)))
    return;
  Operation *loop = findInvariantLoop(op);
  if (!loop)
    return;
  if (!figure)
    return op->moveBefore(loop);
  IRRewriter rewriter(loop);
  Value series = figure.buildSeries(rewriter);
  rewriter.setInsertionPoint(figure);
  rewriter.replaceOpWithNewOp<MarketSampleOp>(figure, series);
}

namespace {
struct ShareSeriesPass : bourse::impl::ShareSeriesBase<ShareSeriesPass> {
  void runOnOperation() override {
    // A simulated feed has no future to compute.
    if (getRuntime(getOperation()->getParentOfType<ModuleOp>()) !=
        RuntimeKind::Backtest)
      return;
    getOperation().walk(shareSeries);
  }
};
} // namespace
