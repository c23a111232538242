#include "bourse/Transforms/Passes.h"

#include "ShortcutBuilder.h"

#include "mlir/Transforms/Inliner.h"
#include "mlir/Transforms/InliningUtils.h"
#include "mlir/Transforms/RegionUtils.h"

namespace bourse {
#define GEN_PASS_DEF_HOISTGUARDS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
class Hoisting {
public:
  Hoisting(ModuleOp module, const SteadinessAnalysis &analysis, int64_t budget)
      : symbols(module), analysis(analysis), budget(budget) {}

  /// Gives how many loops of `body` got a shortcut.
  size_t shortenLoops(GridBodyOp body);
  /// Makes a call from outside the steady functions try a shortcut first.
  void shorten(func::CallOp call);
  /// Builds the functions' shortcuts that were asked for, and counts them.
  size_t finish();

private:
  /// Pays for copies of `roots` and of all that they call, if it can.
  bool afford(SmallVector<Operation *> roots);
  func::FuncOp declare(Operation *model, const Twine &suffix,
                       FunctionType type);
  func::FuncOp getShortcut(func::CallOp call);

  SymbolTable symbols;
  const SteadinessAnalysis &analysis;
  int64_t budget;
  DenseSet<Operation *> paidBodies;
  llvm::MapVector<GridBodyOp, func::FuncOp> shortcuts;
};

struct HoistGuardsPass : bourse::impl::HoistGuardsBase<HoistGuardsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

bool Hoisting::afford(SmallVector<Operation *> roots) {
  DenseSet<Operation *> callees;
  int64_t left = budget;
  while (!roots.empty() && left >= 0)
    roots.pop_back_val()->walk([&](Operation *op) {
      if (auto call = dyn_cast<func::CallOp>(op))
        if (GridBodyOp body = analysis.findSteadyBody(call.getCalleeAttr());
            body && !paidBodies.contains(body) && callees.insert(body).second)
          roots.push_back(body);
      return WalkResult(success(--left >= 0));
    });
  if (left < 0)
    return false;
  budget = left;
  paidBodies.insert_range(callees);
  return true;
}

func::FuncOp Hoisting::declare(Operation *model, const Twine &suffix,
                               FunctionType type) {
  auto home = model->getParentOfType<func::FuncOp>();
  auto function = func::FuncOp::create(model->getLoc(),
                                       (home.getName() + suffix).str(), type);
  function.setPrivate();
  symbols.insert(function, std::next(home->getIterator()));
  return function;
}

func::FuncOp Hoisting::getShortcut(func::CallOp call) {
  GridBodyOp body = analysis.findSteadyBody(call.getCalleeAttr());
  func::FuncOp &shortcut = shortcuts[body];
  if (!shortcut)
    shortcut = declare(body, ".shortcut", call.getCalleeType());
  return shortcut;
}

static void dropDeadBlocks(func::FuncOp function) {
  IRRewriter rewriter(function.getContext());
  (void)eraseUnreachableBlocks(rewriter, function->getRegions());
}

size_t Hoisting::shortenLoops(GridBodyOp body) {
  std::vector<GridStatementOp> statements = body.getStatements();
  Builder builder(body);
  auto callees = [&](func::CallOp call) { return getShortcut(call); };
  size_t count = 0;
  for (SteadinessAnalysis::Loop loop : analysis.findSteadyLoops(statements)) {
    GridStatementOp header = statements[loop.first];
    if (header.getShortcut() ||
        !afford({&statements[loop.first], &statements[loop.last] + 1}))
      continue;
    func::FuncOp function =
        declare(header, ".loop" + Twine(loop.first),
                builder.getFunctionType(builder.getType<ScopeType>(),
                                        builder.getI32Type()));
    header.setResuming(ShortcutBuilder(analysis, body, function, callees)
                           .buildLoop(statements, loop));
    header.setShortcut(function.getName());
    dropDeadBlocks(function);
    ++count;
  }
  return count;
}

void Hoisting::shorten(func::CallOp call) {
  // A function that calls none is too short to gain by itself.
  GridBodyOp body = analysis.findSteadyBody(call.getCalleeAttr());
  if (!body ||
      !body.walk([](func::CallOp) { return WalkResult::interrupt(); })
           .wasInterrupted() ||
      !afford({call}))
    return;
  ImplicitLocOpBuilder builder(call.getLoc(), call);
  auto choose = [&](Value condition, function_ref<Value()> ifTrue,
                    function_ref<Value()> ifFalse) {
    auto yield = [&](function_ref<Value()> arm) {
      return [&, arm](OpBuilder &, Location) {
        scf::YieldOp::create(builder, arm());
      };
    };
    return scf::IfOp::create(builder, condition, yield(ifTrue), yield(ifFalse))
        .getResult(0);
  };
  Value attempt = choose(
      GridIsUncountedOp::create(builder),
      [&] {
        return func::CallOp::create(builder, getShortcut(call),
                                    call.getOperands())
            .getResult(0);
      },
      [&] { return GridUnknownOp::create(builder); });
  call.getResult(0).replaceAllUsesWith(choose(
      GridIsKnownOp::create(builder, attempt), [&] { return attempt; },
      [&] { return builder.clone(*call)->getResult(0); }));
  call.erase();
}

/// Inlines a small function into itself, once. Most calls of a branching
/// recursion end at once, and then cost no frame.
static void unrollRecursion(func::FuncOp function) {
  constexpr size_t maxOperations = 300;
  SmallVector<func::CallOp> calls;
  size_t size = 0;
  function.walk([&](Operation *op) {
    ++size;
    if (auto call = dyn_cast<func::CallOp>(op);
        call && call.getCallee() == function.getName())
      calls.push_back(call);
  });
  if (calls.size() < 2 || calls.size() * size > maxOperations)
    return;
  OwningOpRef<func::FuncOp> model = function.clone();
  InlinerInterface interface(function.getContext());
  for (func::CallOp call : calls)
    if (succeeded(inlineCall(interface, InlinerConfig().getCloneCallback(),
                             call, *model, &model->getBody())))
      call.erase();
}

size_t Hoisting::finish() {
  auto callees = [&](func::CallOp call) { return getShortcut(call); };
  // Building one may ask for more.
  for (size_t built = 0; built < shortcuts.size(); ++built) {
    auto [body, function] = shortcuts.begin()[built];
    GridLoadOp ownName = ShortcutBuilder::findOwnName(body);
    if (ownName) {
      func::FuncOp checked =
          declare(body, ".recursion", function.getFunctionType());
      ShortcutBuilder(analysis, body, std::exchange(function, checked), callees)
          .buildCheck(ownName, checked);
    }
    ShortcutBuilder(analysis, body, function, callees).buildFunction(ownName);
    dropDeadBlocks(function);
    unrollRecursion(function);
  }
  return shortcuts.size();
}

void HoistGuardsPass::runOnOperation() {
  ModuleOp module = getOperation();
  if (getRuntime(module) != RuntimeKind::Grid)
    return;
  Hoisting hoisting(module, getAnalysis<SteadinessAnalysis>(), budget);
  SmallVector<GridBodyOp> framed;
  SmallVector<func::CallOp> calls;
  for (auto function : module.getOps<func::FuncOp>()) {
    if (getAnalysis<SteadinessAnalysis>().findSteadyBody(
            FlatSymbolRefAttr::get(function)))
      continue;
    for (auto body : function.getOps<GridBodyOp>())
      if (!body.isFrameless() && isa<BlockArgument>(body.getScope()))
        framed.push_back(body);
    function.walk([&](func::CallOp call) { calls.push_back(call); });
  }
  for (GridBodyOp body : framed)
    numLoops += hoisting.shortenLoops(body);
  for (func::CallOp call : calls)
    hoisting.shorten(call);
  numFunctions += hoisting.finish();
}
