// A function is followed once for each way in which it is called, since one
// caller with a fresh level is enough. The data-flow framework would merge the
// callers.

#include "bourse/Analysis/Snapshots.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace bourse;
using llvm::BitVector;

/// Deeper calls are not followed.
static constexpr int maxCallDepth = 8;

namespace {
class LevelFinder {
public:
  LevelFinder(ModuleOp module, const UsageAnalysis &usage,
              const DemandAnalysis &demands)
      : usage(usage), demands(demands) {
    for (auto global : module.getOps<GlobalOp>())
      indices.try_emplace(global.getNameAttr(), indices.size());
    now.globals.resize(indices.size());
  }

  void start(func::FuncOp function) {
    moveClock();
    visit(function.getBody());
  }
  /// Whether `expression` is a side of a crossing, and has no past of its own.
  bool isLevel(ExpressionOp expression) const;

  SetVector<VariableOp> found;

private:
  /// A value is fresh while the epoch lasts in which it came from prices.
  struct Moment {
    int epoch = 0;
    BitVector globals;
  };

  bool isFresh(Value value) const { return epochs.lookup(value) == now.epoch; }
  BitVector areFresh(ValueRange values) const;
  void setFresh(ValueRange values, const BitVector &fresh);
  void moveClock() { now.epoch = ++lastEpoch, now.globals.reset(); }
  /// Joins another path, and keeps what is fresh on both.
  void meet(const Moment &other);

  void visit(Region &region);
  void visit(Operation &op);
  void visitIf(scf::IfOp branch);
  void visitLoop(scf::WhileOp loop);
  void enter(func::CallOp call);

  const UsageAnalysis &usage;
  const DemandAnalysis &demands;
  DenseMap<StringAttr, unsigned> indices;
  DenseMap<Value, int> epochs;
  Moment now;
  /// The globals that are fresh after a call, by what was before it.
  DenseMap<std::tuple<Operation *, BitVector, BitVector, int>, BitVector> calls;
  bool isRehearsal = false;
  int lastEpoch = 0, depth = 0;
};
} // namespace

BitVector LevelFinder::areFresh(ValueRange values) const {
  BitVector fresh;
  for (Value value : values)
    fresh.push_back(isFresh(value));
  return fresh;
}

void LevelFinder::setFresh(ValueRange values, const BitVector &fresh) {
  for (auto [index, value] : llvm::enumerate(values))
    epochs[value] =
        fresh[index] && !isa<StringType>(value.getType()) ? now.epoch : 0;
}

void LevelFinder::meet(const Moment &other) {
  now.globals &= other.globals;
  if (now.epoch != other.epoch)
    now.epoch = ++lastEpoch;
}

bool LevelFinder::isLevel(ExpressionOp expression) const {
  OpOperand *use = findArgumentUse(expression);
  func::FuncOp callee =
      use ? usage.getCallee(cast<func::CallOp>(use->getOwner())) : nullptr;
  return callee && isInLibrary(callee) &&
         demands.get(callee, use->getOperandNumber()) == Demand::Level &&
         !usage.getInside(expression).readsMarket;
}

void LevelFinder::enter(func::CallOp call) {
  func::FuncOp callee = usage.getCallee(call);
  if (isInLibrary(callee) || callee.isExternal() || depth == maxCallDepth) {
    if (usage.get(callee).movesClock || !isInLibrary(callee))
      moveClock();
    return;
  }
  BitVector visible(indices.size()), arguments = areFresh(call.getOperands());
  for (StringAttr global : usage.get(callee).globals)
    visible.set(indices[global]);
  for (auto [index, argument] : llvm::enumerate(call.getOperands()))
    if (auto expression = argument.getDefiningOp<ExpressionOp>();
        expression && demands.get(callee, index) != Demand::Present &&
        usage.getInside(expression).readsMarket)
      arguments.reset(index);
  Moment outside = now;
  now.epoch = ++lastEpoch;
  std::tuple key(callee.getOperation(), arguments, now.globals &= visible,
                 int{isRehearsal});
  if (calls.try_emplace(key, indices.size()).second) {
    llvm::SaveAndRestore deeper(depth, depth + 1);
    setFresh(callee.getArguments(), arguments);
    visit(callee.getBody());
    calls[key] = now.globals;
  }
  now = {++lastEpoch, calls[key]};
  if (!usage.get(callee).movesClock) {
    now.epoch = outside.epoch;
    now.globals |= outside.globals.reset(visible);
  }
}

