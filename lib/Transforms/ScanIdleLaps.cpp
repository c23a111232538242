#include "bourse/Transforms/Passes.h"

#include "Widener.h"

#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_SCANIDLELAPS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// A longer lap would cost more to follow than to run.
static constexpr int64_t maxLapSize = 600;

namespace {
/// Works out, bar by bar, whether a lap from one wait to the next does
/// anything. A value that is the same in all idle laps stays a scalar, made
/// before the scan; any other becomes lanes.
class LapFollower {
public:
  LapFollower(scf::WhileOp loop, MarketWaitOp wait)
      : loop(loop), wait(wait), guard(dyn_cast<scf::IfOp>(wait->getParentOp())),
        outside(wait.getLoc(), wait), inside(outside),
        scan(MarketScanOp::create(outside, ValueRange(), /*quiet=*/true)) {
    outside.setInsertionPoint(scan);
    inside.createBlock(&scan.getRegion());
  }

  /// Puts the scan in the wait's place, if some lap may be idle.
  void run();

private:
  using Values = SmallVector<Value>;

  bool followLap();
  /// These give false if the operations always end the idling.
  bool follow(OpRange ops, Value isReached);
  bool follow(Operation &op, Value isReached);
  bool follow(scf::IfOp branch, Value isReached);
  bool followStanding(Operation &op, Standing figure, Value isReached);
  Value findChange(Value now, Value before);
  void dropUnused();

  Value get(Value value);
  Values getOperands(Operation &op) {
    return llvm::map_to_vector<6>(op.getOperands(),
                                  [&](Value value) { return get(value); });
  }
  Value widen(Value value);
  Value getFlag(bool flag) {
    return arith::ConstantOp::create(
        inside, DenseElementsAttr::get(
                    MarketScanOp::getLaneType(inside.getI1Type()), flag));
  }
  Value negate(Value flags) {
    return arith::XOrIOp::create(inside, flags, getFlag(true));
  }
  Value both(Value left, Value right) {
    return arith::AndIOp::create(inside, left, right);
  }
  void stopAt(Value flags) {
    stops = arith::OrIOp::create(inside, stops, flags);
  }

  scf::WhileOp loop;
  MarketWaitOp wait;
  /// The branch that holds just the wait, as in `while (c AND next())`; or
  /// null.
  scf::IfOp guard;
  ImplicitLocOpBuilder outside, inside;
  MarketScanOp scan;
  IRMapping values, inputs;
  /// What the lap reads of the one before.
  llvm::SetVector<Value> carried;
  SmallVector<Operation *> scalars;
  Value stops;
};
} // namespace

static bool isWide(Value value) { return isa<VectorType>(value.getType()); }

Value LapFollower::get(Value value) {
  if (!values.contains(value) && !loop.isDefinedOutsideOfLoop(value))
    carried.insert(value);
  return values.lookupOrDefault(value);
}

Value LapFollower::widen(Value value) {
  if (!isWide(value) && !inputs.contains(value)) {
    scan.getInputsMutable().append(value);
    inputs.map(value,
               scan.getRegion().addArgument(
                   MarketScanOp::getLaneType(value.getType()), value.getLoc()));
  }
  return inputs.lookupOrDefault(value);
}

bool LapFollower::followStanding(Operation &op, Standing figure,
                                 Value isReached) {
  auto standing =
      MarketStandingOp::create(outside, figure, get(op.getOperand(0)));
  scalars.push_back(standing);
  values.map(op.getResult(0), standing.getResult());
  Value lanes = widen(standing);
  stopAt(both(isReached, arith::CmpFOp::create(
                             inside, arith::CmpFPredicate::UNO, lanes, lanes)));
  return true;
}

