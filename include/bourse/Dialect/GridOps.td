// Variables that live in a grid, and the guards of code that may be rewritten.
//
// The compiler and the runtime both number a grid's bodies (files, functions
// and classes) and each body's steps; see runtime/grid/reader/Plan.h.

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

def ReadsGrids : MemoryEffects<[MemRead<Grids>]>;
// Even a read may evaluate a declaration, and so call anything.
def RunsCode : MemoryEffects<[MemRead<Grids>, MemWrite<Grids>, MemWrite<Output>, MayStop]>;

def GridAddFileOp : Grid_Op<"add_file", [RunsCode]> {
  let summary = "Hand a file's grid to the runtime";
  let description = [{
    The path names the file's scope in the global one. The operation's location
    is that of the grid's top left cell.
  }];
  let arguments = (ins StrAttr:$path, StrAttr:$text);
  let assemblyFormat = "$path `,` $text attr-dict";
}

def GridAddBodyOp : Grid_Op<"add_body",
    [RunsCode, DeclareOpInterfaceMethods<SymbolUserOpInterface>]> {
  let summary = "Hand a body's compiled code to the runtime";
  let description = [{
    The function takes a scope and the step to start at, or -1 for the top, and
    gives the body's result or that of `bourse.grid.leave`. A `frameless` one
    is for a function that declares nothing and has no loop. It gets the scope
    that defines the function, and no grid is copied for its calls.
  }];
  let arguments = (ins IdAttr:$number, UnitAttr:$frameless, FlatSymbolRefAttr:$callee);
  let assemblyFormat = "$number (`frameless` $frameless^)? `runs` $callee attr-dict";
}

def GridRunOp : Grid_Op<"run", [RunsCode]> {
  let summary = "Run each file until it is finished";
  let assemblyFormat = "attr-dict";
}

def GridHoldsOp : GridFlagOp<"holds", [ReadsGrids]> {
  let summary = "Whether no write has changed what some compiled code relies on";
  let description = [{
    Guard `2 * N` is for starting step `N`. Guard `2 * N + 1` is for the jump
    that the step takes on a false condition, or for a declaration's own text.

    ```mlir
    %fine = bourse.grid.holds 4 in %scope
    ```
  }];
  let arguments = (ins IdAttr:$guard, ScopeType:$scope);
  let assemblyFormat = "$guard `in` $scope attr-dict";
}

def GridStepOp : Grid_Op<"step", [RunsCode]> {
  let summary = "Note that the IP has come to a statement";
  let description = [{
    Counts a step. Finishes the file if nothing has changed, and there has been
    no input or output, since the IP was last here.
  }];
  let arguments = (ins IdAttr:$step, ScopeType:$scope);
  let assemblyFormat = "$step `in` $scope attr-dict";
}

def GridLeaveOp : GridValueOp<"leave", [RunsCode]> {
  let summary = "Tell the walker where to take over";
  let description = [{
    The body must return the result. The walker goes on `before` a step, must
    `walk` the step itself, must `skip` the step's block, or goes on
    `after_declaration`, at the `;` that the IP had reached.
  }];
  let arguments = (ins Exit:$kind, I32:$step);
  let assemblyFormat = "$kind $step attr-dict";
}

def GridFinishOp : Grid_Op<"finish", [RunsCode]> {
  let summary = "Print a value, unless it is Void, and finish the file";
  let arguments = (ins ValueType:$shown);
  let assemblyFormat = "$shown attr-dict";
}

def GridKeepOp : GridFlagOp<"keep", [RunsCode]> {
  let summary = "Execute a declaration whose value has been written over";
  let description = [{
    Gives false, and does nothing, if the planned expression still stands.
  }];
  let arguments = (ins IdAttr:$step, ScopeType:$scope);
  let assemblyFormat = "$step `in` $scope attr-dict";
}

def GridDeclareOp : Grid_Op<"declare", [RunsCode]> {
  let summary = "Execute a declaration: write a value to the first one of its name";
  let arguments = (ins IdAttr:$step, ScopeType:$scope, ValueType:$value);
  let assemblyFormat = "$step `in` $scope `=` $value attr-dict";
}

def GridLoadOp : GridValueOp<"load", [RunsCode]> {
  let summary = "Read a variable";
  let description = [{
    `reach` is -1 to search outward, -2 for the global scope, or the number of
    scopes up. The scope keeps the declaration that it finds in `slot` until a
    write changes some grid's meaning. Stops the program if there is none.

    ```mlir
    %i = bourse.grid.load "i" reach -1 slot 0 in %scope
    ```
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, IdAttr:$slot, ScopeType:$scope);
  let assemblyFormat = "$variable `reach` $reach `slot` $slot `in` $scope attr-dict";
}

def GridStoreOp : Grid_Op<"store", [RunsCode]> {
  let summary = "Write a variable";
  let description = [{
    A small integer that fits the variable's padding reaches the grid only when
    something looks. Any other value is written at once, and fails the guards
    of whatever it changes the meaning of.
  }];
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, IdAttr:$slot,
                       ScopeType:$scope, ValueType:$value);
  let assemblyFormat = "$variable `reach` $reach `slot` $slot `in` $scope `=` $value attr-dict";
}

