// Why a place is right. The operations that name a series are pure, so the
// series depends only on the values that they take from outside. Each of those
// is fixed for the run, or is a guard, or names the place's stock and serves as
// nothing else.

#include "bourse/Transforms/Passes.h"

#include "StreamBuilder.h"

#include "mlir/IR/Dominance.h"
#include "mlir/IR/IRMapping.h"

namespace bourse {
#define GEN_PASS_DEF_PLACESERIES
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
/// The operations that name one series, inside the loop that reads it.
struct Definition {
  void add(Value value, LoopLikeOpInterface loop) {
    Operation *op = value.getDefiningOp();
    if (!(definesSeries(op) ||
          isa_and_present<MarketSymbolOp, MarketLongerOp>(op)) ||
        (loop && loop.isDefinedOutsideOfLoop(value))) {
      leaves.insert(value);
    } else if (!ops.contains(op)) {
      for (Value operand : op->getOperands())
        add(operand, loop);
      ops.insert(op);
    }
  }

  SetVector<Operation *> ops;
  SetVector<Value> leaves;
};

struct PlaceSeriesPass : bourse::impl::PlaceSeriesBase<PlaceSeriesPass> {
  using Base::Base;
  void runOnOperation() override;
  bool isFixed(Value value);
  bool onlyNamesStock(OpOperand &use);
  void place(OpOperand &use, DominanceInfo &dominance);

  const SymbolTable *symbols = nullptr;
  bool runsOnce = false;
  DenseMap<Value, bool> fixed;
  DenseSet<Value> followed;
};
} // namespace

bool PlaceSeriesPass::isFixed(Value value) {
  Operation *op = value.getDefiningOp();
  if (!op)
    return false;
  if (runsOnce && !op->getParentOfType<LoopLikeOpInterface>())
    return true;
  if (auto known = fixed.find(value); known != fixed.end())
    return known->second;
  bool result = (isPure(op) || isa<ParameterOp>(op)) &&
                (op->getNumRegions() == 0 || isa<StreamOp>(op)) &&
                llvm::all_of(op->getOperands(),
                             [&](Value operand) { return isFixed(operand); });
  return fixed[value] = result;
}

/// Whether two spellings of one stock's name would give the same there.
bool PlaceSeriesPass::onlyNamesStock(OpOperand &use) {
  Operation *user = use.getOwner();
  Value next;
  if (isa<MarketLongerOp>(user)) {
    next = user->getResult(0);
  } else if (isa<MarketApplyOp, func::CallOp>(user)) {
    auto apply = dyn_cast<MarketApplyOp>(user);
    auto callee = symbols->lookup<func::FuncOp>(
        apply ? apply.getFunction() : cast<func::CallOp>(user).getCallee());
    if (use.getOperandNumber() >= callee.getNumArguments())
      return true;
    if (callee.isExternal())
      return false;
    next = callee.getArgument(use.getOperandNumber());
  } else {
    return isa<MarketSymbolOp, StreamOp>(user);
  }
  return !followed.insert(next).second ||
         llvm::all_of(next.getUses(),
                      [&](OpOperand &each) { return onlyNamesStock(each); });
}

static Value findSymbol(Value name, ImplicitLocOpBuilder &builder,
                        DominanceInfo &dominance) {
  if (isa<SymbolType>(name.getType()))
    return name;
  for (Operation *user : name.getUsers())
    if (isa<MarketSymbolOp>(user) &&
        dominance.properlyDominates(user, &*builder.getInsertionPoint()))
      return user->getResult(0);
  return MarketSymbolOp::create(builder, name);
}

void PlaceSeriesPass::place(OpOperand &use, DominanceInfo &dominance) {
  Operation *reader = use.getOwner();
  Definition definition;
  definition.add(use.get(), reader->getParentOfType<LoopLikeOpInterface>());
  if (definition.ops.empty())
    return;
  ImplicitLocOpBuilder builder(use.get().getLoc(), reader);
  Value stock;
  SmallVector<Value> guards;
  for (Value leaf : definition.leaves) {
    if (isFixed(leaf))
      continue;
    if (!stock && isa<StringType, SymbolType>(leaf.getType())) {
      stock = findSymbol(leaf, builder, dominance);
      followed.clear();
      if (stock == leaf || llvm::all_of(leaf.getUses(), [&](OpOperand &each) {
            return !definition.ops.contains(each.getOwner()) ||
                   onlyNamesStock(each);
          }))
        continue;
    }
    guards.push_back(leaf);
  }
  auto op = MarketPlaceOp::create(builder, stock, guards);
  builder.createBlock(&op.getDefinition());
  IRMapping copies;
  for (Operation *each : definition.ops)
    builder.clone(*each, copies);
  MarketYieldOp::create(builder, copies.lookup(use.get()));
  use.set(op);
  ++(guards.empty() ? numPlaces : numGuarded);
}

void PlaceSeriesPass::runOnOperation() {
  ModuleOp module = getOperation();
  if (getRuntime(module) != RuntimeKind::Backtest)
    return;
  SymbolTable table(module);
  symbols = &table;
  for (auto function : module.getOps<func::FuncOp>()) {
    bool isMain = function.getName() == entryFunctionName;
    SmallVector<OpOperand *> uses;
    function.walk([&](Operation *op) {
      if (definesSeries(op) || isa<MarketPlaceOp>(op) ||
          isa_and_present<MarketPlaceOp>(op->getParentOp()))
        return;
      for (OpOperand &use : op->getOpOperands())
        if (isa<SeriesType>(use.get().getType()) &&
            (!isMain || op->getParentOfType<LoopLikeOpInterface>()))
          uses.push_back(&use);
    });
    if (uses.empty())
      continue;
    runsOnce = isMain && function.getBody().hasOneBlock() &&
               SymbolTable::symbolKnownUseEmpty(function, module);
    fixed.clear();
    DominanceInfo dominance(function);
    for (OpOperand *use : uses)
      place(*use, dominance);
    eraseDeadCode(function);
  }
}
