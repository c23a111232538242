#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_VECTORIZEFORMULAS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static bool mayWiden(StreamOp stream) {
  return !stream.isWide() && !stream.hasState() &&
         llvm::all_of(stream.getBody()->without_terminator(), [&](auto &op) {
           return (isa<arith::ConstantOp>(op) ||
                   op.template hasTrait<OpTrait::Vectorizable>()) &&
                  llvm::all_of(op.getResultTypes(), isLaneType);
         });
}

static void widen(StreamOp stream) {
  auto widenType = [](Value value) {
    value.setType(MarketScanOp::getLaneType(value.getType()));
  };
  llvm::for_each(stream.getBody()->getArguments(), widenType);
  for (Operation &op : *stream.getBody()) {
    llvm::for_each(op.getResults(), widenType);
    if (auto constant = dyn_cast<arith::ConstantOp>(op))
      constant.setValueAttr(
          DenseElementsAttr::get(cast<ShapedType>(constant.getType()),
                                 Attribute(constant.getValue())));
  }
}

namespace {
struct VectorizeFormulasPass
    : bourse::impl::VectorizeFormulasBase<VectorizeFormulasPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void VectorizeFormulasPass::runOnOperation() {
  getOperation().walk([&](StreamOp stream) {
    if (!mayWiden(stream))
      return;
    widen(stream);
    ++numWidened;
  });
}
