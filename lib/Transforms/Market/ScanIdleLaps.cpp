// Why skipping is right. At the wait, all that the rest of the run can depend
// on is the clock, the account, memory and the values that are live there. An
// iteration is *idle* if it reaches the wait again without an effect or a
// failure, and with every live value as it was. It then moves only the clock,
// so running it and skipping it are the same. The scan skips only iterations
// that it has found idle, at bars that leave the account alone, and the first
// other iteration runs as it is written. A target that trades nothing at the
// next open, and meets no other order there, is no effect. Nor is an unwinding
// that such a target takes back, or an order that the next bar does not touch,
// if the next iteration is sure to replace it: the last idle iteration then
// runs as it is written, and leaves the same orders.
//
// Why steering is right. If an iteration that reads nothing of the account
// would be idle but for its targets in one stock, then all that it does is give
// the last of them and move the clock. A steering does just that.

#include "bourse/Transforms/Passes.h"

#include "Widener.h"

#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_SCANIDLELAPS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// A longer iteration would cost more to follow than to run.
static constexpr int64_t maxIterationSize = 600;

namespace {
/// A loop, as it runs from its one wait round to that wait.
struct Iteration {
  static std::optional<Iteration> find(scf::WhileOp loop);

  /// What the loop has defined before the wait, and uses after it on any path.
  SmallVector<Value> findLiveValues() const;
  /// Gives false if no iteration can be idle.
  bool plan(LanePlan &plan) const;
  /// Fills the region of a scan or a steering.
  void widen(const LanePlan &plan, ArrayRef<Value> live, Operation *target);
  /// Puts a scan in the wait's place, and gives whether a steering follows it.
  bool replaceWait(const LanePlan &plan, ArrayRef<Value> live);

  scf::WhileOp loop;
  MarketWaitOp wait;
  /// The wait, or the branch that holds just it, as in `while (c AND next())`.
  Operation *anchor;
  /// The others in the loop's two blocks, in the order in which they run.
  SmallVector<Operation *> ops;
};
} // namespace

std::optional<Iteration> Iteration::find(scf::WhileOp loop) {
  SmallVector<Iteration, 1> iterations;
  int64_t size = 0;
  for (Block *block : {loop.getBeforeBody(), loop.getAfterBody()})
    for (auto wait : block->getOps<MarketWaitOp>())
      iterations.push_back({loop, wait, wait});
  for (auto branch : loop.getBeforeBody()->getOps<scf::IfOp>())
    for (Region *arm : branch.getRegions())
      if (!arm->empty() && llvm::hasNItems(arm->front(), 2))
        for (auto wait : arm->getOps<MarketWaitOp>())
          iterations.push_back({loop, wait, branch});
  if (iterations.size() != 1 ||
      !matchPattern(iterations.front().wait.getTicks(), m_OneFloat()) ||
      loop.walk([&](Operation *) {
            return WalkResult(success(++size <= maxIterationSize));
          })
          .wasInterrupted())
    return std::nullopt;
  Iteration &iteration = iterations.front();
  if (iteration.anchor != iteration.wait)
    iteration.ops.push_back(iteration.wait->getNextNode());
  for (Operation *op = iteration.anchor->getNextNode();
       op != iteration.anchor;) {
    iteration.ops.push_back(op);
    op = isa<scf::ConditionOp>(op) ? &loop.getAfterBody()->front()
         : isa<scf::YieldOp>(op)   ? &loop.getBeforeBody()->front()
                                   : op->getNextNode();
  }
  return iteration;
}

SmallVector<Value> Iteration::findLiveValues() const {
  // The loop's other block sees this one's values only through its arguments.
  Block *home = anchor->getBlock();
  SmallVector<Value> values(home->getArguments());
  for (Operation &op : llvm::make_range(home->begin(), anchor->getIterator()))
    llvm::append_range(values, op.getResults());
  llvm::erase_if(values, [&](Value value) {
    return llvm::all_of(value.getUsers(), [&](Operation *user) {
      return user == anchor ||
             home->findAncestorOpInBlock(*user)->isBeforeInBlock(anchor);
    });
  });
  return values;
}

/// What a terminator in an iteration passes on, and to which values.
static std::pair<ValueRange, ValueRange> getPassed(Operation *terminator) {
  Operation *parent = terminator->getParentOp();
  auto loop = dyn_cast<scf::WhileOp>(parent);
  if (auto condition = dyn_cast<scf::ConditionOp>(terminator))
    return {condition.getArgs(), loop.getAfterArguments()};
  return {terminator->getOperands(),
          loop ? ValueRange(loop.getBeforeArguments()) : parent->getResults()};
}

