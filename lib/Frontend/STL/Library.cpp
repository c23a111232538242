#include "Library.h"

#include "Checker.h"
#include "Parser.h"

namespace bourse::stl {

static constexpr char libraryText[] = {
#include "Library.inc"
    0};

Library::Library(mlir::MLIRContext &context)
    : source(context, "Library.stl", libraryText) {
  Reporter reporter(source);
  program = Parser(reporter, /*readsLibrary=*/true).parseProgram();
  for (Function &function : program.functions)
    function.isInLibrary = true;
  Checker(reporter, program, program).run();
}

} // namespace bourse::stl
