// Marz's statements, as the front-end emits them: without their guards.

#ifndef BOURSE_DIALECT_STATEMENTOPS_TD
#define BOURSE_DIALECT_STATEMENTOPS_TD

include "bourse/Dialect/GridOps.td"

def Flow : Bourse_Enum<"Flow", "way on from a statement", [
  I32EnumAttrCase<"Run", 0, "run">, I32EnumAttrCase<"Declare", 1, "declare">,
  I32EnumAttrCase<"Branch", 2, "branch">, I32EnumAttrCase<"Return", 3, "return">,
  I32EnumAttrCase<"Break", 4, "break">, I32EnumAttrCase<"Continue", 5, "continue">,
  I32EnumAttrCase<"Walk", 6, "walk">, I32EnumAttrCase<"Jump", 7, "jump">,
  I32EnumAttrCase<"End", 8, "end">, I32EnumAttrCase<"Leave", 9, "leave">
]>;

def GridBodyOp : GridValueOp<"body", [RunsCode, NoRegionArguments, NoTerminator,
    SingleBlock, HasParent<"::mlir::func::FuncOp">]> {
  let summary = "Run the statements of a file or a function";
  let description = [{
    It starts at the statement `from`, or at the first if there is no such, and
    gives what `bourse.grid.add_body` asks for. A frameless body has no `from`
    and no guards. Its scope is one of the body that it is `within`, and
    `numeric` says which of its parameters admit numbers.

    ```mlir
    %0 = bourse.grid.body 0 in %scope from %step {
      bourse.grid.statement 0 leave
    }
    ```
  }];
  let arguments = (ins IdAttr:$number, ScopeType:$scope, Optional<I32>:$entry,
                       OptionalAttr<IdAttr>:$within,
                       OptionalAttr<DenseBoolArrayAttr>:$numeric);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = [{
    $number (`within` $within^)? `in` $scope (`from` $entry^)? (`numeric` $numeric^)?
    attr-dict-with-keyword $region
  }];
  let extraClassDeclaration = [{
    bool isFrameless() { return !getEntry(); }
    /// By their numbers.
    std::vector<GridStatementOp> getStatements();
  }];
  let hasRegionVerifier = 1;
}

def GridStatementOp : Grid_Op<"statement", [RunsCode, NoRegionArguments,
    HasParent<"GridBodyOp">, DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "One statement on a body's path";
  let description = [{
    If a write has changed its text, the walker takes over. Otherwise its code
    runs, and then:

    | flow | the code yields | the body goes on |
    | --- | --- | --- |
    | `run` | nothing | at the next statement |
    | `declare` | the value, which is written unless one was before | at the next |
    | `branch` | a condition | at the next if that holds, and else at `to`, or in the walker |
    | `return` | the result | nowhere |
    | `break`, `continue` | | at `to`, past the text `of` that loop, unless the word is a variable |
    | `walk` | | in the walker, which executes the statement |
    | `jump` | | at `to`: a `}`, or the path coming round |
    | `end` | | nowhere; the result is Void |
    | `leave` | | in the walker |

    All but the last three count a step. One that `finishes` meets a dead end,
    and may yield a value to print. Where steps are not counted, a statement
    first `tries` its shortcut: a function of the scope, which may run any
    number of statements, and gives the one to resume at. That is this one,
    unless it is listed under `resuming`.

    ```mlir
    bourse.grid.statement 2 branch to 5 {
      %0 = bourse.grid.test %v
      bourse.grid.yield %0 : i1
    }
    ```
  }];
  let arguments = (ins IdAttr:$number, Flow:$flow, OptionalAttr<IdAttr>:$target,
                       OptionalAttr<IdAttr>:$loop, UnitAttr:$finishes,
                       OptionalAttr<FlatSymbolRefAttr>:$shortcut,
                       OptionalAttr<DenseI32ArrayAttr>:$resuming);
  let regions = (region MaxSizedRegion<1>:$code);
  let assemblyFormat = [{
    $number $flow (`to` $target^)? (`of` $loop^)? (`finishes` $finishes^)?
    (`tries` $shortcut^)? (`resuming` $resuming^)? attr-dict-with-keyword ($code^)?
  }];
  let extraClassDeclaration = [{
    /// What its code yields, or null.
    mlir::Value getYielded();
    /// Whether the next statement may follow it.
    bool fallsThrough() { return getFlow() <= Flow::Branch && !getFinishes(); }
  }];
  let hasRegionVerifier = 1;
}

def GridYieldOp : Grid_Op<"yield", [Pure, Terminator, HasParent<"GridStatementOp">]> {
  let summary = "End a statement's code";
  let description = [{
    `bourse.grid.statement` says what each kind must yield.

    ```mlir
    bourse.grid.yield %v : !bourse.value
    ```
  }];
  let arguments = (ins Optional<AnyTypeOf<[ValueType, I1]>>:$value);
  let assemblyFormat = "attr-dict ($value^ `:` type($value))?";
}

#endif // BOURSE_DIALECT_STATEMENTOPS_TD
