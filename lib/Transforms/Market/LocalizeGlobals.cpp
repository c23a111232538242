#include "bourse/Transforms/Passes.h"

#include "mlir/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_LOCALIZEGLOBALS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct LocalizeGlobalsPass
    : bourse::impl::LocalizeGlobalsBase<LocalizeGlobalsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void LocalizeGlobalsPass::runOnOperation() {
  ModuleOp module = getOperation();
  auto main = module.lookupSymbol<func::FuncOp>(entryFunctionName);
  // The simulated market's summary shows the globals.
  if (!main || main.isExternal() || getRuntime(module) != RuntimeKind::Backtest)
    return;
  DenseMap<StringAttr, SmallVector<Operation *>> users;
  if (auto uses = SymbolTable::getSymbolUses(&module.getBodyRegion()))
    for (const SymbolTable::SymbolUse &use : *uses)
      users[use.getSymbolRef().getRootReference()].push_back(use.getUser());
  if (users.contains(main.getNameAttr()))
    return;

  IRRewriter rewriter(&getContext());
  unsigned left = budget;
  for (auto global : llvm::make_early_inc_range(module.getOps<GlobalOp>())) {
    ArrayRef<Operation *> accesses = users[global.getNameAttr()];
    if (left == 0 || !llvm::all_of(accesses, [&](Operation *op) {
          return main->isAncestor(op) && isa<LoadOp, StoreOp>(op);
        }))
      continue;
    --left;
    ++numLocalized;
    rewriter.setInsertionPointToStart(&main.front());
    Value slot = SlotOp::create(rewriter, main.getLoc(),
                                rewriter.getType<SlotType>(global.getType()));
    for (Operation *op : accesses) {
      rewriter.setInsertionPoint(op);
      if (auto store = dyn_cast<StoreOp>(op))
        rewriter.replaceOpWithNewOp<SlotStoreOp>(op, store.getValue(), slot);
      else
        rewriter.replaceOpWithNewOp<SlotLoadOp>(op, global.getType(), slot);
    }
    global.erase();
  }
  if (!promotes || left == budget)
    return;
  OpPassManager passes(func::FuncOp::getOperationName());
  passes.addPass(createMem2Reg());
  if (failed(runPipeline(passes, main)))
    signalPassFailure();
}
