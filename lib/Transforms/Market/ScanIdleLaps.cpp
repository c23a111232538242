// Why skipping is right. At the wait, all that the rest of the run can depend
// on is the clock, the account, memory and the values that are live there. An
// iteration is *idle* if it reaches the wait again without an effect or a
// failure, and with every live value as it was. It then moves only the clock,
// so running it and skipping it are the same. The scan skips only iterations
// that it has found idle, at bars that leave the account alone, and the first
// other iteration runs as it is written. A target that trades nothing at the
// next auction, and meets no other order there, is no effect. Nor is an
// unwinding that such a target takes back before anything looks at the account,
// or an order that the next bar does not touch, if the next iteration is sure
// to replace it: the last idle iteration then runs as it is written, and leaves
// the same orders.
//
// Why counting is right. The scan gives a counter a value at each bar, by one
// formula, and an iteration is idle only if it turns that into the next bar's.
// After the scan, the same formula gives the value of the bar that is reached.
//
// Why steering is right. If an iteration that reads nothing of the account
// would be idle but for its targets in a few stocks, then all that it does is
// give each the last of its own, in some order, and move the clock. A steering
// does just that. It runs only while no other stock is held, so an unwinding is
// a target of 0 for each of the few.

#include "bourse/Transforms/Passes.h"

#include "Counters.h"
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
  bool follow(LanePlan &plan) const;
  /// Gives why no scan can follow the plan, to follow "since"; or nothing.
  std::string settle(std::optional<LanePlan> &plan, bool mayCount) const;
  bool isSteered(const LanePlan &plan) const;
  /// Fills the region of a scan or a steering.
  void widen(const LanePlan &plan, Operation *target);
  /// Puts a scan in the wait's place, and perhaps a steering after it.
  void replaceWait(const LanePlan &plan);

  scf::WhileOp loop;
  MarketWaitOp wait;
  /// The wait, or the branch that holds just it, as in `while (c AND next())`.
  Operation *anchor;
  /// The others in the loop's two blocks, in the order in which they run.
  SmallVector<Operation *> ops;
  SmallVector<Value> live;
  SmallVector<Counter> counters;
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
  iteration.live = iteration.findLiveValues();
  for (Value value : iteration.live)
    if (std::optional<Counter> counter = Counter::find(loop, value);
        counter && iteration.anchor == iteration.wait)
      iteration.counters.push_back(*counter);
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

bool Iteration::follow(LanePlan &plan) const {
  for (Operation *op : ops)
    if (op->hasTrait<OpTrait::IsTerminator>())
      plan.forward(getPassed(op).first, getPassed(op).second);
    else if (!plan.add(*op))
      return false;
  return true;
}

/// Whether a scan can tell the iterations that leave `live` as it is, and there
/// are likely to be some: a running total or the latest price changes at each
/// bar.
static bool mayStayTheSame(const LanePlan &plan, Value live) {
  LanePlan::Fact next = plan.getFact(live);
  return next.original == live ||
         (isLaneType(live.getType()) &&
          !isa_and_nonnull<MarketSampleOp, MarketBarOp, arith::AddFOp,
                           arith::SubFOp, arith::MulFOp>(next.source));
}

std::string Iteration::settle(std::optional<LanePlan> &plan,
                              bool mayCount) const {
  SmallVector<Value> counted;
  for (const Counter &counter : counters)
    if (mayCount)
      counted.push_back(counter.value);
  DenseSet<Operation *> unrenewed;
  for (size_t known = SIZE_MAX; known != unrenewed.size();) {
    known = unrenewed.size();
    LanePlan &attempt = plan.emplace(/*isQuiet=*/true);
    attempt.allowRenewals(unrenewed);
    if (mayCount)
      attempt.allowCounting(counted);
    if (!follow(attempt))
      return attempt.describeStop();
    unrenewed.insert_range(attempt.findUnrenewed());
  }
  for (Value value : live)
    if (!llvm::is_contained(counted, value) && !mayStayTheSame(*plan, value))
      return "a variable that outlasts the bar changes at nearly every bar";
  return {};
}

bool Iteration::isSteered(const LanePlan &plan) const {
  return !plan.counts && plan.maySteer() &&
         llvm::any_of(ops, [&](Operation *op) { return plan.alwaysAims(*op); });
}

void Iteration::widen(const LanePlan &plan, Operation *target) {
  Widener widener(plan, target);
  DenseMap<Value, Value> expected;
  for (const Counter &counter : counters)
    expected[counter.value] =
        widener.addCounter(counter.value, counter.moves, counter.stride);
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
      widener.stopIfChanged(value, expected.lookup_or(value, value));
  widener.finish();
}

void Iteration::replaceWait(const LanePlan &plan) {
  if (!plan.counts)
    counters.clear();
  for (Counter &counter : counters)
    counter.guess(loop, wait);
  ImplicitLocOpBuilder builder(wait.getLoc(), wait);
  auto scan = MarketScanOp::create(
      builder, plan.counts ? builder.getF64Type() : Type(), ValueRange(),
      /*quiet=*/true);
  widen(plan, scan);
  if (isSteered(plan))
    widen(plan, MarketSteerOp::create(builder, ValueRange(), ValueRange()));
  for (Counter &counter : counters)
    counter.passOver(scan, scan.getSkipped());
  wait.erase();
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
  std::optional<LanePlan> plain, counting;
  bool isPlain = iteration->settle(plain, /*mayCount=*/false).empty();
  std::string obstacle = iteration->settle(counting, /*mayCount=*/true);
  if (!isPlain && !obstacle.empty())
    return obstacle;
  // A steering cannot count, and is worth more.
  const LanePlan &plan =
      !obstacle.empty() || (isPlain && iteration->isSteered(*plain))
          ? *plain
          : *counting;
  numCounting += plan.counts;
  numSteerings += iteration->isSteered(plan);
  iteration->replaceWait(plan);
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
    Location place = loop.getLoc();
    std::string obstacle = scanIdleIterations(loop);
    ++(obstacle.empty() ? numScans : numRefused);
    if (remarks)
      emitRemark(place) << (obstacle.empty()
                                ? "this loop became a scan, which skips the "
                                  "bars at which it has nothing to do"
                                : "this loop is no scan, since " + obstacle);
  }
}
