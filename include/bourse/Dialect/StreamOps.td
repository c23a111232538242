// Series as state that compiled code advances from bar to bar.
#ifndef BOURSE_DIALECT_STREAMOPS_TD
#define BOURSE_DIALECT_STREAMOPS_TD

include "bourse/Dialect/SeriesOps.td"

def Window : Bourse_Enum<"Window", "figure of the latest bars", [
  I32EnumAttrCase<"Ago", 0, "ago">, I32EnumAttrCase<"Sma", 1, "sma">,
  I32EnumAttrCase<"Total", 2, "total">, I32EnumAttrCase<"Lwma", 3, "lwma">,
  I32EnumAttrCase<"Stddev", 4, "stddev">,
  I32EnumAttrCase<"Highest", 5, "highest">,
  I32EnumAttrCase<"Lowest", 6, "lowest">, I32EnumAttrCase<"Wma", 7, "wma">,
  I32EnumAttrCase<"Correlation", 8, "correlation">,
  I32EnumAttrCase<"Deviation", 9, "deviation">
]>;

def Recurrence : Bourse_Enum<"Recurrence", "figure that builds on its last value", [
  I32EnumAttrCase<"Ema", 0, "ema">, I32EnumAttrCase<"Rsi", 1, "rsi">,
  I32EnumAttrCase<"Atr", 2, "atr">, I32EnumAttrCase<"Since", 3, "since">,
  I32EnumAttrCase<"Parabolic", 4, "parabolic">, I32EnumAttrCase<"Wilder", 5, "wilder">
]>;

def Lookback : Bourse_Enum<"Lookback", "past that a stream depends on", [
  I32EnumAttrCase<"Windows", 0, "windows">,
  I32EnumAttrCase<"LastEvent", 1, "last_event">,
  I32EnumAttrCase<"AllBars", 2, "all_bars">
]>;

def StreamInput : AnyTypeOf<[SeriesType, F64]>;

def StreamOp : Bourse_Op<"stream",
    [Pure, IsolatedFromAbove, SingleBlock, AttrSizedOperandSegments]> {
  let summary = "A series whose values come from one kernel";
  let description = [{
    The region runs once for each bar of `over`, in order. It sees each series
    among the inputs as it is at that bar, and each number as it is. Any further
    arguments are what the bar before has kept, and NaN at the first. It holds
    windows, folds, recurrences, and pure `arith` and `math` on numbers and flags. No
    window or fold may depend on its own result. A `wide` one works on eight bars at a time
    wherever they do not depend on each other.

    A sample fails if one of an input would, or if a setting is not allowed.
    Where that could ever happen, the series is `otherwise` instead, if there is
    one. So code that fails only on some paths, or at places of its own, can be
    merged into a stream.

    An `across` one stands for its `otherwise` in a `bourse.market.panel`, which may run
    it for eight stocks at once, each on its own bars. Its series must be prices or
    volumes of the panel's stock, or `across` streams without an `otherwise`, which serve
    as nothing else. It has no `over`.

    ```mlir
    %0 = bourse.stream(%series, %x : !bourse.series, f64) over(%series : !bourse.series) {
    ^bb0(%price: f64, %bars: f64):
      %mean = bourse.stream.window sma(%price) of %bars
      %gap = arith.subf %price, %mean : f64
      bourse.stream.yield %gap : f64
    }
    ```
  }];
  let arguments = (ins Variadic<StreamInput>:$inputs, Variadic<BarSource>:$over,
                       Optional<SeriesType>:$otherwise, UnitAttr:$wide, UnitAttr:$across);
  let results = (outs SeriesType:$result);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = [{
    `(` ($inputs^ `:` type($inputs))? `)` (`over` `(` $over^ `:` type($over) `)`)?
    (`otherwise` $otherwise^)? (`wide` $wide^)? (`across` $across^)? $region attr-dict
  }];
  let hasRegionVerifier = 1;
  let extraClassDeclaration = [{
    ::mlir::Block::BlockArgListType getKept() {
      return getBody()->getArguments().drop_front(getInputs().size());
    }
    /// Whether a bar's value depends on earlier bars.
    bool hasState();
    /// The operations that depend on their own results, through what is kept.
    ::llvm::DenseSet<::mlir::Operation *> findCycles();
  }];
}

