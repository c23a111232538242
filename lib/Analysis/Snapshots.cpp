#include "bourse/Analysis/Snapshots.h"

#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;
using namespace bourse;

SmallVector<Value, 2> bourse::getIncomingValues(Value value) {
  auto result = dyn_cast<OpResult>(value);
  unsigned index = result ? result.getResultNumber()
                          : cast<BlockArgument>(value).getArgNumber();
  Operation *owner =
      result ? result.getOwner() : value.getParentBlock()->getParentOp();
  if (auto loop = dyn_cast<scf::WhileOp>(owner)) {
    if (value.getParentBlock() == loop.getBeforeBody())
      return {loop.getOperand(index), loop.getYieldOp().getOperand(index)};
    return {loop.getConditionOp().getArgs()[index]};
  }
  SmallVector<Value, 2> values;
  if (isa<scf::IfOp, ExpressionOp>(owner))
    for (Region &region : owner->getRegions())
      values.push_back(region.front().back().getOperand(index));
  return values;
}

DenseSet<Location> bourse::findSnapshots(ModuleOp module,
                                         const UsageAnalysis &usage) {
  // The nodes are values and the names of globals.
  DenseMap<const void *, SmallVector<const void *, 2>> dependents;
  SetVector<const void *> found;
  SmallVector<VariableOp> variables;
  auto link = [&](Value to, ValueRange from) {
    for (Value value : from)
      dependents[value.getAsOpaquePointer()].push_back(to.getAsOpaquePointer());
  };
  module.walk([&](Operation *op) {
    if (auto variable = dyn_cast<VariableOp>(op))
      variables.push_back(variable);
    else if (auto store = dyn_cast<StoreOp>(op))
      dependents[store.getValue().getAsOpaquePointer()].push_back(
          store.getGlobalAttr().getAsOpaquePointer());
    else if (auto load = dyn_cast<LoadOp>(op))
      dependents[load.getGlobalAttr().getAsOpaquePointer()].push_back(
          Value(load).getAsOpaquePointer());
    for (Value result : op->getResults()) {
      link(result, getIncomingValues(result));
      // Only in AND and OR is a branch's condition part of its value.
      if (op->getNumRegions() == 0 ||
          (isa<scf::IfOp>(op) && result.getType().isInteger(1)))
        link(result, op->getOperands());
      if (usage.readsPrices(op))
        found.insert(result.getAsOpaquePointer());
    }
    if (isa<scf::WhileOp>(op))
      for (Region &region : op->getRegions())
        for (Value argument : region.getArguments())
          link(argument, getIncomingValues(argument));
  });
  for (size_t next = 0; next < found.size(); ++next)
    found.insert_range(dependents.lookup(found[next]));
  DenseSet<Location> places;
  for (VariableOp variable : variables)
    if (found.contains(variable.getValue().getAsOpaquePointer()))
      places.insert(variable.getLoc());
  return places;
}
