// Passes that need a front-end.

include "mlir/Pass/PassBase.td"

def LinkLibrary : Pass<"bourse-link-library", "::mlir::ModuleOp"> {
  let summary = "Give bodies to the functions of STL's library";
  let description = [{
    The front-end only declares them, so that its output is about as long as the
    program. This pass emits those that are declared, and all that they call.

    ```mlir
    func.func private @isnan(f64) -> i1 attributes {bourse.library = "isnan"}
    ```

    becomes

    ```mlir
    func.func private @isnan(%number: f64) -> i1 attributes {bourse.library = "isnan"} {
      %0 = arith.cmpf oeq, %number, %number : f64
      ...
    ```
  }];
  let dependentDialects = ["::bourse::BourseDialect", "::mlir::arith::ArithDialect", "::mlir::math::MathDialect", "::mlir::scf::SCFDialect"];
  let statistics = [
    Statistic<"numLinked", "linked", "Functions defined">
  ];
}
