// Why a place is right. The operations that name a series are pure, so the
// series depends only on the values that they take from outside. Each of those
// is fixed for the run, or is a guard, or names the place's stock and serves as
// nothing else.

#include "bourse/Transforms/Passes.h"

#include "Definition.h"
#include "StreamBuilder.h"
#include "bourse/Dialect/Formulas.h"

#include "mlir/IR/Dominance.h"
#include "mlir/IR/IRMapping.h"

namespace bourse {
#define GEN_PASS_DEF_PLACESERIES
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct PlaceSeriesPass : bourse::impl::PlaceSeriesBase<PlaceSeriesPass> {
  using Base::Base;
  void runOnOperation() override;
  bool onlyNamesStock(OpOperand &use);
  void place(OpOperand &use, FixedValues &fixed, DominanceInfo &dominance);

  const SymbolTable *symbols = nullptr;
  bool isInFormula = false;
  uint32_t nextPanel = 0;
  DenseSet<Value> followed;
};
} // namespace

/// Whether two spellings of one stock's name would give the same there.
bool PlaceSeriesPass::onlyNamesStock(OpOperand &use) {
  Operation *user = use.getOwner();
  Value next;
  if (isa<MarketLongerOp>(user)) {
    next = user->getResult(0);
  } else if (isa<MarketApplyOp, func::CallOp>(user)) {
    auto apply = dyn_cast<MarketApplyOp>(user);
    auto callee = symbols->lookup<func::FuncOp>(
        apply ? apply.getFunction() : cast<func::CallOp>(user).getCallee());
    if (use.getOperandNumber() >= callee.getNumArguments())
      return true;
    if (callee.isExternal())
      return false;
    next = callee.getArgument(use.getOperandNumber());
  } else {
    return isa<MarketSymbolOp, StreamOp>(user);
  }
  return !followed.insert(next).second ||
         llvm::all_of(next.getUses(),
                      [&](OpOperand &each) { return onlyNamesStock(each); });
}

static Value findSymbol(Value name, ImplicitLocOpBuilder &builder,
                        DominanceInfo &dominance) {
  if (isa<SymbolType>(name.getType()))
    return name;
  for (Operation *user : name.getUsers())
    if (isa<MarketSymbolOp>(user) &&
        dominance.properlyDominates(user, &*builder.getInsertionPoint()))
      return user->getResult(0);
  return MarketSymbolOp::create(builder, name);
}

void PlaceSeriesPass::place(OpOperand &use, FixedValues &fixed,
                            DominanceInfo &dominance) {
  Operation *reader = use.getOwner();
  Definition definition(use.get(),
                        reader->getParentOfType<LoopLikeOpInterface>());
  if (definition.ops.empty())
    return;
  ImplicitLocOpBuilder builder(use.get().getLoc(), reader);
  Value stock;
  SmallVector<Value> guards;
  for (Value leaf : definition.leaves) {
    if (fixed.contains(leaf))
      continue;
    if (!stock && isa<StringType, SymbolType>(leaf.getType())) {
      stock = findSymbol(leaf, builder, dominance);
      followed.clear();
      if (stock == leaf || llvm::all_of(leaf.getUses(), [&](OpOperand &each) {
            return !definition.ops.contains(each.getOwner()) ||
                   onlyNamesStock(each);
          }))
        continue;
    }
    guards.push_back(leaf);
  }
  auto peek = dyn_cast<MarketPeekOp>(reader);
  bool isPanel = stock && guards.empty() && !isInFormula &&
                 (peek || isa<MarketSampleOp>(reader));
  Operation *op =
      isPanel ? MarketPanelOp::create(builder, reader->getLoc(), nextPanel++,
                                      stock, static_cast<bool>(peek),
                                      peek && peek.getFlags())
                    .getOperation()
              : MarketPlaceOp::create(builder, stock, guards);
  builder.createBlock(&op->getRegion(0));
  IRMapping copies;
  for (Operation *each : definition.ops)
    builder.clone(*each, copies);
  MarketYieldOp::create(builder, copies.lookup(use.get()));
  if (isPanel) {
    reader->replaceAllUsesWith(op);
    reader->erase();
  } else {
    use.set(op->getResult(0));
  }
  ++(isPanel ? numPanels : guards.empty() ? numPlaces : numGuarded);
}

void PlaceSeriesPass::runOnOperation() {
  ModuleOp module = getOperation();
  if (getRuntime(module) != RuntimeKind::Backtest)
    return;
  SymbolTable table(module);
  symbols = &table;
  nextPanel = 0;
  module.walk([&](MarketPanelOp panel) {
    nextPanel = std::max(nextPanel, panel.getNumber() + 1);
  });
  DenseSet<Operation *> formulas = findFormulaFunctions(module);
  for (auto function : module.getOps<func::FuncOp>()) {
    bool isMain = function.getName() == entryFunctionName;
    SmallVector<OpOperand *> uses;
    function.walk([&](Operation *op) {
      if (definesSeries(op) || isa<MarketPlaceOp>(op) ||
          isa_and_present<MarketPlaceOp, MarketPanelOp>(op->getParentOp()))
        return;
      for (OpOperand &use : op->getOpOperands())
        if (isa<SeriesType>(use.get().getType()) &&
            (!isMain || op->getParentOfType<LoopLikeOpInterface>()))
          uses.push_back(&use);
    });
    if (uses.empty())
      continue;
    isInFormula = formulas.contains(function);
    FixedValues fixed(function);
    DominanceInfo dominance(function);
    for (OpOperand *use : uses)
      place(*use, fixed, dominance);
    eraseDeadCode(function);
  }
}
