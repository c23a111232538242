// Runs passes on the `bourse` dialect.

#include "bourse/Dialect/Statistic.h"
#include "bourse/Driver/Pipeline.h"

#include "mlir/Tools/mlir-opt/MlirOptMain.h"

int main(int argc, char **argv) {
  llvm::cl::opt<bool> statistics(
      "bourse-statistics", llvm::cl::desc("Print what each pass has counted"));
  mlir::DialectRegistry registry;
  bourse::registerDialects(registry);
  bourse::registerPasses();
  mlir::LogicalResult result =
      mlir::MlirOptMain(argc, argv, "Bourse optimizer\n", registry);
  if (statistics)
    bourse::Statistic::printAll(llvm::errs());
  return mlir::asMainReturnCode(result);
}
