#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_OUTLINEBLOCKS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct OutlineBlocksPass : bourse::impl::OutlineBlocksBase<OutlineBlocksPass> {
  void runOnOperation() override;
};
} // namespace

void OutlineBlocksPass::runOnOperation() {
  SmallVector<BookRunOp> runs;
  DenseSet<Attribute> watched;
  WalkResult result = getOperation().walk([&](Operation *op) -> WalkResult {
    if (auto run = dyn_cast<BookRunOp>(op))
      runs.push_back(run);
    auto when = dyn_cast<BookWhenOp>(op);
    if (when && !when.getRank())
      return when.emitOpError("needs a rank; run --bourse-rank-prices first");
    if (when)
      watched.insert(when.getBookAttr());
    return success();
  });
  if (result.wasInterrupted())
    return signalPassFailure();

  SymbolTable symbols(getOperation());
  int count = 0;
  for (BookRunOp run : runs) {
    OpBuilder builder(run);
    for (auto when : run.getOps<BookWhenOp>()) {
      Location loc = when.getLoc();
      auto function =
          func::FuncOp::create(loc, "when." + std::to_string(count++),
                               builder.getFunctionType({}, {}));
      function.setPrivate();
      symbols.insert(function);
      function.getBody().takeBody(when.getOrders());
      SetVector<StringAttr> traded;
      for (auto place : function.getOps<BookPlaceOp>())
        if (watched.contains(place.getBookAttr()))
          traded.insert(place.getBookAttr().getAttr());
      auto end = OpBuilder::atBlockEnd(&function.front());
      for (StringAttr book : traded)
        BookSettleOp::create(end, loc, book.getValue());
      func::ReturnOp::create(end, loc);
      BookWatchOp::create(builder, loc, when.getBookAttr(),
                          when.getDirectionAttr(), when.getRankAttr(),
                          SymbolRefAttr::get(function));
    }
    BookScheduleOp::create(builder, run.getLoc());
    run.erase();
  }
  numOutlined += count;
}
