// Why folding is right. All series in the loop have the same bars, so a stream
// on those sees, at the current one, just what the loop reads. Its fold does
// the same arithmetic in the same order, with selects for branches, and gives
// what the loop has in the first lap whose test is false. The loop has no
// effect but to fail or to count steps. Wherever it might do either, the stream
// or its peek is infinite, and the loop runs as it is written.

#include "bourse/Transforms/Passes.h"

#include "Definition.h"
#include "FoldBuilder.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_FOLDLOOPS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// Each result has its own copy of the loop, for several vectors.
static constexpr size_t maxLapSize = 150, maxResults = 4;
/// Each is weighed against the whole of the clock's loop.
static constexpr size_t maxLoops = 32;

static bool holds(Operation *root, function_ref<bool(Operation *)> test) {
  return root
      ->walk([&](Operation *op) { return WalkResult(failure(test(op))); })
      .wasInterrupted();
}

static bool waits(Operation *op) { return op->hasTrait<Waits>(); }

/// Whether a condition depends on the date or a crossing.
static bool isEvent(Value condition) {
  SetVector<Value> sources(&condition, &condition + 1);
  for (size_t next = 0; next < sources.size(); ++next) {
    Operation *op = sources[next].getDefiningOp();
    auto delay = dyn_cast_if_present<MarketMovingSeriesOp>(op);
    if (isa_and_present<MarketCalendarOp, MarketBarOp, MarketDateOp,
                        MarketTodayOp>(op) ||
        (delay && delay.getKind() == Indicator::Ago &&
         delay.getSeries().getDefiningOp<MarketApplyOp>()))
      return true;
    if (op && !isa<LoopLikeOpInterface>(op))
      op->walk(
          [&](Operation *each) { sources.insert_range(each->getOperands()); });
  }
  return false;
}

/// A stream works out every bar, which pays if the loop would run at one in
/// forty or so.
static bool runsSeldom(Operation *loop) {
  Operation *op = loop;
  for (; !isa<LoopLikeOpInterface>(op) || !holds(op, waits);
       op = op->getParentOp())
    if (auto branch = dyn_cast<scf::IfOp>(op->getParentOp());
        branch && op->getBlock() == branch.thenBlock() &&
        isEvent(branch.getCondition()))
      return true;
  return holds(op, [&](Operation *each) {
    auto wait = dyn_cast<MarketWaitOp>(each);
    return each != op && waits(each) &&
           !(wait && matchPattern(wait.getTicks(), m_OneFloat()));
  });
}

/// Calls from the main program are never too deep.
static bool mayBeInFold(Operation *op) {
  if (isa<StepOp, EnterOp, MarketSampleOp, IndicatorOpInterface>(op) ||
      namesSeries(op))
    return true;
  return (isa<scf::IfOp, scf::YieldOp, scf::ConditionOp, LanewiseOpInterface>(
              op) ||
          isStreamArithmetic(*op)) &&
         llvm::all_of(op->getOperandTypes(), isLaneType);
}

static StringRef findObstacle(scf::WhileOp loop, size_t results) {
  size_t size = 0;
  if (holds(loop, [&](Operation *op) {
        return ++size, op != loop && !mayBeInFold(op);
      }))
    return "it does more than arithmetic on series";
  if (size > maxLapSize || results > maxResults)
    return "it is very long, or has over four results";
  if (results == 0)
    return "nothing reads its results";
  return runsSeldom(loop) ? "it seems to run at few bars" : StringRef();
}

/// What a result that nothing reads may be. As it was, it keeps no scan away.
static Value getUnread(OpBuilder &builder, scf::WhileOp loop, OpResult result) {
  auto passed = dyn_cast<BlockArgument>(
      loop.getConditionOp().getArgs()[result.getResultNumber()]);
  if (passed && passed.getOwner() == loop.getBeforeBody())
    return loop.getInits()[passed.getArgNumber()];
  return createDefault(builder, loop.getLoc(), result.getType());
}