class Stream_Op<string mnemonic, list<Trait> traits = []>
    : Bourse_Op<"stream." # mnemonic, [Pure, HasParent<"StreamOp">] # traits>;

def StreamWindowOp : Stream_Op<"window"> {
  let summary = "A figure of a value's latest bars";
  let description = [{
    It is NaN while there are too few bars, or a NaN among them; `wma` takes what
    bars there are. `wma` has a price and a volume, and `correlation` two values.
    `deviation` is the mean distance of its first value from what the second is now.
    The number of bars must be one of the stream's number inputs. Sums are
    compensated, and the same to the last bit from wherever the stream starts.

    ```mlir
    %mean = bourse.stream.window sma(%price) of %bars
    ```
  }];
  let arguments = (ins Window:$kind, Variadic<F64>:$values, F64:$bars);
  let results = (outs F64:$result);
  let assemblyFormat = "$kind `(` $values `)` `of` $bars attr-dict";
  let hasVerifier = 1;
}

def FoldValue : AnyTypeOf<[F64, I1]>;

def StreamFoldOp : Stream_Op<"fold", [IsolatedFromAbove, SingleBlock, AttrSizedOperandSegments]> {
  let summary = "What a loop makes of some values' latest bars";
  let description = [{
    At each bar the region runs lap after lap, until its `bourse.stream.lap` ends the
    loop with a result. After 1,000 laps that have not, the result is infinity. The region
    sees the values, and then what the lap before has kept, or at first the `initials`.
    It holds `bourse.stream.past` and the arithmetic of a stream. The number of bars
    must be one of the stream's number inputs.

    ```mlir
    %sum = bourse.stream.fold(%price, %bars : f64, f64) from(%price : f64) of %bars {
    ^bb0(%x: f64, %n: f64, %sofar: f64):
      %old = bourse.stream.past %x, %n
      %more = arith.addf %sofar, %old : f64
      %again = arith.cmpf olt, %more, %n : f64
      bourse.stream.lap %again else %more keep %more : f64
    }
    ```
  }];
  let arguments = (ins Variadic<FoldValue>:$values, Variadic<FoldValue>:$initials, F64:$bars);
  let results = (outs F64:$result);
  let regions = (region SizedRegion<1>:$region);
  let assemblyFormat = [{
    `(` ($values^ `:` type($values))? `)` (`from` `(` $initials^ `:` type($initials) `)`)?
    `of` $bars $region attr-dict
  }];
  let hasRegionVerifier = 1;
  let extraClassDeclaration = [{
    static constexpr int64_t maxLaps = 1000;

    ::mlir::Block::BlockArgListType getKept() {
      return getBody()->getArguments().drop_front(getValues().size());
    }
    /// The values whose past it reads.
    ::llvm::SmallVector<::mlir::Value> getRemembered();
    /// The region's values that may differ from bar to bar in one lap.
    ::llvm::DenseSet<::mlir::Value> findVarying();
  }];
}

def StreamPastOp : Bourse_Op<"stream.past", [Pure, HasParent<"StreamFoldOp">]> {
  let summary = "One of a fold's values, some bars ago";
  let description = [{
    It is NaN before the first bar. The distance must be the same at all bars in one lap.
    It is rounded down, and kept to the fold's bars, of which the current one is 0.

    ```mlir
    %old = bourse.stream.past %price, %bars
    ```
  }];
  let arguments = (ins F64:$value, F64:$distance);
  let results = (outs F64:$result);
  let assemblyFormat = "$value `,` $distance attr-dict";
}

def StreamLapOp : Bourse_Op<"stream.lap", [Pure, Terminator, HasParent<"StreamFoldOp">]> {
  let summary = "Go round a fold again, or give its result";
  let description = [{
    What it keeps, the next lap gets as the region's last arguments.

    ```mlir
    bourse.stream.lap %again else %sum keep %sum : f64
    ```
  }];
  let arguments = (ins I1:$again, F64:$value, Variadic<FoldValue>:$kept);
  let assemblyFormat = "$again `else` $value (`keep` $kept^ `:` type($kept))? attr-dict";
}

