// Series of any expression, the calendar and longer bars.
#ifndef BOURSE_DIALECT_SERIESOPS_TD
#define BOURSE_DIALECT_SERIESOPS_TD

include "bourse/Dialect/MarketOps.td"

def Calendar : Bourse_Enum<"Calendar", "part of a date", [
  I32EnumAttrCase<"Year", 0, "year">,
  I32EnumAttrCase<"Month", 1, "month">,
  I32EnumAttrCase<"Day", 2, "day">,
  I32EnumAttrCase<"Weekday", 3, "weekday">,
  I32EnumAttrCase<"Hour", 4, "hour">,
  I32EnumAttrCase<"Minute", 5, "minute">,
  I32EnumAttrCase<"NewDay", 6, "new_day">,
  I32EnumAttrCase<"NewWeek", 7, "new_week">,
  I32EnumAttrCase<"NewMonth", 8, "new_month">,
  I32EnumAttrCase<"NewQuarter", 9, "new_quarter">,
  I32EnumAttrCase<"NewYear", 10, "new_year">,
  I32EnumAttrCase<"LeftInDay", 11, "left_in_day">,
  I32EnumAttrCase<"LeftInWeek", 12, "left_in_week">,
  I32EnumAttrCase<"LeftInMonth", 13, "left_in_month">,
  I32EnumAttrCase<"LeftInQuarter", 14, "left_in_quarter">,
  I32EnumAttrCase<"LeftInYear", 15, "left_in_year">
]>;

def Span : Bourse_Enum<"Span", "length of a longer bar", [
  I32EnumAttrCase<"Daily", 0, "daily">,
  I32EnumAttrCase<"Weekly", 1, "weekly">,
  I32EnumAttrCase<"Monthly", 2, "monthly">,
  I32EnumAttrCase<"Every", 3, "every">
]>;

def BarSource : AnyTypeOf<[StringType, ListType, SymbolType, SeriesType]>;

def MovingKind : ConfinedAttr<Indicator, [AttrConstraint<
    CPred<"::bourse::isMoving(::llvm::cast<::bourse::IndicatorAttr>($_self).getValue())">,
    "that needs only one number a bar">]>;

def MarketFormulaOp : Market_Op<"formula", [Pure, NoRegionArguments, SingleBlock,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "An expression at every bar";
  let description = [{
    The value at a bar is what the region yields with the clock at that bar.
    Values from outside are as they are now, and must be numbers, strings, lists
    or series. The bars are the union of those of `over`: stocks, their names,
    lists of names and series. Without any, they are the clock's.

    Nothing runs until the series is sampled. The region, and whatever it calls,
    may read the current bar and may fail, and nothing else, so it can neither
    change a run nor see a later bar. A failure at the sampled bar stops the
    program; one at an earlier bar gives NaN.

    ```mlir
    %0 = bourse.market.formula over(%s : !bourse.string) {
      %price = bourse.market.quote %stock
      %scaled = arith.mulf %price, %x : f64
      bourse.market.yield %scaled : f64
    }
    ```
  }];
  let arguments = (ins Variadic<BarSource>:$over);
  let results = (outs SeriesType:$result);
  let regions = (region SizedRegion<1>:$expression);
  let assemblyFormat = "(`over` `(` $over^ `:` type($over) `)`)? $expression attr-dict";
  let hasRegionVerifier = 1;
}

