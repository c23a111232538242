// The dialect, its types and the resources that its operations touch.

#ifndef BOURSE_DIALECT_BASE_TD
#define BOURSE_DIALECT_BASE_TD

include "bourse/Dialect/Interfaces.td"
include "mlir/IR/AttrTypeBase.td"
include "mlir/IR/EnumAttr.td"
include "mlir/IR/OpBase.td"
include "mlir/IR/SymbolInterfaces.td"
include "mlir/Interfaces/ControlFlowInterfaces.td"
include "mlir/Interfaces/InferTypeOpInterface.td"
include "mlir/Interfaces/LoopLikeInterface.td"
include "mlir/Interfaces/MemorySlotInterfaces.td"
include "mlir/Interfaces/SideEffectInterfaces.td"

def BourseDialect : Dialect {
  let name = "bourse";
  let cppNamespace = "::bourse";
  let summary = "Markets, order books, grids and exact numbers";
  let description = [{
    What the STL, Mlang, Markont and Marz front-ends emit, beside `func`,
    `arith`, `math`, `scf` and `cf`. A program is a module with a
    `func.func @main()`. Attributes of the module describe it:

    - `bourse.runtime` names the machine that it runs on: `"backtest"` (the
      default), `"economy"`, `"exchange"` or `"grid"`.
    - `bourse.parameters` lists the names that `bourse.parameter` may ask for,
      so that a misspelt `--set` is refused before the run. An empty name
      stands for names that are computed.
    - `bourse.gives_orders` asks for a warning if a run ends without a fill.
      `-bourse-watch-waits` drops it from a program that can give no order.

    A function with `bourse.library` is the one of that name and type in STL's
    library, and needs no body. `bourse.takes` on a parameter of it says that it
    takes a `"series"`, or a `"level"`, which is a series or a plain number.

    A backtest runs the public function with `bourse.finally`, if there is one, at
    its last bar, after the program has ended. It cannot order or move the clock.

    A function with `bourse.runs_once` is, like `@main`, worth optimising only in
    its loops, and one with `bourse.cold` not at all; a sample with it seldom runs.
    `bourse.depth` on a call, or on an operation that counts calls, is the number
    of inlined calls that it stands in. A call with `bourse.uncounted` is none of
    the program's own, and does not count toward their depth.

    Values of the dialect's types are immutable and are reclaimed by the
    runtime, so operations on them can be copied, merged and dropped freely.
    `bourse.list.set` says when the storage of a list is used again.

    Each operation lists the resources that it reads and writes:

    | resource | what it is |
    | --- | --- |
    | `Account` | cash, positions and pending orders |
    | `Books` | the order books, their last prices and the watched blocks |
    | `Clock` | the current bar or tick, and with it every price |
    | `Control` | whether the program goes on. An ending may report any other resource |
    | `Grids` | the cells of all grids, and so their variables and their code |
    | `Memory` | the memory list |
    | `Output` | standard output, standard error and the log |
    | `Rentals` | which globals are rented, and whether rent is owed |
    | `Settings` | what differs between a sweep's runs: the parameters and the first bar |
    | `Steps` | the count of steps, and its limits |
    | `Storage` | the globals |
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::math::MathDialect"];
  let hasConstantMaterializer = 1;
  let hasOperationAttrVerify = 1;
  let useDefaultAttributePrinterParser = 1;
  let useDefaultTypePrinterParser = 1;
}

class Bourse_Op<string mnemonic, list<Trait> traits = []>
    : Op<BourseDialect, mnemonic, traits>;

class Bourse_Type<string name, string spelling, string what>
    : TypeDef<BourseDialect, name> {
  let mnemonic = spelling;
  let summary = what;
}

class Bourse_Enum<string name, string what, list<I32EnumAttrCase> cases>
    : I32EnumAttr<name, what, cases> {
  let cppNamespace = "::bourse";
}

def StringType : Bourse_Type<"String", "string", "UTF-8 text">;
def ListType : Bourse_Type<"List", "list", "list of numbers or of strings">;
def DynamicType : Bourse_Type<"Any", "any", "number or string, with a tag">;
def SymbolType : Bourse_Type<"Symbol", "symbol", "thing that a market trades">;
def SeriesType : Bourse_Type<"Series", "series", "number for every bar">;

def ValueType : Bourse_Type<"Value", "value", "Marz value">;
def ScopeType : Bourse_Type<"Scope", "scope", "grid of a file or a call">;
def LapsType : Bourse_Type<"Laps", "laps", "state of a shortcut through a loop">;
def PinType : Bourse_Type<"Pin", "pin", "variable that a shortcut keeps at hand">;

def SlotType : Bourse_Type<"Slot", "slot", "variable of one call"> {
  let parameters = (ins "::mlir::Type":$element);
  let assemblyFormat = "`<` $element `>`";
  let genVerifyDecl = 1;
}

def RealAttr : AttrDef<BourseDialect, "Real"> {
  let mnemonic = "real";
  let summary = "What `bourse.real.constant` folds to";
  let description = [{
    It tells a number from a string, since both are a `!bourse.value`.
  }];
  let parameters = (ins "::mlir::StringAttr":$spelling);
  let assemblyFormat = "`<` $spelling `>`";
}

def Printable : AnyTypeOf<[F64, StringType, ListType, DynamicType]>;
def Scalar : AnyTypeOf<[F64, StringType]>;
def Storable : AnyTypeOf<[F64, StringType, ListType, DynamicType, SymbolType]>;

def Account : Resource<"::bourse::AccountResource">;
def Books : Resource<"::bourse::BooksResource">;
def Clock : Resource<"::bourse::ClockResource">;
def Control : Resource<"::bourse::ControlResource">;
def Grids : Resource<"::bourse::GridsResource">;
def Memory : Resource<"::bourse::MemoryResource">;
def Notes : Resource<"::bourse::NotesResource">;
def Output : Resource<"::bourse::OutputResource">;
def Rentals : Resource<"::bourse::RentalsResource">;
def Settings : Resource<"::bourse::SettingsResource">;
def Steps : Resource<"::bourse::StepsResource">;
def Storage : Resource<"::bourse::StorageResource">;

class Effects<list<Resource> reads, list<Resource> writes = []>
    : MemoryEffects<!listconcat(!foreach(r, reads, MemRead<r>),
                                !foreach(w, writes, MemWrite<w>))>;

// An operation that may end the program writes `Control`. That keeps it, and
// keeps it in order with output and with the other ways to end.
def MayStop : Effects<[], [Control]>;

// The compiled functions that the runtime calls back may do anything.
defvar state = [Account, Books, Clock, Grids, Memory, Rentals, Steps, Storage];
def AnyEffect : Effects<state # [Settings], state # [Control, Output]>;
def RunsCode : TraitList<[AnyEffect, CountsCalls]>;

#endif // BOURSE_DIALECT_BASE_TD
