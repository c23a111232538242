// Why this is right. Where the operands have the bars of their comparison, its
// bar N is made of theirs. It has no value before its first bar, or where an
// operand failed. Only operands that are NaN there are taken: the comparison is
// then false, as a NaN is to a test of truth. A delay fails where its input
// fails at the current bar, and each operand has just been sampled there, so
// neither form can.

#include "bourse/Transforms/Passes.h"

#include "Definition.h"
#include "SeriesGraph.h"
#include "bourse/Dialect/Formulas.h"

#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_DELAYOPERANDS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;
using Predicate = arith::CmpFPredicate;

/// The comparison that is all of a formula, if it is false for a NaN.
static arith::CmpFOp findComparison(func::FuncOp function) {
  scf::WhileOp loop = findRecordingLoop(function);
  if (!loop)
    return {};
  Operation *record = loop.getConditionOp()->getPrevNode();
  auto number = record->getOperand(0).getDefiningOp<arith::UIToFPOp>();
  auto test = number ? number.getIn().getDefiningOp<arith::CmpFOp>() : nullptr;
  if (!test || test.getPredicate() < Predicate::OEQ ||
      test.getPredicate() > Predicate::ONE)
    return {};
  bool hasNothingElse =
      llvm::all_of(loop.getBeforeBody()->without_terminator(), [&](auto &op) {
        return &op == record || isPure(&op) ||
               (isa<MarketSampleOp>(op) &&
                llvm::is_contained(test->getOperands(), op.getResult(0)));
      });
  return hasNothingElse ? test : nullptr;
}

/// Whether `series` is sampled on the way to `op`, with nothing in between that
/// could move the clock.
static bool isJustSampled(Value series, Operation *op) {
  constexpr int maxSteps = 16;
  for (int step = 0; step < maxSteps; ++step) {
    if (!op->getPrevNode()) {
      if (op = op->getParentOp(); !isa<scf::IfOp>(op))
        return false;
    } else if (auto sample = dyn_cast<MarketSampleOp>(op = op->getPrevNode())) {
      if (sample.getSeries() == series)
        return true;
    } else if (!isPure(op)) {
      return false;
    }
  }
  return false;
}

/// Without a formula in it, a series fails at all bars or at none.
static bool failsAlwaysOrNever(Value series) {
  while (auto moving = series.getDefiningOp<MarketMovingSeriesOp>())
    series = moving.getSeries();
  return isa_and_present<MarketSeriesOp, MarketColumnOp, MarketCalendarOp>(
      series.getDefiningOp());
}

/// Whether `series` is NaN at any earlier bar where a sample would have failed.
/// A formula is, and an average passes that on. `ago` and `since` do not.
static bool isNanWhereItFails(Value series) {
  if (auto moving = series.getDefiningOp<MarketMovingSeriesOp>();
      moving && (moving.getKind() == Indicator::Sma ||
                 moving.getKind() == Indicator::Ema))
    return isNanWhereItFails(moving.getSeries());
  return series.getDefiningOp<MarketApplyOp>() || failsAlwaysOrNever(series);
}

static bool isOnlyTested(Value number) {
  return llvm::all_of(number.getUsers(), [](Operation *user) {
    auto test = dyn_cast<arith::CmpFOp>(user);
    return test && test.getPredicate() == Predicate::ONE &&
           matchPattern(test.getRhs(), m_AnyZeroFloat());
  });
}

/// Gives whether it has replaced `sample`.
static bool delayOperands(MarketSampleOp sample, SymbolTable &symbols,
                          BarSources &bars) {
  auto delay = sample.getSeries().getDefiningOp<MarketMovingSeriesOp>();
  if (!delay || delay.getKind() != Indicator::Ago || !isOnlyTested(sample))
    return false;
  auto apply = delay.getSeries().getDefiningOp<MarketApplyOp>();
  arith::CmpFOp test =
      apply ? findComparison(symbols.lookup<func::FuncOp>(apply.getFunction()))
            : nullptr;
  if (!test)
    return false;
  // Each is a series or a number of the caller's, or a constant of the
  // formula's.
  SmallVector<Value, 2> operands;
  bool hasSeries = false;
  for (Value operand : test->getOperands()) {
    auto inner = operand.getDefiningOp<MarketSampleOp>();
    if (auto argument =
            dyn_cast<BlockArgument>(inner ? inner.getSeries() : operand))
      operand = apply.getValues()[argument.getArgNumber()];
    else if (!matchPattern(operand, m_Constant()))
      return false;
    if (inner &&
        (bars.find(operand) != bars.find(apply) ||
         !isNanWhereItFails(operand) || !isJustSampled(operand, sample)))
      return false;
    hasSeries |= static_cast<bool>(inner);
    operands.push_back(operand);
  }
  if (!hasSeries)
    return false;

  OpBuilder before(delay);
  ImplicitLocOpBuilder builder(sample.getLoc(), sample);
  for (Value &operand : operands)
    if (isa<SeriesType>(operand.getType()))
      operand = MarketSampleOp::create(
          builder,
          MarketMovingSeriesOp::create(before, delay.getLoc(), Indicator::Ago,
                                       operand, delay.getWindow()));
    else if (matchPattern(operand, m_Constant()))
      operand = builder.clone(*operand.getDefiningOp())->getResult(0);
  Value holds = arith::CmpFOp::create(builder, test.getPredicate(), operands[0],
                                      operands[1]);
  for (Operation *user : llvm::make_early_inc_range(sample->getUsers())) {
    user->getResult(0).replaceAllUsesWith(holds);
    user->erase();
  }
  sample.erase();
  return true;
}

namespace {
struct DelayOperandsPass : bourse::impl::DelayOperandsBase<DelayOperandsPass> {
  void runOnOperation() override;
};
} // namespace

void DelayOperandsPass::runOnOperation() {
  SymbolTable symbols(getOperation());
  // A formula that uses its own past may not have come to the current bar.
  DenseSet<Operation *> formulas = findFormulaFunctions(getOperation());
  for (auto function : getOperation().getOps<func::FuncOp>()) {
    if (formulas.contains(function))
      continue;
    SmallVector<MarketSampleOp> samples;
    function.walk([&](MarketSampleOp sample) { samples.push_back(sample); });
    BarSources bars;
    size_t count = llvm::count_if(samples, [&](MarketSampleOp sample) {
      return delayOperands(sample, symbols, bars);
    });
    if (count > 0)
      eraseDeadCode(function);
    numDelayed += count;
  }
}
