// Passes on Marz's grids and exact numbers.

include "mlir/Pass/PassBase.td"

def SimplifyGrid : Pass<"bourse-simplify-grid", "::mlir::ModuleOp"> {
  let summary = "Borrow variables, and call directly what is known";
  let description = [{
    - A `bourse.grid.load` that is only looked at, before anything could write,
      becomes a `bourse.grid.borrow`, which leaves an array private.
    - A member of a built-in class becomes a global, since no program can change
      either.
    - The floor of a quotient becomes a `bourse.real.divide_down`.
    - A call that expects a frameless body tests for it, and then calls its
      function.

    ```mlir
    %class = bourse.grid.load "Number" global in %scope
    %floor = bourse.grid.member "floor" of %class
    %quotient = bourse.real.calculate div %a, %b
    %0 = bourse.grid.call %floor(%quotient)
    ```

    becomes

    ```mlir
    %0 = bourse.real.divide_down %a, %b
    ```
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
  let statistics = [
    Statistic<"numBorrowed", "borrowed", "Loads that became borrows">,
    Statistic<"numDirect", "direct", "Calls that may be direct">
  ];
}

def NumberSlots : Pass<"bourse-number-slots", "::mlir::ModuleOp"> {
  let summary = "Give each name a slot in which its scope keeps the look-up";
  let description = [{
    A frameless body shares the slots of the body that it is within. Slots that
    are given stay, and no other name gets them.

    ```mlir
    %0 = bourse.grid.load "i" in %scope
    ```

    becomes

    ```mlir
    %0 = bourse.grid.load "i" slot 0 in %scope
    ```
  }];
  let statistics = [Statistic<"numSlots", "slots", "Slots given out">];
}

def HoistGuards : Pass<"bourse-hoist-guards", "::mlir::ModuleOp"> {
  let summary = "Give steady loops and functions a shortcut without guards";
  let description = [{
    Code is *steady* if each of its operations has a form that cannot fail a
    guard: it works on small integers, Booleans, characters and elements, and
    calls only steady functions. A loop that can go round in steady code gets a
    copy in those forms. The copy tests the loop's guards once, keeps its
    variables in registers and counts no steps, so it is not used under
    `--max-steps`.

    A statement writes last. So where an attempt fails, or the code is not
    steady, the statement has done nothing, and the loop as written runs it
    again. A steady function writes nothing at all, so when its copy gives up, the
    whole call is made again as written, and tries no further shortcut. Nor can it
    change what its own name means, so a recursion looks that up once.

    ```mlir
    bourse.grid.statement 1 branch to 4 { ... }
    bourse.grid.statement 2 run { ... }
    bourse.grid.statement 3 jump to 1
    ```

    becomes

    ```mlir
    bourse.grid.statement 1 branch to 4 tries @file.0.loop1 resuming [2, 4] { ... }
    bourse.grid.statement 2 run { ... }
    bourse.grid.statement 3 jump to 1
    ```
  }];
  let dependentDialects = ["::mlir::cf::ControlFlowDialect", "::mlir::scf::SCFDialect"];
  let options = [Option<"budget", "budget", "unsigned", "1000",
                        "The most operations to copy">];
  let statistics = [
    Statistic<"numLoops", "loops", "Loops with a shortcut">,
    Statistic<"numFunctions", "functions", "Functions with a shortcut">
  ];
}

def ExpandGuards : Pass<"bourse-expand-guards", "::mlir::ModuleOp"> {
  let summary = "Turn a body's statements into guards, steps and branches";
  let description = [{
    No value lives across statements, so the walker can enter and leave between
    any two.

    ```mlir
    bourse.grid.statement 3 run { ... }
    ```

    becomes

    ```mlir
      %holds = bourse.grid.holds entry 3 in %scope
      cf.cond_br %holds, ^code, ^leave(%three : i32)
    ^code:
      bourse.grid.step 3 in %scope
      ...
      cf.br ^next
    ```
  }];
  let dependentDialects = ["::mlir::cf::ControlFlowDialect"];
  let statistics = [
    Statistic<"numStatements", "statements", "Statements expanded">
  ];
}

def SpeculateIntegers : Pass<"bourse-speculate-integers", "::mlir::ModuleOp"> {
  let summary = "Do exact arithmetic in machine integers where they suffice";
  let description = [{
    In loops and functions, computes each `bourse.real` sum, product, quotient,
    remainder and comparison in `i64`, and keeps the exact operation for when an
    operand is not a small integer or the result would overflow.

    ```mlir
    %0 = bourse.real.calculate add %a, %b
    ```

    becomes

    ```mlir
    %0 = scf.if %small_and_fits -> !bourse.value {
      scf.yield %sum_in_i64 : !bourse.value
    } else {
      %exact = bourse.real.calculate add %a, %b
      scf.yield %exact : !bourse.value
    }
    ```
  }];
  let dependentDialects = ["::mlir::scf::SCFDialect"];
  let statistics = [
    Statistic<"numSpeculated", "speculated", "Operations tried in machine integers">
  ];
}
