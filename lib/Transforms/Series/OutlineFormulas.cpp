#include "bourse/Transforms/Passes.h"

#include "bourse/Dialect/Formulas.h"

#include "mlir/Transforms/RegionUtils.h"

namespace bourse {
#define GEN_PASS_DEF_OUTLINEFORMULAS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static bool isCapturable(Type type) {
  return isa<Float64Type, StringType, ListType, SeriesType>(type);
}

/// A formula then depends on one entry of a table, and not on all the others.
static void hoistEntries(MarketFormulaOp formula) {
  formula.walk([&](Operation *op) {
    if (isa<TableSlotOp, TableGetOp>(op) &&
        llvm::all_of(op->getOperands(), [&](Value each) {
          return !formula->isAncestor(each.getParentBlock()->getParentOp()) ||
                 matchPattern(each, m_Constant());
        })) {
      op->moveBefore(formula);
      for (OpOperand &use : op->getOpOperands())
        if (Operation *source = use.get().getDefiningOp();
            source && formula->isAncestor(source))
          source->moveBefore(op);
    }
  });
}

/// A series tells its lists by their addresses, so they must stay as they are.
static void shareLists(MarketApplyOp apply) {
  OpBuilder builder(apply);
  for (OpOperand &use : apply->getOpOperands())
    if (isa<ListType>(use.get().getType()))
      use.set(ListShareOp::create(builder, apply.getLoc(), use.get()));
}

/// Copies into the region the constants that it uses, and whatever else is no
/// argument's type and can be made again there. Gives the values that are left.
static FailureOr<SmallVector<Value>> findCaptures(MarketFormulaOp formula) {
  while (true) {
    SetVector<Value> used;
    getUsedValuesDefinedAbove(formula.getExpression(), used);
    bool isSettled = true;
    for (Value value : used) {
      Operation *source = value.getDefiningOp();
      if (isCapturable(value.getType()) && !matchPattern(value, m_Constant()))
        continue;
      if (!source || !isPure(source) || source->getNumRegions() > 0)
        return formula.emitOpError("cannot use a ")
               << value.getType() << " from outside";
      // An earlier copy may be among its users.
      auto builder = OpBuilder::atBlockBegin(formula.getBody());
      replaceAllUsesInRegionWith(value,
                                 builder.clone(*source)->getResult(
                                     cast<OpResult>(value).getResultNumber()),
                                 formula.getExpression());
      isSettled = false;
    }
    if (isSettled)
      return llvm::to_vector(used);
  }
}

static func::FuncOp makeFunction(MarketFormulaOp formula, ValueRange captures) {
  ImplicitLocOpBuilder builder(formula.getLoc(), formula.getContext());
  auto function = func::FuncOp::create(
      builder, "formula", builder.getFunctionType(captures.getTypes(), {}));
  function.setPrivate();
  builder.setInsertionPointToStart(function.addEntryBlock());
  auto loop = scf::WhileOp::create(builder, TypeRange(), ValueRange());
  func::ReturnOp::create(builder);
  loop.getBefore().takeBody(formula.getExpression());
  for (auto [capture, argument] : llvm::zip(captures, function.getArguments()))
    replaceAllUsesInRegionWith(capture, argument, loop.getBefore());
  Operation *yield = &loop.getBeforeBody()->back();
  builder.setInsertionPoint(yield);
  scf::ConditionOp::create(
      builder, MarketRecordOp::create(builder, yield->getOperand(0)),
      ValueRange());
  yield->erase();
  builder.createBlock(&loop.getAfter());
  scf::YieldOp::create(builder);
  return function;
}

/// Whether an error in `formula` may as well be reported where its series is
/// read: that is on the same line, or in code without a place of its own.
static bool isReadInPlace(MarketFormulaOp formula, SymbolTable &symbols) {
  auto own = formula.getLoc()->findInstanceOf<FileLineColLoc>();
  auto isOnLine = [&](Operation *op) {
    auto place = op->getLoc()->findInstanceOf<FileLineColLoc>();
    return !place || (own && place.getLine() == own.getLine());
  };
  bool isInPlace = true;
  formula.walk([&](Operation *op) { isInPlace &= isOnLine(op); });
  SetVector<Value> readers;
  readers.insert(formula);
  for (size_t next = 0; next < readers.size(); ++next)
    for (Operation *user : readers[next].getUsers()) {
      auto call = dyn_cast<func::CallOp>(user);
      isInPlace &= isOnLine(user) && !user->hasTrait<OpTrait::IsTerminator>() &&
                   (!call || isa<UnknownLoc>(
                                 symbols.lookup(call.getCallee())->getLoc()));
      for (Value result : user->getResults())
        if (isa<SeriesType>(result.getType()))
          readers.insert(result);
    }
  return isInPlace;
}

