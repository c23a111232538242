// Order books, and the blocks that trade on them.

#ifndef BOURSE_DIALECT_BOOKOPS_TD
#define BOURSE_DIALECT_BOOKOPS_TD

include "bourse/Dialect/MarketOps.td"

def Direction : Bourse_Enum<"Direction", "side of a threshold", [
  I32EnumAttrCase<"Below", 0, "below">, I32EnumAttrCase<"Above", 1, "above">
]>;

// Integer attributes have a width, and these numbers have none.
def NaturalAttr : StringBasedAttr<CPred<"::bourse::isNatural($_self)">,
                                  "decimal digits without leading zeros">;
def RankAttr : ConfinedAttr<I32Attr, [IntNonNegative]>;

class Book_Op<string mnemonic, list<Trait> traits = []>
    : Bourse_Op<"book." # mnemonic, traits>;
def UsesBook : DeclareOpInterfaceMethods<SymbolUserOpInterface>;
def ChangesBooks : Effects<[Books], [Books]>;
// `--trace` shows the trades, and one with a market order halts.
def TradesBooks : Effects<[Books], [Books, Control, Output]>;

def BookSymbolOp : Book_Op<"symbol", [Symbol, HasParent<"::mlir::ModuleOp">]> {
  let summary = "Declare a symbol, with its book and its last trade price";
  let description = [{
    The book starts empty and the last price at 0. Once ranked, the symbol
    lists every price that it can have, rising from 0, and other operations
    refer to places in that list. It is `free` if an order has the limit 0, which
    `--place` may name only then.

    ```mlir
    bourse.book.symbol @A prices ["0", "3", "7"]
    ```
  }];
  let arguments = (ins SymbolNameAttr:$sym_name,
      OptionalAttr<TypedArrayAttrBase<NaturalAttr, "list of prices">>:$prices,
      UnitAttr:$free);
  let assemblyFormat = "$sym_name (`prices` $prices^)? (`free` $free^)? attr-dict";
  let hasVerifier = 1;
}

def BookRunOp : Book_Op<"run", [RunsCode, NoRegionArguments, NoTerminator,
    SingleBlock, HasParent<"::mlir::func::FuncOp">]> {
  let summary = "Run when-blocks until none is active";
  let description = [{
    Each step runs one active block, which `--schedule` chooses. Blocks that
    were watched before take part. It can run once in a program.

    ```mlir
    bourse.book.run {
      bourse.book.when @A below "3" {
        bourse.book.place buy "2" @A limit "5"
      }
    }
    ```
  }];
  let regions = (region SizedRegion<1>:$blocks);
  let assemblyFormat = "$blocks attr-dict";
  let hasRegionVerifier = 1;
}

def BookWhenOp : Book_Op<"when", [TradesBooks, UsesBook, NoRegionArguments,
    NoTerminator, SingleBlock, HasParent<"BookRunOp">]> {
  let summary = "Orders to place while a last price is below or above a number";
  let description = [{
    Both comparisons are strict. Once ranked, `below` holds for the prices
    before place `rank`, and `above` for those from that place on.

    ```mlir
    bourse.book.when @A above "3" {
      bourse.book.place sell "1" @A
    }
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$book, Direction:$direction,
                       NaturalAttr:$threshold, OptionalAttr<RankAttr>:$rank);
  let regions = (region SizedRegion<1>:$orders);
  let assemblyFormat = "$book $direction $threshold (`rank` $rank^)? $orders attr-dict";
  let hasRegionVerifier = 1;
}

def BookPlaceOp : Book_Op<"place", [TradesBooks, UsesBook]> {
  let summary = "Place copies of an order";
  let description = [{
    Without a limit it is a market order. Each copy trades with the best order
    that it crosses, at that order's price, or else rests. Crossing a resting
    market order ends the program. The cost does not depend on the quantity.

    ```mlir
    bourse.book.place buy "2" @A limit "5"
    ```
  }];
  let arguments = (ins Side:$side, NaturalAttr:$quantity, FlatSymbolRefAttr:$book,
                       OptionalAttr<NaturalAttr>:$limit, OptionalAttr<RankAttr>:$rank);
  let assemblyFormat = [{
    $side $quantity $book (`limit` $limit^)? (`rank` $rank^)? attr-dict
  }];
  let hasCanonicalizeMethod = 1;
}

def BookWatchOp : Book_Op<"watch", [ChangesBooks, UsesBook]> {
  let summary = "Hand an outlined when-block to the scheduler";
  let description = [{
    The scheduler keeps each symbol's conditions sorted by rank, so a trade
    costs only as much as the conditions that it changes.

    ```mlir
    bourse.book.watch @A below rank 1 runs @block
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$book, Direction:$direction,
                       RankAttr:$rank, FlatSymbolRefAttr:$callee);
  let assemblyFormat = "$book $direction `rank` $rank `runs` $callee attr-dict";
}

def BookSettleOp : Book_Op<"settle", [ChangesBooks, UsesBook]> {
  let summary = "Test the watched conditions against a symbol's last price";
  let description = [{
    A block must do this for each watched symbol that it trades, or the
    scheduler goes on with the old price.

    ```mlir
    bourse.book.settle @A
    ```
  }];
  let arguments = (ins FlatSymbolRefAttr:$book);
  let assemblyFormat = "$book attr-dict";
}

def BookScheduleOp : Book_Op<"schedule", [RunsCode]> {
  let summary = "Call watched blocks until none is active";
  let description = [{
    Each call counts a step. The blocks are functions, so it may have any
    effect. To run it a second time is an error.

    ```mlir
    bourse.book.schedule
    ```
  }];
  let assemblyFormat = "attr-dict";
}

#endif // BOURSE_DIALECT_BOOKOPS_TD
