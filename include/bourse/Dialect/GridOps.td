// Variables that live in a grid, and the guards of code that may be rewritten.
//
// The compiler and the runtime both make a grid's plan, which numbers its bodies
// (files, functions and classes) and each body's statements, or instructions; see
// bourse/MarzSyntax/Plan.h.

#ifndef BOURSE_DIALECT_GRIDOPS_TD
#define BOURSE_DIALECT_GRIDOPS_TD

include "bourse/Dialect/Base.td"

def Literal : Bourse_Enum<"Literal", "constant value", [
  I32EnumAttrCase<"Void", 2, "void">, I32EnumAttrCase<"False", 4, "false">,
  I32EnumAttrCase<"True", 6, "true">
]>;

def Exit : Bourse_Enum<"Exit", "way to leave compiled code", [
  I32EnumAttrCase<"Before", 0, "before">, I32EnumAttrCase<"Walk", 1, "walk">,
  I32EnumAttrCase<"Skip", 2, "skip">,
  I32EnumAttrCase<"AfterDeclaration", 3, "after_declaration">
]>;

def IdAttr : ConfinedAttr<I32Attr, [IntNonNegative]>;
// -2 is the global scope, -1 searches outward, and N is N scopes up.
def ReachAttr : ConfinedAttr<I32Attr, [IntMinValue<-2>]>;
def SlotAttr : OptionalAttr<IdAttr>;

defvar accessFormat = "$variable `` custom<Reach>($reach) (`slot` $slot^)? `in` $scope";

class Grid_Op<string mnemonic, list<Trait> traits = []>
    : Bourse_Op<"grid." # mnemonic, traits>;

class GridValueOp<string mnemonic, list<Trait> traits>
    : Grid_Op<mnemonic, traits> {
  let results = (outs ValueType:$result);
}

class GridFlagOp<string mnemonic, list<Trait> traits>
    : Grid_Op<mnemonic, traits> {
  let results = (outs I1:$result);
}

def ReadsGrids : Effects<[Grids]>;
def ChecksGrids : Effects<[Grids], [Control]>;
def ChangesGrids : Effects<[Grids], [Control, Grids]>;

def GridAddFileOp : Grid_Op<"add_file", [ChangesGrids]> {
  let summary = "Hand a file's grid to the runtime";
  let description = [{
    The path names the file's scope in the global one. The operation's location
    is that of the grid's top left cell. All files are added in one block, and
    their bodies are numbered in that order. The text is a list of rows, or one
    string.

    ```mlir
    bourse.grid.add_file "a.mz", [
      "→$Number i = 0; ↓",
      "↑        ;1 =+ i←"
    ]
    ```
  }];
  let arguments = (ins StrAttr:$path, StrAttr:$text);
  let assemblyFormat = "$path `,` custom<Rows>($text) attr-dict";
}

def GridAddOriginsOp : Grid_Op<"add_origins", [ChangesGrids]> {
  let summary = "Say where the last file's cells come from";
  let description = [{
    For a grid that was laid out from plain statements, so that the walker's
    messages name their lines. Each five numbers are a row and a column of the
    grid, how many cells from there on are the source's own, and their line and
    column in the source. They are in reading order.

    ```mlir
    bourse.grid.add_origins [0, 1, 12, 1, 1]
    ```
  }];
  let arguments = (ins DenseI32ArrayAttr:$origins);
  let assemblyFormat = "$origins attr-dict";
}

def GridAddBodyOp : Grid_Op<"add_body",
    [ChangesGrids, DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "Hand a body's compiled code to the runtime";
  let description = [{
    The function takes a scope and the instruction to start at, or -1 for the top, and
    gives the body's result or that of `bourse.grid.leave`. A `frameless` one is
    for a function that declares nothing and has no loop. It gets the scope that
    defines the function, and no grid is copied for its calls.

    ```mlir
    bourse.grid.add_body 0 runs @body
    ```
  }];
  let arguments = (ins IdAttr:$number, UnitAttr:$frameless, FlatSymbolRefAttr:$callee);
  let assemblyFormat = "$number (`frameless` $frameless^)? `runs` $callee attr-dict";
}

