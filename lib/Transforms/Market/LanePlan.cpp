#include "LanePlan.h"

#include "bourse/Base/Assert.h"

using namespace mlir;
using namespace bourse;

/// Calls from the main program, inlined or not, are never too deep.
static bool onlyCountsSteps(Operation &op) {
  return isa<StepOp>(op) ||
         (isa<EnterOp>(op) &&
          op.getParentOfType<func::FuncOp>().getName() == entryFunctionName);
}

LanePlan::Treatment LanePlan::choose(Operation &op) const {
  if (op.hasTrait<Advisory>() || (isQuiet && onlyCountsSteps(op)))
    return Treatment::Omit;
  if (isa<scf::IfOp>(op))
    return Treatment::Branch;
  if (op.getNumRegions() > 0 || op.getNumResults() == 0)
    return Treatment::Stop;
  // Only numbers and flags ever differ by bar; see `addBranch`.
  if (isa<MarketSampleOp>(op))
    return Treatment::Sample;
  if (isQuiet && isa<MarketPositionOp, MarketEntryPriceOp>(op))
    return Treatment::Standing;
  bool differs = llvm::any_of(op.getOperands(), [&](Value operand) {
    return getFact(operand).differsByBar;
  });
  // A store is a stop, so up to a stop a load gives the same.
  if (!differs && (isPure(&op) || isa<LoadOp>(op)))
    return Treatment::Hoist;
  bool isArithmetic = isa<LanewiseOpInterface>(op) ||
                      (isPure(&op) && op.hasTrait<OpTrait::Vectorizable>());
  return isArithmetic && llvm::all_of(op.getOperandTypes(), isLaneType) &&
                 llvm::all_of(op.getResultTypes(), isLaneType)
             ? Treatment::Widen
             : Treatment::Stop;
}

bool LanePlan::add(Operation &op) {
  Treatment treatment = treatments[&op] = choose(op);
  if (treatment == Treatment::Branch)
    return addBranch(cast<scf::IfOp>(op));
  if (treatment == Treatment::Stop)
    latestStop = &op;
  samples |= treatment == Treatment::Sample;
  for (Value result : op.getResults())
    facts[result] = {nullptr, &op,
                     treatment == Treatment::Sample ||
                         treatment == Treatment::Widen};
  return treatment != Treatment::Stop;
}

bool LanePlan::add(Block &block) {
  return llvm::all_of(block.without_terminator(),
                      [&](Operation &op) { return add(op); });
}

bool LanePlan::addBranch(scf::IfOp branch) {
  Block *arms[] = {branch.thenBlock(), branch.elseBlock()};
  for (Block *arm : arms)
    if (arm && !add(*arm))
      stoppingArms.insert(arm);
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
  // A string or a list has no lanes to pick from, so one arm must give way.
  for (auto [a, b] : llvm::zip(left, right))
    if (!isLaneType(a.getType()) && !areSame(a, b) && !alwaysStops(arms[0]) &&
        !alwaysStops(arms[1])) {
      stoppingArms.insert(arms[getFact(a).original ? 1 : 0]);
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
  std::string text = "at every bar it ";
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
