// One account, over a feed of historical or simulated prices.

#ifndef BOURSE_DIALECT_MARKETOPS_TD
#define BOURSE_DIALECT_MARKETOPS_TD

include "bourse/Dialect/Base.td"

def Side : Bourse_Enum<"Side", "side of an order", [
  I32EnumAttrCase<"Buy", 0, "buy">, I32EnumAttrCase<"Sell", 1, "sell">
]>;

def Trigger : Bourse_Enum<"Trigger", "kind of resting order", [
  I32EnumAttrCase<"Limit", 0, "limit">, I32EnumAttrCase<"Stop", 1, "stop">,
  I32EnumAttrCase<"LimitOnOpen", 2, "limit_on_open">
]>;

def Indicator : Bourse_Enum<"Indicator", "figure derived from a symbol's bars", [
  I32EnumAttrCase<"Open", 0, "open">, I32EnumAttrCase<"High", 1, "high">,
  I32EnumAttrCase<"Low", 2, "low">, I32EnumAttrCase<"Close", 3, "close">,
  I32EnumAttrCase<"Volume", 4, "volume">, I32EnumAttrCase<"Wma", 5, "wma">,
  I32EnumAttrCase<"Ago", 6, "ago">, I32EnumAttrCase<"Sma", 7, "sma">,
  I32EnumAttrCase<"Ema", 8, "ema">, I32EnumAttrCase<"Rsi", 9, "rsi">,
  I32EnumAttrCase<"Atr", 10, "atr">, I32EnumAttrCase<"Stddev", 11, "stddev">,
  I32EnumAttrCase<"Highest", 12, "highest">,
  I32EnumAttrCase<"Lowest", 13, "lowest">,
  I32EnumAttrCase<"Listed", 14, "listed">, I32EnumAttrCase<"Total", 15, "total">,
  I32EnumAttrCase<"Lwma", 16, "lwma">, I32EnumAttrCase<"Since", 17, "since">,
  I32EnumAttrCase<"FirstOfDay", 18, "first_of_day">,
  I32EnumAttrCase<"NewBar", 19, "new_bar">, I32EnumAttrCase<"Wilder", 20, "wilder">,
  I32EnumAttrCase<"Deviation", 21, "deviation">
]>;

class Market_Op<string mnemonic, list<Trait> traits = []>
    : Bourse_Op<"market." # mnemonic, traits>;

// Any look at the market stops the program if no prices were given, or if its
// symbol is not traded.
def ReadsPrices : Effects<[Clock], [Control]>;
def ReadsAccount : Effects<[Account, Clock], [Control]>;
// A rejection is a warning, and a limit on a bar's orders an error.
def ChangesOrders : Effects<[Account, Clock], [Account, Control, Output]>;
// On a simulated feed, a trade moves the price, and its proceeds pay off rent.
def Trades : Effects<[Account, Clock, Rentals],
                     [Account, Clock, Control, Output, Rentals]>;

def MarketSymbolOp : Market_Op<"symbol", [Pure]> {
  let summary = "Look up a symbol by name";
  let description = [{
    Letter case is ignored. An unknown name is no error until the symbol is
    used, so the look-up can be merged and moved out of loops.

    ```mlir
    %0 = bourse.market.symbol %s
    ```
  }];
  let arguments = (ins StringType:$ticker);
  let results = (outs SymbolType:$result);
  let assemblyFormat = "$ticker attr-dict";
}

def MarketQuoteOp : Market_Op<"quote",
    [ReadsPrices, DeclareOpInterfaceMethods<IndicatorOpInterface>]> {
  let summary = "The current price of a symbol";
  let description = [{
    On historical prices this is the latest close, and NaN before the first.
    Like every use of a symbol, it stops the program if the symbol is unknown or
    no prices were given.

    ```mlir
    %0 = bourse.market.quote %stock
    ```
  }];
  let arguments = (ins SymbolType:$symbol);
  let results = (outs F64:$result);
  let assemblyFormat = "$symbol attr-dict";
}

