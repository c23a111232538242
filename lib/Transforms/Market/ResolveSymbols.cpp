#include "bourse/Dialect/Formulas.h"
#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_RESOLVESYMBOLS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// All give one list, and all fail if any does. `known` has run before `block`.
static size_t reuseLists(Block &block, Value known) {
  size_t count = 0;
  for (Operation &op : llvm::make_early_inc_range(block)) {
    if (isa<scf::IfOp, scf::WhileOp>(op))
      for (Region &region : op.getRegions())
        for (Block &inner : region)
          count += reuseLists(inner, known);
    auto list = dyn_cast<MarketSymbolsOp>(op);
    if (list && !known) {
      known = list;
    } else if (list) {
      list.replaceAllUsesWith(known);
      list.erase();
      ++count;
    }
  }
  return count;
}

namespace {
struct ResolveSymbolsPass
    : bourse::impl::ResolveSymbolsBase<ResolveSymbolsPass> {
  void runOnOperation() override;
};
} // namespace

void ResolveSymbolsPass::runOnOperation() {
  SymbolTable symbols(getOperation());
  auto main = symbols.lookup<func::FuncOp>(entryFunctionName);
  if (!main || main.isExternal())
    return;
  for (auto function : getOperation().getOps<func::FuncOp>())
    for (Block &block : function.getBody())
      numResolved += reuseLists(block, nullptr);

  llvm::MapVector<StringAttr, SmallVector<MarketSymbolOp>> lookUps;
  DenseSet<Operation *> formulas = findFormulaFunctions(getOperation());
  getOperation().walk([&](MarketSymbolOp op) {
    if (auto name = op.getTicker().getDefiningOp<StringOp>();
        name && !formulas.contains(op->getParentOfType<func::FuncOp>()))
      lookUps[name.getValueAttr()].push_back(op);
  });

  auto entry = OpBuilder::atBlockBegin(&main.front());
  SmallVector<Operation *> replaced;
  for (auto &[name, ops] : lookUps) {
    Location loc = main.getLoc();
    Value symbol =
        MarketSymbolOp::create(entry, loc, StringOp::create(entry, loc, name));
    GlobalOp global;
    for (MarketSymbolOp op : ops) {
      replaced.push_back(op);
      if (main->isAncestor(op)) {
        op.replaceAllUsesWith(symbol);
        continue;
      }
      if (!global) {
        OpBuilder detached(&getContext());
        global =
            GlobalOp::create(detached, loc, ("symbol." + name.getValue()).str(),
                             symbol.getType());
        symbols.insert(global, getOperation().getBody()->begin());
        StoreOp::create(entry, loc, symbol, global.getName());
      }
      OpBuilder here(op);
      op.replaceAllUsesWith(
          LoadOp::create(here, op.getLoc(), symbol.getType(), global.getName())
              .getResult());
    }
  }
  numResolved += replaced.size();
  for (Operation *op : replaced)
    op->erase();
}
