#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_VECTORIZEFORMULAS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// Whether any of it does not have to go one bar at a time.
static bool hasLanes(StreamOp stream) {
  DenseSet<Operation *> cycles = stream.findCycles();
  return llvm::any_of(
      stream.getBody()->without_terminator(), [&](Operation &op) {
        return !isa<StreamRecurrenceOp, arith::ConstantOp>(op) &&
               !cycles.contains(&op);
      });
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
    if (stream.getWide() || stream.getAcross() || !hasLanes(stream))
      return;
    stream.setWide(true);
    ++numWidened;
  });
}
