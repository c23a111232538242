// Folders and canonicalizations of the operations in ValueOps.td.

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Matchers.h"
#include "mlir/IR/PatternMatch.h"

using namespace mlir;
using namespace bourse;

OpFoldResult StringOp::fold(FoldAdaptor) { return getValueAttr(); }

OpFoldResult StringEqualOp::fold(FoldAdaptor adaptor) {
  if (getLhs() == getRhs())
    return BoolAttr::get(getContext(), true);
  auto lhs = dyn_cast_if_present<StringAttr>(adaptor.getLhs());
  auto rhs = dyn_cast_if_present<StringAttr>(adaptor.getRhs());
  if (!lhs || !rhs)
    return {};
  return BoolAttr::get(getContext(), lhs.getValue() == rhs.getValue());
}

// An operation that may stop the program survives folding, so those that are
// proved safe are erased by patterns instead.

LogicalResult UnboxOp::canonicalize(UnboxOp op, PatternRewriter &rewriter) {
  auto box = op.getValue().getDefiningOp<BoxOp>();
  if (!box || box.getValue().getType() != op.getType())
    return failure();
  rewriter.replaceOp(op, box.getValue());
  return success();
}

LogicalResult ListCreateOp::canonicalize(ListCreateOp op,
                                         PatternRewriter &rewriter) {
  if (!op->use_empty())
    return failure();
  Type elementType;
  for (Value element : op.getElements()) {
    auto box = element.getDefiningOp<BoxOp>();
    if (!box || (elementType && box.getValue().getType() != elementType))
      return failure();
    elementType = box.getValue().getType();
  }
  rewriter.eraseOp(op);
  return success();
}

OpFoldResult ListLengthOp::fold(FoldAdaptor) {
  auto list = getList().getDefiningOp<ListCreateOp>();
  if (!list)
    return {};
  return FloatAttr::get(getType(), list->getNumOperands());
}

LogicalResult DivideOp::canonicalize(DivideOp op, PatternRewriter &rewriter) {
  APFloat divisor(0.0);
  if (!matchPattern(op.getRhs(), m_ConstantFloat(&divisor)) || divisor.isZero())
    return failure();
  rewriter.replaceOpWithNewOp<arith::DivFOp>(op, op.getLhs(), op.getRhs());
  return success();
}
