// What MLIR's inliner asks of `bourse` and `func`.

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Transforms/InliningUtils.h"

using namespace mlir;
using namespace bourse;

int64_t bourse::getInlinedDepth(Operation *op) {
  auto depth = op->getAttrOfType<IntegerAttr>(depthAttrName);
  return depth ? depth.getInt() : 0;
}

namespace {
struct BourseInliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  bool isLegalToInline(Operation *op, Region *, bool, IRMapping &) const final {
    // What a parameter stands for is found by its function.
    if (auto variable = dyn_cast<VariableOp>(op))
      return !variable.getParameter();
    // So is a variable by a debugger, and the others belong where they stand.
    return !isa<DebugValueOp, BookRunOp, GridAddFileOp, GridBodyOp>(op);
  }

  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const final {
    return true;
  }
};

struct FuncInliner : DialectInlinerInterface {
  using DialectInlinerInterface::DialectInlinerInterface;

  bool isLegalToInline(Operation *call, Operation *callee, bool) const final {
    // Apart from a function's own, the regions here have one block.
    return !cast<func::CallOp>(call).getNoInline() &&
           !cast<func::FuncOp>(callee).getNoInline() &&
           (callee->getRegion(0).hasOneBlock() ||
            isa<func::FuncOp>(call->getParentOp()));
  }

  bool isLegalToInline(Operation *, Region *, bool, IRMapping &) const final {
    return true;
  }

  bool isLegalToInline(Region *, Region *, bool, IRMapping &) const final {
    return true;
  }

  void handleTerminator(Operation *op, Block *next) const final {
    if (!isa<func::ReturnOp>(op))
      return;
    OpBuilder builder(op);
    cf::BranchOp::create(builder, op->getLoc(), next, op->getOperands());
    op->erase();
  }

  void handleTerminator(Operation *op, ValueRange results) const final {
    for (auto [result, value] : llvm::zip_equal(results, op->getOperands()))
      Value(result).replaceAllUsesWith(value);
  }

  /// Keeps the limit on nested calls the same at every `-O`.
  void processInlinedCallBlocks(
      Operation *call, iterator_range<Region::iterator> blocks) const final {
    int64_t levels = getInlinedDepth(call) + !call->hasAttr(uncountedAttrName);
    for (Block &block : blocks)
      block.walk([&](Operation *op) {
        if (op->hasTrait<CountsCalls>() || isa<CallOpInterface>(op))
          op->setAttr(depthAttrName,
                      Builder(op).getI32IntegerAttr(
                          static_cast<int32_t>(std::min<int64_t>(
                              getInlinedDepth(op) + levels, UINT16_MAX))));
      });
  }
};
} // namespace

void bourse::registerInlining(DialectRegistry &registry) {
  registry.addExtension(+[](MLIRContext *, BourseDialect *dialect) {
    dialect->addInterfaces<BourseInliner>();
  });
  registry.addExtension(+[](MLIRContext *context, func::FuncDialect *dialect) {
    dialect->addInterfaces<FuncInliner>();
    context->loadDialect<cf::ControlFlowDialect>();
  });
}
