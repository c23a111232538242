#include "LanePlan.h"

#include "bourse/Base/Assert.h"
#include "runtime/Abi.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/ScopeExit.h"

using namespace mlir;
using namespace bourse;

/// Calls from the main program, inlined or not, are never too deep.
static bool onlyCountsSteps(Operation &op) {
  return isa<StepOp>(op) ||
         (isa<EnterOp>(op) &&
          op.getParentOfType<func::FuncOp>().getName() == entryFunctionName);
}

bool LanePlan::isLane(Type type) const {
  return isLaneType(type) || (name && type.isInteger(MarketPeekOp::flagBits));
}

bool LanePlan::isOwn(Value symbol) const {
  auto lookUp = symbol.getDefiningOp<MarketSymbolOp>();
  return lookUp && lookUp.getTicker() == name;
}

bool LanePlan::isOwnName(Value boxed) const {
  auto box = boxed.getDefiningOp<BoxOp>();
  return box && box.getValue() == name;
}

bool LanePlan::isOfStock(Operation &op) const {
  return isa<MarketPanelOp, MarketPositionOp, MarketEntryPriceOp,
             MarketBarsHeldOp>(op) &&
         isOwn(op.getOperand(0));
}

Value bourse::getOrderedSymbol(Operation *order) {
  return *llvm::find_if(order->getOperands(), [](Value operand) {
    return isa<SymbolType>(operand.getType());
  });
}

bool LanePlan::mayRenew(Operation &op) const {
  auto rest = dyn_cast<MarketRestOp>(op);
  auto guard = dyn_cast<MarketGuardOp>(op);
  bool hasLevel = (rest && rest.getTrigger() != Trigger::LimitOnOpen) ||
                  (guard && guard.getKind() <= Guard::TakeProfit);
  return unrenewed && !unrenewed->contains(&op) &&
         (hasLevel || isa<MarketCancelOp>(op)) &&
         (renewals.empty() ||
          getOrderedSymbol(renewals.front()) == getOrderedSymbol(&op));
}

std::optional<SmallVector<std::pair<Value, bool>>>
LanePlan::findUniformPath(Operation *op) const {
  SmallVector<std::pair<Value, bool>> path;
  for (; getTreatment(op->getParentOp()) == Treatment::Branch;
       op = op->getParentOp()) {
    auto branch = cast<scf::IfOp>(op->getParentOp());
    bool isThen = op->getBlock() == branch.thenBlock();
    if (alwaysStops(isThen ? branch.elseBlock() : branch.thenBlock()))
      continue;
    if (getFact(branch.getCondition()).differsByLane)
      return std::nullopt;
    path.emplace_back(branch.getCondition(), isThen);
  }
  return path;
}

/// An exit replaces the last of its kind. Any other order needs a cancellation
/// before it, and so does an exit that only some lanes give.
SmallVector<Operation *> LanePlan::findUnrenewed() const {
  SmallVector<Operation *> found;
  bool isCancelled = false;
  for (Operation *op : renewals) {
    bool replaces = !isa<MarketRestOp>(op) && findUniformPath(op);
    isCancelled |= replaces && isa<MarketCancelOp>(op);
    if (!replaces && (!isCancelled || isa<MarketCancelOp>(op)))
      found.push_back(op);
  }
  return found;
}

bool LanePlan::maySteer() const {
  DenseSet<Value> symbols;
  symbols.insert_range(llvm::map_range(aims, getOrderedSymbol));
  return !symbols.empty() && symbols.size() <= rt::maxSteeredStocks &&
         llvm::none_of(llvm::make_second_range(treatments), [](Treatment each) {
           return each == Treatment::Standing || each == Treatment::Renewal;
         });
}

bool LanePlan::alwaysAims(Operation &op) const {
  if (Treatment treatment = getTreatment(&op); treatment != Treatment::Branch)
    return treatment == Treatment::Aim || treatment == Treatment::Unwind;
  return llvm::all_of(op.getRegions(), [&](Region &arm) {
    return !arm.empty() && (alwaysStops(&arm.front()) ||
                            llvm::any_of(arm.front(), [&](Operation &inner) {
                              return alwaysAims(inner);
                            }));
  });
}