bool Iteration::plan(LanePlan &plan) const {
  for (Operation *op : ops)
    if (op->hasTrait<OpTrait::IsTerminator>())
      plan.forward(getPassed(op).first, getPassed(op).second);
    else if (!plan.add(*op))
      return false;
  return true;
}

void Iteration::widen(const LanePlan &plan, ArrayRef<Value> live,
                      Operation *target) {
  Widener widener(plan, target);
  for (Operation *op : ops) {
    if (auto condition = dyn_cast<scf::ConditionOp>(op))
      widener.stopIf(condition.getCondition(), false);
    if (op->hasTrait<OpTrait::IsTerminator>())
      widener.forward(getPassed(op).first, getPassed(op).second);
    else
      widener.add(*op);
  }
  if (auto guard = dyn_cast<scf::IfOp>(anchor))
    widener.stopIf(guard.getCondition(), wait->getBlock() != guard.thenBlock());
  for (Value value : live)
    if (plan.getFact(value).original != value)
      widener.stopIfChanged(value, value);
  widener.finish();
}

bool Iteration::replaceWait(const LanePlan &plan, ArrayRef<Value> live) {
  ImplicitLocOpBuilder builder(wait.getLoc(), wait);
  widen(plan, live,
        MarketScanOp::create(builder, ValueRange(), /*quiet=*/true));
  Value symbol = plan.findSteered();
  bool steers = symbol && llvm::any_of(ops, [&](Operation *op) {
                  return plan.alwaysAims(*op);
                });
  if (steers)
    widen(plan, live, MarketSteerOp::create(builder, symbol, ValueRange()));
  wait.erase();
  return steers;
}

/// Whether a scan can tell the iterations that leave `live` as it is, and there
/// are likely to be some: a running total or the latest price changes at each
/// bar.
static bool mayStayTheSame(const LanePlan &plan, Value live) {
  LanePlan::Fact next = plan.getFact(live);
  return next.original == live ||
         (isLaneType(live.getType()) &&
          !isa_and_nonnull<MarketSampleOp, arith::AddFOp, arith::SubFOp,
                           arith::MulFOp>(next.source));
}

namespace {
struct ScanIdleLapsPass : bourse::impl::ScanIdleLapsBase<ScanIdleLapsPass> {
  using Base::Base;
  void runOnOperation() override;
  /// Gives why not, to follow "since"; or nothing if the loop became a scan.
  std::string scanIdleIterations(scf::WhileOp loop);
};
} // namespace

std::string ScanIdleLapsPass::scanIdleIterations(scf::WhileOp loop) {
  std::optional<Iteration> iteration = Iteration::find(loop);
  if (!iteration)
    return "it is very long, or does not move the clock just once, by one bar";
  DenseSet<Operation *> unrenewed;
  std::optional<LanePlan> settled;
  for (size_t known = SIZE_MAX; known != unrenewed.size();) {
    known = unrenewed.size();
    settled.emplace(/*isQuiet=*/true).allowRenewals(unrenewed);
    if (!iteration->plan(*settled))
      return settled->describeStop();
    unrenewed.insert_range(settled->findUnrenewed());
  }
  const LanePlan &plan = *settled;
  SmallVector<Value> live = iteration->findLiveValues();
  if (!llvm::all_of(live,
                    [&](Value value) { return mayStayTheSame(plan, value); }))
    return "a variable that outlasts the bar changes at nearly every bar";
  numSteerings += iteration->replaceWait(plan, live);
  return {};
}

void ScanIdleLapsPass::runOnOperation() {
  if (getRuntime(getOperation()->getParentOfType<ModuleOp>()) !=
      RuntimeKind::Backtest)
    return;
  SetVector<scf::WhileOp> loops;
  getOperation().walk([&](MarketWaitOp wait) {
    if (auto loop = wait->getParentOfType<scf::WhileOp>())
      loops.insert(loop);
  });
  for (scf::WhileOp loop : loops) {
    std::string obstacle = scanIdleIterations(loop);
    ++(obstacle.empty() ? numScans : numRefused);
    if (remarks)
      emitRemark(loop.getLoc())
          << (obstacle.empty() ? "this loop became a scan, which skips the "
                                 "bars at which it has nothing to do"
                               : "this loop is no scan, since " + obstacle);
  }
}
