// What a program pays for on the simulated market, and its log.

#ifndef BOURSE_DIALECT_ECONOMYOPS_TD
#define BOURSE_DIALECT_ECONOMYOPS_TD

include "bourse/Dialect/MarketOps.td"

def PaidOperation : Bourse_Enum<"PaidOperation", "operation that has a price", [
  I32EnumAttrCase<"If", 0, "if">, I32EnumAttrCase<"Goto", 1, "goto">,
  I32EnumAttrCase<"GetChar", 2, "getchar">,
  I32EnumAttrCase<"ReadMem", 3, "readmem">,
  I32EnumAttrCase<"WriteMem", 4, "writemem">
]>;

def MarketPayOp : Market_Op<"pay", [Trades]> {
  let summary = "Use up one unit of an operation";
  let description = [{
    With no unit in the account, one is bought first. Too few coins for that is
    an error.

    ```mlir
    bourse.market.pay goto
    ```
  }];
  let arguments = (ins PaidOperation:$item);
  let assemblyFormat = "$item attr-dict";
}

def MarketPrepayOp : Market_Op<"prepay", [Trades]> {
  let summary = "Take several steps and payments at once, if that is unobservable";
  let description = [{
    `units` has a count for each paid operation. Gives true, having taken them
    all, if none would fail, move a price or be logged. Otherwise it takes
    nothing.

    ```mlir
    %paid = bourse.market.prepay steps 3 units [1, 0, 0, 0, 0]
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

def MarketRentOp : RentalOp<"rent", Trades, "Rent a global"> {
  let description = [{
    From now on each tick waited costs one coin. It is an error if the global
    is rented already, or if the wallet has less than one coin.
  }];
}
def MarketReleaseOp : RentalOp<"release", Trades,
  "Stop renting a global; an error if it is not rented">;
def MarketUseOp : RentalOp<"use", ReadsAccount,
  "Stop with an error unless a global is rented and no rent is owed">;
def MarketIsRentedOp : RentalOp<"is_rented", MemoryEffects<[MemRead<Account>]>,
    "Whether a global is rented"> {
  let results = (outs I1:$result);
}

def LimitStepsOp : Bourse_Op<"limit_steps", [MemoryEffects<[MayStop]>]> {
  let summary = "Set the loop limit";
  let description = [{
    A `bourse.step` beyond this many, counted from the start of the run, is an
    error, unless `--no-loop-limit` was given.
  }];
  let arguments = (ins ConfinedAttr<I64Attr, [IntNonNegative]>:$limit);
  let assemblyFormat = "$limit attr-dict";
}

def MemoryReadOp : Bourse_Op<"memory.read", [MemoryEffects<[MemRead<Storage>, MayStop]>]> {
  let summary = "Read the memory list";
  let description = [{
    A position that was never written holds 0. Any whole number is a position;
    anything else is an error.
  }];
  let arguments = (ins F64:$position);
  let results = (outs F64:$result);
  let assemblyFormat = "$position attr-dict";
}

def MemoryWriteOp : Bourse_Op<"memory.write", [MemoryEffects<[MemWrite<Storage>, MayStop]>]> {
  let summary = "Write the memory list";
  let arguments = (ins F64:$position, F64:$value);
  let assemblyFormat = "$position `,` $value attr-dict";
}

def LogLevelOp : Bourse_Op<"log.level", [MemoryEffects<[MemWrite<Output>, MemWrite<Account>]>]> {
  let summary = "Set what the log records: 1 adds warnings, 2 every line";
  let arguments = (ins ConfinedAttr<I32Attr, [IntNonNegative, IntMaxValue<2>]>:$level);
  let assemblyFormat = "$level attr-dict";
}

def LogLineOp : Bourse_Op<"log.line", [MemoryEffects<[MemWrite<Output>]>]> {
  let summary = "Log a line of the program, at level 2";
  let arguments = (ins StrAttr:$text);
  let assemblyFormat = "$text attr-dict";
}

#endif // BOURSE_DIALECT_ECONOMYOPS_TD
