// What a program pays for on the simulated market, and its log.

#ifndef BOURSE_DIALECT_ECONOMYOPS_TD
#define BOURSE_DIALECT_ECONOMYOPS_TD

include "bourse/Dialect/ControlOps.td"
include "bourse/Dialect/MarketOps.td"

def PaidOperation : Bourse_Enum<"PaidOperation", "operation that has a price", [
  I32EnumAttrCase<"If", 0, "if">, I32EnumAttrCase<"Goto", 1, "goto">,
  I32EnumAttrCase<"GetChar", 2, "getchar">,
  I32EnumAttrCase<"ReadMem", 3, "readmem">,
  I32EnumAttrCase<"WriteMem", 4, "writemem">
]>;

def MarketPayOp : Market_Op<"pay",
    [Trades, DeclareOpInterfaceMethods<ChargeOpInterface>]> {
  let summary = "Use up one unit of an operation";
  let description = [{
    With no unit in the account, one is bought first. Too few coins for that is
    an error. The purchase moves the price, and is logged from level 1.

    ```mlir
    bourse.market.pay goto
    ```
  }];
  let arguments = (ins PaidOperation:$item);
  let assemblyFormat = "$item attr-dict";
}

def MarketPrepayOp : Market_Op<"prepay",
    [Effects<[Account, Steps], [Account, Steps]>]> {
  let summary = "Take several steps and payments at once, if that is unobservable";
  let description = [{
    `units` has a count for each paid operation. Gives true, having taken them
    all, if none would fail, move a price or be logged. Otherwise it takes
    nothing.

    ```mlir
    %0 = bourse.market.prepay steps 3 units [1, 0, 0, 0, 0]
    ```
  }];
  let arguments = (ins ConfinedAttr<I64Attr, [IntNonNegative]>:$steps,
      ConfinedAttr<DenseI64ArrayAttr,
                   [DenseArrayCount<5>, DenseArrayNonNegative<DenseI64ArrayAttr>]>:$units);
  let results = (outs I1:$result);
  let assemblyFormat = "`steps` $steps `units` $units attr-dict";
}

class RentalOp<string mnemonic, Trait effects, string what>
    : Market_Op<mnemonic, [effects, DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = what;
  let arguments = (ins FlatSymbolRefAttr:$global);
  let assemblyFormat = "$global attr-dict";
}

def MarketRentOp : RentalOp<"rent",
    Effects<[Account, Rentals], [Control, Rentals]>, "Rent a global"> {
  let description = [{
    From now on each tick waited costs one coin. It is an error if the global is
    rented already, or if the wallet has less than one coin.

    ```mlir
    bourse.market.rent @total
    ```
  }];
}
def MarketReleaseOp : RentalOp<"release", Effects<[Rentals], [Control, Rentals]>,
  "Stop renting a global; an error if it is not rented"> {
  let description = [{
    Rent that is owed stays owed, and the global keeps its value.

    ```mlir
    bourse.market.release @total
    ```
  }];
}

def MarketUseOp : RentalOp<"use", Effects<[Rentals], [Control]>,
  "Stop with an error unless a global is rented and no rent is owed"> {
  let description = [{
    Loads and stores do not check this themselves, so one check can serve many
    of them.

    ```mlir
    bourse.market.use @total
    ```
  }];
}

def MarketIsRentedOp : RentalOp<"is_rented", Effects<[Rentals]>,
    "Whether a global is rented"> {
  let description = [{
    A global that is blocked by a debt is still rented.

    ```mlir
    %0 = bourse.market.is_rented @total
    ```
  }];
  let results = (outs I1:$result);
}

def LimitStepsOp : Bourse_Op<"limit_steps", [Effects<[Steps], [Steps]>]> {
  let summary = "Set the loop limit";
  let description = [{
    A `bourse.step` beyond this many, counted from the start of the run, is an
    error, unless `--no-loop-limit` was given. It is 100,000 at the start.

    ```mlir
    bourse.limit_steps 5000
    ```
  }];
  let arguments = (ins ConfinedAttr<I64Attr, [IntNonNegative]>:$limit);
  let assemblyFormat = "$limit attr-dict";
}

def MemoryReadOp : Bourse_Op<"memory.read", [Effects<[Memory], [Control]>]> {
  let summary = "Read the memory list";
  let description = [{
    A position that was never written holds 0. Any whole number is a position;
    anything else is an error.

    ```mlir
    %0 = bourse.memory.read %x
    ```
  }];
  let arguments = (ins F64:$position);
  let results = (outs F64:$result);
  let assemblyFormat = "$position attr-dict";
}

def MemoryWriteOp : Bourse_Op<"memory.write", [Effects<[], [Control, Memory]>]> {
  let summary = "Write the memory list";
  let description = [{
    Any whole number is a position, a negative one too; anything else is an
    error.

    ```mlir
    bourse.memory.write %x, %y
    ```
  }];
  let arguments = (ins F64:$position, F64:$value);
  let assemblyFormat = "$position `,` $value attr-dict";
}

def LogLevelOp : Bourse_Op<"log.level", [Effects<[Account], [Account, Output]>]> {
  let summary = "Set what the log records: 1 adds warnings, 2 every line";
  let description = [{
    From level 1 each automatic purchase is logged, so `bourse.market.prepay`
    stops making them.

    ```mlir
    bourse.log.level 2
    ```
  }];
  let arguments = (ins ConfinedAttr<I32Attr, [IntNonNegative, IntMaxValue<2>]>:$level);
  let assemblyFormat = "$level attr-dict";
}

def LogLineOp : Bourse_Op<"log.line", [Effects<[], [Control, Output]>]> {
  let summary = "Log a line of the program, at level 2";
  let description = [{
    Below level 2 it does nothing. The entry has this operation's location.

    ```mlir
    bourse.log.line "goto lap"
    ```
  }];
  let arguments = (ins StrAttr:$text);
  let assemblyFormat = "$text attr-dict";
}

#endif // BOURSE_DIALECT_ECONOMYOPS_TD
