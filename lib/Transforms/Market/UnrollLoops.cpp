#include "bourse/Transforms/Passes.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_UNROLLLOOPS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static constexpr size_t maxIterations = 24, maxUnrolledSize = 400;

/// Gives the number of operations in `loop` if it reads an indicator or names
/// a stock that changes from one iteration to the next, at one bar; and else 0.
static size_t measure(scf::WhileOp loop) {
  size_t size = 0;
  bool gains = false, isPlain = true;
  loop.walk([&](Operation *op) {
    ++size;
    isPlain &=
        !op->hasTrait<Waits>() && (op == loop || !isa<LoopLikeOpInterface>(op));
    gains |= isa<IndicatorOpInterface, MarketSymbolOp>(op) &&
             llvm::any_of(op->getOperands(), [&](Value operand) {
               return !loop.isDefinedOutsideOfLoop(operand);
             });
  });
  return gains && isPlain ? size : 0;
}

/// Copies all but the terminator, folding as it goes.
static void copy(OpBuilder &builder, Block &block, ValueRange arguments,
                 IRMapping &values) {
  values.map(block.getArguments(), arguments);
  for (Operation &op : block.without_terminator()) {
    Operation *clone = builder.clone(op, values);
    SmallVector<Value> folded;
    if (clone->getNumRegions() == 0 &&
        succeeded(builder.tryFold(clone, folded)) && !folded.empty()) {
      values.map(op.getResults(), folded);
      clone->erase();
    }
  }
}

/// The copies run the same operations in the same order. They are thrown away
/// unless every test folds to a constant, and the last is false.
static bool unroll(scf::WhileOp loop, size_t size) {
  Block copies;
  OpBuilder builder(loop.getContext());
  builder.setInsertionPointToEnd(&copies);
  SmallVector<Value> carried(loop.getInits());
  for (size_t count = 0;
       count <= maxIterations && count * size <= maxUnrolledSize; ++count) {
    IRMapping values;
    auto get = [&](ValueRange range) {
      return llvm::map_to_vector(
          range, [&](Value each) { return values.lookupOrDefault(each); });
    };
    copy(builder, *loop.getBeforeBody(), carried, values);
    carried = get(loop.getConditionOp().getArgs());
    Value goesOn = values.lookupOrDefault(loop.getConditionOp().getCondition());
    if (matchPattern(goesOn, m_Zero())) {
      loop->getBlock()->getOperations().splice(loop->getIterator(),
                                               copies.getOperations());
      loop.replaceAllUsesWith(carried);
      loop.erase();
      return true;
    }
    if (!matchPattern(goesOn, m_One()))
      break;
    copy(builder, *loop.getAfterBody(), carried, values);
    carried = get(loop.getYieldOp().getOperands());
  }
  copies.dropAllReferences();
  return false;
}

namespace {
struct UnrollLoopsPass : bourse::impl::UnrollLoopsBase<UnrollLoopsPass> {
  using Base::Base;
  void runOnOperation() override {
    getOperation().walk([&](scf::WhileOp loop) {
      if (size_t size = measure(loop))
        numUnrolled += unroll(loop, size);
    });
  }
};
} // namespace
