// Passes on order books and their when-blocks.

include "mlir/Pass/PassBase.td"

def RemoveDeadBlocks : Pass<"bourse-remove-dead-blocks", "::mlir::ModuleOp"> {
  let summary = "Warn of when-blocks that can never be active, and remove them";
  let description = [{
    Starts from the blocks that are active at price 0, and adds a block whenever
    the orders of those found so far could trade above its threshold. The pipeline
    only warns, since an order of `--place` may wake such a block.

    ```mlir
    bourse.book.when @A below "1" { bourse.book.place buy "1" @A limit "2" }
    bourse.book.when @A above "5" { ... }
    ```

    becomes

    ```mlir
    bourse.book.when @A below "1" { bourse.book.place buy "1" @A limit "2" }
    ```
  }];
  let options = [Option<"keeps", "keep", "bool", "false", "Only warn">];
  let statistics = [
    Statistic<"numDead", "dead", "Blocks that can never be active">
  ];
}

def MergeOrders : Pass<"bourse-merge-orders", "::mlir::func::FuncOp"> {
  let summary = "Merge adjacent orders that differ only in quantity";
  let description = [{
    Two such orders trade as one of their sum does, with one visit to the book.
    It also drops orders for a quantity of 0.

    ```mlir
    bourse.book.place buy "2" @A limit "7"
    bourse.book.place buy "3" @A limit "7"
    ```

    becomes

    ```mlir
    bourse.book.place buy "5" @A limit "7"
    ```
  }];
  let statistics = [
    Statistic<"numRemoved", "removed", "Orders merged or dropped">
  ];
}

def RankPrices : Pass<"bourse-rank-prices", "::mlir::ModuleOp"> {
  let summary = "Replace prices by their places in sorted order";
  let description = [{
    Prices are only ever compared, and all of them stand in the program. With
    ranks, a book is an array of counts and a condition compares two small
    integers, however large the prices are.

    ```mlir
    bourse.book.symbol @A
    bourse.book.place buy "1" @A limit "700"
    ```

    becomes

    ```mlir
    bourse.book.symbol @A prices ["0", "700"]
    bourse.book.place buy "1" @A limit "700" rank 1
    ```
  }];
  let statistics = [
    Statistic<"numPrices", "prices", "Distinct prices">
  ];
}

def OutlineBlocks : Pass<"bourse-outline-blocks", "::mlir::ModuleOp"> {
  let summary = "Turn ranked when-blocks into functions";
  let description = [{
    The scheduler in the runtime calls blocks by their addresses.
    Each function ends by settling the watched symbols that it trades.
    `bourse.book.run` becomes a `bourse.book.watch` for each block and one
    `bourse.book.schedule`.

    ```mlir
    bourse.book.run { bourse.book.when @A below "1" rank 1 { ... } }
    ```

    becomes

    ```mlir
    bourse.book.watch @A below rank 1 runs @when.0
    bourse.book.schedule
    ```
  }];
  let statistics = [
    Statistic<"numOutlined", "outlined", "Blocks outlined">
  ];
}
