// What `mem2reg` asks of the operations in SlotOps.td.

#include "bourse/Dialect/Bourse.h"

using namespace mlir;
using namespace bourse;

LogicalResult SlotType::verify(function_ref<InFlightDiagnostic()> emitError,
                               Type element) {
  if (isStorable(element))
    return success();
  return emitError() << "a slot cannot hold a value of type " << element;
}

SmallVector<MemorySlot> SlotOp::getPromotableSlots() {
  return {{getSlot(), getType().getElement()}};
}

Value SlotOp::getDefaultValue(const MemorySlot &slot, OpBuilder &builder) {
  return createDefault(builder, getLoc(), slot.elemType);
}

void SlotOp::handleBlockArgument(const MemorySlot &, BlockArgument,
                                 OpBuilder &) {}

std::optional<PromotableAllocationOpInterface>
SlotOp::handlePromotionComplete(const MemorySlot &, Value, OpBuilder &) {
  erase();
  return std::nullopt;
}

bool SlotLoadOp::loadsFrom(const MemorySlot &slot) {
  return getSlot() == slot.ptr;
}

bool SlotLoadOp::storesTo(const MemorySlot &) { return false; }

Value SlotLoadOp::getStored(const MemorySlot &, OpBuilder &, Value,
                            const DataLayout &) {
  llvm_unreachable("a load stores nothing");
}

bool SlotLoadOp::canUsesBeRemoved(const MemorySlot &slot,
                                  const SmallPtrSetImpl<OpOperand *> &,
                                  SmallVectorImpl<OpOperand *> &,
                                  const DataLayout &) {
  return loadsFrom(slot);
}

DeletionKind SlotLoadOp::removeBlockingUses(
    const MemorySlot &, const SmallPtrSetImpl<OpOperand *> &, OpBuilder &,
    Value reaching, const DataLayout &) {
  replaceAllUsesWith(reaching);
  return DeletionKind::Delete;
}

bool SlotStoreOp::loadsFrom(const MemorySlot &) { return false; }

bool SlotStoreOp::storesTo(const MemorySlot &slot) {
  return getSlot() == slot.ptr;
}

Value SlotStoreOp::getStored(const MemorySlot &, OpBuilder &, Value,
                             const DataLayout &) {
  return getValue();
}

bool SlotStoreOp::canUsesBeRemoved(const MemorySlot &slot,
                                   const SmallPtrSetImpl<OpOperand *> &,
                                   SmallVectorImpl<OpOperand *> &,
                                   const DataLayout &) {
  return storesTo(slot);
}

DeletionKind
SlotStoreOp::removeBlockingUses(const MemorySlot &,
                                const SmallPtrSetImpl<OpOperand *> &,
                                OpBuilder &, Value, const DataLayout &) {
  return DeletionKind::Delete;
}
