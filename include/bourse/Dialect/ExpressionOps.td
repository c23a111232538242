// What STL's front-end says of an argument, before it is known to be a series.
#ifndef BOURSE_DIALECT_EXPRESSIONOPS_TD
#define BOURSE_DIALECT_EXPRESSIONOPS_TD

include "bourse/Dialect/MarketOps.td"

def ExpressionOp : Bourse_Op<"expression",
    [RecursiveMemoryEffects, NoRegionArguments, SingleBlock]> {
  let summary = "An argument that may be needed at earlier bars too";
  let description = [{
    The region works the argument out. If the result is a series, or goes to a
    parameter that a function looks back at, `-bourse-specialize` makes a
    `bourse.market.formula` of it; otherwise the region just runs here. A string
    stands for the closes of that stock. Further results are variables that it
    `assigns`, which only a plain number may.

    ```mlir
    %0 = bourse.expression -> f64 {
      %price = bourse.market.quote %stock
      bourse.expression.yield %price : f64
    }
    ```
  }];
  let arguments = (ins OptionalAttr<StrAttr>:$assigns);
  let results = (outs AnyTypeOf<[F64, SeriesType]>:$result, Variadic<Storable>:$assigned);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = [{
    (`assigns` $assigns^)? `->` type($result) (`,` type($assigned)^)? $region attr-dict
  }];
  let hasRegionVerifier = 1;
  let extraClassDeclaration = [{
    ::mlir::Value getYielded() { return getBody()->back().getOperand(0); }
  }];
}

def ExpressionYieldOp : Bourse_Op<"expression.yield",
    [Pure, Terminator, HasParent<"ExpressionOp">]> {
  let summary = "Give an expression's value";
  let description = [{
    The values of the variables that it has assigned follow.

    ```mlir
    bourse.expression.yield %x : f64
    ```
  }];
  let arguments = (ins AnyTypeOf<[F64, StringType, DynamicType]>:$value,
                       Variadic<Storable>:$assigned);
  let assemblyFormat = [{
    $value attr-dict `:` type($value) (`,` $assigned^ `:` type($assigned))?
  }];
}

def VariableOp : Bourse_Op<"variable", [Effects<[Clock]>]> {
  let summary = "Read a number variable by its name";
  let description = [{
    Gives its operand, and lets a warning name the variable and the place. A
    `parameter` is one that its function never assigns. It may turn out to be a
    series, and is then sampled here.

    ```mlir
    %0 = bourse.variable "$slow" %x : f64
    ```
  }];
  let arguments = (ins StrAttr:$variable, AnyTypeOf<[F64, SeriesType]>:$value,
                       UnitAttr:$parameter);
  let results = (outs F64:$result);
  let assemblyFormat = "(`parameter` $parameter^)? $variable $value attr-dict `:` type($value)";
}

#endif // BOURSE_DIALECT_EXPRESSIONOPS_TD