def MarketOrderOp : Market_Op<"order", [Trades, GivesOrder]> {
  let summary = "Buy or sell at the market";
  let description = [{
    A historical feed fills the order at the symbol's next open, or rejects it
    with a warning. A simulated feed fills it at once, or stops with an error. A
    quantity that is negative, infinite or NaN is an error. With `on_close`, which
    needs a historical feed, it fills at the close of the next bar instead.

    ```mlir
    bourse.market.order buy %x, %stock
    ```
  }];
  let arguments = (ins Side:$side, F64:$quantity, SymbolType:$symbol,
                       UnitAttr:$on_close);
  let assemblyFormat = "$side $quantity `,` $symbol (`on_close` $on_close^)? attr-dict";
}

def MarketRestOp : Market_Op<"rest", [ChangesOrders, GivesOrder]> {
  let summary = "Place a limit or stop order";
  let description = [{
    From the symbol's next bar on, the order fills at its price, or at the open
    when the bar opens beyond it. A `limit_on_open` lapses after that one open. A
    price that is not finite is an error.

    ```mlir
    bourse.market.rest sell stop %x, %stock at %y
    ```
  }];
  let arguments = (ins Side:$side, Trigger:$trigger, F64:$quantity,
                       SymbolType:$symbol, F64:$price);
  let assemblyFormat = "$side $trigger $quantity `,` $symbol `at` $price attr-dict";
}

def MarketCancelOp : Market_Op<"cancel", [ChangesOrders, GivesOrder]> {
  let summary = "Withdraw a symbol's limit and stop orders";
  let description = [{
    Orders at the market stay. With nothing to withdraw it does nothing.

    ```mlir
    bourse.market.cancel %stock
    ```
  }];
  let arguments = (ins SymbolType:$symbol);
  let assemblyFormat = "$symbol attr-dict";
}

def MarketPositionOp : Market_Op<"position", [ReadsAccount]> {
  let summary = "The units held of a symbol; negative when short";
  let description = [{
    Pending orders do not count. On a simulated feed a free operation gives
    infinity.

    ```mlir
    %0 = bourse.market.position %stock
    ```
  }];
  let arguments = (ins SymbolType:$symbol);
  let results = (outs F64:$result);
  let assemblyFormat = "$symbol attr-dict";
}

class MarketQueryOp<string mnemonic, Type type, Trait effects, string what>
    : Market_Op<mnemonic, [effects]> {
  let summary = what;
  let results = (outs type:$result);
  let assemblyFormat = "attr-dict";
}

def MarketCashOp : MarketQueryOp<"cash", F64, ReadsAccount,
  "The money in the account"> {
  let description = [{
    Pending orders do not count. A backtest without prices has no account, so
    there it is an error.

    ```mlir
    %0 = bourse.market.cash
    ```
  }];
}

def MarketEquityOp : MarketQueryOp<"equity", F64, ReadsAccount,
  "Cash plus every position at its latest close"> {
  let description = [{
    A short position counts against it. It is an error without prices.

    ```mlir
    %0 = bourse.market.equity
    ```
  }];
}

def MarketBarOp : MarketQueryOp<"bar", F64, Effects<[Clock, Settings], [Control]>,
  "The number of bars since the clock started"> {
  let description = [{
    It is 0 at the bar that `--from` chooses. It is an error without prices.

    ```mlir
    %0 = bourse.market.bar
    ```
  }];
}

def MarketTodayOp : MarketQueryOp<"today", StringType, ReadsPrices,
  "The current bar's date, in ISO form"> {
  let description = [{
    A time follows the date if any symbol has several bars a day. It is an error
    without prices.

    ```mlir
    %0 = bourse.market.today
    ```
  }];
}

def MarketDateOp : MarketQueryOp<"date", StringType, ReadsPrices,
  "The current bar's date, without a time"> {
  let description = [{
    It is the start of `bourse.market.today`, and an error without prices.

    ```mlir
    %0 = bourse.market.date
    ```
  }];
}

