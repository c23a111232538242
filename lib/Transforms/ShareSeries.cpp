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

static void shareSeries(Operation *op, Indicator kind, Value symbol,
                        Value window) {
  Operation *loop = findInvariantLoop(op);
  if (!loop)
    return;
  Location loc = op->getLoc();
  IRRewriter rewriter(loop);
  if (!window)
    window = createDefault(rewriter, loc, rewriter.getF64Type());
  Value series = MarketSeriesOp::create(rewriter, loc, kind, symbol, window);
  rewriter.setInsertionPoint(op);
  rewriter.replaceOpWithNewOp<MarketSampleOp>(op, series);
}

namespace {
struct ShareSeriesPass : bourse::impl::ShareSeriesBase<ShareSeriesPass> {
  void runOnOperation() override {
    // A simulated feed has no future to compute.
    if (getRuntime(getOperation()->getParentOfType<ModuleOp>()) !=
        RuntimeKind::Backtest)
      return;
    getOperation().walk([](Operation *op) {
      if (auto indicator = dyn_cast<MarketIndicatorOp>(op))
        shareSeries(op, indicator.getKind(), indicator.getSymbol(),
                    indicator.getWindow());
      else if (auto quote = dyn_cast<MarketQuoteOp>(op))
        shareSeries(op, Indicator::Close, quote.getSymbol(), nullptr);
    });
  }
};
} // namespace
