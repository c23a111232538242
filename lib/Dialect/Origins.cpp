#include "Origins.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;
using namespace bourse;

// Verifiers call this, so it relies on no operation being valid.
SmallVector<Operation *> bourse::findOrigins(Value value) {
  SmallVector<Operation *> origins;
  SetVector<Value> seen;
  seen.insert(value);
  auto follow = [&](ValueRange values, size_t index) {
    if (index < values.size() && values[index])
      seen.insert(values[index]);
  };
  for (size_t next = 0; next < seen.size(); ++next) {
    if (auto argument = dyn_cast<BlockArgument>(seen[next])) {
      for (BlockOperand &edge : argument.getOwner()->getUses())
        if (auto branch = dyn_cast<BranchOpInterface>(edge.getOwner());
            branch && succeeded(branch->getName().verifyInvariants(branch)))
          follow(branch.getSuccessorOperands(edge.getOperandNumber())
                     .getForwardedOperands(),
                 argument.getArgNumber());
      continue;
    }
    auto result = cast<OpResult>(seen[next]);
    Operation *op = result.getOwner();
    if (isa<arith::SelectOp>(op)) {
      follow(op->getOperands(), 1);
      follow(op->getOperands(), 2);
    } else if (isa<scf::IfOp>(op)) {
      for (Region &arm : op->getRegions())
        if (!arm.empty() && !arm.front().empty())
          follow(arm.front().back().getOperands(), result.getResultNumber());
    } else {
      origins.push_back(op);
    }
  }
  return origins;
}