def MarketSymbolsOp : MarketQueryOp<"symbols", ListType, MayStop,
  "The names of all symbols, sorted"> {
  let description = [{
    It has those whose first bar is still to come, too. It is an error without
    prices.

    ```mlir
    %0 = bourse.market.symbols
    ```
  }];
}

def MarketIndicatorOp : Market_Op<"indicator",
    [ReadsPrices, DeclareOpInterfaceMethods<IndicatorOpInterface>]> {
  let summary = "An indicator at the current bar";
  let description = [{
    It is computed from the symbol's own bars up to now, and is NaN while there
    are too few. The kinds from `ago` on take a whole number of bars, at least 1
    (at least 0 for `ago`); any other window is an error. The earlier kinds,
    `listed`, `since`, `first_of_day` and `new_bar` ignore the window.

    ```mlir
    %0 = bourse.market.indicator sma %stock, %x
    ```
  }];
  let arguments = (ins Indicator:$kind, SymbolType:$symbol, F64:$window);
  let results = (outs F64:$result);
  let assemblyFormat = "$kind $symbol `,` $window attr-dict";
}

def MarketColumnOp : Market_Op<"column",
    [ReadsPrices, DeclareOpInterfaceMethods<IndicatorOpInterface>]> {
  let summary = "The figure under a heading, in a symbol's latest row";
  let description = [{
    Letter case is ignored. It is NaN before the first row and for a blank, and
    an unknown heading is an error. If every such heading in a program is a
    constant, no other column is loaded.

    ```mlir
    %0 = bourse.market.column %stock, %s
    ```
  }];
  let arguments = (ins SymbolType:$symbol, StringType:$heading);
  let results = (outs F64:$result);
  let assemblyFormat = "$symbol `,` $heading attr-dict";
}

def MarketColumnSeriesOp : Market_Op<"column_series", [Pure]> {
  let summary = "The figures under a heading, at every row";
  let description = [{
    It is to `bourse.market.column` what `bourse.market.series` is to an
    indicator. Its bars are the rows of the file that has the column, which need
    not be the symbol's.

    ```mlir
    %0 = bourse.market.column_series %stock, %s
    ```
  }];
  let arguments = (ins SymbolType:$symbol, StringType:$heading);
  let results = (outs SeriesType:$result);
  let assemblyFormat = "$symbol `,` $heading attr-dict";
}

def MarketWmaWindowOp : MarketQueryOp<"wma_window", F64, Pure,
  "The number of bars in a `wma`"> {
  let description = [{
    It is a run option, and the same for all runs of a sweep.

    ```mlir
    %0 = bourse.market.wma_window
    ```
  }];
}

def MarketHasStepLimitOp : MarketQueryOp<"has_step_limit", I1, Pure,
  "Whether a backtest has `--max-steps`"> {
  let description = [{
    Without that, the main program may leave a `bourse.step` out.

    ```mlir
    %0 = bourse.market.has_step_limit
    ```
  }];
}

def MarketPooledAverageOp : Market_Op<"pooled_average", [ReadsPrices]> {
  let summary = "The volume-weighted average close of several symbols";
  let description = [{
    The recent bars of all the named symbols count as one pool. An empty pool
    gives NaN, and a list of numbers is an error.

    ```mlir
    %0 = bourse.market.pooled_average %list
    ```
  }];
  let arguments = (ins ListType:$tickers);
  let results = (outs F64:$result);
  let assemblyFormat = "$tickers attr-dict";
}

def MarketSeriesOp : Market_Op<"series", [Pure]> {
  let summary = "An indicator at every bar";
  let description = [{
    Nothing is worked out until it is sampled. A bad symbol or window is reported
    by `bourse.market.sample`, so this operation can be moved anywhere.

    ```mlir
    %0 = bourse.market.series ema %stock, %x
    ```
  }];
  let arguments = (ins Indicator:$kind, SymbolType:$symbol, F64:$window);
  let results = (outs SeriesType:$result);
  let assemblyFormat = "$kind $symbol `,` $window attr-dict";
}

