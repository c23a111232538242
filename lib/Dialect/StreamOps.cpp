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

LogicalResult StreamOp::verifyRegions() {
  auto yield = dyn_cast<StreamYieldOp>(getBody()->back());
  if (!yield)
    return emitOpError("must end in a 'bourse.stream.yield'");
  SmallVector<Type> arguments(getInputs().size() + yield.getKept().size(),
                              yield.getValue().getType());
  if (!llvm::equal(getBody()->getArgumentTypes(), arguments))
    return emitOpError("needs a region with the arguments (")
           << arguments << ")";
  if (isWide() && hasState())
    return emitOpError("has state, so it must go one bar at a time");
  for (Operation &op : getBody()->without_terminator())
    if (!isa<StreamWindowOp, StreamRecurrenceOp>(op) &&
        !(isa_and_present<arith::ArithDialect, math::MathDialect>(
              op.getDialect()) &&
          isPure(&op)))
      return emitOpError("cannot hold '") << op.getName() << "'";
  return success();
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
  SmallVector<Type> inputs = {numbers, numbers, index, index};
  for (Type type : arguments)
    inputs.push_back(isa<SeriesType>(type) ? numbers : type);
  return FunctionType::get(context, inputs, {});
}

LogicalResult StreamLaunchOp::verify() {
  if (getRingWords().size() != getWindows().size())
    return emitOpError("needs 'ring_words' for each window");
  return success();
}

LogicalResult StreamLaunchOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyCallee(*this, getKernelAttr(),
                      getKernelType(getContext(), getArguments().getTypes()),
                      tables);
}