LanePlan::Treatment LanePlan::choose(Operation &op) const {
  if (treatments.contains(&op) ||
      (isa<MarketSymbolOp, BoxOp>(op) && op.getOperand(0) == name))
    return Treatment::Omit;
  if (auto test = dyn_cast<ListContainsOp>(op);
      test && isOwnName(test.getElement()) &&
      test.getList().getParentRegion()->isProperAncestor(
          name.getDefiningOp()->getParentRegion()))
    return Treatment::Member;
  if (isOfStock(op))
    return Treatment::OfStock;
  if (notes.contains(&op))
    return Treatment::Note;
  if (auto target = dyn_cast<MarketTargetOp>(op))
    return isQuiet && !name && !target.getOnClose() ? Treatment::Aim
                                                    : Treatment::Stop;
  if (auto unwind = dyn_cast<MarketUnwindOp>(op))
    return isQuiet && !name && !unwind.getOnClose() ? Treatment::Unwind
                                                    : Treatment::Stop;
  if (isa<MarketPlotOp>(op) && isQuiet && !name)
    return Treatment::Plot;
  if (mayRenew(op))
    return Treatment::Renewal;
  if (op.hasTrait<Advisory>() || (isQuiet && onlyCountsSteps(op)))
    return Treatment::Omit;
  if (isa<scf::IfOp>(op))
    return Treatment::Branch;
  if (op.getNumRegions() > 0 || op.getNumResults() == 0)
    return Treatment::Stop;
  // Only numbers and flags ever differ by lane; see `addBranch`.
  if (isa<MarketSampleOp>(op))
    return !name                                     ? Treatment::Sample
           : getFact(op.getOperand(0)).differsByLane ? Treatment::Stop
                                                     : Treatment::Peek;
  if (auto peek = dyn_cast<MarketPeekOp>(op); peek && !name && !peek.getFlags())
    return Treatment::Sample;
  if (!name && isQuiet && isa<MarketPositionOp, MarketEntryPriceOp>(op))
    return Treatment::Standing;
  if (mayCount && isa<MarketBarOp, MarketBarsHeldOp>(op))
    return Treatment::Count;
  bool differs = llvm::any_of(op.getOperands(), [&](Value operand) {
    return getFact(operand).differsByLane;
  });
  // A store is a stop, so up to a stop a load gives the same.
  if (!differs && (isPure(&op) || isa<LoadOp>(op)))
    return Treatment::Hoist;
  if (isa<arith::SelectOp>(op) && !name && !isLane(op.getResult(0).getType()))
    return Treatment::Keep;
  bool isArithmetic = isa<LanewiseOpInterface>(op) ||
                      (isPure(&op) && op.hasTrait<OpTrait::Vectorizable>());
  auto fits = [&](Type type) { return isLane(type); };
  // An integer that is out of range would spoil lanes that never reach it.
  return isArithmetic && !isa<arith::FPToSIOp, arith::FPToUIOp>(op) &&
                 llvm::all_of(op.getOperandTypes(), fits) &&
                 llvm::all_of(op.getResultTypes(), fits)
             ? Treatment::Widen
             : Treatment::Stop;
}

bool LanePlan::add(Operation &op) {
  Treatment treatment = choose(op);
  treatments[&op] = treatment;
  if (treatment == Treatment::Branch)
    return addBranch(cast<scf::IfOp>(op));
  if (treatment == Treatment::Stop)
    latestStop = &op;
  if (treatment == Treatment::Renewal)
    renewals.push_back(&op);
  if (treatment == Treatment::Aim)
    aims.push_back(&op);
  if (treatment == Treatment::Keep) {
    Value first = op.getOperand(1), second = op.getOperand(2);
    forward(keepsFirst(first, second) ? first : second, op.getResults());
    return true;
  }
  counts |= treatment == Treatment::Count;
  samples |= treatment == Treatment::Sample || isa<MarketPanelOp>(op);
  bool isUniform = llvm::is_contained(
      {Treatment::Hoist, Treatment::Standing, Treatment::Peek}, treatment);
  for (Value result : op.getResults())
    facts[result] = treatment == Treatment::Note
                        ? Fact{getNote(&op).variable}
                        : Fact{nullptr, &op, !isUniform};
  return treatment != Treatment::Stop;
}

