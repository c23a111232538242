#include "Lowering.h"

#include "bourse/Conversion/Passes.h"
#include "bourse/Dialect/Formulas.h"

namespace bourse {
#define GEN_PASS_DEF_VERIFYPROGRAM
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static bool isSupported(Type type) {
  if (auto vector = dyn_cast<VectorType>(type))
    return vector.getShape() == ArrayRef(MarketScanOp::lanes) &&
           !vector.isScalable() && isSupported(vector.getElementType());
  if (auto memory = dyn_cast<MemRefType>(type))
    return memory == MemRefType::get({ShapedType::kDynamic},
                                     Float64Type::get(type.getContext()));
  return isa<BourseDialect>(type.getDialect()) ||
         isa<Float64Type, IndexType, LLVM::LLVMPointerType>(type) ||
         (type.isSignlessInteger() && type.getIntOrFloatBitWidth() - 1 < 64);
}

static LogicalResult verifyOperation(Operation *op, ModuleOp module) {
  bool isDeclaration = isa<func::FuncOp>(op) ||
                       (isa_and_present<BourseDialect>(op->getDialect()) &&
                        isa<SymbolOpInterface>(op));
  if (isDeclaration && op->getParentOp() != module)
    return op->emitOpError("must stand at the top level of the program");
  if (!isDeclaration && op->getParentOp() == module)
    return op->emitOpError("must stand in a function");
  if (op->hasTrait<OpTrait::SymbolTable>())
    return op->emitOpError("is not supported");

  SmallVector<Type> types(op->getResultTypes());
  if (auto function = dyn_cast<func::FuncOp>(op)) {
    if (function.isExternal())
      return op->emitOpError("needs a body");
    if (llvm::any_of(function.getResultTypes(), llvm::IsaPred<SlotType>))
      return op->emitOpError("cannot return a slot, which ends with its call");
    llvm::append_range(types, function.getResultTypes());
  }
  for (Region &region : op->getRegions())
    for (Block &block : region)
      llvm::append_range(types, block.getArgumentTypes());
  for (Type type : types)
    if (!isSupported(type))
      return op->emitOpError("uses the unsupported type ") << type;
  return success();
}

/// What `op` does that a program cannot do once it has ended; or nothing.
static StringRef findAction(Operation *op, SymbolTableCollection &tables) {
  StringRef action;
  auto note = [&](Operation *each) {
    action = each->hasTrait<Waits>()        ? "move the clock"
             : each->hasTrait<GivesOrder>() ? "give or withdraw orders"
             : isa<MarketDepositOp>(each)   ? "move money"
                                            : "";
    return success(action.empty());
  };
  if (auto call = dyn_cast<CallOpInterface>(op))
    (void)walkReachable(call.resolveCallableInTable(&tables), tables, note);
  else
    (void)note(op);
  return action;
}

static LogicalResult verifyFinally(ModuleOp module) {
  SymbolTableCollection tables;
  bool isValid = true, isFirst = true;
  for (auto function : module.getOps<func::FuncOp>()) {
    if (!function->hasAttr(finallyAttrName))
      continue;
    if (!std::exchange(isFirst, false) ||
        getRuntime(module) != RuntimeKind::Backtest)
      return function.emitError("only a backtest can have a '")
             << finallyAttrName << "' function, and only one";
    function.walk([&](Operation *op) {
      if (StringRef action = findAction(op, tables); !action.empty()) {
        emitError(dropNames(op->getLoc()))
            << "'finally' runs when the program has ended, so it can read and "
               "print, but not "
            << action;
        isValid = false;
      }
    });
  }
  return success(isValid);
}

LogicalResult bourse::verifyProgram(ModuleOp module) {
  auto main = module.lookupSymbol<func::FuncOp>(entryFunctionName);
  if (!main || main.getNumArguments() != 0 || main.getNumResults() != 0)
    return (main ? main->emitError() : module.emitError())
           << "a program needs a 'func.func @main()' without arguments or "
              "results";
  WalkResult result = module.getBody()->walk<WalkOrder::PreOrder>(
      [&](Operation *op) { return WalkResult(verifyOperation(op, module)); });
  return failure(result.wasInterrupted() || failed(verifyFinally(module)));
}

namespace {
struct VerifyProgramPass : bourse::impl::VerifyProgramBase<VerifyProgramPass> {
  void runOnOperation() override {
    if (failed(verifyProgram(getOperation())))
      signalPassFailure();
  }
};
} // namespace
