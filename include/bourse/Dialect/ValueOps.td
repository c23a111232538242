// Strings, lists, tagged values and the arithmetic that can fail.

#ifndef BOURSE_DIALECT_VALUEOPS_TD
#define BOURSE_DIALECT_VALUEOPS_TD

include "bourse/Dialect/Base.td"

def Comparison : Bourse_Enum<"Comparison", "comparison", [
  I32EnumAttrCase<"Equal", 0, "eq">, I32EnumAttrCase<"NotEqual", 1, "ne">,
  I32EnumAttrCase<"Less", 2, "lt">, I32EnumAttrCase<"LessEqual", 3, "le">,
  I32EnumAttrCase<"Greater", 4, "gt">, I32EnumAttrCase<"GreaterEqual", 5, "ge">
]>;

def StringOp : Bourse_Op<"string", [ConstantLike, Pure]> {
  let summary = "A string constant";
  let description = [{
    Equal constants share their storage.

    ```mlir
    %0 = bourse.string "GOOG"
    ```
  }];
  let arguments = (ins StrAttr:$value);
  let results = (outs StringType:$result);
  let assemblyFormat = "$value attr-dict";
  let hasFolder = 1;
}

def ConstantOp : Bourse_Op<"constant", [ConstantLike, Pure]> {
  let summary = "A constant list or tagged value";
  let description = [{
    A list is an array of numbers or of strings, and a tagged value one number
    or string. Folding makes these; a front-end need not.

    ```mlir
    %0 = bourse.constant([1.0, 2.0]) : !bourse.list
    ```
  }];
  let arguments = (ins AnyAttr:$value);
  let results = (outs AnyTypeOf<[ListType, DynamicType]>:$result);
  let assemblyFormat = "`(` $value `)` attr-dict `:` type($result)";
  let hasVerifier = 1;
  let hasFolder = 1;
}