bool LapFollower::follow(scf::IfOp branch, Value isReached) {
  Value condition = widen(get(branch.getCondition()));
  Value takesThen = both(isReached, condition),
        takesElse = both(isReached, negate(condition));
  auto followArm = [&](Block *arm, Value isTaken) -> std::optional<Values> {
    if (!arm)
      return Values();
    if (follow(arm->without_terminator(), isTaken))
      return getOperands(arm->back());
    stopAt(isTaken);
    return std::nullopt;
  };
  std::optional<Values> left = followArm(branch.thenBlock(), takesThen);
  std::optional<Values> right = followArm(branch.elseBlock(), takesElse);
  if (!left && !right)
    return false;
  for (auto [result, first, second] :
       llvm::zip(branch.getResults(), left ? *left : *right,
                 right ? *right : *left)) {
    Value merged = second;
    if (first != second && isLaneType(result.getType())) {
      Value firstLanes = widen(first);
      merged =
          arith::SelectOp::create(inside, condition, firstLanes, widen(second));
    } else if (first != second) {
      stopAt(takesThen);
    }
    values.map(Value(result), merged);
  }
  return true;
}

bool LapFollower::follow(Operation &op, Value isReached) {
  // Calls from the main program are never too deep.
  if (isa<StepOp>(op) ||
      (isa<EnterOp>(op) &&
       op.getParentOfType<func::FuncOp>().getName() == entryFunctionName))
    return true;
  if (auto branch = dyn_cast<scf::IfOp>(op))
    return follow(branch, isReached);
  if (isa<MarketPositionOp>(op))
    return followStanding(op, Standing::Position, isReached);
  if (isa<MarketEntryPriceOp>(op))
    return followStanding(op, Standing::EntryPrice, isReached);
  if (op.getNumRegions() > 0 || op.getNumResults() == 0)
    return false;
  Values operands = getOperands(op);
  if (isa<MarketSampleOp>(op)) {
    values.map(op.getResult(0), widen(operands.front()));
    return true;
  }
  // An idle lap stores nothing, so a load gives the same in all of them.
  if ((isPure(&op) || isa<LoadOp>(op)) && llvm::none_of(operands, isWide)) {
    scalars.push_back(outside.clone(op, values));
    return true;
  }
  if (!hasLanes(&op, /*mayStop=*/true))
    return false;
  for (Value &operand : operands)
    operand = widen(operand);
  if (auto checked = dyn_cast<LanewiseOpInterface>(op)) {
    auto [result, failure] = checked.buildLanes(inside, operands);
    stopAt(both(isReached, failure));
    values.map(op.getResult(0), result);
    return true;
  }
  Operation *wide = inside.clone(op, values);
  wide->setOperands(operands);
  for (Value result : wide->getResults())
    result.setType(MarketScanOp::getLaneType(result.getType()));
  return true;
}

bool LapFollower::follow(OpRange ops, Value isReached) {
  return llvm::all_of(ops,
                      [&](Operation &op) { return follow(op, isReached); });
}

/// The lanes in which `now` may differ from `before`.
Value LapFollower::findChange(Value now, Value before) {
  if (now == before)
    return getFlag(false);
  if (auto select = now.getDefiningOp<arith::SelectOp>();
      select &&
      llvm::is_contained(select->getOperands().drop_front(), before)) {
    bool keepsIfTrue = select.getTrueValue() == before;
    Value change = findChange(
        keepsIfTrue ? select.getFalseValue() : select.getTrueValue(), before);
    return both(change, keepsIfTrue ? negate(select.getCondition())
                                    : select.getCondition());
  }
  auto type = cast<VectorType>(now.getType());
  if (!type.getElementType().isF64())
    return arith::XOrIOp::create(inside, now, before);
  auto differ = [&](Value left, Value right) -> Value {
    return arith::CmpFOp::create(inside, arith::CmpFPredicate::UNE, left,
                                 right);
  };
  // The two zeros are equal, but not the same.
  Value one =
      arith::ConstantOp::create(inside, DenseElementsAttr::get(type, 1.0));
  Value sign = math::CopySignOp::create(inside, one, now);
  Value flips = differ(sign, math::CopySignOp::create(inside, one, before));
  return arith::OrIOp::create(inside, differ(now, before), flips);
}