def MarketSampleOp : Market_Op<"sample", [ReadsPrices]> {
  let summary = "A series at the current bar";
  let description = [{
    There is no way to sample another bar, which is why a strategy cannot see
    the future.

    ```mlir
    %0 = bourse.market.sample %series
    ```
  }];
  let arguments = (ins SeriesType:$series);
  let results = (outs F64:$result);
  let assemblyFormat = "$series attr-dict";
}

def MarketPeekOp : Market_Op<"peek", [Effects<[Clock]>, InferTypeOpAdaptor]> {
  let summary = "A series at the current bar, without a way to fail";
  let description = [{
    It is infinite before the series' first bar, and for a series that could ever
    fail. So its user needs another way to the value where it is infinite.

    With `flags` the series must have only whole numbers from 0 to 32,767, or infinity.
    The result is then an `i16`, and negative for infinity.

    ```mlir
    %0 = bourse.market.peek %series
    %1 = bourse.market.peek flags %series
    ```
  }];
  let arguments = (ins SeriesType:$series, UnitAttr:$flags);
  let results = (outs AnyTypeOf<[F64, I16]>:$result);
  let assemblyFormat = "(`flags` $flags^)? $series attr-dict";
  let extraClassDeclaration = [{
    static constexpr unsigned flagBits = 16;
  }];
}

def MarketWaitOp : Market_Op<"wait", [Trades, Waits]> {
  let summary = "Move the clock on";
  let description = [{
    A historical feed fills orders on the way, and the program ends normally if
    the data runs out. A simulated feed moves every price and charges rent. The
    count must be a whole number, at least 0.

    ```mlir
    bourse.market.wait %x
    ```
  }];
  let arguments = (ins F64:$ticks);
  let assemblyFormat = "$ticks attr-dict";
}

def MarketWaitUntilOp : Market_Op<"wait_until",
    [Trades, Waits, RecursiveMemoryEffects, SingleBlock,
     DeclareOpInterfaceMethods<LoopLikeOpInterface>]> {
  let summary = "Move the clock on until a condition holds";
  let description = [{
    Runs the region; while it yields false, waits one tick and runs it again. It
    has the effects of `bourse.market.wait` and those of its region.

    ```mlir
    bourse.market.wait_until {
      %price = bourse.market.quote %stock
      %cheap = arith.cmpf olt, %price, %x : f64
      bourse.market.yield %cheap : i1
    }
    ```
  }];
  let regions = (region SizedRegion<1>:$condition);
  let assemblyFormat = "$condition attr-dict";
  let hasRegionVerifier = 1;
}

def MarketScanOp : Market_Op<"scan", [Trades, Waits, SingleBlock]> {
  let summary = "Skip the bars at which a condition is surely false";
  let description = [{
    Waits at least one bar, and never past the first bar for which the region
    yields true. The region sees eight bars at a time: each series as its next
    eight values, each number or flag eight times over. It holds pure `arith`
    and `math` operations only. The scan may stop early, so its user tests the
    condition again.

    With `quiet`, it skips only bars that leave the account as it is, and none
    under `--max-steps`. It can then stand for whole iterations of a loop. Its
    region sees a symbol as a weight, or NaN: at the bars that it skips, a target
    of that weight would change nothing.

    With `renews`, each iteration may replace some of one symbol's orders. The
    first three inputs are that symbol twice, seen as the lowest and the highest
    price of the bar after, and the sum of 1 for its stop loss, 2 for its take
    profit and 4 for all. The region must yield true where a new order would be
    touched. If any are replaced, the scan ends one bar early, where an iteration
    puts them right. It need not if the sum has 8 too, which says that even an
    iteration for which the region yields true starts by replacing them.

    With a result, the scan counts. Its region first takes how many bars lie between
    the current one and each of the eight, and the result is how many it has skipped.

    ```mlir
    bourse.market.scan %series, %x : !bourse.series, f64 {
    ^bb0(%prices: vector<8xf64>, %limits: vector<8xf64>):
      %cheap = arith.cmpf olt, %prices, %limits : vector<8xf64>
      bourse.market.yield %cheap : vector<8xi1>
    }
    ```
  }];
  let arguments = (ins Variadic<AnyTypeOf<[SeriesType, SymbolType, F64, I1]>>:$inputs,
                       UnitAttr:$quiet, UnitAttr:$renews);
  let results = (outs Optional<F64>:$skipped);
  let regions = (region SizedRegion<1>:$condition);
  let assemblyFormat = [{
    (`quiet` $quiet^)? (`renews` $renews^)? ($inputs^ `:` type($inputs))? $condition
    (`->` type($skipped)^)? attr-dict
  }];
  let hasRegionVerifier = 1;
  let extraClassDeclaration = [{
    static constexpr int64_t lanes = 8;
    /// The type under which the region sees an input of type `input`.
    static ::mlir::VectorType getLaneType(::mlir::Type input);
  }];
}