def StringEqualOp : Bourse_Op<"string.equal", [Commutative, Pure]> {
  let summary = "Whether two strings have the same bytes";
  let description = [{
    Letter case counts, and text is not normalised.

    ```mlir
    %0 = bourse.string.equal %s, %s
    ```
  }];
  let arguments = (ins StringType:$lhs, StringType:$rhs);
  let results = (outs I1:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
  let hasFolder = 1;
}

def StringCharacterOp : Bourse_Op<"string.character", [MayStop]> {
  let summary = "One code point of a string, counting from 1";
  let description = [{
    Stops with an error unless the position is a whole number inside the string.
    Walking along one string takes constant time a character.

    ```mlir
    %0 = bourse.string.character %s[%x]
    ```
  }];
  let arguments = (ins StringType:$text, F64:$position);
  let results = (outs StringType:$result);
  let assemblyFormat = "$text `[` $position `]` attr-dict";
  let hasFolder = 1;
}

def BoxOp : Bourse_Op<"box", [Pure]> {
  let summary = "Tag a number or a string";
  let description = [{
    Nothing is allocated, and a NaN stays a number.

    ```mlir
    %0 = bourse.box %x : f64
    ```
  }];
  let arguments = (ins Scalar:$value);
  let results = (outs DynamicType:$result);
  let assemblyFormat = "$value attr-dict `:` type($value)";
  let hasFolder = 1;
}

def UnboxOp : Bourse_Op<"unbox", [MayStop]> {
  let summary = "Take the number or string out of a tagged value";
  let description = [{
    Stops with an error if the value has the other type.

    ```mlir
    %0 = bourse.unbox %any : f64
    ```
  }];
  let arguments = (ins DynamicType:$value);
  let results = (outs Scalar:$result);
  let assemblyFormat = "$value attr-dict `:` type($result)";
  let hasFolder = 1;
}

def AnyAddOp : Bourse_Op<"any.add", [MayStop]> {
  let summary = "Add two numbers or join two strings";
  let description = [{
    Stops with an error if one is a number and the other a string, or if the
    joined string would be longer than 2^30 bytes.

    ```mlir
    %0 = bourse.any.add %any, %any
    ```
  }];
  let arguments = (ins DynamicType:$lhs, DynamicType:$rhs);
  let results = (outs DynamicType:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
  let hasFolder = 1;
}

def AnyCompareOp : Bourse_Op<"any.compare", [MayStop]> {
  let summary = "Compare two tagged values";
  let description = [{
    Numbers compare as IEEE floats and strings by code point. A number never
    equals a string, and to order the two is an error.

    ```mlir
    %0 = bourse.any.compare lt %any, %any
    ```
  }];
  let arguments = (ins Comparison:$predicate, DynamicType:$lhs, DynamicType:$rhs);
  let results = (outs I1:$result);
  let assemblyFormat = "$predicate $lhs `,` $rhs attr-dict";
  let hasFolder = 1;
}

def ListCreateOp : Bourse_Op<"list.create", [MayStop]> {
  let summary = "Make a list";
  let description = [{
    Stops with an error if numbers and strings are mixed.

    ```mlir
    %0 = bourse.list.create [%any, %any]
    ```
  }];
  let arguments = (ins Variadic<DynamicType>:$elements);
  let results = (outs ListType:$result);
  let assemblyFormat = "` ` `[` $elements `]` attr-dict";
  let hasCanonicalizeMethod = 1;
  let hasFolder = 1;
}

def ListLengthOp : Bourse_Op<"list.length", [Pure]> {
  let summary = "The number of elements in a list";
  let description = [{
    It takes constant time, and is 0 for the empty list.

    ```mlir
    %0 = bourse.list.length %list
    ```
  }];
  let arguments = (ins ListType:$list);
  let results = (outs F64:$result);
  let assemblyFormat = "$list attr-dict";
  let hasFolder = 1;
}

def ListAtOp : Bourse_Op<"list.at", [MayStop]> {
  let summary = "An element of a list, counting from 0";
  let description = [{
    Stops with an error unless the position is a whole number inside the list.

    ```mlir
    %0 = bourse.list.at %list[%x]
    ```
  }];
  let arguments = (ins ListType:$list, F64:$position);
  let results = (outs DynamicType:$result);
  let assemblyFormat = "$list `[` $position `]` attr-dict";
  let hasFolder = 1;
}

def ListPickOp : Bourse_Op<"list.pick", [Pure]> {
  let summary = "A name from a list, without a way to fail";
  let description = [{
    Gives the empty string unless the list has a string at that position. It
    names a formula's bars before the formula runs.

    ```mlir
    %0 = bourse.list.pick %list[%x]
    ```
  }];
  let arguments = (ins ListType:$list, F64:$position);
  let results = (outs StringType:$result);
  let assemblyFormat = "$list `[` $position `]` attr-dict";
}

def ListAppendOp : Bourse_Op<"list.append", [MayStop]> {
  let summary = "A list with one more element";
  let description = [{
    The operand is unchanged. The two lists share storage, so building a list
    one element at a time takes linear time. Stops with an error if the element
    has another type than those before it.

    ```mlir
    %0 = bourse.list.append %list, %any
    ```
  }];
  let arguments = (ins ListType:$list, DynamicType:$element);
  let results = (outs ListType:$result);
  let assemblyFormat = "$list `,` $element attr-dict";
  let hasFolder = 1;
}

def ListSetOp : Bourse_Op<"list.set", [MayStop]> {
  let summary = "A list with one element replaced";
  let description = [{
    The first such operation copies the list, and later ones change that copy
    where it is, so filling a list takes linear time. Hence the operand must not
    be used afterwards, unless it has been through `bourse.list.share`. A bad
    position is an error, and so is an element of the other type.

    ```mlir
    %0 = bourse.list.set %list[%x], %any
    ```
  }];
  let arguments = (ins ListType:$list, F64:$position, DynamicType:$element);
  let results = (outs ListType:$result);
  let assemblyFormat = "$list `[` $position `]` `,` $element attr-dict";
}

def ListPushOp : Bourse_Op<"list.push", [MayStop]> {
  let summary = "A list with one more element, in the place of its operand";
  let description = [{
    It is a `bourse.list.append` that uses up its operand as `bourse.list.set`
    does, and so mostly allocates nothing.

    ```mlir
    %0 = bourse.list.push %list, %any
    ```
  }];
  let arguments = (ins ListType:$list, DynamicType:$element);
  let results = (outs ListType:$result);
  let assemblyFormat = "$list `,` $element attr-dict";
}

def ListShareOp : Bourse_Op<"list.share", [Pure]> {
  let summary = "A list that is to stay as it is";
  let description = [{
    Gives its operand, which the next operation that would use it up then leaves
    alone. To do that sooner than needed costs only time.

    ```mlir
    %0 = bourse.list.share %list
    ```
  }];
  let arguments = (ins ListType:$list);
  let results = (outs ListType:$result);
  let assemblyFormat = "$list attr-dict";
}

def TableSlotOp : Bourse_Op<"table.slot", [Pure]> {
  let summary = "Where every table keeps its entry for a key";
  let description = [{
    A table is a list of numbers, and starts as the empty one. Keys with the same
    bytes have the same slot. That of a name from `bourse.market.symbols` is found
    without a search. It needs the `"backtest"` runtime.

    ```mlir
    %0 = bourse.table.slot %s
    ```
  }];
  let arguments = (ins StringType:$key);
  let results = (outs I64:$result);
  let assemblyFormat = "$key attr-dict";
}

def TableGetOp : Bourse_Op<"table.get", [Pure]> {
  let summary = "An entry of a table";
  let description = [{
    One that was never set is 0.

    ```mlir
    %slot = bourse.table.slot %s
    %0 = bourse.table.get %list[%slot]
    ```
  }];
  let arguments = (ins ListType:$table, I64:$slot);
  let results = (outs F64:$result);
  let assemblyFormat = "$table `[` $slot `]` attr-dict";
}

def TableSetOp : Bourse_Op<"table.set", [MayStop]> {
  let summary = "A table with one entry replaced or added";
  let description = [{
    It uses up its operand as `bourse.list.set` does. More than 2^27 entries are
    an error.

    ```mlir
    %slot = bourse.table.slot %s
    %0 = bourse.table.set %list[%slot], %x
    ```
  }];
  let arguments = (ins ListType:$table, I64:$slot, F64:$value);
  let results = (outs ListType:$result);
  let assemblyFormat = "$table `[` $slot `]` `,` $value attr-dict";
}

def ListContainsOp : Bourse_Op<"list.contains", [Pure]> {
  let summary = "Whether a list has an element";
  let description = [{
    Numbers compare as floats, so NaN is in no list. A number never equals a
    string.

    ```mlir
    %0 = bourse.list.contains %list, %any
    ```
  }];
  let arguments = (ins ListType:$list, DynamicType:$element);
  let results = (outs I1:$result);
  let assemblyFormat = "$list `,` $element attr-dict";
  let hasFolder = 1;
}

def ListRankingOp : Bourse_Op<"list.ranking", [Pure]> {
  let summary = "The positions of a list's elements, least first";
  let description = [{
    Equal elements keep their order. NaN comes last, and strings go by code
    point.

    ```mlir
    %0 = bourse.list.ranking %list
    ```
  }];
  let arguments = (ins ListType:$keys);
  let results = (outs ListType:$result);
  let assemblyFormat = "$keys attr-dict";
}

def ListLeadersOp : Bourse_Op<"list.leaders", [Pure]> {
  let summary = "The positions of a list's highest numbers, highest first";
  let description = [{
    It gives at most `count` positions. Equal numbers keep their order, and
    whatever is NaN or a string is left out.

    ```mlir
    %0 = bourse.list.leaders %list, %count
    ```
  }];
  let arguments = (ins ListType:$scores, F64:$count);
  let results = (outs ListType:$result);
  let assemblyFormat = "$scores `,` $count attr-dict";
}

class CheckedArithmeticOp<string mnemonic, list<Trait> traits = []>
    : Bourse_Op<mnemonic, [MayStop] # traits> {
  let hasFolder = 1;
  let arguments = (ins F64:$lhs, F64:$rhs);
  let results = (outs F64:$result);
  let assemblyFormat = "$lhs `,` $rhs attr-dict";
}

def DivideOp : CheckedArithmeticOp<"divide",
    [DeclareOpInterfaceMethods<LanewiseOpInterface>]> {
  let summary = "Divide, or stop on a zero divisor";
  let description = [{
    With a constant divisor other than zero it becomes `arith.divf`. A NaN
    divisor is no error, and gives NaN.

    ```mlir
    %0 = bourse.divide %x, %y
    ```
  }];
  let hasCanonicalizeMethod = 1;
}

def RemainderOp : CheckedArithmeticOp<"remainder",
    [DeclareOpInterfaceMethods<LanewiseOpInterface>]> {
  let summary = "The remainder with the divisor's sign, or stop on a zero divisor";
  let description = [{
    It is exact, so -1 and 3 give 2. An infinite dividend gives NaN.

    ```mlir
    %0 = bourse.remainder %x, %y
    ```
  }];
}

def PowerOp : CheckedArithmeticOp<"power"> {
  let summary = "Raise to a power, or stop on zero to a negative power";
  let description = [{
    Otherwise it is C's `pow`: a negative number to a fraction is NaN.

    ```mlir
    %0 = bourse.power %x, %y
    ```
  }];
}

#endif // BOURSE_DIALECT_VALUEOPS_TD
