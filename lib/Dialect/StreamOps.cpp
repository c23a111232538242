// Verifiers of the operations in StreamOps.td.

#include "SymbolUses.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using namespace bourse;

bool StreamOp::hasState() {
  return !getKept().empty() || llvm::any_of(*getBody(), [](Operation &op) {
    return isa<StreamWindowOp, StreamRecurrenceOp>(op);
  });
}

static bool isAcross(Operation *op) {
  return TypeSwitch<Operation *, bool>(op)
      .Case<StreamOp, StreamLaunchOp>(
          [](auto each) { return each.getAcross(); })
      .Default(false);
}

template <typename Op>
static LogicalResult verifyAcross(Op op, ValueRange inputs) {
  if (!op.getAcross())
    return success();
  auto mayUse = [&](OpOperand &use) {
    Operation *user = use.getOwner();
    return op.getOtherwise() ? isa<MarketYieldOp>(user) &&
                                   isa<MarketPanelOp>(user->getParentOp())
                             : isa<Op>(user) && isAcross(user) &&
                                   cast<Op>(user).getOtherwise() != use.get();
  };
  if (!op.getOver().empty() || !llvm::all_of(op->getUses(), mayUse))
    return op.emitOpError(
        "is 'across', so it has no 'over', and can only be a "
        "panel's series, with an 'otherwise', or else another's input");
  for (Value input : inputs)
    if (Operation *source = input.getDefiningOp();
        isa<SeriesType>(input.getType()) &&
        !(source && (isa<MarketSeriesOp>(source) || isAcross(source))))
      return op.emitOpError("is 'across', so each series must be a stock's "
                            "figure, or 'across' too");
  return success();
}

DenseSet<Operation *> StreamOp::findCycles() {
  ValueRange next = cast<StreamYieldOp>(getBody()->back()).getKept();
  DenseSet<Operation *> cycles;
  for (Value kept : getKept()) {
    SetVector<Value> later(&kept, &kept + 1), earlier = later;
    for (size_t index = 0; index < later.size(); ++index)
      for (OpOperand &use : later[index].getUses())
        if (!isa<StreamYieldOp>(use.getOwner()))
          later.insert_range(use.getOwner()->getResults());
        else if (use.getOperandNumber() > 0)
          later.insert(getKept()[use.getOperandNumber() - 1]);
    for (size_t index = 0; index < earlier.size(); ++index) {
      Value value = earlier[index];
      if (!later.contains(value))
        continue;
      if (Operation *op = value.getDefiningOp()) {
        cycles.insert(op);
        earlier.insert_range(op->getOperands());
      } else {
        earlier.insert(next[cast<BlockArgument>(value).getArgNumber() -
                            getInputs().size()]);
      }
    }
  }
  return cycles;
}

LogicalResult StreamOp::verifyRegions() {
  auto yield = dyn_cast<StreamYieldOp>(getBody()->back());
  if (!yield)
    return emitOpError("must end in a 'bourse.stream.yield'");
  SmallVector<Type> arguments(getInputs().size() + yield.getKept().size(),
                              yield.getValue().getType());
  if (!llvm::equal(getBody()->getArgumentTypes(), arguments))
    return emitOpError("needs a region with the arguments (")
           << arguments << ")";
  for (Operation &op : getBody()->without_terminator())
    if (!isa<StreamWindowOp, StreamRecurrenceOp>(op) &&
        !(isa_and_present<arith::ArithDialect, math::MathDialect>(
              op.getDialect()) &&
          isPure(&op) &&
          (isa<arith::ConstantOp>(op) ||
           op.hasTrait<OpTrait::Vectorizable>()) &&
          llvm::all_of(op.getResultTypes(), isLaneType)))
      return emitOpError("cannot hold '") << op.getName() << "'";
  if (llvm::any_of(findCycles(), llvm::IsaPred<StreamWindowOp>))
    return emitOpError("has a window that depends on its own result");
  return verifyAcross(*this, getInputs());
}

static LogicalResult verifyCounts(Operation *op, ValueRange values,
                                  size_t valueCount, ValueRange settings,
                                  size_t settingCount) {
  if (values.size() != valueCount || settings.size() != settingCount)
    return op->emitOpError("needs ")
           << valueCount << " value(s) and " << settingCount << " setting(s)";
  ValueRange inputs = cast<StreamOp>(op->getParentOp()).getInputs();
  for (Value setting : settings) {
    auto argument = dyn_cast<BlockArgument>(setting);
    if (!argument || argument.getArgNumber() >= inputs.size() ||
        !inputs[argument.getArgNumber()].getType().isF64())
      return op->emitOpError("needs number inputs of its stream as settings");
  }
  return success();
}

LogicalResult StreamWindowOp::verify() {
  return verifyCounts(*this, getValues(), getKind() >= Window::Wma ? 2 : 1,
                      getOperands().take_back(), 1);
}

LogicalResult StreamRecurrenceOp::verify() {
  Recurrence kind = getKind();
  bool isParabolic = kind == Recurrence::Parabolic;
  return verifyCounts(
      *this, getValues(), kind == Recurrence::Atr ? 3 : 1 + isParabolic,
      getSettings(), kind == Recurrence::Since ? 0 : 1 + isParabolic);
}

FunctionType StreamLaunchOp::getKernelType(MLIRContext *context,
                                           TypeRange arguments) {
  Type numbers =
      MemRefType::get({ShapedType::kDynamic}, Float64Type::get(context));
  Type index = IndexType::get(context);
  SmallVector<Type> inputs = {numbers, numbers, numbers, index,
                              index,   index,   index};
  for (Type type : arguments)
    inputs.push_back(isa<SeriesType>(type) ? numbers : type);
  return FunctionType::get(context, inputs, {});
}

LogicalResult StreamLaunchOp::verify() {
  if (getBarWords().size() != getWindows().size())
    return emitOpError("needs 'bar_words' for each window");
  return verifyAcross(*this, getSeries());
}

LogicalResult StreamLaunchOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyCallee(*this, getKernelAttr(),
                      getKernelType(getContext(), getArguments().getTypes()),
                      tables);
}