static void replaceByPeeks(scf::WhileOp loop, ArrayRef<OpResult> results,
                           ArrayRef<Value> streams, SmallVector<Value> flags,
                           FoldedResults &folded) {
  ImplicitLocOpBuilder builder(loop.getLoc(), loop);
  auto values = llvm::map_to_vector(loop->getResults(), [&](OpResult result) {
    return getUnread(builder, loop, result);
  });
  for (auto [result, stream] : llvm::zip_equal(results, streams)) {
    Value peek = MarketPeekOp::create(builder, stream, /*flags=*/false);
    flags.push_back(arith::CmpFOp::create(builder, arith::CmpFPredicate::UNE,
                                          peek,
                                          createNumber(builder, INFINITY)));
    values[result.getResultNumber()] =
        result.getType().isF64()
            ? peek
            : arith::CmpFOp::create(builder, arith::CmpFPredicate::ONE, peek,
                                    createNumber(builder, 0));
  }
  Value areKnown = flags.pop_back_val();
  for (Value flag : flags)
    areKnown = arith::AndIOp::create(builder, areKnown, flag);
  auto choice = scf::IfOp::create(builder, loop.getResultTypes(), areKnown,
                                  /*addThenBlock=*/true, /*addElseBlock=*/true);
  choice->setAttr(coldAttrName, builder.getUnitAttr());
  loop->replaceAllUsesWith(choice);
  for (auto [result, stream] : llvm::zip(results, streams))
    if (result.getType().isF64())
      folded[choice.getResult(result.getResultNumber())] = {stream, areKnown};
  builder.setInsertionPointToEnd(choice.thenBlock());
  scf::YieldOp::create(builder, values);
  builder.setInsertionPointToEnd(choice.elseBlock());
  loop->moveBefore(scf::YieldOp::create(builder, loop.getResults()));
}

/// A `return` in a loop leaves a flag and a number, of which a select makes one
/// afterwards. In the loop's test, it leaves one result to be folded.
static scf::WhileOp takeInChoice(scf::WhileOp loop) {
  auto choice = dyn_cast<arith::SelectOp>(loop->getNextNode());
  if (!choice || llvm::count_if(choice->getOperands(), [&](Value operand) {
                   return operand.getDefiningOp() == loop &&
                          operand.hasOneUse();
                 }) < 2)
    return loop;
  scf::ConditionOp test = loop.getConditionOp();
  IRMapping passed;
  passed.map(loop.getResults(), test.getArgs());
  test.getArgsMutable().append(
      OpBuilder(test).clone(*choice, passed)->getResult(0));
  loop.getAfterBody()->addArgument(choice.getType(), choice.getLoc());
  IRRewriter rewriter(loop);
  auto longer = scf::WhileOp::create(
      rewriter, loop.getLoc(), test.getArgs().getTypes(), loop.getInits());
  longer.getBefore().takeBody(loop.getBefore());
  longer.getAfter().takeBody(loop.getAfter());
  rewriter.replaceOp(choice, longer.getResults().back());
  rewriter.replaceOp(loop, longer.getResults().drop_back());
  return longer;
}

/// Gives why not, to follow "since"; or nothing.
static StringRef fold(scf::WhileOp loop, Operation *outermost,
                      FoldedResults &folded) {
  auto results = llvm::filter_to_vector(loop->getResults(), isEverRead);
  if (StringRef obstacle = findObstacle(loop, results.size());
      !obstacle.empty())
    return obstacle;
  FoldBuilder builder(loop, outermost, folded);
  StringRef obstacle = builder.build();
  if (obstacle.empty())
    replaceByPeeks(loop, results, builder.takeStreams(results),
                   builder.premises.takeVector(), folded);
  return obstacle;
}

namespace {
struct FoldLoopsPass : bourse::impl::FoldLoopsBase<FoldLoopsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void FoldLoopsPass::runOnOperation() {
  func::FuncOp main = getOperation();
  if (main.getName() != entryFunctionName ||
      getRuntime(main->getParentOfType<ModuleOp>()) != RuntimeKind::Backtest)
    return;
  SmallVector<std::pair<scf::WhileOp, Operation *>> loops;
  main.walk<WalkOrder::PreOrder>([&](LoopLikeOpInterface outermost) {
    if (holds(outermost, waits))
      outermost->walk([&](scf::WhileOp loop) {
        auto looksBack = [&](Operation *op) {
          return readsPast(op) &&
                 op->getParentOfType<LoopLikeOpInterface>() == loop &&
                 !loop.isDefinedOutsideOfLoop(op->getOperand(1));
        };
        if (holds(loop, looksBack) && !holds(loop, waits) && !isCold(loop) &&
            !loop->getParentOfType<MarketFormulaOp>())
          loops.emplace_back(loop, outermost);
      });
    return WalkResult::skip();
  });
  loops.truncate(std::min(loops.size(), maxLoops));
  FoldedResults folded;
  for (auto [loop, outermost] : loops) {
    loop = takeInChoice(loop);
    StringRef obstacle = fold(loop, outermost, folded);
    ++(obstacle.empty() ? numFolded : numRefused);
    if (remarks && !obstacle.empty())
      emitRemark(loop.getLoc())
          << "this loop is no stream, and goes lap by lap, since " << obstacle;
  }
  if (!loops.empty())
    eraseDeadCode(main);
}