bool LapFollower::followLap() {
  stops = getFlag(false);
  Value always = getFlag(true);
  Block *home = guard ? guard->getBlock() : wait->getBlock();
  Block *other =
      home == loop.getBeforeBody() ? loop.getAfterBody() : loop.getBeforeBody();
  SmallVector<Operation *> lead;
  for (Operation &op : llvm::make_range(
           home->begin(), guard ? guard->getIterator() : scan->getIterator()))
    lead.push_back(&op);
  auto leave = [&](Block *from, Block *to) {
    Values passed = getOperands(from->back());
    if (from == loop.getBeforeBody()) {
      stopAt(negate(widen(passed.front())));
      passed.erase(passed.begin());
    }
    values.map(to->getArguments(), passed);
  };
  if (guard)
    values.map(guard.getResults(), getOperands(wait->getBlock()->back()));
  if (!follow({std::next(guard ? guard->getIterator() : wait->getIterator()),
               home->back().getIterator()},
              always))
    return false;
  leave(home, other);
  if (!follow(other->without_terminator(), always))
    return false;
  leave(other, home);
  if (!llvm::all_of(lead, [&](Operation *op) { return follow(*op, always); }))
    return false;
  if (guard) {
    Value condition = widen(values.lookupOrDefault(guard.getCondition()));
    stopAt(wait->getBlock() == guard.thenBlock() ? negate(condition)
                                                 : condition);
  }
  for (Value before : carried) {
    Value now = values.lookupOrDefault(before);
    if (now == before)
      continue;
    // A running total or the latest price would stop the scan at each bar.
    if (!isLaneType(before.getType()) || isa<BlockArgument>(now) ||
        isa_and_nonnull<arith::AddFOp, arith::SubFOp, arith::MulFOp>(
            now.getDefiningOp()))
      return false;
    Value lanes = widen(now);
    stopAt(findChange(lanes, widen(before)));
  }
  MarketYieldOp::create(inside, stops);
  return true;
}

void LapFollower::dropUnused() {
  Block &body = scan.getRegion().front();
  for (Operation &op : llvm::make_early_inc_range(llvm::reverse(body)))
    if (isOpTriviallyDead(&op))
      op.erase();
  for (unsigned index = body.getNumArguments(); index-- > 0;)
    if (body.getArgument(index).use_empty()) {
      body.eraseArgument(index);
      scan.getInputsMutable().erase(index);
    }
}

void LapFollower::run() {
  if (followLap()) {
    dropUnused();
    wait.erase();
  } else {
    scan.erase();
  }
  for (Operation *scalar : llvm::reverse(scalars))
    if (scalar->use_empty())
      scalar->erase();
}

namespace {
struct ScanIdleLapsPass : bourse::impl::ScanIdleLapsBase<ScanIdleLapsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void ScanIdleLapsPass::runOnOperation() {
  if (getRuntime(getOperation()->getParentOfType<ModuleOp>()) !=
      RuntimeKind::Backtest)
    return;
  getOperation().walk([](scf::WhileOp loop) {
    auto waits = llvm::to_vector(loop.getBeforeBody()->getOps<MarketWaitOp>());
    llvm::append_range(waits, loop.getAfterBody()->getOps<MarketWaitOp>());
    for (auto branch : loop.getBeforeBody()->getOps<scf::IfOp>())
      for (Region *arm : branch.getRegions())
        if (!arm->empty() && llvm::hasNItems(arm->front(), 2))
          llvm::append_range(waits, arm->getOps<MarketWaitOp>());
    if (waits.size() != 1 ||
        !matchPattern(waits.front().getTicks(), m_OneFloat()))
      return;
    int64_t size = 0;
    if (!loop.walk([&](Operation *) {
               return WalkResult(success(++size <= maxLapSize));
             })
             .wasInterrupted())
      LapFollower(loop, waits.front()).run();
  });
}