def MarketApplyOp : Market_Op<"apply", [Pure, AttrSizedOperandSegments,
    DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "An outlined formula";
  let description = [{
    The function is a loop round `bourse.market.record`, under the rules of a
    formula's region. Equal arguments give the same series, also in other runs
    of a sweep unless it is `per_run`. A formula that uses its own past has the
    number of its `cycle` of functions; its bars are worked out in order, each
    once.

    ```mlir
    %0 = bourse.market.apply @recorder(%x : f64) over(%s : !bourse.string)
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$function,
      Variadic<AnyTypeOf<[F64, StringType, ListType, SeriesType]>>:$values,
      Variadic<BarSource>:$over,
      DefaultValuedAttr<ConfinedAttr<I32Attr, [IntNonNegative]>, "0">:$cycle,
      UnitAttr:$per_run);
  let results = (outs SeriesType:$result);
  let assemblyFormat = [{
    $function `(` ($values^ `:` type($values))? `)`
    (`over` `(` $over^ `:` type($over) `)`)? attr-dict
  }];
}

def Records : Effects<[Clock], [Clock]>;

def MarketRecordOp : Market_Op<"record", [Records]> {
  let summary = "Give a formula's value at its current bar";
  let description = [{
    Moves the formula's own clock to its next bar, and gives false if the
    runtime wants no more. Outside a formula it does nothing, and gives false.

    ```mlir
    %more = bourse.market.record %x
    ```
  }];
  let arguments = (ins F64:$value);
  let results = (outs I1:$result);
  let assemblyFormat = "$value attr-dict";
}

def MarketTabulateOp : Market_Op<"tabulate", [Records, SingleBlock]> {
  let summary = "Give a formula's values for many bars at once";
  let description = [{
    The region sees its inputs as that of `bourse.market.scan` does, from the
    current bar on. It may leave any number of bars to `bourse.market.record`. No
    pass makes it, since a `bourse.stream` does the same; in stored IR it leaves
    them all.

    ```mlir
    bourse.market.tabulate %series, %x : !bourse.series, f64 {
    ^bb0(%prices: vector<8xf64>, %scales: vector<8xf64>):
      %scaled = arith.mulf %prices, %scales : vector<8xf64>
      bourse.market.yield %scaled : vector<8xf64>
    }
    ```
  }];
  let arguments = (ins Variadic<AnyTypeOf<[SeriesType, F64, I1]>>:$inputs);
  let regions = (region SizedRegion<1>:$expression);
  let assemblyFormat = "($inputs^ `:` type($inputs))? $expression attr-dict";
  let hasRegionVerifier = 1;
}

def MarketPlaceOp : Market_Op<"place", [Pure, NoRegionArguments, SingleBlock,
    AttrSizedOperandSegments]> {
  let summary = "Remember a series for one use of it";
  let description = [{
    Gives the series that the region yields. Each such operation has a place of
    its own in a run, or with `of` one for each stock, and runs its pure region
    only if that place is empty or a guard has changed. So within a run the
    series must depend on nothing but the stock and the guards.

    ```mlir
    %0 = bourse.market.place of %stock guards(%x : f64) {
      %average = bourse.market.series sma %stock, %x
      bourse.market.yield %average : !bourse.series
    }
    ```
  }];
  let arguments = (ins Optional<SymbolType>:$stock,
      Variadic<AnyTypeOf<[F64, StringType, ListType, SymbolType, SeriesType]>>:$guards);
  let results = (outs SeriesType:$result);
  let regions = (region SizedRegion<1>:$definition);
  let assemblyFormat = [{
    (`of` $stock^)? (`guards` `(` $guards^ `:` type($guards) `)`)? $definition attr-dict
  }];
  let hasRegionVerifier = 1;
}

def PanelNumber : ConfinedAttr<I32Attr, [IntNonNegative]>;

def MarketPanelOp : Market_Op<"panel", [ReadsPrices, NoRegionArguments, SingleBlock,
                                        InferTypeOpAdaptor]> {
  let summary = "Sample a series of one stock among many";
  let description = [{
    It is a `bourse.market.sample`, or with `peeks` a `bourse.market.peek`, of a
    place without guards. The runtime lays the next bars of all stocks' series side
    by side, so that a loop over stocks reads memory in order. It must not run in a
    formula, whose clock goes back. Panels of one number must name the same series,
    and read it alike. One that peeks at `flags` takes a quarter of the memory.

    ```mlir
    %0 = bourse.market.panel 0 of %stock {
      %average = bourse.market.series sma %stock, %x
      bourse.market.yield %average : !bourse.series
    }
    ```
  }];
  let arguments = (ins PanelNumber:$number, SymbolType:$stock, UnitAttr:$peeks,
                       UnitAttr:$flags);
  let results = (outs AnyTypeOf<[F64, I16]>:$result);
  let regions = (region SizedRegion<1>:$definition);
  let assemblyFormat = [{
    $number (`peeks` $peeks^)? (`flags` $flags^)? `of` $stock $definition attr-dict
  }];
  let hasRegionVerifier = 1;
}

def MarketMovingOp : Market_Op<"moving",
    [ReadsPrices, DeclareOpInterfaceMethods<IndicatorOpInterface>]> {
  let summary = "An indicator of a series, at the current bar";
  let description = [{
    The window counts the series' own bars, and is checked as that of
    `bourse.market.indicator`. A window with a NaN gives NaN; `ema` and `rsi`
    start again at the next full one. So does `wilder`, an `ema` of weight 1 / n.
    `deviation` is the mean distance from the `sma`.

    ```mlir
    %0 = bourse.market.moving ema %series, %x
    ```
  }];
  let arguments = (ins MovingKind:$kind, SeriesType:$series, F64:$window);
  let results = (outs F64:$result);
  let assemblyFormat = "$kind $series `,` $window attr-dict";
}

def MarketMovingSeriesOp : Market_Op<"moving_series", [Pure]> {
  let summary = "An indicator of a series, at every bar";
  let description = [{
    It is to `bourse.market.moving` what `bourse.market.series` is to an
    indicator. A bad window is reported by the sample.

    ```mlir
    %0 = bourse.market.moving_series ema %series, %x
    ```
  }];
  let arguments = (ins MovingKind:$kind, SeriesType:$series, F64:$window);
  let results = (outs SeriesType:$result);
  let assemblyFormat = "$kind $series `,` $window attr-dict";
}

def MarketCorrelationOp : Market_Op<"correlation", [Pure]> {
  let summary = "Pearson's correlation of two series, at every bar";
  let description = [{
    It has the bars of `x`, and takes `y` as it is at each of them. It is 0
    where either has not moved in the window, and NaN where the window has a NaN.
    A bad window is reported by the sample.

    ```mlir
    %0 = bourse.market.correlation %series, %series, %x
    ```
  }];
  let arguments = (ins SeriesType:$x, SeriesType:$y, F64:$window);
  let results = (outs SeriesType:$result);
  let assemblyFormat = "$x `,` $y `,` $window attr-dict";
}

def MarketCalendarOp : Market_Op<"calendar", [Pure]> {
  let summary = "A part of the date at every bar";
  let description = [{
    It is that of `bourse.market.today`. Monday is weekday 1, and starts a week.
    The `new_` fields are 1 at a period's first bar, but not at the data's. The
    `left_in_` fields count the bars that a period has still to come, by the
    trading days and the commonest hours.

    ```mlir
    %0 = bourse.market.calendar new_month
    ```
  }];
  let arguments = (ins Calendar:$field);
  let results = (outs SeriesType:$result);
  let assemblyFormat = "$field attr-dict";
}

def MarketParabolicOp : Market_Op<"parabolic", [Pure]> {
  let summary = "Wilder's parabolic stop-and-reverse at every bar";
  let description = [{
    It is NaN at the symbol's first bar. A negative step or limit is reported by
    the sample.

    ```mlir
    %0 = bourse.market.parabolic %stock, %x, %y
    ```
  }];
  let arguments = (ins SymbolType:$symbol, F64:$step, F64:$limit);
  let results = (outs SeriesType:$result);
  let assemblyFormat = "$symbol `,` $step `,` $limit attr-dict";
}

def MarketLongerOp : Market_Op<"longer",
    [Pure, AllTypesMatch<["tickers", "result"]>]> {
  let summary = "Name the stock that is made of another's finished periods";
  let description = [{
    A period's bar comes with the first bar of a later one. Such a stock cannot
    be traded. For a list it names one for each element, and for a symbol it
    gives the symbol, with no name in between. Only `every` has a number of
    minutes; a bad one is reported where the stock is read.

    ```mlir
    %0 = bourse.market.longer weekly %s : !bourse.string
    ```
  }];
  let arguments = (ins Span:$span, AnyTypeOf<[StringType, ListType, SymbolType]>:$tickers,
                       Optional<F64>:$minutes);
  let results = (outs AnyTypeOf<[StringType, ListType, SymbolType]>:$result);
  let assemblyFormat = "$span $tickers (`,` $minutes^)? attr-dict `:` type($result)";
  let hasVerifier = 1;
}

#endif // BOURSE_DIALECT_SERIESOPS_TD
