// Loops over all stocks, eight at a time.
#ifndef BOURSE_DIALECT_SIFTOPS_TD
#define BOURSE_DIALECT_SIFTOPS_TD

include "bourse/Dialect/MarketOps.td"

def MarketSiftOp : Market_Op<"sift", [Effects<[Account, Clock], [Notes]>, SingleBlock]> {
  let summary = "Pass over the stocks for which a condition is surely false";
  let description = [{
    Gives a place in `bourse.market.symbols` from `first` on, never past the first
    stock for which the region yields true, nor past the last. It may stop early, and
    passes over none under `--max-steps`. The region sees eight stocks at a time:

    - with `account`, their positions, and whether a target would be due at this
      close. It then passes over none while one is;
    - with `entries` too, their entry prices and their bars held, which are infinite
      where they are not at hand;
    - their values in each of the `panels`. One that a panel lacks is infinite, or of
      `flags` negative;
    - each input eight times over; or of a `bourse.market.members`, their own numbers.

    ```mlir
    %0 = bourse.market.sift %x account panels [0] {
    ^bb0(%held: vector<8xf64>, %due: vector<8xi1>, %averages: vector<8xf64>):
      %more = arith.cmpf ogt, %averages, %held : vector<8xf64>
      bourse.market.yield %more : vector<8xi1>
    }
    ```
  }];
  let arguments = (ins F64:$first, DenseI32ArrayAttr:$panels,
                       Variadic<AnyTypeOf<[F64, I1, I16, ListType]>>:$inputs,
                       UnitAttr:$account, UnitAttr:$entries);
  let results = (outs F64:$result);
  let regions = (region SizedRegion<1>:$condition);
  let assemblyFormat = [{
    $first (`account` $account^)? (`entries` $entries^)? `panels` $panels
    (`with` $inputs^ `:` type($inputs))? $condition attr-dict
  }];
  let hasRegionVerifier = 1;
}

def MarketMembersOp : Market_Op<"members", [Pure]> {
  let summary = "Which of the stocks a list names";
  let description = [{
    For each of `bourse.market.symbols`, it has 1 if the list contains that name, and
    else 0. Without prices it is empty.

    ```mlir
    %0 = bourse.market.members %list
    ```
  }];
  let arguments = (ins ListType:$names);
  let results = (outs ListType:$result);
  let assemblyFormat = "$names attr-dict";
}

def NoteRow : ConfinedAttr<I32Attr, [IntNonNegative, IntMaxValue<7>]>;

def MarketNoteOp : Market_Op<"note", [Effects<[], [Notes]>, HasParent<"MarketSiftOp">]> {
  let summary = "Keep a number for each stock that a sift passes over";
  let description = [{
    There are eight rows of notes, each with a cell for every stock. They hold until the
    next sift, or until the clock moves.

    ```mlir
    %0 = bourse.market.sift %x panels [0] {
    ^bb0(%averages: vector<8xf64>):
      bourse.market.note 0, %averages : vector<8xf64>
      %unknown = arith.cmpf uno, %averages, %averages : vector<8xf64>
      bourse.market.yield %unknown : vector<8xi1>
    }
    ```
  }];
  let arguments = (ins NoteRow:$row, VectorOfLengthAndType<[8], [F64]>:$numbers);
  let assemblyFormat = "$row `,` $numbers attr-dict `:` type($numbers)";
  let extraClassDeclaration = [{
    static constexpr unsigned rowCount = 8;
  }];
}

def MarketGatherOp : Market_Op<"gather", [Effects<[Notes], [Control]>,
    AllTypesMatch<["sofar", "result"]>]> {
  let summary = "Take in a row of notes for a stretch of stocks";
  let description = [{
    The stretch must be one that a sift has just passed over. The notes are added to a
    number, in order. On a list, those that are not infinity are pushed, or with
    `names` the names of their stocks.

    ```mlir
    %0 = bourse.market.gather 0 [%x, %x] into %list : !bourse.list
    ```
  }];
  let arguments = (ins NoteRow:$row, F64:$first, F64:$end,
                       AnyTypeOf<[F64, ListType]>:$sofar, UnitAttr:$names);
  let results = (outs AnyTypeOf<[F64, ListType]>:$result);
  let assemblyFormat = [{
    $row ` ` `[` $first `,` $end `]` (`names` $names^)? `into` $sofar attr-dict `:` type($sofar)
  }];
  let hasVerifier = 1;
}

def MarketTargetEachOp : Market_Op<"target_each", [GivesOrder,
    Effects<[Account, Clock, Notes], [Account, Control, Output]>]> {
  let summary = "Give the targets that a sift has noted";
  let description = [{
    The stretch must be one that a sift has just passed over. From `row` on, there is a
    row of weights for each of the `places` in the source. Stock by stock, and then row
    by row, each that is not infinity is given as a `bourse.market.target` at that place.

    ```mlir
    bourse.market.target_each 0 [%x, %x] at [loc("trend.stl":3:5)]
    ```
  }];
  let arguments = (ins NoteRow:$row, F64:$first, F64:$end,
                       TypedArrayAttrBase<LocationAttr, "locations">:$places);
  let assemblyFormat = "$row ` ` `[` $first `,` $end `]` `at` $places attr-dict";
  let hasVerifier = 1;
}

#endif // BOURSE_DIALECT_SIFTOPS_TD