def GridPlaceOp : GridValueOp<"place", [RunsCode]> {
  let summary = "A variable, as something to read, write or pass by reference";
  let arguments = (ins StrAttr:$variable, ReachAttr:$reach, ScopeType:$scope);
  let assemblyFormat = "$variable `reach` $reach `in` $scope attr-dict";
}

class GridMemberLikeOp<string mnemonic, string what> : GridValueOp<mnemonic, [RunsCode]> {
  let summary = what;
  let arguments = (ins StrAttr:$member, ValueType:$owner);
  let assemblyFormat = "$member `of` $owner attr-dict";
}

class GridElementLikeOp<string mnemonic, string what> : GridValueOp<mnemonic, [RunsCode]> {
  let summary = what;
  let arguments = (ins ValueType:$sequence, ValueType:$index);
  let assemblyFormat = "$sequence `[` $index `]` attr-dict";
}

def GridMemberOp : GridMemberLikeOp<"member",
  "A variable of an instance or a file, or the length of an array or a string">;
def GridMemberPlaceOp : GridMemberLikeOp<"member_place",
  "A variable of an instance or a file, as a place">;
def GridElementOp : GridElementLikeOp<"element",
  "An element of an array or a string, counting from 0">;
def GridElementPlaceOp : GridElementLikeOp<"element_place",
  "An element of the array or string in a place, as a place">;

def GridReadOp : GridValueOp<"read", [RunsCode]> {
  let summary = "The value in a place";
  let arguments = (ins ValueType:$place);
  let assemblyFormat = "$place attr-dict";
}

def GridWriteOp : Grid_Op<"write", [RunsCode]> {
  let summary = "Write a value to a place";
  let arguments = (ins ValueType:$place, ValueType:$value);
  let assemblyFormat = "$place `=` $value attr-dict";
}

def GridCallOp : GridValueOp<"call", [RunsCode]> {
  let summary = "Call a function, or make an instance of a class";
  let description = [{
    The call or the instance gets its own copy of the grid that defines it.
  }];
  let arguments = (ins ValueType:$callee, Variadic<ValueType>:$values);
  let assemblyFormat = "$callee `(` $values `)` attr-dict";
}

def GridTakesReferenceOp : GridFlagOp<"takes_reference", [ReadsGrids]> {
  let summary = "Whether a callee wants an argument as a place";
  let arguments = (ins IdAttr:$index, ValueType:$callee);
  let assemblyFormat = "$index `of` $callee attr-dict";
}

def GridIsBodyOp : GridFlagOp<"is_body", [ReadsGrids]> {
  let summary = "Whether a callee is a given body, with its text as planned";
  let description = [{
    If so, and the body is frameless, a `func.call` can stand for the call.
  }];
  let arguments = (ins IdAttr:$number, ValueType:$callee);
  let assemblyFormat = "$number `,` $callee attr-dict";
}

def GridOuterOp : Grid_Op<"outer", [ReadsGrids]> {
  let summary = "The scope that defines a callee for which `is_body` holds";
  let arguments = (ins ValueType:$callee);
  let results = (outs ScopeType:$result);
  let assemblyFormat = "$callee attr-dict";
}

def GridCheckOp : Grid_Op<"check", [MemoryEffects<[MayStop]>]> {
  let summary = "Stop unless a value has the type of a parameter, or of the result";
  let description = [{
    The result is parameter -1. `numeric` says that the type admits numbers, so
    that a small integer passes at once.
  }];
  let arguments = (ins IdAttr:$number, ConfinedAttr<I32Attr, [IntMinValue<-1>]>:$parameter,
                       UnitAttr:$numeric, ValueType:$value);
  let assemblyFormat = [{
    $value `body` $number `parameter` $parameter (`numeric` $numeric^)? attr-dict
  }];
}

def GridArgumentOp : GridValueOp<"argument", [RunsCode]> {
  let summary = "An argument that the runtime is passing to a frameless body";
  let arguments = (ins IdAttr:$index);
  let assemblyFormat = "$index attr-dict";
}

def GridLiteralOp : GridValueOp<"literal", [Pure]> {
  let summary = "Void or a Boolean";
  let arguments = (ins Literal:$value);
  let assemblyFormat = "$value attr-dict";
}

def GridTextOp : GridValueOp<"text", [Pure]> {
  let summary = "A string";
  let arguments = (ins StrAttr:$value);
  let assemblyFormat = "$value attr-dict";
}

def GridArrayOp : GridValueOp<"array", [Pure]> {
  let summary = "An array";
  let arguments = (ins Variadic<ValueType>:$items);
  let assemblyFormat = "` ` `[` $items `]` attr-dict";
}

def GridInstanceOp : GridValueOp<"instance", [RunsCode]> {
  let summary = "The instance that `@N` stands for";
  let arguments = (ins I64Attr:$number);
  let assemblyFormat = "$number attr-dict";
}

def GridTestOp : GridFlagOp<"test", [MemoryEffects<[MayStop]>]> {
  let summary = "A Boolean as `i1`; any other value stops the program";
  let arguments = (ins ValueType:$value);
  let assemblyFormat = "$value attr-dict";
  let hasCanonicalizeMethod = 1;
}

#endif // BOURSE_DIALECT_GRIDOPS_TD
