// Lowers the operations of BookOps.td, once ranked and outlined.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

static_assert(agree<Direction::Above, rt::Direction::Above>);

static Value lowerPlace(Lowering &lowering, BookPlaceOp op,
                        Rewriter &rewriter) {
  Location loc = op.getLoc();
  if (op.getLimit() && !op.getRank())
    lowering.reject(op, "needs a rank; run --bourse-rank-prices first");
  if (op.getQuantity() == "0")
    return {};
  Value book =
      Lowering::getInt32(rewriter, loc, lowering.getIndex(op.getBookAttr()));
  Value side =
      Lowering::getInt32(rewriter, loc, static_cast<int>(op.getSide()));
  Value rank = Lowering::getInt32(
      rewriter, loc, op.getRank() ? op.getRankAttr().getInt() : rt::marketRank);
  if (int64_t quantity = 0; !op.getQuantity().getAsInteger(10, quantity))
    return lowering.call(
        rewriter, op, bourseBookPlace,
        {book, side, rank, Lowering::getInt64(rewriter, loc, quantity)});
  return lowering.call(
      rewriter, op, bourseBookPlaceHuge,
      {book, side, rank, lowering.getString(rewriter, loc, op.getQuantity())});
}

void bourse::openBooks(Lowering &lowering, func::FuncOp main) {
  Operation *first = &main.front().front();
  OpBuilder builder(first);
  for (auto book : lowering.module.getOps<BookSymbolOp>()) {
    std::string prices = "0";
    if (std::optional<ArrayAttr> listed = book.getPrices())
      prices = llvm::join(listed->getAsValueRange<StringAttr>(), " ");
    lowering.call(
        builder, first, bourseBookOpen,
        {lowering.getString(builder, first->getLoc(), book.getName()),
         lowering.getString(builder, first->getLoc(), prices),
         Lowering::getInt32(builder, first->getLoc(), book.getFree())});
  }
}

void bourse::addBookPatterns(Lowering &lowering) {
  lowering.add<BookSymbolOp>(
      [](Operation *, ValueRange, Rewriter &) { return Value(); });
  lowering.addCall(bourseBookWatch, &BookWatchOp::getBookAttr,
                   &BookWatchOp::getDirectionAttr, &BookWatchOp::getRankAttr,
                   &BookWatchOp::getCalleeAttr);
  lowering.addCall(bourseBookSettle, &BookSettleOp::getBookAttr);
  lowering.addCall<BookScheduleOp>(bourseBookSchedule);
  lowering.add<BookPlaceOp>(
      [&](BookPlaceOp op, ValueRange, Rewriter &rewriter) {
        return lowerPlace(lowering, op, rewriter);
      });
}
