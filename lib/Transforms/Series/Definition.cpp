#include "Definition.h"

#include "StreamBuilder.h"

using namespace mlir;
using namespace bourse;

bool bourse::namesSeries(Operation *op) {
  return definesSeries(op) ||
         isa_and_present<MarketSymbolOp, MarketLongerOp>(op);
}

void Definition::add(Value value, LoopLikeOpInterface loop) {
  Operation *op = value.getDefiningOp();
  if (!namesSeries(op) || (loop && loop.isDefinedOutsideOfLoop(value))) {
    leaves.insert(value);
  } else if (!ops.contains(op)) {
    for (Value operand : op->getOperands())
      add(operand, loop);
    ops.insert(op);
  }
}

void bourse::unite(Leaves &leaves, const Leaves &more) {
  llvm::append_range(leaves, more);
  llvm::sort(leaves);
  leaves.erase(llvm::unique(leaves), leaves.end());
}

Leaves BarSources::find(Value source) {
  if (auto found = known.find(source); found != known.end())
    return found->second;
  auto findAll = [&](ValueRange over) {
    Leaves bars(over.empty(), nullptr);
    for (Value each : over)
      unite(bars, find(each));
    return bars;
  };
  Leaves bars = {source.getAsOpaquePointer()};
  if (Operation *definer = source.getDefiningOp())
    bars = TypeSwitch<Operation *, Leaves>(definer)
               .Case<MarketApplyOp, StreamOp>(
                   [&](auto op) { return findAll(op.getOver()); })
               .Case<MarketMovingSeriesOp, MarketSymbolOp>(
                   [&](auto op) { return find(op->getOperand(0)); })
               .Case([&](MarketSeriesOp op) {
                 return hasClockBars(op.getKind()) ? findAll({})
                                                   : find(op.getSymbol());
               })
               .Case([&](MarketCalendarOp) { return findAll({}); })
               .Default(bars);
  return known[source] = bars;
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
