// Exact arithmetic and comparison.

#ifndef BOURSE_DIALECT_REALOPS_TD
#define BOURSE_DIALECT_REALOPS_TD

include "bourse/Dialect/ValueOps.td"

def Arithmetic : Bourse_Enum<"Arithmetic", "arithmetic operation", [
  I32EnumAttrCase<"Add", 0, "add">, I32EnumAttrCase<"Subtract", 1, "sub">,
  I32EnumAttrCase<"Multiply", 2, "mul">, I32EnumAttrCase<"Divide", 3, "div">,
  I32EnumAttrCase<"Remainder", 4, "rem">, I32EnumAttrCase<"Power", 5, "pow">
]>;

class Real_Op<string mnemonic, list<Trait> traits = []>
    : Bourse_Op<"real." # mnemonic, traits>;

def RealConstantOp : Real_Op<"constant", [ConstantLike, Pure]> {
  let summary = "An exact number";
  let description = [{
    The text is a number or a fraction as Marz writes it, with any prefix, or
    `Infinity`. Any other text is NaN.

    ```mlir
    %0 = bourse.real.constant "0c1/0c3"
    ```
  }];
  let arguments = (ins StrAttr:$value);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$value attr-dict";
  let extraClassDeclaration = [{
    /// The value, if it is a small integer.
    std::optional<int64_t> getSmall();
  }];
  let hasFolder = 1;
}

def RealCalculateOp : Real_Op<"calculate", [Effects<[Grids], [Control, Grids]>]> {
  let summary = "Exact arithmetic";
  let description = [{
    The result has the first operand's base and prefix, and is never rounded.
    Division by zero gives an infinity or NaN, and a remainder has the divisor's
    sign. `add` also joins arrays, or a string and any value. Other operands, or
    a result past 2^30 bits, stop the program. Joining a file's scope to a
    string gives it its `@N`, which is the effect on grids. Constants fold while
    the result is a rational of modest size.

    ```mlir
    %0 = bourse.real.calculate add %v, %w
    ```
  }];
  let arguments = (ins Arithmetic:$kind, ValueType:$lhs, ValueType:$rhs);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$kind $lhs `,` $rhs attr-dict";
  let hasFolder = 1;
}

def RealDivideDownOp : Real_Op<"divide_down", [MayStop]> {
  let summary = "The floor of a quotient";
  let description = [{
    It never brings the quotient to lowest terms, which for long integers takes
    far longer than dividing. It stops where a division would.

    ```mlir
    %0 = bourse.real.divide_down %v, %w
    ```
  }];
  let arguments = (ins ValueType:$lhs, ValueType:$rhs);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
}

def RealNegateOp : Real_Op<"negate", [MayStop]> {
  let summary = "The opposite of a number, in the same base";
  let description = [{
    NaN stays NaN. Any value but a number stops the program.

    ```mlir
    %0 = bourse.real.negate %v
    ```
  }];
  let arguments = (ins ValueType:$operand);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$operand attr-dict";
  let hasFolder = 1;
}

def RealCompareOp : Real_Op<"compare", [MayStop]> {
  let summary = "Exact comparison";
  let description = [{
    NaN equals nothing. Strings are ordered too, and any two values can be
    tested for equality. A comparison that cannot be decided stops the program.

    ```mlir
    %0 = bourse.real.compare lt %v, %w
    ```
  }];
  let arguments = (ins Comparison:$predicate, ValueType:$lhs, ValueType:$rhs);
  let results = (outs I1:$result);
  let assemblyFormat = "$predicate $lhs `,` $rhs attr-dict";
  let hasFolder = 1;
}

def RealIsSmallOp : Real_Op<"is_small", [Pure]> {
  let summary = "Whether a value is an integer of 63 bits without a prefix";
  let description = [{
    Such a value is held in its word, so this tests one bit.

    ```mlir
    %0 = bourse.real.is_small %v
    ```
  }];
  let arguments = (ins ValueType:$operand);
  let results = (outs I1:$result);
  let assemblyFormat = "$operand attr-dict";
  let hasFolder = 1;
}

def RealToIntegerOp : Real_Op<"to_integer", [Pure]> {
  let summary = "A small integer as `i64`; meaningless for another value";
  let description = [{
    It never fails, so it can be computed before `bourse.real.is_small` is
    tested.

    ```mlir
    %0 = bourse.real.to_integer %v
    ```
  }];
  let arguments = (ins ValueType:$operand);
  let results = (outs I64:$result);
  let assemblyFormat = "$operand attr-dict";
  let hasFolder = 1;
}

def RealFromIntegerOp : Real_Op<"from_integer", [Pure]> {
  let summary = "The small integer with the low 63 bits of an `i64`";
  let description = [{
    A larger integer wraps round, so its user tests the range.

    ```mlir
    %0 = bourse.real.from_integer %i
    ```
  }];
  let arguments = (ins I64:$operand);
  let results = (outs ValueType:$result);
  let assemblyFormat = "$operand attr-dict";
  let hasFolder = 1;
}

#endif // BOURSE_DIALECT_REALOPS_TD
