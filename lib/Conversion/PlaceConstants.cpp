#include "bourse/Conversion/Passes.h"
#include "bourse/Dialect/Formulas.h"

namespace bourse {
#define GEN_PASS_DEF_PLACECONSTANTS
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// Gives each user of `op` what `make` builds in front of it.
static void sink(Operation *op, function_ref<Operation *(OpBuilder &)> make) {
  for (OpOperand &use : llvm::make_early_inc_range(op->getUses())) {
    // A place holds only pure operations.
    Operation *place = use.getOwner()->getParentOp();
    place = isa<MarketPlaceOp, MarketPanelOp>(place) ? place : nullptr;
    OpBuilder builder(place && !place->isAncestor(op) ? place : use.getOwner());
    use.set(make(builder)->getResult(0));
  }
  op->erase();
}

namespace {
struct PlaceConstantsPass
    : bourse::impl::PlaceConstantsBase<PlaceConstantsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void PlaceConstantsPass::runOnOperation() {
  SymbolTable symbols(getOperation());
  auto main = symbols.lookup<func::FuncOp>(entryFunctionName);
  if (!main || main.isExternal())
    return;
  SmallVector<Operation *> constants;
  DenseSet<Operation *> formulas = findFormulaFunctions(getOperation());
  getOperation().walk([&](Operation *op) {
    if (op->hasTrait<OpTrait::ConstantLike>() && op->getDialect() &&
        isa<BourseDialect>(op->getDialect()) &&
        isa<ListType, ValueType>(op->getResult(0).getType()) &&
        !formulas.contains(op->getParentOfType<func::FuncOp>()))
      constants.push_back(op);
  });
  numPlaced += constants.size();
  DenseMap<Attribute, GlobalOp> lists;
  for (Operation *op : constants) {
    auto list = dyn_cast<ConstantOp>(op);
    if (!list) {
      sink(op, [&](OpBuilder &builder) { return builder.clone(*op); });
      continue;
    }
    GlobalOp &global = lists[list.getValue()];
    if (!global) {
      OpBuilder builder(&getContext());
      global = GlobalOp::create(builder, list.getLoc(),
                                "list." + std::to_string(lists.size()),
                                list.getType());
      symbols.insert(global);
      builder.setInsertionPointToStart(&main.front());
      StoreOp::create(builder, main.getLoc(), builder.clone(*op)->getResult(0),
                      global.getName());
    }
    sink(op, [&](OpBuilder &builder) {
      return LoadOp::create(builder, list.getLoc(), list.getType(),
                            global.getName());
    });
  }
}
