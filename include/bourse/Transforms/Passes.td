// Passes that keep a program in the `bourse` dialect.

include "mlir/Pass/PassBase.td"

def ResolveSymbols : Pass<"bourse-resolve-symbols", "::mlir::ModuleOp"> {
  let summary = "Look up each constant symbol once a run";
  let description = [{
    Moves each `bourse.market.symbol` of a constant name to the start of
    `@main`. Other functions reach the result through a `bourse.global`.
  }];
}

def OutlineFormulas : Pass<"bourse-outline-formulas", "::mlir::ModuleOp"> {
  let summary = "Turn each formula into a function with a loop over the bars";
  let description = [{
    Formulas with the same code share one function, and so, given the same
    values, one series. That is also how a function finds its own past. Shared
    between two places, it has no place, and the sample reports its errors; so a
    formula that is sampled on another line is shared only with its own copies.
    It runs at every `-O` and before any optimisation, so that what is shared,
    and the line that an error names, do not depend on it.
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
}

def VectorizeFormulas : Pass<"bourse-vectorize-formulas", "::mlir::func::FuncOp"> {
  let summary = "Compute a formula eight bars at a time";
  let description = [{
    Where a formula's loop is only arithmetic on series, a
    `bourse.market.tabulate` before it does all of that in one pass, and the
    loop does the last few bars.
  }];
}

def InlineHotCalls : Pass<"bourse-inline-hot-calls", "::mlir::ModuleOp"> {
  let summary = "Inline a strategy's small functions where they may run often";
  let description = [{
    The indicators in a function can become series only once they stand in the
    caller's loop. This uses the same interfaces as `--inline`, but bounds each
    function's growth, so that compile time stays linear.
  }];
  let options = [
    Option<"maxCallee", "max-callee", "unsigned", "200",
           "The most operations in a function to inline">,
    Option<"maxCaller", "max-caller", "unsigned", "1500",
           "The most operations that a function may grow to">
  ];
}

def PropagateArguments : Pass<"bourse-propagate-arguments", "::mlir::ModuleOp"> {
  let summary = "Run SCCP on a strategy whose functions take arguments";
  let description = [{
    A name or a window that every call passes becomes a constant in the callee.
    SCCP takes quadratic time on long functions, so large programs go without.
  }];
  let options = [Option<"maxSize", "max-size", "unsigned", "5000",
                        "The most operations in the program">];
}

def LocalizeGlobals : Pass<"bourse-localize-globals", "::mlir::ModuleOp"> {
  let summary = "Turn the globals that only `@main` uses into slots";
  let description = [{
    Once a strategy's functions are inlined, that is most of them. `mem2reg`
    then makes SSA values of the slots, which stay in registers across calls to
    the runtime.
  }];
  let options = [
    Option<"promotes", "promote", "bool", "false", "Run `mem2reg` afterwards">,
    Option<"budget", "budget", "unsigned", "64",
           "The most globals to turn, since each costs a pass over the blocks">
  ];
}

def HoistLoads : Pass<"bourse-hoist-loads", "::mlir::func::FuncOp"> {
  let summary = "Move loads of unchanging globals out of loops";
  let description = [{
    A loop whose effects include no write of a global can read it beforehand.
    That makes a window kept in a global loop-invariant.
  }];
}

def ShareSeries : Pass<"bourse-share-series", "::mlir::func::FuncOp"> {
  let summary = "Compute loop-invariant indicators as series";
  let description = [{
    Splits an indicator or a historical quote whose operands do not change in
    a loop into a `bourse.market.series` before the loop and a
    `bourse.market.sample` inside it. Pure operations move out with it, also from
    branches.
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

def ScanIdleLaps : Pass<"bourse-scan-idle-laps", "::mlir::func::FuncOp"> {
  let summary = "Skip the laps of a bar-by-bar loop that do nothing";
  let description = [{
    In a loop that waits one bar an iteration, the wait becomes a quiet
    `bourse.market.scan`. Its region follows a whole iteration for eight bars at once,
    and stops where the iteration would have an effect, fail, leave the loop or change
    a value that is live at the wait. The iteration then runs as it is written.

    The live values come from their uses, on every path, and whether the loop
    can be scanned is decided before anything is built. It is left alone if each
    iteration has an effect, or if a live value is a string or a list that an iteration may
    replace, the latest price or a running total.
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect",
                           "::mlir::math::MathDialect"];
}

def BatchPayments : Pass<"bourse-batch-payments", "::mlir::func::FuncOp"> {
  let summary = "Take a basic block's steps and payments at once";
  let description = [{
    In loops, guards each stretch of a block with one `bourse.market.prepay`.
    If that succeeds, a copy without steps and payments runs; if not, the
    original does, so every exception still comes at its own line.
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
}

def RemoveDeadBlocks : Pass<"bourse-remove-dead-blocks", "::mlir::ModuleOp"> {
  let summary = "Warn of when-blocks that can never be active, and remove them";
  let description = [{
    Starts from the blocks that are active at price 0, and adds a block whenever
    the orders of those found so far could trade above its threshold. The pipeline
    only warns, since an order of `--place` may wake such a block.
  }];
  let options = [Option<"keeps", "keep", "bool", "false", "Only warn">];
}

def MergeOrders : Pass<"bourse-merge-orders", "::mlir::func::FuncOp"> {
  let summary = "Merge adjacent orders that differ only in quantity";
  let description = [{
    It also drops orders for a quantity of 0.
  }];
}

def RankPrices : Pass<"bourse-rank-prices", "::mlir::ModuleOp"> {
  let summary = "Replace prices by their places in sorted order";
  let description = [{
    Prices are only ever compared, and all of them stand in the program. With
    ranks, a book is an array of counts and a condition compares two small
    integers, however large the prices are.
  }];
}

def OutlineBlocks : Pass<"bourse-outline-blocks", "::mlir::ModuleOp"> {
  let summary = "Turn ranked when-blocks into functions";
  let description = [{
    Each function ends by settling the watched symbols that it trades.
    `bourse.book.run` becomes a `bourse.book.watch` for each block and one
    `bourse.book.schedule`.
  }];
}

def SpeculateIntegers : Pass<"bourse-speculate-integers", "::mlir::ModuleOp"> {
  let summary = "Do exact arithmetic in machine integers where they suffice";
  let description = [{
    In loops and functions, computes each `bourse.real` sum, product, quotient,
    remainder and comparison in `i64`, and keeps the exact operation for when an
    operand is not a small integer or the result would overflow.
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
}
