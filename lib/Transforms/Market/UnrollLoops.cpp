#include "bourse/Transforms/Passes.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"
#include "mlir/Pass/PassManager.h"
#include "mlir/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_UNROLLLOOPS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static constexpr size_t maxIterations = 24, maxUnrolledSize = 400;

static bool gainsByConstants(Operation *op) {
  if (auto element = dyn_cast<ListAtOp>(op))
    return element.getList().getDefiningOp<ListCreateOp>();
  return isa<IndicatorOpInterface, MarketSymbolOp>(op);
}

/// Gives the number of operations in `loop` if, at one bar, it reads an
/// indicator, a stock or a part of a written list that changes from one
/// iteration to the next; and else 0.
static size_t measure(scf::WhileOp loop) {
  size_t size = 0;
  bool gains = false, isPlain = true;
  loop.walk([&](Operation *op) {
    ++size;
    isPlain &=
        !op->hasTrait<Waits>() && (op == loop || !isa<LoopLikeOpInterface>(op));
    gains |= gainsByConstants(op) &&
             llvm::any_of(op->getOperands(), [&](Value operand) {
               return !loop.isDefinedOutsideOfLoop(operand);
             });
  });
  return gains && isPlain ? size : 0;
}

/// Copies all but the terminator, folding as it goes, and gives what that would
/// pass on.
static SmallVector<Value> copy(OpBuilder &builder, Block &block,
                               ValueRange arguments, IRMapping &values) {
  values.map(block.getArguments(), arguments);
  for (Operation &op : block.without_terminator()) {
    if (isa<scf::IfOp>(op)) {
      Operation *clone = builder.cloneWithoutRegions(op, values);
      OpBuilder inside(builder);
      for (auto [arm, own] : llvm::zip(op.getRegions(), clone->getRegions()))
        for (Block &code : arm) {
          inside.createBlock(&own);
          scf::YieldOp::create(inside, code.back().getLoc(),
                               copy(inside, code, {}, values));
        }
      continue;
    }
    Operation *clone = builder.clone(op, values);
    SmallVector<Value> folded;
    if (clone->getNumRegions() == 0 &&
        succeeded(builder.tryFold(clone, folded)) && !folded.empty()) {
      values.map(op.getResults(), folded);
      clone->erase();
    }
  }
  return llvm::map_to_vector(block.back().getOperands(), [&](Value each) {
    return values.lookupOrDefault(each);
  });
}

static bool isSurely(bool holds, Value flag) {
  auto branch = flag.getDefiningOp<scf::IfOp>();
  if (!branch)
    return holds ? matchPattern(flag, m_One()) : matchPattern(flag, m_Zero());
  unsigned index = cast<OpResult>(flag).getResultNumber();
  return (isSurely(false, branch.getCondition()) ||
          isSurely(holds, branch.thenYield().getOperand(index))) &&
         (isSurely(true, branch.getCondition()) ||
          isSurely(holds, branch.elseYield().getOperand(index)));
}

/// The copies run the same operations in the same order. They are thrown away
/// unless they come to a test that is surely false.
static bool unroll(scf::WhileOp loop, size_t size) {
  Block copies;
  ImplicitLocOpBuilder builder(loop.getLoc(), loop.getContext());
  builder.setInsertionPointToEnd(&copies);
  SmallVector<Value> carried(loop.getInits());
  SmallVector<scf::IfOp> branches;
  for (size_t count = 0;
       count <= maxIterations && count * size <= maxUnrolledSize; ++count) {
    IRMapping values;
    carried = copy(builder, *loop.getBeforeBody(), carried, values);
    Value goesOn = carried.front();
    carried.erase(carried.begin());
    if (isSurely(false, goesOn)) {
      for (scf::IfOp branch : llvm::reverse(branches)) {
        builder.setInsertionPointToEnd(branch.thenBlock());
        scf::YieldOp::create(builder, carried);
        carried = branch.getResults();
      }
      loop->getBlock()->getOperations().splice(loop->getIterator(),
                                               copies.getOperations());
      loop.replaceAllUsesWith(carried);
      loop.erase();
      return true;
    }
    if (!isSurely(true, goesOn)) {
      scf::IfOp branch = branches.emplace_back(
          scf::IfOp::create(builder, loop.getResultTypes(), goesOn,
                            /*addThenBlock=*/true, /*addElseBlock=*/true));
      builder.setInsertionPointToEnd(branch.elseBlock());
      scf::YieldOp::create(builder, carried);
      builder.setInsertionPointToEnd(branch.thenBlock());
    }
    carried = copy(builder, *loop.getAfterBody(), carried, values);
  }
  copies.dropAllReferences();
  return false;
}

namespace {
struct UnrollLoopsPass : bourse::impl::UnrollLoopsBase<UnrollLoopsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void UnrollLoopsPass::runOnOperation() {
  size_t count = 0;
  getOperation().walk([&](scf::WhileOp loop) {
    if (size_t size = measure(loop))
      count += unroll(loop, size);
  });
  numUnrolled += count;
  // A list or a variable that only the loop needed would keep a scan away.
  OpPassManager cleanUp(func::FuncOp::getOperationName());
  cleanUp.addPass(createCanonicalizerPass());
  if (count > 0 && failed(runPipeline(cleanUp, getOperation())))
    signalPassFailure();
}
