// Passes on a strategy's loops, calls and variables, and on payments.

include "mlir/Pass/PassBase.td"

def WatchWaits : Pass<"bourse-watch-waits", "::mlir::ModuleOp"> {
  let summary = "Note whether the test of a wait has met a NaN";
  let description = [{
    A run without a fill is warned of, and the usual cause is an indicator that
    never had enough bars. The comparisons in a test are known only once the library
    is expanded. A program that can give no order needs no notes.

    ```mlir
    %holds = arith.cmpf ogt, %a, %b : f64
    bourse.market.note_wait %holds
    ```

    becomes

    ```mlir
    %holds = arith.cmpf ogt, %a, %b : f64
    %nan = arith.cmpf uno, %a, %b : f64
    bourse.market.note_wait %holds, %nan
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let statistics = [
    Statistic<"numWatched", "watched", "Waits that are watched">
  ];
}

def ResolveSymbols : Pass<"bourse-resolve-symbols", "::mlir::ModuleOp"> {
  let summary = "Look up each constant symbol once a run";
  let description = [{
    Moves each `bourse.market.symbol` of a constant name to the start of
    `@main`. Other functions reach the result through a `bourse.global`.
    A `bourse.market.symbols` may fail, and so cannot move; but one that another has
    surely run before gives way to that.

    ```mlir
    func.func private @f() {
      %stock = bourse.market.symbol %constant
    ```

    becomes

    ```mlir
    func.func private @f() {
      %stock = bourse.load @symbol.A : !bourse.symbol
    ```
  }];
  let statistics = [
    Statistic<"numResolved", "resolved", "Look-ups replaced">
  ];
}

def InlineHotCalls : Pass<"bourse-inline-hot-calls", "::mlir::ModuleOp"> {
  let summary = "Inline a strategy's small functions where they may run often";
  let description = [{
    The indicators in a function can become series only once they stand in the
    caller's loop. This uses the same interfaces as `--inline`, but bounds each
    function's growth, so that compile time stays linear.

    ```mlir
    scf.while : () -> () {
      %0 = func.call @average(%stock) : (!bourse.symbol) -> f64
    ```

    becomes

    ```mlir
    scf.while : () -> () {
      %0 = bourse.market.indicator sma %stock, %n
    ```
  }];
  let options = [
    Option<"maxCallee", "max-callee", "unsigned", "200",
           "The most operations in a function to inline">,
    Option<"maxCaller", "max-caller", "unsigned", "1500",
           "The most operations that a function may grow to">
  ];
  let statistics = [
    Statistic<"numInlined", "inlined", "Calls inlined">
  ];
}

def PropagateArguments : Pass<"bourse-propagate-arguments", "::mlir::ModuleOp"> {
  let summary = "Run SCCP on a strategy whose functions take arguments";
  let description = [{
    A name or a window that every call passes becomes a constant in the callee.
    SCCP takes quadratic time on long functions, so large programs go without.

    ```mlir
    func.func private @f(%bars: f64) {  // Every call passes 20.
      %0 = bourse.market.indicator sma %stock, %bars
    ```

    becomes

    ```mlir
    func.func private @f(%bars: f64) {
      %0 = bourse.market.indicator sma %stock, %twenty
    ```
  }];
  let options = [Option<"maxSize", "max-size", "unsigned", "5000",
                        "The most operations in the program">];
  let statistics = [
    Statistic<"numPrograms", "programs", "Programs that SCCP ran on">
  ];
}

def LocalizeGlobals : Pass<"bourse-localize-globals", "::mlir::ModuleOp"> {
  let summary = "Turn the globals that only `@main` uses into slots";
  let description = [{
    Once a strategy's functions are inlined, that is most of them. `mem2reg`
    then makes SSA values of the slots, which stay in registers across calls to
    the runtime.

    ```mlir
    bourse.store %x, @total : f64
    ```

    becomes

    ```mlir
    bourse.slot.store %x, %total : !bourse.slot<f64>
    ```
  }];
  let options = [
    Option<"promotes", "promote", "bool", "false", "Run `mem2reg` afterwards">,
    Option<"budget", "budget", "unsigned", "64",
           "The most globals to turn, since each costs a pass over the blocks">
  ];
  let statistics = [
    Statistic<"numLocalized", "localized", "Globals that became slots">
  ];
}

def SiftStocks : Pass<"bourse-sift-stocks", "::mlir::func::FuncOp"> {
  let summary = "Skip the stocks for which a loop does nothing";
  let description = [{
    At most bars, a loop over `symbols()` does nothing with most stocks. Each
    iteration now starts with a `bourse.market.sift`, which follows the body for eight
    stocks at once, and goes on with the first for which it would have an effect, fail
    or change a variable. A series that is the same for all is read once beforehand.
    So is which stocks a list `contains`, if the loop does not change that list.

    Three effects need no iteration of their own, even under conditions: to push a
    number or the name on a list that was empty, to add to a total, and to give the
    stock a target. The sift notes them, and a `bourse.market.gather` or a
    `bourse.market.target_each` has them for the stocks that were passed over. The body
    must do nothing else with such a list or total.

    A loop stays as it is if it can end early, uses its counter, neither reads a panel
    nor gives an order, or has another effect for every stock.

    ```mlir
    %name = bourse.list.at %symbols[%index]
    ```

    becomes

    ```mlir
    %next = bourse.market.sift %index panels [0] { ... }
    %name = bourse.list.at %symbols[%next]
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect",
                           "::mlir::math::MathDialect"];
  let options = [Option<"remarks", "remarks", "bool", "false", "Say what was done, and why not">];
  let statistics = [
    Statistic<"numSifts", "sifts", "Loops that sift their stocks">,
    Statistic<"numRefused", "refused", "Loops over all stocks that were left">
  ];
}

def UnrollLoops : Pass<"bourse-unroll-loops", "::mlir::func::FuncOp"> {
  let summary = "Unroll short loops over windows, stocks or written lists";
  let description = [{
    An indicator whose window or stock changes in a loop is no series, so it keeps a
    scan or a stream from forming round it. So does an order for a stock that changes,
    and a list that is made only to be gone through, as in `max([$a, $b, $c])`. If the
    loop is known to run at most 24 times, each copy of its body has constants instead.
    If it may end sooner, as by a `break`, each copy stands in a branch of the one before.
    A loop that waits, holds another, has nothing of the kind or would grow past 400
    operations stays.

    ```mlir
    scf.while (%k = %zero) ... %k < %two ... {
      %0 = bourse.market.indicator ago %stock, %k
    ```

    becomes

    ```mlir
    %0 = bourse.market.indicator ago %stock, %zero
    %1 = bourse.market.indicator ago %stock, %one
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let statistics = [
    Statistic<"numUnrolled", "unrolled", "Loops unrolled">
  ];
}

def NumberDates : Pass<"bourse-number-dates", "::mlir::func::FuncOp"> {
  let summary = "Compare dates as numbers";
  let description = [{
    A string has no lanes, so `date() >= "2006-01-01"` would keep a scan from forming. In
    the main program, a date that is only compared with constants of the form `YYYY-MM-DD`
    becomes the number YYYYMMDD, made of the calendar's series. A date with any other use
    stays, and so does one that is compared with `"2006"`.

    ```mlir
    %date = bourse.market.date
    %0 = bourse.string.equal %date, %first_of_2006
    ```

    becomes

    ```mlir
    %years = bourse.market.calendar year
    %year = bourse.market.sample %years
    ...
    %constant = arith.constant 20060101.0 : f64
    %0 = arith.cmpf oeq, %number, %constant : f64
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let statistics = [
    Statistic<"numNumbered", "numbered", "Dates that became numbers">
  ];
}

def HoistLoads : Pass<"bourse-hoist-loads", "::mlir::func::FuncOp"> {
  let summary = "Move loads of unchanging globals out of loops";
  let description = [{
    A loop whose effects include no write of a global can read it beforehand.
    That makes a window kept in a global loop-invariant.

    ```mlir
    scf.while : () -> () {
      %n = bourse.load @bars : f64
    ```

    becomes

    ```mlir
    %n = bourse.load @bars : f64
    scf.while : () -> () {
    ```
  }];
  let statistics = [
    Statistic<"numHoisted", "hoisted", "Loads moved out of a loop">
  ];
}

def ExpandWaits : Pass<"bourse-expand-waits", "::mlir::func::FuncOp"> {
  let summary = "Turn `bourse.market.wait_until` into a loop";
  let description = [{
    The loop tests the condition and waits one tick. With `scan`, a condition
    that is arithmetic on series waits with a `bourse.market.scan` instead,
    which tests eight bars at a time. Both sides of each branch are evaluated
    there, and the scan also stops wherever a divisor is zero. A condition that
    also reads a position, or that inlined calls count steps in, gets a quiet scan.

    ```mlir
    bourse.market.wait_until { ... bourse.market.yield %holds : i1 }
    ```

    becomes

    ```mlir
    scf.while : () -> () {
      ...
      scf.condition(%does_not_hold)
    } do {
      bourse.market.scan %series : !bourse.series { ... }
      scf.yield
    }
    ```
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
  let options = [
    Option<"scan", "scan", "bool", "false", "Scan ahead where the condition allows">,
    Option<"remarks", "remarks", "bool", "false", "Say what was done, and why not">
  ];
  let statistics = [
    Statistic<"numScans", "scans", "Waits that became scans">,
    Statistic<"numLoops", "loops", "Waits that go bar by bar">
  ];
}

def ScanIdleLaps : Pass<"bourse-scan-idle-laps", "::mlir::func::FuncOp"> {
  let summary = "Skip the iterations of a bar-by-bar loop that do nothing";
  let description = [{
    In a loop that waits one bar an iteration, the wait becomes a quiet
    `bourse.market.scan`. Its region follows a whole iteration for eight bars at once,
    and stops where the iteration would have an effect, fail, leave the loop or change
    a value that is live at the wait. The iteration then runs as it is written. A
    target that is met already has no effect, and neither has a plot that no report will
    show. Nor have one stock's orders and exits, if the next bar does not touch them and
    the next iteration is sure to replace them.

    A counter, to which iterations add a constant, is guessed to go on as it went in
    the last one. The scan then counts its bars, and stops where the guess is wrong.
    `bar()` and `bars_held` come from that count too.

    If each iteration gives targets for up to eight stocks, or rebalances them, has no
    other effect, and reads nothing of the account, a `bourse.market.steer` follows the
    scan. It takes the bars at which those targets trade, with their weights worked out
    eight at a time.

    The live values come from their uses, on every path, and whether the loop
    can be scanned is decided before anything is built. It is left alone if each
    iteration has an effect, or if a live value is a string or a list that an iteration may
    replace, the latest price or a running total of more than constants.

    ```mlir
    bourse.market.wait %one
    %price = bourse.market.sample %closes
    %cheap = arith.cmpf olt, %price, %limit : f64
    scf.if %cheap { ... }
    ```

    becomes

    ```mlir
    bourse.market.scan quiet %closes, %limit : !bourse.series, f64 { ... }
    %price = bourse.market.sample %closes
    %cheap = arith.cmpf olt, %price, %limit : f64
    scf.if %cheap { ... }
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect",
                           "::mlir::math::MathDialect"];
  let options = [Option<"remarks", "remarks", "bool", "false", "Say what was done, and why not">];
  let statistics = [
    Statistic<"numScans", "scans", "Loops that became scans">,
    Statistic<"numCounting", "counting", "Scans that count their bars">,
    Statistic<"numSteerings", "steerings", "Scans that a steering follows">,
    Statistic<"numRefused", "refused", "Loops that move the clock and were left">
  ];
}

def BatchPayments : Pass<"bourse-batch-payments", "::mlir::func::FuncOp"> {
  let summary = "Take a basic block's steps and payments at once";
  let description = [{
    In loops, guards each stretch of a block with one `bourse.market.prepay`.
    If that succeeds, a copy without steps and payments runs; if not, the
    original does, so every exception still comes at its own line.

    ```mlir
    bourse.step
    bourse.market.pay goto
    ```

    becomes

    ```mlir
    %paid = bourse.market.prepay ...
    scf.if %paid {
    } else {
      bourse.step
      bourse.market.pay goto
    }
    ```
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
  let statistics = [
    Statistic<"numBatches", "batches", "Stretches that are paid at once">
  ];
}
