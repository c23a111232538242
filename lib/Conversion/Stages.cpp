#include "Stages.h"

#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;

Stages::Stages(StreamOp stream) : stream(stream) {
  for (auto [argument, input] :
       llvm::zip(stream.getBody()->getArguments(), stream.getInputs()))
    stages[argument] = input.getType().isF64() ? uniform : given;
  DenseSet<Operation *> cycles = stream.findCycles();
  // All of a cycle is of one kind, so this comes to rest.
  for (bool hasMoved = true; std::exchange(hasMoved, false);) {
    auto settle = [&](Value value, ValueRange sources, Kind kind) {
      int stage = uniform;
      for (Value source : sources)
        stage = std::max(stage, stages.lookup_or(source, given));
      if (stage > uniform && kind == Lanes && stream.getAcross())
        kind = Serial;
      if (stage > uniform || kind != Lanes)
        for (stage = std::max(stage, 0); getKind(stage) != kind;)
          ++stage;
      hasMoved |= stages.lookup_or(value, uniform - 1) != stage;
      stages[value] = stage;
      count = std::max(count, stage + 1);
    };
    for (auto [kept, next] :
         llvm::zip(stream.getKept(),
                   cast<StreamYieldOp>(stream.getBody()->back()).getKept()))
      settle(kept, next, Serial);
    for (Operation &op : stream.getBody()->without_terminator())
      for (Value result : op.getResults())
        settle(result, op.getOperands(),
               isCarried(op)                                         ? Serial
               : isa<StreamWindowOp, StreamFoldOp>(op)               ? Windows
               : isa<StreamRecurrenceOp>(op) || cycles.contains(&op) ? Serial
                                                                     : Lanes);
  }
}

bool Stages::isCarried(Operation &op) {
  auto owner = cast<StreamOp>(op.getParentOp());
  auto window = dyn_cast<StreamWindowOp>(op);
  if (!window || window.getKind() != Window::Ago || !owner.getAcross())
    return false;
  auto distance = cast<BlockArgument>(op.getOperands().back());
  return matchPattern(owner->getOperand(distance.getArgNumber()), m_OneFloat());
}

bool Stages::isNeededLater(Value value) const {
  return llvm::any_of(value.getUses(), [&](OpOperand &use) {
    if (!isa<StreamYieldOp>(use.getOwner()))
      return get(use.getOwner()->getResult(0)) != get(value) ||
             getKind(get(value)) == Windows;
    return use.getOperandNumber() > 0 &&
           get(StreamOp(stream).getKept()[use.getOperandNumber() - 1]) !=
               get(value);
  });
}
