// Verifiers and canonicalizations of the operations in GridOps.td.

#include "SymbolUses.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/PatternMatch.h"

using namespace mlir;
using namespace bourse;

LogicalResult GridAddBodyOp::verifySymbolUses(SymbolTableCollection &tables) {
  Builder builder(getContext());
  return verifyCallee(*this, getCalleeAttr(),
                      builder.getFunctionType(
                          {builder.getType<ScopeType>(), builder.getI32Type()},
                          builder.getType<ValueType>()),
                      tables);
}

LogicalResult GridTestOp::canonicalize(GridTestOp op,
                                       PatternRewriter &rewriter) {
  auto literal = op.getValue().getDefiningOp<GridLiteralOp>();
  if (!literal || literal.getValue() == Literal::Void)
    return failure();
  rewriter.replaceOpWithNewOp<arith::ConstantOp>(
      op, rewriter.getBoolAttr(literal.getValue() == Literal::True));
  return success();
}
