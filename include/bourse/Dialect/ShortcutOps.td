// What shortcuts are made of; see -bourse-hoist-guards. No operation here can
// fail a guard. One that cannot do its work quickly does nothing, and gives
// false or the unknown value, which only `bourse.grid.is_known` may be given.

#ifndef BOURSE_DIALECT_SHORTCUTOPS_TD
#define BOURSE_DIALECT_SHORTCUTOPS_TD

include "bourse/Dialect/GridOps.td"
include "bourse/Dialect/RealOps.td"

// Both live in the frame of the function that makes them.
class ComesFrom<string operand, string op, string mnemonic>
    : PredOpTrait<operand # " comes straight from a 'bourse.grid." # mnemonic # "'",
                  CPred<"$" # operand # ".getDefiningOp<" # op # ">() != nullptr">>;
def OwnLaps : ComesFrom<"laps", "GridBeginLapsOp", "begin_laps">;
def OwnPin : ComesFrom<"pin", "GridPinOp", "pin">;

def GridUnknownOp : GridValueOp<"unknown", [Pure]> {
  let summary = "No value at all";
  let description = [{
    A shortcut through a function gives it when it gives up. Only
    `bourse.grid.is_known` may look at it.

    ```mlir
    %0 = bourse.grid.unknown
    ```
  }];
  let assemblyFormat = "attr-dict";
}

def GridIsKnownOp : GridFlagOp<"is_known", [Pure]> {
  let summary = "Whether an attempt has given a value";
  let description = [{
    It is false only for `bourse.grid.unknown`.

    ```mlir
    %0 = bourse.grid.is_known %v
    ```
  }];
  let arguments = (ins ValueType:$value);
  let assemblyFormat = "$value attr-dict";
}

def GridIsUncountedOp : GridFlagOp<"is_uncounted", [Effects<[Steps]>]> {
  let summary = "Whether nothing depends on the count of steps";
  let description = [{
    It is false under `--max-steps` and `--stats`.

    ```mlir
    %0 = bourse.grid.is_uncounted
    ```
  }];
  let assemblyFormat = "attr-dict";
}

def GridHoldAllOp : GridFlagOp<"hold_all", [ReadsGrids]> {
  let summary = "Whether all guards of a row of statements hold";
  let description = [{
    With `jumps`, it must also be plain that `break` and `continue` are no
    variables.

    ```mlir
    %0 = bourse.grid.hold_all 2 to 5 jumps in %scope
    ```
  }];
  let arguments = (ins IdAttr:$first, IdAttr:$last, UnitAttr:$jumps, ScopeType:$scope);
  let assemblyFormat = "$first `to` $last (`jumps` $jumps^)? `in` $scope attr-dict";
}

def GridIsDefinedInOp : GridFlagOp<"is_defined_in", [ReadsGrids]> {
  let summary = "Whether a callee is a function or a class of that very scope";
  let description = [{
    If so, `bourse.grid.outer` would give that scope.

    ```mlir
    %0 = bourse.grid.is_defined_in %v, %scope
    ```
  }];
  let arguments = (ins ValueType:$callee, ScopeType:$scope);
  let assemblyFormat = "$callee `,` $scope attr-dict";
}

def GridBeginLapsOp : Grid_Op<"begin_laps", [Effects<[Grids], [Grids]>]> {
  let summary = "Start a shortcut through a loop";
  let description = [{
    Until its pins are released, nothing else may write to a grid.

    ```mlir
    %laps = bourse.grid.begin_laps
    ```
  }];
  let results = (outs LapsType:$result);
  let assemblyFormat = "attr-dict";
}

def GridNextLapOp : GridFlagOp<"next_lap", [Effects<[Grids], [Grids]>, OwnLaps]> {
  let summary = "Whether a shortcut may go round again";
  let description = [{
    It is false after 65,536 laps, so that a loop which changes nothing comes to
    a `bourse.grid.step` and is found out.

    ```mlir
    %0 = bourse.grid.next_lap %laps
    ```
  }];
  let arguments = (ins LapsType:$laps);
  let assemblyFormat = "$laps attr-dict";
}

def GridPinOp : Grid_Op<"pin", [Effects<[Grids], [Grids]>, OwnLaps]> {
  let summary = "Keep a variable at hand";
  let description = [{
    The pin is empty if the slot is, or if these laps have pinned the same
    variable under another name. Each attempt on an empty pin fails.

    ```mlir
    %pin = bourse.grid.pin slot 0 in %scope for %laps
    ```
  }];
  let arguments = (ins IdAttr:$slot, ScopeType:$scope, LapsType:$laps);
  let results = (outs PinType:$result);
  let assemblyFormat = "`slot` $slot `in` $scope `for` $laps attr-dict";
}

