// Passes that take a program from the `bourse` dialect to the LLVM dialect.

include "mlir/Pass/PassBase.td"

def VerifyProgram : Pass<"bourse-verify-program", "::mlir::ModuleOp"> {
  let summary = "Check that a module is a whole program that can be lowered";
  let description = [{
    Operations verify themselves. This pass checks what holds only of a whole
    program: there is a `@main`, every function has a body, code stands in
    functions, and all types are ones that the lowering supports.
  }];
}

def DefineArithmetic : Pass<"bourse-define-arithmetic", "::mlir::ModuleOp"> {
  let summary = "Give a meaning to the `arith` that could crash a program";
  let description = [{
    An integer division by zero, or one that overflows, becomes an error. A NaN
    from a constant or a bitcast loses its payload, because a tagged value keeps
    a string's address there. Front-ends emit none of these; IR written by hand
    may.

    ```mlir
    %0 = arith.divui %a, %b : i64
    ```

    becomes

    ```mlir
    scf.if %b_is_zero {
      bourse.fail "division by zero"
    }
    %0 = arith.divui %a, %b : i64
    ```
  }];
  let dependentDialects = ["::bourse::BourseDialect", "::mlir::scf::SCFDialect"];
  let statistics = [
    Statistic<"numDivisions", "divisions", "Integer divisions looked at">
  ];
}

def LowerStreams : Pass<"bourse-lower-streams", "::mlir::ModuleOp"> {
  let summary = "Lower streams to loops in `scf`, `memref` and `vector`";
  let description = [{
    Each `bourse.stream` becomes a launch of a kernel, which advances it over a
    block of bars. Settings are arguments, so streams with the same region share a
    kernel. It works in stages, which hand the block on in rows of scratch memory:
    arithmetic and windows go in vectors, and only what depends on its own past goes
    bar by bar. Each kind of window is one function.

    ```mlir
    %0 = bourse.stream(%close, %n : !bourse.series, f64) over(...) { ... sma ... }
    ```

    becomes

    ```mlir
    %0 = bourse.stream.launch @stream.1 windows series(%close) numbers(%n) windows(%n) ...
    func.func private @stream.1(%state: memref<?xf64>, %scratch: memref<?xf64>, ...) {
      call @stream.window.sma.wide(...)
    ```
  }];
  let dependentDialects = ["::mlir::arith::ArithDialect", "::mlir::math::MathDialect", "::mlir::memref::MemRefDialect", "::mlir::scf::SCFDialect", "::mlir::vector::VectorDialect"];
  let statistics = [
    Statistic<"numKernels", "kernels", "Kernels built">
  ];
}

def PlaceConstants : Pass<"bourse-place-constants", "::mlir::ModuleOp"> {
  let summary = "Keep constants that live on the heap out of functions' entries";
  let description = [{
    Folding gathers constants at the start of a function, where every call would
    pay for all of them. A list is made once a run and kept in a global, and a
    Marz constant goes back to its uses.

    ```mlir
    %names = bourse.constant(["A"]) : !bourse.list
    ```

    becomes

    ```mlir
    %names = bourse.load @list.1 : !bourse.list
    ```
  }];
  let statistics = [
    Statistic<"numPlaced", "placed", "Constants moved">
  ];
}

def FlattenControlFlow : Pass<"bourse-flatten-control-flow", "::mlir::func::FuncOp"> {
  let summary = "Lower `scf` to `cf`, in linear time";
  let description = [{
    Applies the upstream patterns from the end of each block to its start. In
    the usual order each split moves the rest of the block, which takes
    quadratic time on a long program.

    ```mlir
    scf.if %flag { ... }
    ```

    becomes

    ```mlir
    cf.cond_br %flag, ^then, ^after
    ```
  }];
  let dependentDialects = ["::mlir::cf::ControlFlowDialect"];
  let statistics = [
    Statistic<"numFlattened", "flattened", "Branches and loops lowered">
  ];
}

def AddDebugInfo : Pass<"bourse-add-debug-info", "::mlir::ModuleOp"> {
  let summary = "Describe functions and variables to debuggers";
  let description = [{
    Gives each function a DWARF subprogram, and each name in a
    `bourse.debug_value` a stack slot that always holds its value.
  }];
  let dependentDialects = ["::mlir::LLVM::LLVMDialect"];
}

def ConvertBourseToLLVM : Pass<"convert-bourse-to-llvm", "::mlir::ModuleOp"> {
  let summary = "Lower a program to the LLVM dialect and calls to the runtime";
  let description = [{
    Every function gains two leading arguments, the run's state and the depth
    of calls. The result has a C `main` that starts the runtime. An operation
    that the module's runtime lacks is an error.
  }];
  let dependentDialects = ["::bourse::BourseDialect", "::mlir::LLVM::LLVMDialect"];
}

def InlineFastPaths : Pass<"bourse-inline-fast-paths", "::mlir::ModuleOp"> {
  let summary = "Mark the runtime calls that are worth inlining";
  let description = [{
    The runtime's fast paths, such as resting an order in the book, are also
    built as bitcode. This pass marks calls to them `always_inline` where they
    may run often: in a loop, or in any function but `@main`. To bound compile
    time, it takes functions from the smallest up while the budget lasts.

    ```mlir
    %0 = llvm.call @bourseMarketSample(...)
    ```

    becomes

    ```mlir
    %0 = llvm.call @bourseMarketSample(...) {always_inline}
    ```
  }];
  let options = [Option<"budget", "budget", "unsigned", "600",
                        "The most calls to inline">];
  let statistics = [
    Statistic<"numMarked", "marked", "Calls marked">
  ];
}