static std::string spell(func::FuncOp function, bool withPlaces) {
  std::string text;
  llvm::raw_string_ostream out(text);
  function->print(
      out, OpPrintingFlags().assumeVerified().useLocalScope().enableDebugInfo(
               withPlaces));
  return text;
}

/// Works out what the runtime must know of each function that is applied.
static void describeUses(ModuleOp module) {
  SmallVector<MarketApplyOp> applies;
  module.walk([&](MarketApplyOp apply) { applies.push_back(apply); });
  struct Summary {
    DenseSet<Attribute> applied;
    bool readsSettings = false;
    int cycle = 0;
  };
  SymbolTableCollection tables;
  llvm::MapVector<Attribute, Summary> summaries;
  for (MarketApplyOp apply : applies) {
    auto [entry, isNew] = summaries.try_emplace(apply.getFunctionAttr());
    Summary &summary = entry->second;
    if (isNew)
      (void)walkReachable(
          tables.lookupSymbolIn(module, apply.getFunctionAttr()), tables,
          [&](Operation *op) {
            if (auto inner = dyn_cast<MarketApplyOp>(op))
              summary.applied.insert(inner.getFunctionAttr());
            SmallVector<MemoryEffects::EffectInstance> effects;
            if (auto interface = dyn_cast<MemoryEffectOpInterface>(op))
              interface.getEffectsOnResource(SettingsResource::get(), effects);
            summary.readsSettings |= !effects.empty();
            return success();
          });
  }
  int cycles = 0;
  for (auto &[name, summary] : summaries) {
    if (summary.cycle > 0 || !summary.applied.contains(name))
      continue;
    ++cycles;
    for (auto &[otherName, other] : summaries)
      if (summary.applied.contains(otherName) && other.applied.contains(name))
        other.cycle = cycles;
  }
  for (MarketApplyOp apply : applies) {
    const Summary &summary = summaries[apply.getFunctionAttr()];
    apply.setCycle(summary.cycle);
    apply.setPerRun(summary.readsSettings);
  }
}

namespace {
struct OutlineFormulasPass
    : bourse::impl::OutlineFormulasBase<OutlineFormulasPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void OutlineFormulasPass::runOnOperation() {
  SmallVector<MarketFormulaOp> formulas;
  getOperation().walk(
      [&](MarketFormulaOp formula) { formulas.push_back(formula); });
  if (formulas.empty())
    return;
  SymbolTable symbols(getOperation());
  struct Shared {
    func::FuncOp function;
    Location place;
  };
  llvm::StringMap<Shared> byText;
  bool changesLists =
      getOperation()
          .walk([](Operation *op) {
            return WalkResult(failure(isa<ListSetOp, TableSetOp>(op)));
          })
          .wasInterrupted();
  for (MarketFormulaOp formula : formulas) {
    hoistEntries(formula);
    bool isInPlace = isReadInPlace(formula, symbols);
    FailureOr<SmallVector<Value>> captures = findCaptures(formula);
    if (failed(captures))
      return signalPassFailure();
    func::FuncOp function = makeFunction(formula, *captures);
    auto [entry, isNew] = byText.try_emplace(
        spell(function, !isInPlace), Shared{function, formula.getLoc()});
    Shared &shared = entry->second;
    if (isNew) {
      function.setName("formula." + std::to_string(byText.size()));
      symbols.insert(function);
      ++numOutlined;
    } else {
      ++numShared;
      function.erase();
    }
    // An error without a place gets that of the sample, which is the use that
    // failed.
    if (shared.place != formula.getLoc() && !isa<UnknownLoc>(shared.place)) {
      shared.place = UnknownLoc::get(&getContext());
      shared.function.walk([&](Operation *op) { op->setLoc(shared.place); });
    }
    IRRewriter rewriter(formula);
    auto apply = rewriter.replaceOpWithNewOp<MarketApplyOp>(
        formula, shared.function.getName(), *captures, formula.getOver());
    if (changesLists)
      shareLists(apply);
  }
  describeUses(getOperation());
}
