#include "bourse/Analysis/Parameters.h"

using namespace mlir;
using namespace bourse;

/// The values that `use` may become a part of.
static SmallVector<Value>
findHeirs(OpOperand &use, SymbolTable &symbols,
          DenseMap<Attribute, SmallVector<Value>> &loads) {
  Operation *user = use.getOwner();
  unsigned index = use.getOperandNumber();
  SmallVector<Value> heirs(user->getResults());
  if (auto store = dyn_cast<StoreOp>(user))
    return loads[store.getGlobalAttr()];
  if (auto branch = dyn_cast<BranchOpInterface>(user)) {
    if (std::optional<BlockArgument> argument =
            branch.getSuccessorBlockArgument(index))
      heirs.push_back(*argument);
  } else if (isa<MarketYieldOp>(user)) {
    llvm::append_range(heirs, user->getParentOp()->getResults());
  } else if (isa<func::CallOp, MarketApplyOp>(user)) {
    auto apply = dyn_cast<MarketApplyOp>(user);
    auto callee = symbols.lookup<func::FuncOp>(
        apply ? apply.getFunction() : cast<func::CallOp>(user).getCallee());
    if (index < callee.getNumArguments())
      heirs.push_back(callee.getArgument(index));
  }
  return heirs;
}

DenseMap<Operation *, uint64_t> bourse::findParameterUses(ModuleOp module) {
  DenseMap<Operation *, uint64_t> uses;
  auto names = module->getAttrOfType<ArrayAttr>(parametersAttrName);
  if (!names)
    return uses;
  SymbolTable symbols(module);
  DenseMap<Attribute, SmallVector<Value>> loads;
  DenseMap<Value, uint64_t> masks;
  SmallVector<Value> pending;
  auto add = [&](Value value, uint64_t mask) {
    if (mask & ~masks[value])
      pending.push_back(value);
    masks[value] |= mask;
  };
  module.walk([&](Operation *op) {
    if (auto load = dyn_cast<LoadOp>(op))
      loads[load.getGlobalAttr()].push_back(load);
    if (auto parameter = dyn_cast<ParameterOp>(op)) {
      auto key = parameter.getKey().getDefiningOp<StringOp>();
      add(parameter,
          key ? uint64_t{1} << std::min<ptrdiff_t>(
                    llvm::find(names, key.getValueAttr()) - names.begin(), 63)
              : ~uint64_t{0});
    }
  });
  while (!pending.empty()) {
    Value value = pending.pop_back_val();
    uint64_t mask = masks[value];
    if (Operation *op = value.getDefiningOp())
      uses[op] |= mask;
    for (OpOperand &use : value.getUses()) {
      uses[use.getOwner()] |= mask;
      for (Value heir : findHeirs(use, symbols, loads))
        add(heir, mask);
    }
  }
  return uses;
}
