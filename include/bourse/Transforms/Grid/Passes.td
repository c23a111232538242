// Passes on Marz's grids and exact numbers.

include "mlir/Pass/PassBase.td"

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
