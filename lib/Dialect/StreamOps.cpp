// Verifiers of the operations in StreamOps.td.

#include "SymbolUses.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using namespace bourse;

static bool looksBack(Operation &op) {
  return isa<StreamWindowOp, StreamFoldOp, StreamRecurrenceOp>(op);
}

bool StreamOp::hasState() {
  return !getKept().empty() || llvm::any_of(*getBody(), looksBack);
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

bool bourse::isStreamArithmetic(Operation &op) {
  return isa_and_present<arith::ArithDialect, math::MathDialect>(
             op.getDialect()) &&
         isPure(&op) &&
         (isa<arith::ConstantOp>(op) || op.hasTrait<OpTrait::Vectorizable>()) &&
         llvm::all_of(op.getResultTypes(), isLaneType);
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
    if (!looksBack(op) && !isStreamArithmetic(op))
      return emitOpError("cannot hold '") << op.getName() << "'";
  if (llvm::any_of(findCycles(), llvm::IsaPred<StreamWindowOp, StreamFoldOp>))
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

SmallVector<Value> StreamFoldOp::getRemembered() {
  SmallVector<Value> remembered;
  for (auto [value, argument] :
       llvm::zip(getValues(), getBody()->getArguments()))
    if (llvm::any_of(argument.getUses(), [](OpOperand &use) {
          return isa<StreamPastOp>(use.getOwner()) &&
                 use.getOperandNumber() == 0;
        }))
      remembered.push_back(value);
  return remembered;
}

DenseSet<Value> StreamFoldOp::findVarying() {
  StreamOp stream = getParentOp();
  SetVector<Value> varying;
  for (auto [argument, input] :
       llvm::zip(stream.getBody()->getArguments(), stream.getInputs()))
    if (!input.getType().isF64())
      varying.insert(argument);
  varying.insert_range(stream.getKept());
  for (Block *block : {stream.getBody(), getBody()})
    for (Operation &op : *block)
      if (looksBack(op) || isa<StreamPastOp>(op))
        varying.insert(op.getResult(0));
  constexpr unsigned firstKept = 2;
  for (size_t next = 0; next < varying.size(); ++next)
    for (OpOperand &use : varying[next].getUses()) {
      unsigned index = use.getOperandNumber();
      auto lap = dyn_cast<StreamLapOp>(use.getOwner());
      if (use.getOwner() == *this && index < getBody()->getNumArguments())
        varying.insert(getBody()->getArgument(index));
      else if (lap && index >= firstKept)
        varying.insert(getKept()[index - firstKept]);
      else
        varying.insert_range(use.getOwner()->getResults());
    }
  return {varying.begin(), varying.end()};
}

LogicalResult StreamFoldOp::verifyRegions() {
  auto lap = dyn_cast<StreamLapOp>(getBody()->back());
  if (!lap || lap.getKept().getTypes() != getInitials().getTypes())
    return emitOpError("must end in a 'bourse.stream.lap' that keeps (")
           << getInitials().getTypes() << ")";
  TypeRange arguments = getOperands().drop_back().getTypes();
  if (!llvm::equal(getBody()->getArgumentTypes(), arguments))
    return emitOpError("needs a region with the arguments (")
           << arguments << ")";
  DenseSet<Value> varying = findVarying();
  for (Operation &op : getBody()->without_terminator()) {
    auto past = dyn_cast<StreamPastOp>(op);
    if (!past && !isStreamArithmetic(op))
      return emitOpError("cannot hold '") << op.getName() << "'";
    if (past && !llvm::is_contained(
                    getBody()->getArguments().take_front(getValues().size()),
                    past.getValue()))
      return past.emitOpError("can read only one of its fold's values");
    if (past && varying.contains(past.getDistance()))
      return past.emitOpError("needs a distance that is the same at all bars");
  }
  return verifyCounts(*this, {}, 0, getOperands().take_back(), 1);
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
