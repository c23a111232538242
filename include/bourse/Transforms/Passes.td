// Passes that keep a program in the `bourse` dialect.

include "mlir/Pass/PassBase.td"

def ResolveSymbols : Pass<"bourse-resolve-symbols", "::mlir::ModuleOp"> {
  let summary = "Look up each constant symbol once a run";
  let description = [{
    Moves each `bourse.market.symbol` of a constant name to the start of
    `@main`. Other functions reach the result through a `bourse.global`.
  }];
}

def HoistLoads : Pass<"bourse-hoist-loads", "::mlir::func::FuncOp"> {
  let summary = "Move loads of unchanging globals out of loops";
  let description = [{
    A loop that calls nothing and does not store to a global can read it
    beforehand. That makes a window kept in a global loop-invariant.
  }];
}

def ShareSeries : Pass<"bourse-share-series", "::mlir::func::FuncOp"> {
  let summary = "Compute loop-invariant indicators as series";
  let description = [{
    Splits an indicator or a historical quote whose operands do not change in
    a loop into a `bourse.market.series` before the loop and a
    `bourse.market.sample` inside it.
  }];
}

def ExpandWaits : Pass<"bourse-expand-waits", "::mlir::func::FuncOp"> {
  let summary = "Turn `bourse.market.wait_until` into a loop";
  let description = [{
    The loop tests the condition and waits one tick. With `scan`, a condition
    that is arithmetic on series waits with a `bourse.market.scan` instead,
    which tests eight bars at a time. Both sides of each branch are evaluated
    there, and the scan also stops wherever a divisor is zero.
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
  let options = [Option<"scan", "scan", "bool", "false",
                        "Scan ahead where the condition allows">];
}
