// Verifiers of the operations in StatementOps.td.

#include "SymbolUses.h"

using namespace mlir;
using namespace bourse;

std::vector<GridStatementOp> GridBodyOp::getStatements() {
  auto statements = getOps<GridStatementOp>();
  return {statements.begin(), statements.end()};
}

LogicalResult GridBodyOp::verifyRegions() {
  if (isFrameless() != getWithin().has_value())
    return emitOpError("needs either 'from' or 'within'");
  if (getBody()->empty() ||
      !llvm::all_of(*getBody(), llvm::IsaPred<GridStatementOp>))
    return emitOpError("must hold statements, and nothing else");
  std::vector<GridStatementOp> statements = getStatements();
  for (auto [index, statement] : llvm::enumerate(statements)) {
    if (statement.getNumber() != index)
      return statement.emitOpError("must have the number ") << index;
    SmallVector<uint32_t> others(
        statement.getResuming().value_or(ArrayRef<int32_t>()));
    others.append({statement.getTarget().value_or(0),
                   statement.getLoop().value_or(0),
                   statement.getNumber() + statement.fallsThrough()});
    if (uint32_t last = *llvm::max_element(others); last >= statements.size())
      return statement.emitOpError("leads to statement ")
             << last << ", which its body does not have";
    if (isFrameless() && (statement.getFlow() == Flow::Declare ||
                          statement.getLoop() || statement.getShortcut()))
      return statement.emitOpError("needs a body with a frame");
  }
  return success();
}

Value GridStatementOp::getYielded() {
  return getCode().empty()
             ? Value()
             : cast<GridYieldOp>(getCode().front().back()).getValue();
}

LogicalResult GridStatementOp::verifyRegions() {
  Flow flow = getFlow();
  auto refuse = [&](StringRef complaint) -> LogicalResult {
    return emitOpError("with the flow '")
           << stringifyFlow(flow) << "' " << complaint;
  };
  if (!getCode().empty() && flow > Flow::Return)
    return refuse("cannot have code");
  if (!getCode().empty() && !isa<GridYieldOp>(getCode().front().back()))
    return emitOpError("must end in a 'bourse.grid.yield'");
  if (getFinishes() && flow > Flow::Declare)
    return refuse("cannot finish");
  bool leavesLoop = flow == Flow::Break || flow == Flow::Continue;
  if (leavesLoop != getLoop().has_value())
    return refuse(leavesLoop ? "needs 'of'" : "cannot have 'of'");
  bool jumps = leavesLoop || flow == Flow::Jump;
  if (flow != Flow::Branch && jumps != getTarget().has_value())
    return refuse(jumps ? "needs 'to'" : "cannot have 'to'");
  Value yielded = getYielded();
  bool yieldsFlag = yielded && yielded.getType().isInteger(1);
  if (yieldsFlag != (flow == Flow::Branch))
    return refuse(yieldsFlag ? "cannot yield an i1" : "must yield an i1");
  if (!yielded && (flow == Flow::Declare || flow == Flow::Return))
    return refuse("must yield a value");
  return success();
}

LogicalResult GridStatementOp::verifySymbolUses(SymbolTableCollection &tables) {
  Builder builder(getContext());
  return getShortcut() ? verifyCallee(*this, getShortcutAttr(),
                                      builder.getFunctionType(
                                          builder.getType<ScopeType>(),
                                          builder.getI32Type()),
                                      tables)
                       : success();
}
