// Folders and canonicalizations of the operations in RealOps.td.

#include "bourse/Dialect/Bourse.h"

#include "mlir/IR/PatternMatch.h"

using namespace mlir;
using namespace bourse;

std::optional<int64_t> RealConstantOp::getSmall() {
  int64_t integer = 0;
  if (getValue().getAsInteger(10, integer) || !llvm::isInt<63>(integer))
    return std::nullopt;
  return integer;
}

static std::optional<int64_t> findSmall(Value value) {
  auto constant = value.getDefiningOp<RealConstantOp>();
  return constant ? constant.getSmall() : std::nullopt;
}

LogicalResult RealNegateOp::canonicalize(RealNegateOp op,
                                         PatternRewriter &rewriter) {
  std::optional<int64_t> integer = findSmall(op.getOperand());
  if (!integer)
    return failure();
  rewriter.replaceOpWithNewOp<RealConstantOp>(op, std::to_string(-*integer));
  return success();
}

OpFoldResult RealIsSmallOp::fold(FoldAdaptor) {
  if (findSmall(getOperand()) ||
      getOperand().getDefiningOp<RealFromIntegerOp>())
    return BoolAttr::get(getContext(), true);
  return {};
}

OpFoldResult RealToIntegerOp::fold(FoldAdaptor) {
  if (std::optional<int64_t> integer = findSmall(getOperand()))
    return IntegerAttr::get(getType(), *integer);
  return {};
}
