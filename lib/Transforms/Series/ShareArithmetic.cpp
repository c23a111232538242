// Why this is right. A scan sees each series as it is at each tick, and so does
// a stream on the clock's bars. The stream does the same operations on the same
// numbers. If one of its inputs is at fault, so is it, and the scan stops
// alike.

#include "bourse/Transforms/Passes.h"

#include "Definition.h"
#include "Sharing.h"
#include "StreamBuilder.h"
#include "bourse/Analysis/Parameters.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"
#include "mlir/IR/TypeUtilities.h"

namespace bourse {
#define GEN_PASS_DEF_SHAREARITHMETIC
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
/// The region of a scan or a steering.
class LaneCode {
public:
  LaneCode(Operation *owner, MutableOperandRange inputs)
      : owner(owner), body(owner->getRegion(0).front()), inputs(inputs),
        firstInput(body.getNumArguments() - inputs.size()), loop(owner) {
    while (auto outer = loop->getParentOfType<LoopLikeOpInterface>())
      loop = outer;
  }

  /// Finds what could be worked out before the loop, from fewer parameters than
  /// `all` has.
  void findShareable(FixedValues &fixed,
                     const DenseMap<Operation *, uint64_t> &uses, uint64_t all);
  /// Gives how many streams it has made.
  size_t share();

private:
  Value getInput(Value argument) {
    return inputs[cast<BlockArgument>(argument).getArgNumber() - firstInput]
        .get();
  }
  bool isWorthSharing(Value lanes);
  Value buildStream(Value lanes);

  Operation *owner;
  Block &body;
  MutableOperandRange inputs;
  const unsigned firstInput;
  /// The outermost, or else the owner.
  Operation *loop;
  /// What is shareable, with a bit for each parameter in it.
  DenseMap<Value, uint64_t> shareable;
};
} // namespace

/// A stream would go bar by bar on a formula that may fail.
static bool hasNoFormula(Value input) {
  Operation *op = input.getDefiningOp();
  if (auto stream = dyn_cast_if_present<StreamOp>(op))
    return llvm::all_of(stream.getInputs(), hasNoFormula);
  if (auto moving = dyn_cast_if_present<MarketMovingSeriesOp>(op))
    return hasNoFormula(moving.getSeries());
  return input.getType().isF64() ||
         (definesSeries(op) && !isa<MarketApplyOp>(op));
}

void LaneCode::findShareable(FixedValues &fixed,
                             const DenseMap<Operation *, uint64_t> &uses,
                             uint64_t all) {
  for (Value argument : body.getArguments().drop_front(firstInput))
    if (Value input = getInput(argument);
        fixed.contains(input) && !loop->isAncestor(input.getDefiningOp()) &&
        hasNoFormula(input))
      shareable[argument] = uses.lookup(input.getDefiningOp());
  for (Operation &op : body.without_terminator()) {
    uint64_t parameters = 0;
    for (Value operand : op.getOperands())
      parameters |= shareable.lookup_or(operand, all);
    SplatElementsAttr splat;
    if (parameters != all && op.getNumResults() == 1 &&
        isLaneType(getElementTypeOrSelf(op.getResult(0))) &&
        (op.getNumOperands() > 0 || matchPattern(&op, m_Constant(&splat))))
      shareable[op.getResult(0)] = parameters;
  }
}

bool LaneCode::isWorthSharing(Value lanes) {
  // One small step from a value that is needed anyway is not.
  if (Operation *op = lanes.getDefiningOp();
      op && op->getNumOperands() == 1 && !isCostly(op) &&
      !op->getOperand(0).hasOneUse() && isWorthSharing(op->getOperand(0)))
    return false;
  return shareable.contains(lanes) &&
         bourse::isWorthSharing(
             lanes, [&](Value argument) { return getInput(argument); });
}

/// A part that still fewer parameters decide gets a stream of its own.
Value LaneCode::buildStream(Value lanes) {
  OpBuilder outside(loop);
  StreamOp stream = StreamBuilder::createEmpty(
      outside, moveTo(lanes.getLoc(), owner->getLoc()), {});
  StreamBuilder inside(stream);
  IRMapping numbers;
  std::function<Value(Value)> copy = [&](Value each) -> Value {
    Operation *op = each.getDefiningOp();
    if (!op)
      return inside.input(getInput(each));
    if (SplatElementsAttr splat; matchPattern(op, m_Constant(&splat)))
      return arith::ConstantOp::create(
          inside, cast<TypedAttr>(splat.getSplatValue<Attribute>()));
    if (shareable.at(each) != shareable.at(lanes) && isWorthSharing(each))
      return inside.input(buildStream(each));
    for (Value operand : op->getOperands())
      if (!numbers.contains(operand))
        numbers.map(operand, copy(operand));
    Value number = inside.clone(*op, numbers)->getResult(0);
    number.getDefiningOp()->setLoc(inside.getLoc());
    number.setType(getElementTypeOrSelf(each));
    return number;
  };
  inside.finish(copy(lanes));
  stream->moveBefore(loop);
  return stream;
}

size_t LaneCode::share() {
  size_t count = 0;
  DenseSet<Value> taken;
  // From the end, so that each stream takes as much as it can.
  for (Operation &op : llvm::make_early_inc_range(llvm::reverse(body))) {
    if (op.getNumResults() == 1 && !op.use_empty() &&
        isWorthSharing(op.getResult(0))) {
      Value lanes = op.getResult(0);
      taken.insert_range(findSources(lanes));
      inputs.append(buildStream(lanes));
      lanes.replaceAllUsesWith(
          body.addArgument(lanes.getType(), lanes.getLoc()));
      ++count;
    }
    if (isOpTriviallyDead(&op))
      op.erase();
  }
  for (unsigned index = inputs.size() - count; index-- > 0;)
    if (Value argument = body.getArgument(firstInput + index);
        argument.use_empty() && taken.contains(argument)) {
      body.eraseArgument(firstInput + index);
      inputs.erase(index);
    }
  return count;
}

namespace {
struct ShareArithmeticPass
    : bourse::impl::ShareArithmeticBase<ShareArithmeticPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void ShareArithmeticPass::runOnOperation() {
  auto main = getOperation().lookupSymbol<func::FuncOp>(entryFunctionName);
  if (!main || getRuntime(getOperation()) != RuntimeKind::Backtest)
    return;
  SmallVector<LaneCode, 4> all;
  main.walk([&](Operation *op) {
    if (auto steer = dyn_cast<MarketSteerOp>(op))
      all.emplace_back(op, steer.getInputsMutable());
    // What a scan renews must stay in its place.
    if (auto scan = dyn_cast<MarketScanOp>(op)) {
      unsigned renewal = scan.getRenews() ? 3 : 0;
      all.emplace_back(op, scan.getInputsMutable().slice(
                               renewal, scan.getInputs().size() - renewal));
    }
  });
  if (all.empty())
    return;
  DenseMap<Operation *, uint64_t> uses = findParameterUses(getOperation());
  uint64_t parameters = 0;
  for (auto [op, own] : uses)
    parameters |= own;
  FixedValues fixed(main);
  for (LaneCode &code : all)
    code.findShareable(fixed, uses, parameters);
  for (LaneCode &code : all)
    numShared += code.share();
}
