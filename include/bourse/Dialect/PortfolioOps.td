// Weights, exits and deposits, on historical prices.
#ifndef BOURSE_DIALECT_PORTFOLIOOPS_TD
#define BOURSE_DIALECT_PORTFOLIOOPS_TD

include "bourse/Dialect/MarketOps.td"

def Guard : Bourse_Enum<"Guard", "kind of exit", [
  I32EnumAttrCase<"StopLoss", 0, "stop_loss">,
  I32EnumAttrCase<"TakeProfit", 1, "take_profit">,
  I32EnumAttrCase<"TrailingStop", 2, "trailing_stop">,
  I32EnumAttrCase<"StopLossFromEntry", 3, "stop_loss_from_entry">,
  I32EnumAttrCase<"TakeProfitFromEntry", 4, "take_profit_from_entry">
]>;

def MarketTargetOp : Market_Op<"target", [ChangesOrders, GivesOrder]> {
  let summary = "Aim at a share of the equity in a symbol";
  let description = [{
    At the symbol's next open, after plain orders, it trades to the weight times
    the equity at that open. A purchase is cut to what the account covers. It
    replaces an unfilled target; a weight that is not finite is an error. With
    `on_close` all this holds for the close of the next bar, and the two kinds
    leave each other alone.

    ```mlir
    bourse.market.target %stock, %x
    ```
  }];
  let arguments = (ins SymbolType:$symbol, F64:$weight, UnitAttr:$on_close);
  let assemblyFormat = "$symbol `,` $weight (`on_close` $on_close^)? attr-dict";
}

def MarketUnwindOp : Market_Op<"unwind", [ChangesOrders, GivesOrder]> {
  let summary = "Aim at nothing in every symbol";
  let description = [{
    It gives a target of 0 to each symbol that is held or has a target, so later
    targets say what is to stay. With `on_close` they are targets for the next
    close, also in the symbols that any order of this bar may have bought by then.

    ```mlir
    bourse.market.unwind
    ```
  }];
  let arguments = (ins UnitAttr:$on_close);
  let assemblyFormat = "(`on_close` $on_close^)? attr-dict";
}

def MarketGuardOp : Market_Op<"guard", [ChangesOrders, GivesOrder]> {
  let summary = "Guard a position with an exit";
  let description = [{
    The exit closes the whole position, whatever its size and side, and ends
    with it. It replaces the earlier one of its kind, from entry or not. The level
    is a price, or for a trailing stop and an exit from entry a fraction. With
    nothing to guard there is a warning.

    ```mlir
    bourse.market.guard trailing_stop %stock, %x
    ```
  }];
  let arguments = (ins Guard:$kind, SymbolType:$symbol, F64:$level);
  let assemblyFormat = "$kind $symbol `,` $level attr-dict";
}

def MarketTakePartOp : Market_Op<"take_part", [ChangesOrders, GivesOrder]> {
  let summary = "Take the profit on a part of a position";
  let description = [{
    It is an exit that fills once, and stands beside those for the whole. A part
    outside 0 to 1 is an error.

    ```mlir
    bourse.market.take_part %stock at %x, %y
    ```
  }];
  let arguments = (ins SymbolType:$symbol, F64:$price, F64:$part);
  let assemblyFormat = "$symbol `at` $price `,` $part attr-dict";
}

def MarketDepositOp : Market_Op<"deposit", [ChangesOrders]> {
  let summary = "Add cash to the account, or take it out";
  let description = [{
    It takes effect at once, and is no gain. To take more than the cash is an
    error.

    ```mlir
    bourse.market.deposit %x
    ```
  }];
  let arguments = (ins F64:$amount);
  let assemblyFormat = "$amount attr-dict";
}

def MarketEntryPriceOp : Market_Op<"entry_price", [ReadsAccount]> {
  let summary = "The mean fill price of a position's open lots";
  let description = [{
    Commission does not count. It is NaN without a position.

    ```mlir
    %0 = bourse.market.entry_price %stock
    ```
  }];
  let arguments = (ins SymbolType:$symbol);
  let results = (outs F64:$result);
  let assemblyFormat = "$symbol attr-dict";
}

def MarketBarsHeldOp : Market_Op<"bars_held", [ReadsAccount]> {
  let summary = "The symbol's own bars since its position was opened";
  let description = [{
    It is 0 on the bar of entry, and NaN without a position.

    ```mlir
    %0 = bourse.market.bars_held %stock
    ```
  }];
  let arguments = (ins SymbolType:$symbol);
  let results = (outs F64:$result);
  let assemblyFormat = "$symbol attr-dict";
}

def Standing : Bourse_Enum<"Standing", "figure of a position", [
  I32EnumAttrCase<"Position", 0, "position">,
  I32EnumAttrCase<"EntryPrice", 1, "entry_price">,
  I32EnumAttrCase<"BarsHeld", 2, "bars_held">
]>;

def MarketStandingOp : Market_Op<"standing", [Effects<[Account, Clock]>]> {
  let summary = "A figure of a position, read without any effect";
  let description = [{
    It never fails, and fills no target that is due. It is NaN where the symbol
    cannot be held, or the figure is undefined. A scan reads the account with
    it, ahead of the program. `bars_held` is infinite, though, unless the symbol
    can be held and has a bar at each tick from now on.

    ```mlir
    %0 = bourse.market.standing position %stock
    ```
  }];
  let arguments = (ins Standing:$figure, SymbolType:$symbol);
  let results = (outs F64:$result);
  let assemblyFormat = "$figure $symbol attr-dict";
}

def MarketRequireOp : Market_Op<"require", [MayStop]> {
  let summary = "Drop this combination of a sweep unless a number is true";
  let description = [{
    0 and NaN are false. Outside a sweep, that is an error.

    ```mlir
    bourse.market.require %x
    ```
  }];
  let arguments = (ins F64:$condition);
  let assemblyFormat = "$condition attr-dict";
}

def MarketPlotOp : Market_Op<"plot", [Effects<[Clock], [Control, Output]>]> {
  let summary = "Give a line of the report its value at this bar";
  let description = [{
    A later value at the same bar replaces the earlier. More than 50 names are
    an error.

    ```mlir
    bourse.market.plot %text, %x
    ```
  }];
  let arguments = (ins StringType:$name, F64:$value);
  let assemblyFormat = "$name `,` $value attr-dict";
}

def MarketPlotIsIdleOp : Market_Op<"plot_is_idle", [Effects<[Output]>]> {
  let summary = "Whether a plot of this name would change nothing";
  let description = [{
    That is so if the run has plotted the name before, and keeps no values for a
    report. It then stays so. A scan may skip such plots.

    ```mlir
    %0 = bourse.market.plot_is_idle %text
    ```
  }];
  let arguments = (ins StringType:$name);
  let results = (outs I1:$result);
  let assemblyFormat = "$name attr-dict";
}

def MarketNoteWaitOp : Market_Op<"note_wait", [Effects<[], [Output]>, Advisory]> {
  let summary = "Tell the runtime how a wait's test went";
  let description = [{
    A run without a fill is warned of, with the wait that it ended in and
    whether each test there met a NaN. A scan leaves it out, and skips no bars
    while that matters. The front-end gives only the first flag, and
    `-bourse-watch-waits` works out the second.

    ```mlir
    bourse.market.note_wait %flag, %flag
    ```
  }];
  let arguments = (ins I1:$holds, Optional<I1>:$met_nan);
  let assemblyFormat = "$holds (`,` $met_nan^)? attr-dict";
}

#endif // BOURSE_DIALECT_PORTFOLIOOPS_TD