void LevelFinder::visitIf(scf::IfOp branch) {
  bool isChoiceFresh = isFresh(branch.getCondition());
  Moment other = now;
  BitVector results(branch.getNumResults(), true);
  for (Region *arm : branch.getRegions()) {
    visit(*arm);
    if (!arm->empty())
      results &= areFresh(arm->front().back().getOperands());
    std::swap(now, other);
  }
  meet(other);
  // Only in AND and OR is a branch's condition part of its value.
  for (OpResult result : branch.getResults())
    if (isChoiceFresh && result.getType().isInteger(1))
      results.set(result.getResultNumber());
  setFresh(branch.getResults(), results);
}

void LevelFinder::visitLoop(scf::WhileOp loop) {
  BitVector carried = areFresh(loop.getInits()), results;
  Moment atExit;
  auto iterate = [&] {
    setFresh(loop.getBeforeArguments(), carried);
    visit(loop.getBefore());
    results = areFresh(loop.getConditionOp().getArgs());
    atExit = now;
    setFresh(loop.getAfterArguments(), results);
    visit(loop.getAfter());
  };
  // A silent iteration shows what the later iterations start with.
  if (!isRehearsal) {
    Moment first = now;
    llvm::SaveAndRestore rehearsing(isRehearsal, true);
    iterate();
    carried &= areFresh(loop.getYieldOp().getOperands());
    meet(first);
  }
  iterate();
  if (isRehearsal)
    meet(atExit);
  else
    now = atExit;
  setFresh(loop.getResults(), results);
}

void LevelFinder::visit(Operation &op) {
  if (auto branch = dyn_cast<scf::IfOp>(op))
    return visitIf(branch);
  if (auto loop = dyn_cast<scf::WhileOp>(op))
    return visitLoop(loop);
  bool fresh = areFresh(op.getOperands()).any() || usage.readsPrices(&op);
  if (op.hasTrait<Waits>())
    moveClock();
  for (Region &region : op.getRegions())
    visit(region);
  if (auto call = dyn_cast<func::CallOp>(op)) {
    enter(call);
  } else if (auto store = dyn_cast<StoreOp>(op)) {
    now.globals[indices[store.getGlobalAttr().getAttr()]] = fresh;
  } else if (auto load = dyn_cast<LoadOp>(op)) {
    fresh = now.globals[indices[load.getGlobalAttr().getAttr()]];
  } else if (auto expression = dyn_cast<ExpressionOp>(op)) {
    fresh |= isFresh(expression.getYielded());
    if (!isRehearsal && isLevel(expression))
      expression.walk([&](VariableOp variable) {
        return isFresh(variable)
                   ? (found.insert(variable), WalkResult::interrupt())
                   : WalkResult::advance();
      });
  }
  setFresh(op.getResults(), BitVector(op.getNumResults(), fresh));
}

void LevelFinder::visit(Region &region) {
  for (Operation &op : region.getOps())
    visit(op);
}

SmallVector<VariableOp> bourse::findFreshLevels(ModuleOp module,
                                                const UsageAnalysis &usage,
                                                const DemandAnalysis &demands) {
  LevelFinder finder(module, usage, demands);
  bool hasLevels = false;
  module.walk([&](ExpressionOp each) { hasLevels |= finder.isLevel(each); });
  for (auto function : module.getOps<func::FuncOp>())
    if (hasLevels && !isInLibrary(function))
      finder.start(function);
  return finder.found.takeVector();
}
