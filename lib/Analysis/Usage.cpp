#include "bourse/Analysis/Usage.h"

#include "FunctionAnalysis.h"

using namespace mlir;
using namespace bourse;

bool Usage::join(const Usage &other) {
  auto measure = [&] {
    return readsMarket + needsEveryTick + movesClock + globals.size() +
           !fault.empty();
  };
  size_t before = measure();
  readsMarket |= other.readsMarket;
  needsEveryTick |= other.needsEveryTick;
  movesClock |= other.movesClock;
  globals.insert_range(other.globals);
  if (fault.empty())
    fault = other.fault;
  return measure() > before;
}

void Usage::print(raw_ostream &out) const {
  out << "market=" << readsMarket << " clock=" << movesClock << " globals=[";
  llvm::interleaveComma(globals, out, [&](StringRef name) { out << name; });
  out << "] fault=[" << fault << "]";
}

StringRef bourse::getSourceName(func::FuncOp function) {
  return function.getName().split('.').first;
}

namespace {
struct UsageState : AnalysisState {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(UsageState)
  using AnalysisState::AnalysisState;
  void print(raw_ostream &out) const override { usage.print(out); }

  Usage usage;
};
using CalleeUsage = function_ref<const Usage &(func::FuncOp)>;
} // namespace

static bool hasSeriesOperand(Operation *op) {
  return llvm::any_of(op->getOperandTypes(), llvm::IsaPred<SeriesType>);
}

/// The front-end names each operation after its function in STL, and then
/// after its variable.
static StringRef getSourceName(Operation *op) {
  StringRef innermost = op->getName().getStringRef();
  for (auto name = dyn_cast<NameLoc>(op->getLoc()); name;
       name = dyn_cast<NameLoc>(name.getChildLoc()))
    innermost = name.getName();
  return innermost;
}

/// What `op` does itself. An indicator of a series reads only what that does.
static Usage getOwnUsage(Operation *op) {
  Usage usage;
  if (auto expression = dyn_cast<ExpressionOp>(op)) {
    usage.readsMarket = !expression.getYielded().getType().isF64();
    return usage;
  }
  if (isa<VariableOp, DebugValueOp>(op)) {
    usage.readsMarket = hasSeriesOperand(op);
    return usage;
  }
  SmallVector<MemoryEffects::EffectInstance> effects;
  if (auto interface = dyn_cast<MemoryEffectOpInterface>(op))
    interface.getEffects(effects);
  bool readsClock = false, acts = isa<MarketRequireOp>(op);
  for (const MemoryEffects::EffectInstance &effect : effects) {
    readsClock |= isa<ClockResource>(effect.getResource());
    acts |= isa<AccountResource, OutputResource>(effect.getResource());
    if (isa<StorageResource>(effect.getResource()) && effect.getSymbolRef())
      usage.globals.insert(effect.getSymbolRef().getRootReference());
  }
  usage.readsMarket = !acts && !hasSeriesOperand(op) &&
                      (readsClock || llvm::any_of(op->getResultTypes(),
                                                  llvm::IsaPred<SeriesType>));
  if (auto figure = dyn_cast<MarketIndicatorOp>(op))
    usage.needsEveryTick = figure.getKind() == Indicator::NewBar;
  usage.movesClock = op->hasTrait<Waits>();
  if (auto store = dyn_cast<StoreOp>(op))
    usage.fault = "assigns '" + store.getGlobal().str() +
                  "', a variable of the top level; give the function's "
                  "variable another name";
  else if (isa<PrintOp>(op))
    usage.fault = "prints; print outside it";
  else if (isa<MarketWaitUntilOp, MarketNoteWaitOp>(op))
    usage.fault = "moves the clock; wait outside it";
  else if (usage.movesClock)
    usage.fault = "moves the clock; call next() outside it";
  else if (op->hasTrait<GivesOrder>())
    usage.fault = "gives an order ('" + getSourceName(op).str() +
                  "'); give orders outside it";
  else if (acts)
    usage.fault = "uses the account ('" + getSourceName(op).str() +
                  "'), which has no history; put that value in a variable "
                  "first, to use it as it is now";
  return usage;
}

static Usage summarise(Operation *root, bool withRoot,
                       const UsageAnalysis &analysis, CalleeUsage getUsage) {
  Usage usage;
  root->walk([&](Operation *op) {
    auto call = dyn_cast<func::CallOp>(op);
    if (!call) {
      if (op != root || withRoot)
        usage.join(getOwnUsage(op));
      return;
    }
    func::FuncOp callee = analysis.getCallee(call);
    bool wasFaultless = usage.fault.empty();
    usage.join(getUsage(callee));
    if (wasFaultless && !usage.fault.empty() && !isInLibrary(callee) &&
        !usage.fault.starts_with("calls"))
      usage.fault =
          "calls '" + getSourceName(callee).str() + "', which " + usage.fault;
  });
  return usage;
}

namespace {
class UsagePropagation : public FunctionAnalysis {
public:
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(UsagePropagation)
  UsagePropagation(DataFlowSolver &solver, const UsageAnalysis &analysis)
      : FunctionAnalysis(solver), analysis(analysis) {}

private:
  using FunctionAnalysis::visit;
  void visit(ProgramPoint *point, func::FuncOp function) override {
    Usage usage = summarise(
        function, false, analysis, [&](func::FuncOp callee) -> const Usage & {
          return getOrCreateFor<UsageState>(point, getProgramPointAfter(callee))
              ->usage;
        });
    auto *state = getOrCreate<UsageState>(point);
    propagateIfChanged(state, ChangeResult{state->usage.join(usage)});
  }

  const UsageAnalysis &analysis;
};
} // namespace

UsageAnalysis::UsageAnalysis(ModuleOp module) : symbols(module) {
  solver.load<UsagePropagation>(*this);
  (void)solver.initializeAndRun(module);
  for (auto function : module.getOps<func::FuncOp>())
    functions[function] =
        &solver.lookupState<UsageState>(solver.getProgramPointAfter(function))
             ->usage;
}

const Usage &UsageAnalysis::get(func::FuncOp function) const {
  return *functions.at(function);
}

Usage UsageAnalysis::get(Operation *op) const {
  return summarise(op, true, *this, [&](func::FuncOp callee) -> const Usage & {
    return get(callee);
  });
}

Usage UsageAnalysis::getInside(ExpressionOp expression) const {
  Usage usage = summarise(
      expression, false, *this,
      [&](func::FuncOp callee) -> const Usage & { return get(callee); });
  if (std::optional<StringRef> name = expression.getAssigns())
    usage.fault =
        "assigns '" + name->str() + "'; do that in a statement of its own";
  return usage;
}

bool UsageAnalysis::readsPrices(Operation *op) const {
  if (auto call = dyn_cast<func::CallOp>(op))
    return get(getCallee(call)).readsMarket;
  return (isa<ExpressionOp, MarketPooledAverageOp>(op) ||
          llvm::any_of(op->getOperandTypes(), llvm::IsaPred<SymbolType>)) &&
         getOwnUsage(op).readsMarket;
}
