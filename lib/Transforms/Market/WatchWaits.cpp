#include "bourse/Transforms/Passes.h"

#include "bourse/Dialect/Formulas.h"

#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_WATCHWAITS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static Value findNan(Block &block, Operation *end);

/// Gives `branch` one more result, which is what `findNan` gives for the arm
/// that ran.
static Value findNan(scf::IfOp branch) {
  bool compares = false;
  branch.walk([&](arith::CmpFOp) { compares = true; });
  if (!compares || branch.getElseRegion().empty())
    return {};
  for (Block *arm : {branch.thenBlock(), branch.elseBlock()}) {
    Operation *yield = arm->getTerminator();
    yield->insertOperands(yield->getNumOperands(), findNan(*arm, yield));
  }
  IRRewriter rewriter(branch);
  auto wider = scf::IfOp::create(
      rewriter, branch.getLoc(), branch.thenYield().getOperandTypes(),
      branch.getCondition(), /*addThenBlock=*/false, /*addElseBlock=*/false);
  wider.getThenRegion().takeBody(branch.getThenRegion());
  wider.getElseRegion().takeBody(branch.getElseRegion());
  rewriter.replaceOp(branch, wider.getResults().drop_back());
  return wider.getResults().back();
}

/// Whether `number` is what a condition was a bar ago, as in a crossing. That
/// is NaN for one bar, which no window is to blame for.
static bool isLastFlag(Value number) {
  auto earlier = number.getDefiningOp<MarketMovingOp>();
  if (!earlier || earlier.getKind() != Indicator::Ago ||
      !matchPattern(earlier.getWindow(), m_OneFloat()))
    return false;
  auto formula = earlier.getSeries().getDefiningOp<MarketFormulaOp>();
  return formula && formula.getBody()
                        ->back()
                        .getOperand(0)
                        .getDefiningOp<arith::UIToFPOp>();
}

/// Whether a comparison before `end` has met a NaN.
static Value findNan(Block &block, Operation *end) {
  ImplicitLocOpBuilder builder(end->getLoc(), end);
  Value any;
  for (Operation *op : llvm::to_vector(llvm::make_pointer_range(
           llvm::make_range(block.begin(), end->getIterator())))) {
    Value met;
    if (auto branch = dyn_cast<scf::IfOp>(op))
      met = findNan(branch);
    else if (auto comparison = dyn_cast<arith::CmpFOp>(op);
             comparison && !isLastFlag(comparison.getLhs()))
      met = arith::CmpFOp::create(builder, arith::CmpFPredicate::UNO,
                                  comparison.getLhs(), comparison.getRhs());
    if (met)
      any = any ? arith::OrIOp::create(builder, any, met) : met;
  }
  return any ? any
             : arith::ConstantOp::create(builder, builder.getBoolAttr(false));
}

namespace {
struct WatchWaitsPass : bourse::impl::WatchWaitsBase<WatchWaitsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void WatchWaitsPass::runOnOperation() {
  ModuleOp module = getOperation();
  Operation *main = module.lookupSymbol(entryFunctionName);
  if (!main || !module->hasAttr(givesOrdersAttrName))
    return;
  SymbolTableCollection tables;
  bool givesOrders = failed(walkReachable(main, tables, [](Operation *op) {
    return failure(op->hasTrait<GivesOrder>());
  }));
  if (!givesOrders)
    module->removeAttr(givesOrdersAttrName);
  SmallVector<MarketNoteWaitOp> notes;
  module.walk([&](MarketNoteWaitOp note) {
    if (!note.getMetNan())
      notes.push_back(note);
  });
  for (MarketNoteWaitOp note : notes)
    if (givesOrders)
      note.getMetNanMutable().assign(findNan(*note->getBlock(), note));
    else
      note.erase();
  numWatched += givesOrders ? notes.size() : 0;
}
