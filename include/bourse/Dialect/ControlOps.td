// Output, storage, limits and the ways a program ends.

#ifndef BOURSE_DIALECT_CONTROLOPS_TD
#define BOURSE_DIALECT_CONTROLOPS_TD

include "bourse/Dialect/Base.td"

def CountsSteps : Effects<[Steps], [Control, Steps]>;

def PrintOp : Bourse_Op<"print", [Effects<[], [Control, Output]>]> {
  let summary = "Print values on one line";
  let description = [{
    Writes the values, joined by a space, and a newline. The runtime decides how
    numbers are spelt. Stops the program if the write fails.

    ```mlir
    bourse.print %s, %x : !bourse.string, f64
    ```
  }];
  let arguments = (ins Variadic<Printable>:$values);
  let assemblyFormat = "attr-dict ($values^ `:` type($values))?";
}

def FailOp : Bourse_Op<"fail", [MayStop]> {
  let summary = "Stop with an error";
  let description = [{
    Reports the message at this operation's location and ends the program with
    status 1. It is no terminator, so that it may stand in `scf` regions.

    ```mlir
    bourse.fail "the variable is not rented"
    ```
  }];
  let arguments = (ins StrAttr:$message);
  let assemblyFormat = "$message attr-dict";
}

def ExitOp : Bourse_Op<"exit", [Effects<[Account, Clock], [Account, Clock, Control]>]> {
  let summary = "End the program normally";
  let description = [{
    Acts like a return from `@main`, at any depth of calls or regions. A
    backtest then carries its account to the last bar.

    ```mlir
    bourse.exit
    ```
  }];
  let assemblyFormat = "attr-dict";
}

def StepOp : Bourse_Op<"step", [CountsSteps,
    DeclareOpInterfaceMethods<ChargeOpInterface>]> {
  let summary = "Count one step";
  let description = [{
    Ends the program with status 3 if `--max-steps` steps have been taken, or
    with an error if the limit of `bourse.limit_steps` has been reached.

    ```mlir
    bourse.step
    ```
  }];
  let assemblyFormat = "attr-dict";
}

def EnterOp : Bourse_Op<"enter", [CountsSteps, CountsCalls]> {
  let summary = "Account for the call that follows";
  let description = [{
    Counts a step, and stops with an error if one more `func.call` would nest
    calls more than 10,000 deep. The depth is that of the calls as they were
    written, inlined or not.

    ```mlir
    bourse.enter
    ```
  }];
  let assemblyFormat = "attr-dict";
}

def GlobalOp : Bourse_Op<"global", [Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "Declare a variable that lasts the whole run";
  let description = [{
    It starts as 0, the empty string, the empty list or the symbol with no name.
    Every run of a sweep has its own.

    ```mlir
    bourse.global @total : f64
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name, TypeAttr:$type);
  let assemblyFormat = "$sym_name `:` $type attr-dict";
  let hasVerifier = 1;
}

def LoadOp : Bourse_Op<"load", [
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "Read a `bourse.global`";
  let description = [{
    The type must be the global's. Its effect names the global, so a store to
    another one does not hold it back.

    ```mlir
    %0 = bourse.load @total : f64
    ```
  }];
  let arguments = (ins Arg<FlatSymbolRefAttr, "", [MemRead<Storage>]>:$global);
  let results = (outs Storable:$result);
  let assemblyFormat = "$global attr-dict `:` type($result)";
}

def StoreOp : Bourse_Op<"store", [
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "Write a `bourse.global`";
  let description = [{
    The type must be the global's. On a simulated market, `--summary` shows the
    last value stored, however the program ends.

    ```mlir
    bourse.store %x, @total : f64
    ```
  }];
  let arguments = (ins Storable:$value,
                       Arg<FlatSymbolRefAttr, "", [MemWrite<Storage>]>:$global);
  let assemblyFormat = "$value `,` $global attr-dict `:` type($value)";
}

def ParameterOp : Bourse_Op<"parameter", [Effects<[Settings], [Control]>]> {
  let summary = "Read a strategy's parameter";
  let description = [{
    Gives the value from `--set` or `--sweep`, or else the fallback. The runtime
    notes that the name was asked for. A name that was given but is never asked
    for makes the run fail at its end.

    ```mlir
    %0 = bourse.parameter %s, %x
    ```
  }];
  let arguments = (ins StringType:$key, F64:$fallback);
  let results = (outs F64:$result);
  let assemblyFormat = "$key `,` $fallback attr-dict";
}

def DebugValueOp : Bourse_Op<"debug_value", [Effects<[], [Output]>]> {
  let summary = "Tell a debugger the new value of a number variable";
  let description = [{
    Front-ends emit it under `-g` only. It has no effect on what the program
    computes. A tagged value that holds a string shows as NaN. A function that
    has one is not inlined.

    ```mlir
    bourse.debug_value "x", %x : f64
    ```
  }];
  let arguments = (ins StrAttr:$variable, AnyTypeOf<[F64, DynamicType]>:$value);
  let assemblyFormat = "$variable `,` $value attr-dict `:` type($value)";
}

#endif // BOURSE_DIALECT_CONTROLOPS_TD