def StreamRecurrenceOp : Stream_Op<"recurrence", [AttrSizedOperandSegments]> {
  let summary = "A figure that builds on its own last value";
  let description = [{
    `ema`, `wilder` and `rsi` take a value, and `atr` a high, a low and a close, each with a
    number of bars; they start again after a NaN. `since` takes a condition.
    `parabolic` takes a high and a low, with a step and its limit. The settings
    must be number inputs of the stream.

    ```mlir
    %smooth = bourse.stream.recurrence ema(%price) of %bars
    ```
  }];
  let arguments = (ins Recurrence:$kind, Variadic<F64>:$values, Variadic<F64>:$settings);
  let results = (outs F64:$result);
  let assemblyFormat = "$kind `(` $values `)` (`of` $settings^)? attr-dict";
  let hasVerifier = 1;
}

def StreamYieldOp : Stream_Op<"yield", [Terminator]> {
  let summary = "Give a stream's value at this bar";
  let description = [{
    What it keeps, the next bar gets as the region's last arguments.

    ```mlir
    bourse.stream.yield %sum keep %sum : f64
    ```
  }];
  let arguments = (ins F64:$value, Variadic<F64>:$kept);
  let assemblyFormat = "$value (`keep` $kept^)? attr-dict `:` type($value)";
}

def StreamLaunchOp : Bourse_Op<"stream.launch", [Pure, AttrSizedOperandSegments,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "A lowered stream";
  let description = [{
    The kernel advances the stream over a block of bars. It takes its state, its
    scratch and its output; its first bar, the number of bars, a lead and a stride;
    and then the operands before `over`, each series as its values. Those and the
    output may be read or written for seven bars past the block.

    The state starts as NaNs: `state_words`, and for each bar of a distance one word,
    and of a window its `bar_words`. The scratch is `rows` strides long. The lead is
    at least the longest window, and a stride has room for it, the block and 32 more.
    The lookback tells the runtime how late it may start. With `across`, each bar
    and each word is eight numbers, one for each stock, and at each call the first
    word of the state has the numbers of their first bars.

    ```mlir
    %0 = bourse.stream.launch @kernel windows series(%series) windows(%x)
        {bar_words = array<i32: 1>, rows = 5 : i32, state_words = 0 : i32}
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$kernel, Lookback:$lookback,
      Variadic<SeriesType>:$series, Variadic<F64>:$numbers, Variadic<F64>:$rates,
      Variadic<F64>:$distances, Variadic<F64>:$windows,
      Variadic<BarSource>:$over, Optional<SeriesType>:$otherwise,
      ConfinedAttr<DenseI32ArrayAttr, [DenseArrayNonNegative<DenseI32ArrayAttr>]>:$bar_words,
      ConfinedAttr<I32Attr, [IntNonNegative]>:$rows,
      ConfinedAttr<I32Attr, [IntNonNegative]>:$state_words, UnitAttr:$across);
  let results = (outs SeriesType:$result);
  let assemblyFormat = [{
    $kernel $lookback (`series` `(` $series^ `)`)? (`numbers` `(` $numbers^ `)`)?
    (`rates` `(` $rates^ `)`)? (`distances` `(` $distances^ `)`)?
    (`windows` `(` $windows^ `)`)? (`over` `(` $over^ `:` type($over) `)`)?
    (`otherwise` $otherwise^)? attr-dict
  }];
  let hasVerifier = 1;
  let extraClassDeclaration = [{
    /// The operands that the kernel is given.
    ::mlir::OperandRange getArguments() {
      return getOperands().drop_back(getOver().size() + (getOtherwise() ? 1 : 0));
    }
    /// The type of a kernel for these arguments.
    static ::mlir::FunctionType getKernelType(::mlir::MLIRContext *context,
                                              ::mlir::TypeRange arguments);
  }];
}

#endif // BOURSE_DIALECT_STREAMOPS_TD
