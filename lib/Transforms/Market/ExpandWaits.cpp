#include "Widener.h"
#include "bourse/Transforms/Passes.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

namespace bourse {
#define GEN_PASS_DEF_EXPANDWAITS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct ExpandWaitsPass : bourse::impl::ExpandWaitsBase<ExpandWaitsPass> {
  using Base::Base;
  void runOnOperation() override {
    getOperation().walk([&](MarketWaitUntilOp wait) { expand(wait); });
  }
  void expand(MarketWaitUntilOp wait);
};
} // namespace

void ExpandWaitsPass::expand(MarketWaitUntilOp wait) {
  ImplicitLocOpBuilder builder(wait.getLoc(), wait);
  auto loop = scf::WhileOp::create(builder, TypeRange(), ValueRange());
  builder.createBlock(&loop.getAfter());
  // A test before the last has no effect, and nothing outlives a test.
  LanePlan eager(/*isQuiet=*/false), quiet(/*isQuiet=*/true);
  bool isEager = scan && eager.add(*wait.getBody());
  bool hasLanes = isEager || (scan && quiet.add(*wait.getBody()));
  const LanePlan &plan = isEager ? eager : quiet;
  if (remarks && scan)
    emitRemark(wait.getLoc())
        << (!hasLanes ? "this wait is no scan, since " + plan.describeStop()
            : !plan.samples
                ? "this wait is no scan, since it reads no series"
                : "this wait became a scan, which tests eight bars at a time");
  ++(hasLanes && plan.samples ? numScans : numLoops);
  if (hasLanes && plan.samples) {
    Widener widener(plan, MarketScanOp::create(builder, Type(), ValueRange(),
                                               /*quiet=*/!isEager));
    widener.add(*wait.getBody());
    widener.stopIf(wait.getBody()->back().getOperand(0), true);
    widener.finish();
  } else {
    MarketWaitOp::create(builder, arith::ConstantOp::create(
                                      builder, builder.getF64FloatAttr(1)));
  }
  scf::YieldOp::create(builder);

  auto yield = cast<MarketYieldOp>(wait.getBody()->back());
  loop.getBefore().takeBody(wait.getCondition());
  builder.setInsertionPoint(yield);
  Value isPending = arith::XOrIOp::create(
      builder, yield.getCondition(),
      arith::ConstantOp::create(builder, builder.getBoolAttr(true)));
  scf::ConditionOp::create(builder, isPending, ValueRange());
  yield.erase();
  wait.erase();
}
