#include "bourse/Dialect/Formulas.h"

using namespace mlir;
using namespace bourse;

static Operation *findCallee(Operation *op, SymbolTableCollection &tables) {
  if (auto apply = dyn_cast<MarketApplyOp>(op))
    return tables.lookupNearestSymbolFrom(op, apply.getFunctionAttr());
  auto call = dyn_cast<CallOpInterface>(op);
  return call ? call.resolveCallableInTable(&tables) : nullptr;
}

LogicalResult
bourse::walkReachable(Operation *root, SymbolTableCollection &tables,
                      function_ref<LogicalResult(Operation *)> visit) {
  SetVector<Operation *> roots;
  roots.insert(root);
  for (size_t next = 0; next < roots.size(); ++next) {
    Operation *current = roots[next];
    WalkResult result = current->walk([&](Operation *op) -> WalkResult {
      if (Operation *callee = findCallee(op, tables))
        roots.insert(callee);
      return op == current ? success() : visit(op);
    });
    if (result.wasInterrupted())
      return failure();
  }
  return success();
}

DenseSet<Operation *> bourse::findFormulaFunctions(ModuleOp module) {
  SymbolTableCollection tables;
  SetVector<Operation *> functions;
  auto addCallee = [&](Operation *op) {
    if (Operation *callee = findCallee(op, tables))
      functions.insert(callee);
  };
  module.walk([&](Operation *op) {
    if (isa<MarketApplyOp>(op))
      addCallee(op);
    else if (isa<MarketFormulaOp>(op))
      op->walk(addCallee);
  });
  for (size_t next = 0; next < functions.size(); ++next)
    functions[next]->walk(addCallee);
  return {functions.begin(), functions.end()};
}
