// Variables of one call, which `mem2reg` turns into SSA values.
#ifndef BOURSE_DIALECT_SLOTOPS_TD
#define BOURSE_DIALECT_SLOTOPS_TD

include "bourse/Dialect/Base.td"

class HoldsElement<string value> : TypesMatchWith<
    "the slot holds values of this type", "slot", value,
    "::llvm::cast<::bourse::SlotType>($_self).getElement()">;

def SlotOp : Bourse_Op<"slot",
    [DeclareOpInterfaceMethods<PromotableAllocationOpInterface>]> {
  let summary = "Make a variable that lasts until its function returns";
  let description = [{
    It starts as a `bourse.global` of its type does, each time that this
    operation runs. A function cannot return a slot.

    ```mlir
    %0 = bourse.slot : !bourse.slot<f64>
    ```
  }];
  let results = (outs Res<SlotType, "", [MemAlloc<AutomaticAllocationScopeResource>]>:$slot);
  let assemblyFormat = "attr-dict `:` qualified(type($slot))";
}

def SlotLoadOp : Bourse_Op<"slot.load", [HoldsElement<"result">,
    DeclareOpInterfaceMethods<PromotableMemOpInterface>]> {
  let summary = "Read a slot";
  let description = [{
    Gives what was last stored, or the type's default.

    ```mlir
    %0 = bourse.slot.load %slot : !bourse.slot<f64>
    ```
  }];
  let arguments = (ins Arg<SlotType, "", [MemRead]>:$slot);
  let results = (outs Storable:$result);
  let assemblyFormat = "$slot attr-dict `:` qualified(type($slot))";
}

def SlotStoreOp : Bourse_Op<"slot.store", [HoldsElement<"value">,
    DeclareOpInterfaceMethods<PromotableMemOpInterface>]> {
  let summary = "Write a slot";
  let description = [{
    Nothing else sees the value, so `mem2reg` can remove the store.

    ```mlir
    bourse.slot.store %x, %slot : !bourse.slot<f64>
    ```
  }];
  let arguments = (ins Storable:$value, Arg<SlotType, "", [MemWrite]>:$slot);
  let assemblyFormat = "$value `,` $slot attr-dict `:` qualified(type($slot))";
}

#endif // BOURSE_DIALECT_SLOTOPS_TD
