#include "bourse/Conversion/Passes.h"

#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/FileSystem.h"

namespace bourse {
#define GEN_PASS_DEF_ADDDEBUGINFO
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static FileLineColLoc getPosition(Operation *op) {
  if (auto position = op->getLoc()->findInstanceOf<FileLineColLoc>())
    return position;
  return FileLineColLoc::get(op->getContext(), "<unknown>", 0, 0);
}

static LLVM::DIFileAttr getFile(Operation *op) {
  SmallString<128> directory;
  if (llvm::sys::fs::current_path(directory))
    directory = ".";
  return LLVM::DIFileAttr::get(op->getContext(), getPosition(op).getFilename(),
                               directory);
}

static void describeVariables(func::FuncOp function,
                              LLVM::DISubprogramAttr scope) {
  MLIRContext *context = function.getContext();
  auto number =
      LLVM::DIBasicTypeAttr::get(context, llvm::dwarf::DW_TAG_base_type,
                                 "number", 64, llvm::dwarf::DW_ATE_float);
  DenseMap<StringAttr, Value> slots;
  function.walk([&](DebugValueOp op) {
    Value &slot = slots[op.getVariableAttr()];
    Type type = Float64Type::get(context);
    if (!slot) {
      // Code without a line is prologue, which a breakpoint skips.
      auto entry = ImplicitLocOpBuilder::atBlockBegin(UnknownLoc::get(context),
                                                      &function.front());
      slot = LLVM::AllocaOp::create(
          entry, entry.getType<LLVM::LLVMPointerType>(), type,
          LLVM::ConstantOp::create(entry, entry.getI32Type(), 1));
      LLVM::StoreOp::create(entry, LLVM::ZeroOp::create(entry, type), slot);
      entry.setLoc(getPosition(function));
      LLVM::DbgDeclareOp::create(entry, slot,
                                 LLVM::DILocalVariableAttr::get(
                                     scope, op.getVariable(), scope.getFile(),
                                     getPosition(op).getLine(), /*arg=*/0,
                                     /*alignInBits=*/0, number,
                                     LLVM::DIFlags::Zero),
                                 LLVM::DIExpressionAttr::get(context));
    }
    // Volatile, so that the slot survives optimisation.
    OpBuilder here(op);
    Value value = op.getValue();
    if (value.getType() != type)
      value = UnrealizedConversionCastOp::create(here, op.getLoc(),
                                                 here.getI64Type(), value)
                  .getResult(0);
    LLVM::StoreOp::create(here, op.getLoc(), value, slot,
                          /*alignment=*/0,
                          /*isVolatile=*/true);
    op.erase();
  });
}

namespace {
struct AddDebugInfoPass : bourse::impl::AddDebugInfoBase<AddDebugInfoPass> {
  void runOnOperation() override;
};
} // namespace

void AddDebugInfoPass::runOnOperation() {
  MLIRContext *context = &getContext();
  auto makeId = [&] { return DistinctAttr::create(UnitAttr::get(context)); };
  auto unit = LLVM::DICompileUnitAttr::get(
      makeId(), llvm::dwarf::DW_LANG_C, getFile(getOperation()),
      StringAttr::get(context, "Bourse"), /*isOptimized=*/false,
      LLVM::DIEmissionKind::Full);
  auto signature =
      LLVM::DISubroutineTypeAttr::get(context, llvm::dwarf::DW_CC_normal, {});
  for (auto function : getOperation().getOps<func::FuncOp>()) {
    LLVM::DIFileAttr file = getFile(function);
    unsigned line = getPosition(function).getLine();
    auto scope = LLVM::DISubprogramAttr::get(
        context, makeId(), unit, file, function.getNameAttr(),
        /*linkageName=*/{}, file, line, line,
        LLVM::DISubprogramFlags::Definition, signature, /*retainedNodes=*/{},
        /*annotations=*/{});
    describeVariables(function, scope);
    function->setLoc(FusedLoc::get(context, {function.getLoc()}, scope));
  }
}
