// The specializer's half for functions and calls.

#include "bourse/Transforms/Passes.h"

#include "Specializer.h"
#include "StreamBuilder.h"
#include "bourse/Analysis/Snapshots.h"

namespace bourse {
#define GEN_PASS_DEF_SPECIALIZE
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

Specializer::Specializer(ModuleOp module)
    : module(module), usage(module), demands(module, usage),
      stocks(module, usage), snapshots(findSnapshots(module, usage)) {}

std::string Specializer::Variant::getSymbol() const {
  std::string name = func::FuncOp(plain).getName().str();
  for (auto [index, isSeries] : llvm::enumerate(takesSeries))
    if (isSeries)
      name += ".series" + std::to_string(index);
  return isInFormula ? name + ".formula" : name;
}

std::string Specializer::request(const Variant &variant) {
  std::string symbol = variant.getSymbol();
  if (requested.insert(symbol).second)
    pending.push_back(variant);
  return symbol;
}

Type Specializer::getGlobalType(StringAttr name) const {
  return usage.symbols.lookup<GlobalOp>(name).getType();
}

func::FuncOp Specializer::build(const Variant &variant) {
  func::FuncOp plain = variant.plain, function = plain.clone();
  function.setName(variant.getSymbol());
  function->removeAttr(libraryAttrName);
  if (function.isExternal())
    return function;
  if (isInLibrary(plain))
    function.removeArgAttrsAttr();
  auto builder = OpBuilder::atBlockBegin(&function.front());
  for (auto [argument, isSeries] :
       llvm::zip(function.getArguments(), variant.takesSeries)) {
    if (!isSeries)
      continue;
    Value series = argument;
    series.setType(builder.getType<SeriesType>());
    for (OpOperand &use : llvm::make_early_inc_range(series.getUses()))
      if (isa<DebugValueOp>(use.getOwner()))
        use.getOwner()->erase();
      else if (!isa<VariableOp>(use.getOwner()))
        use.set(MarketSampleOp::create(builder, function.getLoc(), series));
  }
  function.setType(builder.getFunctionType(function.front().getArgumentTypes(),
                                           function.getResultTypes()));
  DenseMap<StringAttr, Value> globals;
  if (variant.isInFormula)
    for (StringAttr name : usage.get(plain).globals) {
      unsigned index = function.getNumArguments();
      (void)function.insertArgument(index, getGlobalType(name), {},
                                    builder.getUnknownLoc());
      globals[name] = function.getArgument(index);
    }
  rewrite(function.getBody(),
          {plain, variant.isInFormula ? &globals : nullptr});
  ++variants;
  return function;
}

/// The copy takes the place of the call, so that errors point at the caller.
void Specializer::inlineCall(func::CallOp call, Context context) {
  func::FuncOp callee = usage.getCallee(call);
  Location place = call.getLoc();
  OpBuilder builder(call);
  IRMapping values;
  values.map(callee.getArguments(), call.getOperands());
  auto copies = llvm::map_to_vector(
      callee.front().without_terminator(),
      [&](Operation &op) { return builder.clone(op, values); });
  for (auto [result, value] :
       llvm::zip(call.getResults(), callee.front().back().getOperands()))
    Value(result).replaceAllUsesWith(values.lookup(value));
  call.erase();
  for (Operation *copy : copies)
    copy->walk([&](Operation *op) { op->setLoc(moveTo(op->getLoc(), place)); });
  for (Operation *copy : copies)
    rewrite(copy, {callee, context.globals, context.depth + 1});
  ++inlined;
}

void Specializer::rewriteCall(func::CallOp call, Context context) {
  func::FuncOp callee = usage.getCallee(call);
  // The call by which a function of the library reaches its own past stays.
  // Bodies that were written by hand may have longer cycles.
  constexpr int maxDepth = 16;
  if (isInLibrary(callee) && callee != context.plain &&
      context.depth < maxDepth && callee.getBody().hasOneBlock())
    return inlineCall(call, context);
  Variant variant{callee, {}, context.globals && !callee.isExternal()};
  for (auto [given, declared] :
       llvm::zip(call.getOperandTypes(), callee.getArgumentTypes()))
    variant.takesSeries.push_back(given != declared);
  if (variant.isInFormula)
    for (StringAttr name : usage.get(callee).globals)
      call.getOperandsMutable().append(context.globals->at(name));
  call.setCallee(request(variant));
}

void Specializer::rewrite(Region &region, Context context) {
  for (Block &block : region)
    for (Operation &op : llvm::make_early_inc_range(block))
      rewrite(&op, context);
}

void Specializer::rewrite(Operation *op, Context context) {
  IRRewriter rewriter(op);
  if (auto expression = dyn_cast<ExpressionOp>(op))
    return rewriteExpression(expression, context);
  if (auto call = dyn_cast<func::CallOp>(op))
    return rewriteCall(call, context);
  if (auto variable = dyn_cast<VariableOp>(op)) {
    Value value = variable.getValue();
    if (isa<SeriesType>(value.getType()))
      value = MarketSampleOp::create(rewriter, op->getLoc(), value);
    return rewriter.replaceOp(op, value);
  }
  for (Region &region : op->getRegions())
    rewrite(region, context);
  if (!context.globals)
    return;
  // In a market expression, a division by zero gives NaN.
  ImplicitLocOpBuilder builder(op->getLoc(), op);
  if (isa<DivideOp, RemainderOp>(op))
    op->setOperand(1, replaceZeroByNan(builder, op->getOperand(1)));
  if (isa<DivideOp>(op))
    rewriter.replaceOpWithNewOp<arith::DivFOp>(op, op->getOperand(0),
                                               op->getOperand(1));
  else if (auto load = dyn_cast<LoadOp>(op))
    rewriter.replaceOp(op, context.globals->at(load.getGlobalAttr().getAttr()));
  else if (isa<DebugValueOp>(op))
    op->erase();
}

LogicalResult Specializer::run() {
  for (VariableOp level : findFreshLevels(module, usage, demands))
    complaints.warn(level.getLoc(),
                    "'" + level.getVariable() +
                        "' was worked out from this bar's prices, but a "
                        "crossing takes it as a fixed level, the same one bar "
                        "ago; to cross the line itself, write its calculation "
                        "here, or put that in a function");
  auto plains = llvm::to_vector(module.getOps<func::FuncOp>());
  SmallVector<func::FuncOp> built;
  auto buildPending = [&] {
    for (; !pending.empty(); pending.pop_front())
      built.push_back(build(pending.front()));
  };
  // One that may be given a series is built for the calls that it gets.
  DenseSet<Attribute> named;
  module.walk([&](MarketApplyOp apply) {
    named.insert(apply.getFunctionAttr().getAttr());
  });
  for (bool isPublic : {false, true}) {
    for (func::FuncOp plain : plains)
      if (plain.isPublic() == isPublic &&
          (isPublic || named.contains(plain.getNameAttr()) ||
           (!isInLibrary(plain) &&
            llvm::all_of(llvm::seq(plain.getNumArguments()),
                         [&](unsigned index) {
                           return demands.get(plain, index) == Demand::Present;
                         }))))
        request({plain, SmallVector<bool>(plain.getNumArguments()), false});
    buildPending();
  }
  for (func::FuncOp plain : plains)
    plain.erase();
  for (func::FuncOp function : built)
    module.push_back(function);
  return failure(complaints.hasErrors());
}

namespace {
struct SpecializePass : bourse::impl::SpecializeBase<SpecializePass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void SpecializePass::runOnOperation() {
  if (getRuntime(getOperation()) != RuntimeKind::Backtest ||
      !getOperation()
           .walk([](Operation *op) {
             return WalkResult(failure(isa<ExpressionOp, VariableOp>(op) ||
                                       op->hasAttr(libraryAttrName)));
           })
           .wasInterrupted())
    return markAllAnalysesPreserved();
  Specializer specializer(getOperation());
  if (failed(specializer.run()))
    signalPassFailure();
  numVariants += specializer.variants;
  numFormulas += specializer.formulas;
  numInlined += specializer.inlined;
}
