// Passes that take market expressions to series, and series to streams.

include "mlir/Pass/PassBase.td"

def Specialize : Pass<"bourse-specialize", "::mlir::ModuleOp"> {
  let summary = "Find the series among arguments, and compile each function for its calls";
  let description = [{
    Whether an argument is needed at earlier bars depends on the whole program, so
    the front-end leaves it open. This pass asks `lib/Analysis` which parameters
    are looked back at, what each argument touches and whose bars it has. It makes
    each `bourse.expression` a formula, a series or plain code, copies a function
    for each way in which it is given series, and expands the library in place. It
    reports what cannot be a market expression, and runs at every `-O`.

    ```mlir
    %x = bourse.expression -> f64 {
      %high = bourse.market.indicator high %stock, %zero
      bourse.expression.yield %high : f64
    }
    %0 = call @stretch(%x) : (f64) -> f64
    ```

    becomes

    ```mlir
    %x = bourse.market.series high %stock, %zero
    %0 = call @stretch.series0(%x) : (!bourse.series) -> f64
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let statistics = [
    Statistic<"numVariants", "variants", "Functions built">,
    Statistic<"numFormulas", "formulas", "Arguments that became formulas">,
    Statistic<"numInlined", "expanded", "Calls of the library that were expanded">
  ];
}

def PrintAnalyses : Pass<"bourse-print-analyses", "::mlir::ModuleOp"> {
  let summary = "Print what the analyses find of each function";
  let description = [{
    Gives a line on standard error for each of the program's own functions: what it
    touches, what its parameters take, and which stocks it reads. It changes nothing.

    ```text
    gap: market=1 clock=0 globals=[] fault=[] takes=[present] stocks=[parameter0, "B"]
    ```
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

    ```mlir
    %0 = bourse.market.formula over(%s : !bourse.string) {
      ...
      bourse.market.yield %scaled : f64
    }
    ```

    becomes

    ```mlir
    %0 = bourse.market.apply @formula.1(%s, %x : !bourse.string, f64) over(%s : !bourse.string)
    ```
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
  let statistics = [
    Statistic<"numOutlined", "outlined", "Functions made">,
    Statistic<"numShared", "shared", "Formulas that use an earlier function">
  ];
}

def ShareSeries : Pass<"bourse-share-series", "::mlir::func::FuncOp"> {
  let summary = "Compute loop-invariant indicators as series";
  let description = [{
    Splits an indicator or a historical quote whose operands do not change in
    a loop into a `bourse.market.series` before the loop and a
    `bourse.market.sample` inside it. Pure operations move out with it, also from
    branches.

    ```mlir
    scf.while : () -> () {
      %0 = bourse.market.indicator sma %stock, %n
    ```

    becomes

    ```mlir
    %sma = bourse.market.series sma %stock, %n
    scf.while : () -> () {
      %0 = bourse.market.sample %sma
    ```
  }];
  let statistics = [
    Statistic<"numShared", "shared", "Indicators that became samples">
  ];
}

def FoldLoops : Pass<"bourse-fold-loops", "::mlir::func::FuncOp"> {
  let summary = "Make streams of loops over a stock's past";
  let description = [{
    A loop over `ago` that is too long to unroll, or whose length is a parameter, would
    keep a scan or a sift from forming round it. If it is only arithmetic on one stock's
    series, each of its results becomes a `bourse.stream.fold`, which runs the loop for
    many bars at once, and which the runs of a sweep can share. It may end early, but each
    distance must be the same at all bars in one lap. A trial of its laps, before the
    clock's loop, finds how far back it looks.

    The loop stays for where a stream is infinite: with a bad distance, a division by
    zero, over 1,000 laps, or `--max-steps`. Only the main program's first 32 such loops are taken, and
    none that waits for a rare bar, as at a crossing or by the calendar, since a stream
    would do the others too.

    ```mlir
    %sum:2 = scf.while (%k = %zero, %sofar = %zero) ... {
      %0 = bourse.market.indicator ago %stock, %k
    ```

    becomes

    ```mlir
    %sums = bourse.stream(%closes, %n, %bars : ...) over(%closes : !bourse.series) {
      %0 = bourse.stream.fold(...) ...
    %peek = bourse.market.peek %sums
    %sum = scf.if %is_finite -> f64 { scf.yield %peek } else { scf.while ... } {bourse.cold}
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::math::MathDialect"];
  let options = [Option<"remarks", "remarks", "bool", "false", "Say what was done, and why not">];
  let statistics = [
    Statistic<"numFolded", "folded", "Loops that became streams">,
    Statistic<"numRefused", "refused", "Loops over the past that did not">
  ];
}

def DelayOperands : Pass<"bourse-delay-operands", "::mlir::ModuleOp"> {
  let summary = "Compare two earlier values, and not look a comparison up";
  let description = [{
    A crossing asks how two series compared a bar ago. As a series of its own,
    that would be worked out and stored for each pair, where a sweep has the two
    at hand already. The pass asks for their earlier values instead.

    It refuses unless the formula is one comparison that is false for a NaN, its
    series have its own bars, have just been sampled and are NaN wherever they
    fail, and the answer is only tested for truth.

    ```mlir
    %below = bourse.market.apply @at_most(%fast, %slow ...)
    %before = bourse.market.moving_series ago %below, %one
    %0 = bourse.market.sample %before
    %1 = arith.cmpf one, %0, %zero : f64
    ```

    becomes

    ```mlir
    %fast_before = bourse.market.moving_series ago %fast, %one
    %slow_before = bourse.market.moving_series ago %slow, %one
    %x = bourse.market.sample %fast_before
    %y = bourse.market.sample %slow_before
    %1 = arith.cmpf ole, %x, %y : f64
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let statistics = [
    Statistic<"numDelayed", "delayed", "Comparisons that are no series any more">
  ];
}

def FormStreams : Pass<"bourse-form-streams", "::mlir::func::FuncOp"> {
  let summary = "Turn each indicator that has state into a stream";
  let description = [{
    The runtime knows no indicator. Each window and recurrence becomes a
    `bourse.stream` of its own, which is then compiled as any other code. Only
    `ago` stays, as a view of another series' past. It runs at every `-O`.

    ```mlir
    %0 = bourse.market.moving_series ema %series, %n
    ```

    becomes

    ```mlir
    %0 = bourse.stream(%series, %n : !bourse.series, f64) over(%series : !bourse.series) {
    ^bb0(%x: f64, %bars: f64):
      %ema = bourse.stream.recurrence ema(%x) of %bars
      bourse.stream.yield %ema : f64
    }
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let statistics = [
    Statistic<"numStreams", "streams", "Streams made">
  ];
}

def FuseSamples : Pass<"bourse-fuse-samples", "::mlir::ModuleOp"> {
  let summary = "Let a loop over stocks read one series for all its conditions";
  let description = [{
    Each series that such a loop reads costs a trip to memory for each stock and bar.
    So what it works out from nothing but the stock's own series becomes a stream: up to
    15 flags together as the bits of one number, and each number that every iteration
    needs as one of its own. A branch that only raises totals becomes the numbers to add.
    Where a peek has no answer, the iteration runs as written.
    A loop that waits, calls a function or has over 400 operations stays.

    ```mlir
    %fast = bourse.market.sample %sma10
    %slow = bourse.market.sample %sma50
    %rises = arith.cmpf ogt, %fast, %slow : f64
    ```

    becomes

    ```mlir
    %flags = bourse.stream(%sma10, %sma50 ...) { ... }
    %bits = bourse.market.peek flags %flags
    scf.if %is_known { ... bit 0 ... } else { ... as written ... }
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::scf::SCFDialect"];
  let statistics = [
    Statistic<"numSaved", "saved", "Reads saved in an iteration">
  ];
}

def ShareArithmetic : Pass<"bourse-share-arithmetic", "::mlir::ModuleOp"> {
  let summary = "Let the runs of a sweep share a scan's arithmetic";
  let description = [{
    A scan or a steering works its numbers out in each run. One that some parameter
    has no part in becomes a stream on the clock's bars, which is worked out once for
    all runs that differ only in that parameter. A number stays if it takes less than
    a division to make, or reads a formula or anything that changes during the run.

    ```mlir
    bourse.market.scan %close, %sma, %a : ... { ... arith.divf ... arith.cmpf ... }
    ```

    becomes

    ```mlir
    %ratio = bourse.stream(%close, %sma ...) { ... arith.divf ... }
    bourse.market.scan %a, %ratio : ... { ... arith.cmpf ... }
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let statistics = [
    Statistic<"numShared", "shared", "Numbers that became streams">
  ];
}

def FuseStreams : Pass<"bourse-fuse-streams", "::mlir::ModuleOp"> {
  let summary = "Merge formulas, windows and recurrences into single kernels";
  let description = [{
    A series that only feeds another needs no memory of its own. A formula that is
    arithmetic and branches on series becomes a stream, with its own past as kept
    values, and takes in the streams that it reads.

    A stream stays apart if it has other bars than its reader. One with state also
    stays apart if several read it, and one with state or a division if it depends on
    fewer variables, since a sweep can then share it. A formula is left alone if it has a loop or 1,000 operations, may fail,
    reads a series that may, or looks back at itself by more than a constant 8 bars.
    A function that only an `otherwise` can reach is marked `bourse.cold`.

    ```mlir
    %close = bourse.market.series close %stock, %zero
    %fast = bourse.stream(%close, %n ...) { ... ema ... }
    %0 = bourse.market.apply @minus_close(%fast, %close ...)
    ```

    becomes

    ```mlir
    %0 = bourse.stream(%close, %n ...) over(...) otherwise %apply {
    ^bb0(%x: f64, %bars: f64):
      %ema = bourse.stream.recurrence ema(%x) of %bars
      %gap = arith.subf %ema, %x : f64
      bourse.stream.yield %gap : f64
    }
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect"];
  let options = [Option<"remarks", "remarks", "bool", "false", "Say what was done, and why not">];
  let statistics = [
    Statistic<"numStreams", "fused", "Streams built by fusion">,
    Statistic<"numRefused", "refused", "Formulas left to go bar by bar">
  ];
}

def VectorizeFormulas : Pass<"bourse-vectorize-formulas", "::mlir::func::FuncOp"> {
  let summary = "Compute a stream eight bars at a time";
  let description = [{
    Where no bar depends on the result at another, as in arithmetic and in windows,
    the bars can be the lanes of a vector. No result changes. A stream that is only
    recurrences stays.

    ```mlir
    %0 = bourse.stream(%high, %low : ...) over(...) { ... }
    ```

    becomes

    ```mlir
    %0 = bourse.stream(%high, %low : ...) over(...) wide { ... }
    ```
  }];
  let statistics = [
    Statistic<"numWidened", "widened", "Streams widened">
  ];
}

def PlaceSeries : Pass<"bourse-place-series", "::mlir::ModuleOp"> {
  let summary = "Give each use of a series in a loop its place";
  let description = [{
    To name a series is to build a key and look it up. Where that could not move
    out of a loop, as over stocks, the use gets a `bourse.market.place`, one for
    each stock. Whatever else may change in a run becomes a guard. Outside formulas, a
    sample that needs a stock and no guard becomes a `bourse.market.panel`.

    ```mlir
    %stock = bourse.market.symbol %name
    %sma = bourse.market.series sma %stock, %ten
    %0 = bourse.market.sample %sma
    ```

    becomes

    ```mlir
    %stock = bourse.market.symbol %name
    %0 = bourse.market.panel of %stock { ... }
    ```
  }];
  let statistics = [
    Statistic<"numPanels", "panels", "Samples that became panels">,
    Statistic<"numPlaces", "placed", "Places without a guard">,
    Statistic<"numGuarded", "guarded", "Places with guards">
  ];
}

def BatchStocks : Pass<"bourse-batch-stocks", "::mlir::func::FuncOp"> {
  let summary = "Work a panel out for eight stocks at a time";
  let description = [{
    A recurrence must go bar by bar, but stocks do not wait for each other. So all of a
    panel's series become one `across` stream, whose lanes are stocks. It stores nothing
    in between, and writes the panel's rows as they are read. Only a part that fewer variables
    decide, and that has state or enough arithmetic, is an `across` stream of its own, which
    the runs of a sweep can share. The old series remain for the stocks that fill no batch of eight.

    A panel stays if it reads more than its own stock's prices and volumes, has a part
    that is no stream, has over 600 operations, or is seldom reached.

    ```mlir
    %fast = bourse.stream(%close, %n ...) over(%close ...) { ... ema ... }
    %before = bourse.market.moving_series ago %fast, %one
    bourse.market.yield %before : !bourse.series
    ```

    becomes

    ```mlir
    %batch = bourse.stream(%close, %n, %one ...) otherwise %before across { ... ema ... ago ... }
    bourse.market.yield %batch : !bourse.series
    ```
  }];
  let options = [Option<"remarks", "remarks", "bool", "false", "Say what was done, and why not">];
  let statistics = [
    Statistic<"numBatches", "batched", "Panels that go eight stocks at a time">,
    Statistic<"numRefused", "refused", "Panels left to go stock by stock">
  ];
}
