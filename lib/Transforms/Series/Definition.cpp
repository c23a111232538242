#include "Definition.h"

#include "StreamBuilder.h"

using namespace mlir;
using namespace bourse;

void Definition::add(Value value, LoopLikeOpInterface loop) {
  Operation *op = value.getDefiningOp();
  if (!(definesSeries(op) ||
        isa_and_present<MarketSymbolOp, MarketLongerOp>(op)) ||
      (loop && loop.isDefinedOutsideOfLoop(value))) {
    leaves.insert(value);
  } else if (!ops.contains(op)) {
    for (Value operand : op->getOperands())
      add(operand, loop);
    ops.insert(op);
  }
}

FixedValues::FixedValues(func::FuncOp function)
    : runsOnce(function.getName() == entryFunctionName &&
               function.getBody().hasOneBlock() &&
               SymbolTable::symbolKnownUseEmpty(function,
                                                function->getParentOp())) {}

bool FixedValues::contains(Value value) {
  Operation *op = value.getDefiningOp();
  if (!op)
    return false;
  if (runsOnce && !op->getParentOfType<LoopLikeOpInterface>())
    return true;
  if (auto found = known.find(value); found != known.end())
    return found->second;
  bool result = (isPure(op) || isa<ParameterOp, DivideOp, RemainderOp>(op)) &&
                (op->getNumRegions() == 0 || isa<StreamOp>(op)) &&
                llvm::all_of(op->getOperands(),
                             [&](Value operand) { return contains(operand); });
  return known[value] = result;
}