bool LanePlan::add(Block &block) {
  return llvm::all_of(block.without_terminator(),
                      [&](Operation &op) { return add(op); });
}

/// An idle iteration leaves its variables as they are.
bool LanePlan::keepsFirst(Value first, Value second) const {
  auto rank = [&](Value value) {
    Value original = getFact(value).original;
    return !original ? 0 : matchPattern(original, m_Constant()) ? 1 : 2;
  };
  return rank(first) > 0 && rank(first) >= rank(second);
}

bool LanePlan::addBranch(scf::IfOp branch) {
  Block *arms[] = {branch.thenBlock(), branch.elseBlock()};
  for (Block *arm : arms)
    if (arm &&
        ((arm != arms[0] && branch->hasAttr(coldAttrName)) || !add(*arm)))
      stoppingArms.insert(arm);
  auto dropStopped = llvm::scope_exit([&] {
    for (SmallVector<Operation *> *orders : {&renewals, &aims})
      llvm::erase_if(*orders, [&](Operation *op) {
        return llvm::any_of(arms, [&](Block *arm) {
          return alwaysStops(arm) && arm->findAncestorOpInBlock(*op);
        });
      });
  });
  if (alwaysStops(arms[0]) && alwaysStops(arms[1]))
    return false;
  if (branch.getNumResults() == 0)
    return true;

  ValueRange left = branch.thenYield().getOperands(),
             right = branch.elseYield().getOperands();
  auto areSame = [&](Value a, Value b) {
    return a == b ||
           (getFact(a).original && getFact(a).original == getFact(b).original);
  };
  for (auto [a, b] : llvm::zip(left, right))
    if (!isLaneType(a.getType()) && !areSame(a, b) && !alwaysStops(arms[0]) &&
        !alwaysStops(arms[1])) {
      stoppingArms.insert(arms[keepsFirst(a, b)]);
    }
  for (auto [result, a, b] : llvm::zip(branch.getResults(), left, right)) {
    Fact fact = alwaysStops(arms[0]) ? getFact(b)
                : alwaysStops(arms[1]) || areSame(a, b)
                    ? getFact(a)
                    : Fact{{}, branch, true};
    facts[result] = fact;
  }
  return true;
}

std::string LanePlan::describeStop() const {
  BOURSE_ASSERT(latestStop, "a plan that was given up has met a stop");
  std::string text = name ? "for every stock it " : "at every bar it ";
  if (latestStop->hasTrait<GivesOrder>())
    text += "gives an order";
  else if (isa<PrintOp, MarketPlotOp>(latestStop))
    text += "prints or plots";
  else if (auto store = dyn_cast<StoreOp>(latestStop))
    text += "assigns '" + store.getGlobal().str() + "', which a function uses";
  else if (isa<LoopLikeOpInterface>(latestStop))
    text += "runs another loop";
  else if (isa<CallOpInterface, EnterOp>(latestStop))
    text += "calls a function";
  else if (isa<IndicatorOpInterface>(latestStop))
    text += "reads a stock or a window that may change";
  else
    text += "runs '" + latestStop->getName().stripDialect().str() + "'";
  if (auto place = latestStop->getLoc()->findInstanceOf<FileLineColLoc>())
    text += " (line " + std::to_string(place.getLine()) + ")";
  return text;
}

void LanePlan::forward(ValueRange from, ValueRange to) {
  auto passed =
      llvm::map_to_vector(from, [&](Value value) { return getFact(value); });
  for (auto [value, fact] : llvm::zip_equal(to, passed))
    facts[value] = fact;
}
