// Verifiers of the operations in SiftOps.td.

#include "Regions.h"

using namespace mlir;
using namespace bourse;

LogicalResult MarketSiftOp::verifyRegions() {
  if (llvm::any_of(getPanels(), [](int32_t number) { return number < 0; }))
    return emitOpError("cannot have a panel with a negative number");
  if (getEntries() && !getAccount())
    return emitOpError("can see entries only if it sees the account");
  for (Value input : getInputs())
    if (isa<ListType>(input.getType()) &&
        !input.getDefiningOp<MarketMembersOp>())
      return emitOpError("can see a list only if it is of 'members'");
  Builder builder(getContext());
  SmallVector<Type> inputs;
  if (getAccount())
    inputs.append({getType(), builder.getI1Type()});
  inputs.append(getEntries() ? 2 : 0, getType());
  Type flags = builder.getIntegerType(MarketPeekOp::flagBits);
  auto seen = getBody()->getArgumentTypes();
  for (size_t end = inputs.size() + getPanels().size(); inputs.size() < end;) {
    bool hasFlags = inputs.size() < seen.size() &&
                    seen[inputs.size()] == MarketScanOp::getLaneType(flags);
    inputs.push_back(hasFlags ? flags : getType());
  }
  llvm::append_range(inputs, getInputs().getTypes());
  return verifyLanes(*this, inputs, builder.getI1Type());
}

LogicalResult MarketGatherOp::verify() {
  if (getNames() && getType().isF64())
    return emitOpError("cannot add names to a number");
  return success();
}

LogicalResult MarketTargetEachOp::verify() {
  if (getPlaces().empty() ||
      getRow() + getPlaces().size() > MarketNoteOp::rowCount)
    return emitOpError("must have a place for each of its rows, up to row ")
           << MarketNoteOp::rowCount - 1;
  return success();
}
