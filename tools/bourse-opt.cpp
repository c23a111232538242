// Runs passes on the `bourse` dialect.

#include "bourse/Driver/Pipeline.h"

#include "mlir/Tools/mlir-opt/MlirOptMain.h"

int main(int argc, char **argv) {
  mlir::DialectRegistry registry;
  bourse::registerDialects(registry);
  bourse::registerPasses();
  return mlir::asMainReturnCode(
      mlir::MlirOptMain(argc, argv, "Bourse optimizer\n", registry));
}