def MarketSteerOp : Market_Op<"steer", [Trades, Waits, SingleBlock, AttrSizedOperandSegments]> {
  let summary = "Give targets at each bar, for as long as that is simple";
  let description = [{
    The region sees its inputs as a scan's does, but from the current bar on, and ends
    in the targets of up to eight stocks at each bar. For each bar in turn, the op gives
    those and waits. It stops before a weight that is NaN, and before a bar that would
    bring a warning or ruin. It may stop earlier, or do nothing: it does nothing while an
    order stands or another stock is held, if two of the stocks are the same, or
    under `--max-steps`.

    ```mlir
    bourse.market.steer %stock by %series, %x : !bourse.series, f64 {
    ^bb0(%risks: vector<8xf64>, %budgets: vector<8xf64>):
      %weights = arith.divf %budgets, %risks : vector<8xf64>
      %turns = arith.constant dense<0.0> : vector<8xf64>
      bourse.market.aim %weights in %turns
    }
    ```
  }];
  let arguments = (ins Variadic<SymbolType>:$symbols,
                       Variadic<AnyTypeOf<[SeriesType, F64, I1]>>:$inputs);
  let regions = (region SizedRegion<1>:$weights);
  let assemblyFormat = "$symbols (`by` $inputs^ `:` type($inputs))? $weights attr-dict";
  let hasRegionVerifier = 1;
}

def NumberLanes : VectorOfLengthAndType<[8], [F64]>,
    BuildableType<"::mlir::VectorType::get({8}, $_builder.getF64Type())">;

def MarketAimOp : Market_Op<"aim", [Pure, Terminator, HasParent<"MarketSteerOp">,
                                    SameVariadicOperandSize]> {
  let summary = "Give the targets of a steering";
  let description = [{
    Each stock has a weight at each of the eight bars, which is infinity where it gets no
    target. Its turn, a whole number below 2^32, says when that is given within the bar. Of
    equal turns, the stock that was loaded first goes first.

    ```mlir
    bourse.market.aim %shares, %bonds in %first, %second
    ```
  }];
  let arguments = (ins Variadic<NumberLanes>:$weights, Variadic<NumberLanes>:$turns);
  let assemblyFormat = "$weights `in` $turns attr-dict";
}

def MarketYieldOp : Market_Op<"yield", [Pure, Terminator,
    ParentOneOf<["MarketWaitUntilOp", "MarketScanOp", "MarketFormulaOp",
                 "MarketTabulateOp", "MarketPlaceOp", "MarketPanelOp",
                 "MarketSiftOp"]>]> {
  let summary = "Give the condition of a wait, or the value of a formula";
  let description = [{
    A wait takes a flag and a formula a number; a scan, a sift and a tabulation
    take one for each lane, and a place and a panel a series.

    ```mlir
    bourse.market.yield %cheap : i1
    ```
  }];
  let arguments = (ins AnyTypeOf<[I1, F64, SeriesType, VectorOfNonZeroRankOf<[I1, F64]>]>:$condition);
  let assemblyFormat = "$condition attr-dict `:` type($condition)";
}

#endif // BOURSE_DIALECT_MARKETOPS_TD