def GridUnpinOp : Grid_Op<"unpin", [Effects<[Grids], [Grids]>, OwnLaps, OwnPin]> {
  let summary = "Release a pin that may have been written";
  let description = [{
    It tells the runtime if the variable has changed.

    ```mlir
    bourse.grid.unpin %pin for %laps
    ```
  }];
  let arguments = (ins PinType:$pin, LapsType:$laps);
  let assemblyFormat = "$pin `for` $laps attr-dict";
}

def GridPinnedOp : GridValueOp<"pinned", [ReadsGrids, OwnPin]> {
  let summary = "Try to read a pinned variable";
  let description = [{
    It fails if the declaration would have to be evaluated. The result is borrowed.

    ```mlir
    %0 = bourse.grid.pinned %pin
    ```
  }];
  let arguments = (ins PinType:$pin);
  let assemblyFormat = "$pin attr-dict";
}

def GridPeekOp : GridValueOp<"peek", [Effects<[Grids], [Grids]>, GridAccessOpInterface]> {
  let summary = "Try to read a variable by its name";
  let description = [{
    It reads as `bourse.grid.borrow` does, but fails where that would run code,
    read a grid or stop the program.

    ```mlir
    %0 = bourse.grid.peek "i" slot 0 in %scope
    ```
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, SlotAttr:$slot, ScopeType:$scope);
  let assemblyFormat = accessFormat # " attr-dict";
}

def GridTryStoreOp : GridFlagOp<"try_store", [Effects<[Grids], [Grids]>, OwnLaps, OwnPin]> {
  let summary = "Try to write a pinned variable";
  let description = [{
    It takes a small integer that fits the room, and a Boolean or a single
    character in the place of another.

    ```mlir
    %0 = bourse.grid.try_store %pin = %v for %laps
    ```
  }];
  let arguments = (ins PinType:$pin, ValueType:$value, LapsType:$laps);
  let assemblyFormat = "$pin `=` $value `for` $laps attr-dict";
}

def GridTryStoreElementOp : GridFlagOp<"try_store_element", [Effects<[Grids], [Grids]>, OwnPin]> {
  let summary = "Try to write an element of a pinned array";
  let description = [{
    Only a parameter may have the array. It takes a small integer or a Boolean in
    the place of another.

    ```mlir
    %0 = bourse.grid.try_store_element %pin[%v] = %w
    ```
  }];
  let arguments = (ins PinType:$pin, ValueType:$index, ValueType:$element);
  let assemblyFormat = "$pin `[` $index `]` `=` $element attr-dict";
}

def GridTryElementOp : GridValueOp<"try_element", [ReadsGrids]> {
  let summary = "Try to read an element";
  let description = [{
    Of a string, it takes only ASCII.

    ```mlir
    %0 = bourse.grid.try_element %v[%w]
    ```
  }];
  let arguments = (ins ValueType:$sequence, ValueType:$index);
  let assemblyFormat = "$sequence `[` $index `]` attr-dict";
}

def GridTryLengthOp : GridValueOp<"try_length", [Pure]> {
  let summary = "Try to take a length";
  let description = [{
    It takes an array or a string.

    ```mlir
    %0 = bourse.grid.try_length %v
    ```
  }];
  let arguments = (ins ValueType:$sequence);
  let assemblyFormat = "$sequence attr-dict";
}

def GridTryCodeOp : GridValueOp<"try_code", [Pure]> {
  let summary = "Try to take a character's code";
  let description = [{
    It takes a string of one character.

    ```mlir
    %0 = bourse.grid.try_code %v
    ```
  }];
  let arguments = (ins ValueType:$character);
  let assemblyFormat = "$character attr-dict";
}

def RealTryCalculateOp : Real_Op<"try_calculate", [Pure]> {
  let summary = "Try arithmetic on small integers";
  let description = [{
    The result must be one too, and a divisor or an exponent above zero.

    ```mlir
    %0 = bourse.real.try_calculate add %v, %w
    ```
  }];
  let arguments = (ins Arithmetic:$kind, ValueType:$lhs, ValueType:$rhs);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$kind $lhs `,` $rhs attr-dict";
}

def RealTryDivideDownOp : Real_Op<"try_divide_down", [Pure]> {
  let summary = "Try the floor of a quotient of small integers";
  let description = [{
    The divisor must be above zero.

    ```mlir
    %0 = bourse.real.try_divide_down %v, %w
    ```
  }];
  let arguments = (ins ValueType:$lhs, ValueType:$rhs);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
}

def RealTryCompareOp : Real_Op<"try_compare", [Pure]> {
  let summary = "Try a comparison, which gives a Boolean";
  let description = [{
    It takes two small integers or two characters, and for equality two Booleans.

    ```mlir
    %0 = bourse.real.try_compare lt %v, %w
    ```
  }];
  let arguments = (ins Comparison:$predicate, ValueType:$lhs, ValueType:$rhs);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$predicate $lhs `,` $rhs attr-dict";
}

#endif // BOURSE_DIALECT_SHORTCUTOPS_TD
