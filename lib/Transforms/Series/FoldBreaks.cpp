#include "FoldBreaks.h"

#include "Sharing.h"

#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;

/// Flags whose values are known, or known to be open.
using Flags = DenseMap<Value, std::optional<bool>>;

static std::optional<bool> decide(Value flag, Flags &known) {
  if (auto found = known.find(flag); found != known.end())
    return found->second;
  Operation *op = flag.getDefiningOp();
  auto get = [&](unsigned index) {
    return decide(op->getOperand(index), known);
  };
  std::optional<bool> result;
  if (matchPattern(flag, m_Constant())) {
    result = matchPattern(flag, m_One());
  } else if (isa_and_present<arith::SelectOp>(op)) {
    if (std::optional<bool> condition = get(0))
      result = get(*condition ? 1 : 2);
  } else if (isa_and_present<arith::AndIOp, arith::OrIOp>(op)) {
    if (bool settles = isa<arith::OrIOp>(op);
        get(0) == settles || get(1) == settles)
      result = settles;
  } else if (isa_and_present<arith::XOrIOp>(op) && get(0) && get(1)) {
    result = get(0) != get(1);
  }
  return known[flag] = result;
}

void bourse::runCountersOn(StreamFoldOp fold, Value goesOn,
                           SmallVectorImpl<Value> &kept,
                           MutableArrayRef<Value> outcomes) {
  auto endsLoop = [&](Value flag, bool value) {
    Flags thisLap = {{flag, value}}, nextLap;
    for (auto [argument, next] : llvm::zip(fold.getKept(), kept))
      if (next.getType().isInteger(1))
        nextLap[argument] = decide(next, thisLap);
    return decide(goesOn, nextLap) == false;
  };
  for (size_t index = 0, count = kept.size(); index < count; ++index) {
    Value counter = fold.getKept()[index], next = kept[index];
    while (auto choice = next.getDefiningOp<arith::SelectOp>()) {
      if (endsLoop(choice.getCondition(), true))
        next = choice.getFalseValue();
      else if (endsLoop(choice.getCondition(), false))
        next = choice.getTrueValue();
      else
        break;
    }
    if (next == kept[index] || !counter.getType().isF64() ||
        llvm::any_of(outcomes, [&](Value outcome) {
          return outcome != counter && findSources(outcome).contains(counter);
        }))
      continue;
    fold.getInitialsMutable().append(fold.getInitials()[index]);
    kept.push_back(std::exchange(kept[index], next));
    llvm::replace(outcomes, counter,
                  Value(fold.getBody()->addArgument(counter.getType(),
                                                    counter.getLoc())));
  }
}