def GridRunOp : Grid_Op<"run",
    [RunsCode, DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "Run each file until it is finished";
  let description = [{
    It starts in the walker, which calls the compiled bodies wherever it can.
    Its verifier makes the plan of the added files (their
    bodies and statements, numbered), and checks every number of a
    body, an instruction, a guard or a parameter against it.

    ```mlir
    bourse.grid.run
    ```
  }];
  let assemblyFormat = "attr-dict";
}

def GridHoldsOp : GridFlagOp<"holds", [ReadsGrids]> {
  let summary = "Whether no write has changed what some compiled code relies on";
  let description = [{
    The `entry` guard of a statement is for starting it. Its `exit` guard is for
    the jump that it takes on a false condition, or for a declaration's own text.
    They are numbered `2 * N` and `2 * N + 1`. A guard that has failed never
    holds again in that scope.

    ```mlir
    %0 = bourse.grid.holds entry 0 in %scope
    ```
  }];
  let arguments = (ins IdAttr:$guard, ScopeType:$scope);
  let assemblyFormat = "custom<Guard>($guard) `in` $scope attr-dict";
}

def GridStepOp : Grid_Op<"step", [Effects<[Grids, Steps], [Control, Grids, Steps]>]> {
  let summary = "Note that the program has come to a statement";
  let description = [{
    Counts a step. Finishes the file if nothing has changed, and there has been
    no input or output, since it was last here.

    ```mlir
    bourse.grid.step 1 in %scope
    ```
  }];
  let arguments = (ins IdAttr:$step, ScopeType:$scope);
  let assemblyFormat = "$step `in` $scope attr-dict";
}

def GridLeaveOp : GridValueOp<"leave", [Effects<[], [Grids]>]> {
  let summary = "Tell the walker where to take over";
  let description = [{
    The body must return the result. The walker goes on `before` an instruction, must
    `walk` it, must `skip` its block, or goes on
    `after_declaration`, at the `;` that the program had reached.

    ```mlir
    %0 = bourse.grid.leave before %step
    ```
  }];
  let arguments = (ins Exit:$kind, I32:$step);
  let assemblyFormat = "$kind $step attr-dict";
}

def GridFinishOp : Grid_Op<"finish", [Effects<[Grids], [Control, Grids, Output]>]> {
  let summary = "Print a value, unless it is Void, and finish the file";
  let description = [{
    The next file then runs. Outside `bourse.grid.run` it ends the program.

    ```mlir
    bourse.grid.finish %v
    ```
  }];
  let arguments = (ins ValueType:$shown);
  let assemblyFormat = "$shown attr-dict";
}

def GridKeepOp : GridFlagOp<"keep", [RunsCode]> {
  let summary = "Execute a declaration whose value has been written over";
  let description = [{
    Gives false, and does nothing, if the planned expression still stands. The
    instruction must be a declaration.

    ```mlir
    %0 = bourse.grid.keep 0 in %scope
    ```
  }];
  let arguments = (ins IdAttr:$step, ScopeType:$scope);
  let assemblyFormat = "$step `in` $scope attr-dict";
}

def GridDeclareOp : Grid_Op<"declare", [RunsCode]> {
  let summary = "Execute a declaration: write a value to the first one of its name";
  let description = [{
    The instruction must be a declaration. A value of the wrong type stops the program.

    ```mlir
    bourse.grid.declare 0 in %scope = %v
    ```
  }];
  let arguments = (ins IdAttr:$step, ScopeType:$scope, ValueType:$value);
  let assemblyFormat = "$step `in` $scope `=` $value attr-dict";
}

def GridLoadOp : GridValueOp<"load", [RunsCode, GridAccessOpInterface]> {
  let summary = "Read a variable";
  let description = [{
    The name is looked for outward from the scope, unless it is `global`, or in
    the scope that is `up N`. Those are also spelt `reach -1`, `reach -2` and
    `reach N`. The scope keeps the declaration that it finds in `slot` until a
    write changes some grid's meaning. Stops the program if there is none. A
    declaration that still holds an expression is evaluated, which may call
    anything.

    ```mlir
    %0 = bourse.grid.load "i" in %scope
    %1 = bourse.grid.load "println" global slot 1 in %scope
    ```
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, SlotAttr:$slot, ScopeType:$scope);
  let assemblyFormat = accessFormat # " attr-dict";
}

def GridBorrowOp : GridValueOp<"borrow", [RunsCode, GridAccessOpInterface]> {
  let summary = "Read a variable, for a use that keeps nothing";
  let description = [{
    It reads as `bourse.grid.load` does, but the next
    `bourse.grid.store_element` may change the result in place. The result must
    not be stored or passed on.

    ```mlir
    %0 = bourse.grid.borrow "a" in %scope
    ```
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, SlotAttr:$slot, ScopeType:$scope);
  let assemblyFormat = accessFormat # " attr-dict";
}

def GridStoreOp : Grid_Op<"store", [RunsCode, GridAccessOpInterface]> {
  let summary = "Write a variable";
  let description = [{
    A value that fits the variable's room, and whose debris can hide nothing,
    reaches the grid only when something looks. Any other is written at once, and
    fails the guards of whatever it changes the meaning of. A value of the wrong
    type stops the program.

    ```mlir
    bourse.grid.store "i" in %scope = %v
    ```
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, SlotAttr:$slot,
                       ScopeType:$scope, ValueType:$value);
  let assemblyFormat = accessFormat # " `=` $value attr-dict";
}

def GridStoreElementOp : Grid_Op<"store_element", [RunsCode, GridAccessOpInterface]> {
  let summary = "Write one element of a variable";
  let description = [{
    It means a load, a `bourse.grid.replace` and a store. An array that only a
    parameter holds is changed in place.

    ```mlir
    bourse.grid.store_element "a" in %scope[%v] = %w
    ```
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, SlotAttr:$slot,
                       ScopeType:$scope, ValueType:$index, ValueType:$element);
  let assemblyFormat = accessFormat # " `` `[` $index `]` `=` $element attr-dict";
}

def GridPlaceOp : GridValueOp<"place", [Effects<[], [Grids]>, GivesPlace]> {
  let summary = "A variable, as something to read, write or pass by reference";
  let description = [{
    A place is a name, which is looked up at each access, so a missing variable
    is no error yet. It shares its type with values, because an argument is one
    or the other as the callee decides.

    ```mlir
    %0 = bourse.grid.place "i" up 0 in %scope
    ```
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, ScopeType:$scope);
  let assemblyFormat = "$variable `` custom<Reach>($reach) `in` $scope attr-dict";
}

class GridMemberLikeOp<string mnemonic, list<Trait> traits, string what>
    : GridValueOp<mnemonic, traits> {
  let summary = what;
  let arguments = (ins StrAttr:$member, ValueType:$owner);
  let assemblyFormat = "$member `of` $owner attr-dict";
}

class GridElementLikeOp<string mnemonic, list<Trait> traits, string what>
    : GridValueOp<mnemonic, traits> {
  let summary = what;
  let arguments = (ins ValueType:$sequence, ValueType:$index);
  let assemblyFormat = "$sequence `[` $index `]` attr-dict";
}

def GridMemberOp : GridMemberLikeOp<"member", [RunsCode],
  "A variable of an instance or a file, or the length of an array or a string"> {
  let description = [{
    It reads as `bourse.grid.load` does. An owner without that member stops the
    program.

    ```mlir
    %0 = bourse.grid.member "length" of %v
    ```
  }];
  let hasFolder = 1;
}

def GridMemberPlaceOp : GridMemberLikeOp<"member_place", [ChangesGrids, GivesPlace],
  "A variable of an instance or a file, as a place"> {
  let description = [{
    Any other owner stops the program.

    ```mlir
    %0 = bourse.grid.member_place "balance" of %v
    ```
  }];
}

def GridElementOp : GridElementLikeOp<"element", [MayStop],
  "An element of an array or a string, counting from 0"> {
  let description = [{
    Anything but a whole number within an array or a string stops the program.

    ```mlir
    %0 = bourse.grid.element %v[%w]
    ```
  }];
  let hasFolder = 1;
}

def GridReplaceOp : GridValueOp<"replace", [MayStop]> {
  let summary = "An array or a string with one element changed";
  let description = [{
    Several indices lead into nested sequences. The operand keeps its value, yet
    the cost does not grow with its length. An index that is not within its
    sequence stops the program.

    ```mlir
    %0 = bourse.grid.replace %v[%w] = %w
    ```
  }];
  let arguments = (ins ValueType:$sequence, ValueType:$element, Variadic<ValueType>:$indices);
  let assemblyFormat = "$sequence `[` $indices `]` `=` $element attr-dict";
}

def GridIsUndeclaredOp : GridFlagOp<"is_undeclared", [ReadsGrids]> {
  let summary = "Whether a bare name finds no declaration";
  let description = [{
    `break` and `continue` jump only then.

    ```mlir
    %0 = bourse.grid.is_undeclared "break" in %scope
    ```
  }];
  let arguments = (ins StrAttr:$variable, ScopeType:$scope);
  let assemblyFormat = "$variable `in` $scope attr-dict";
}

def GridElementPlaceOp : GridElementLikeOp<"element_place", [MayStop, GivesPlace],
  "An element of the array or string in a place, as a place"> {
  let description = [{
    The first operand must be a place. The index is checked when the result is
    read or written.

    ```mlir
    %0 = bourse.grid.element_place %place[%w]
    ```
  }];
  let hasVerifier = 1;
}

def GridReadOp : GridValueOp<"read", [RunsCode]> {
  let summary = "The value in a place";
  let description = [{
    The operand must be a place. It is looked up now, and read as
    `bourse.grid.load` does.

    ```mlir
    %0 = bourse.grid.read %place
    ```
  }];
  let arguments = (ins ValueType:$place);
  let assemblyFormat = "$place attr-dict";
  let hasVerifier = 1;
}

def GridWriteOp : Grid_Op<"write", [RunsCode]> {
  let summary = "Write a value to a place";
  let description = [{
    The first operand must be a place. For an element, the whole variable is
    written anew.

    ```mlir
    bourse.grid.write %place = %v
    ```
  }];
  let arguments = (ins ValueType:$place, ValueType:$value);
  let assemblyFormat = "$place `=` $value attr-dict";
  let hasVerifier = 1;
}

def GridCallOp : GridValueOp<"call", [RunsCode]> {
  let summary = "Call a function, or make an instance of a class";
  let description = [{
    The call or the instance gets its own copy of the grid that defines it. An
    argument for a reference parameter is a place. Another callee, or arguments
    that do not fit, stop the program. `expects` is the body that the callee's
    name means in the unwritten grid, which is only a guess.

    ```mlir
    %0 = bourse.grid.call %v(%w, %w)
    ```
  }];
  let arguments = (ins ValueType:$callee, Variadic<ValueType>:$values,
                       OptionalAttr<IdAttr>:$expects);
  let assemblyFormat = "$callee `(` $values `)` (`expects` $expects^)? attr-dict";
}

def GridTakesReferenceOp : GridFlagOp<"takes_reference", [ReadsGrids]> {
  let summary = "Whether a callee wants an argument as a place";
  let description = [{
    For a class, its `init` decides. It is false for what cannot be called.

    ```mlir
    %0 = bourse.grid.takes_reference 0 of %v
    ```
  }];
  let arguments = (ins IdAttr:$index, ValueType:$callee);
  let assemblyFormat = "$index `of` $callee attr-dict";
}

def GridIsBodyOp : GridFlagOp<"is_body", [ReadsGrids]> {
  let summary = "Whether a callee is a given body, with its text as planned";
  let description = [{
    If so, and the body is frameless, a `func.call` can stand for the call. It
    is false for any value but a function or a class.

    ```mlir
    %0 = bourse.grid.is_body 0, %v
    ```
  }];
  let arguments = (ins IdAttr:$number, ValueType:$callee);
  let assemblyFormat = "$number `,` $callee attr-dict";
}

def GridOuterOp : Grid_Op<"outer", [ChecksGrids]> {
  let summary = "The scope that defines a callee for which `is_body` holds";
  let description = [{
    A frameless body takes it as its scope. Any other value stops the program.

    ```mlir
    %0 = bourse.grid.outer %v
    ```
  }];
  let arguments = (ins ValueType:$callee);
  let results = (outs ScopeType:$result);
  let assemblyFormat = "$callee attr-dict";
}

def GridCheckOp : Grid_Op<"check", [MayStop]> {
  let summary = "Stop unless a value has the type of a parameter, or of the result";
  let description = [{
    The result is parameter -1. `numeric` says that the type admits numbers, so
    that a small integer passes at once.

    ```mlir
    bourse.grid.check %v body 1 parameter 0 numeric
    ```
  }];
  let arguments = (ins IdAttr:$number, ConfinedAttr<I32Attr, [IntMinValue<-1>]>:$parameter,
                       UnitAttr:$numeric, ValueType:$value);
  let assemblyFormat = [{
    $value `body` $number `parameter` $parameter (`numeric` $numeric^)? attr-dict
  }];
}

def GridArgumentOp : GridValueOp<"argument", [ChecksGrids]> {
  let summary = "An argument that the runtime is passing to a frameless body";
  let description = [{
    Counts from 0. Outside such a call there is none, which stops the program.

    ```mlir
    %0 = bourse.grid.argument 0
    ```
  }];
  let arguments = (ins IdAttr:$index);
  let assemblyFormat = "$index attr-dict";
}

def GridLiteralOp : GridValueOp<"literal", [ConstantLike, NeverNumber, Pure]> {
  let summary = "Void or a Boolean";
  let description = [{
    It is one of `void`, `false` and `true`, and takes no allocation.

    ```mlir
    %0 = bourse.grid.literal true
    ```
  }];
  let arguments = (ins Literal:$value);
  let assemblyFormat = "$value attr-dict";
  let hasFolder = 1;
}

def GridTextOp : GridValueOp<"text", [ConstantLike, NeverNumber, Pure]> {
  let summary = "A string";
  let description = [{
    The text is UTF-8, and each code point is an element. It is made on first
    use.

    ```mlir
    %0 = bourse.grid.text "hello"
    ```
  }];
  let arguments = (ins StrAttr:$value);
  let assemblyFormat = "$value attr-dict";
  let hasFolder = 1;
}

def GridArrayOp : GridValueOp<"array", [NeverNumber, Pure]> {
  let summary = "An array";
  let description = [{
    Arrays are values, so nothing can change it. Types are checked only when it
    is stored.

    ```mlir
    %0 = bourse.grid.array [%v, %w]
    ```
  }];
  let arguments = (ins Variadic<ValueType>:$items);
  let assemblyFormat = "` ` `[` $items `]` attr-dict";
}

def GridInstanceOp : GridValueOp<"instance", [ChecksGrids, NeverNumber]> {
  let summary = "The instance that `@N` stands for";
  let description = [{
    Instances are numbered from 1 as they are made. A number that none has stops
    the program.

    ```mlir
    %0 = bourse.grid.instance 1
    ```
  }];
  let arguments = (ins I64Attr:$number);
  let assemblyFormat = "$number attr-dict";
}

def GridTestOp : GridFlagOp<"test", [MayStop]> {
  let summary = "A Boolean as `i1`; any other value stops the program";
  let description = [{
    Marz has no truthiness: 0 and Void are errors too.

    ```mlir
    %0 = bourse.grid.test %v
    ```
  }];
  let arguments = (ins ValueType:$value);
  let assemblyFormat = "$value attr-dict";
  let hasFolder = 1;
}

#endif // BOURSE_DIALECT_GRIDOPS_TD
