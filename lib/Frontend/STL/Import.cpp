// The STL front-end's phases, in order.

#include "Checker.h"
#include "Emitter.h"
#include "Parser.h"

#include "Library.h"
#include "Lint.h"
#include "bourse/Frontend/Languages.h"

using namespace bourse;

/// 3D models share the extension, and some are saved as text.
static bool isModel(llvm::StringRef text) {
  return text.ltrim().starts_with("solid") &&
         text.take_front(1000).contains("facet normal");
}

mlir::OwningOpRef<mlir::ModuleOp>
bourse::importSTL(const ImportRequest &request) {
  Reporter reporter(request.source);
  if (isModel(request.source.getText())) {
    reporter.error(
        0, "this is a 3D model; Bourse's .stl files are trading strategies");
    return nullptr;
  }
  stl::Program program = stl::Parser(reporter).parseProgram();
  if (reporter.hasErrors())
    return nullptr;
  if (request.astOutput)
    program.print(*request.astOutput);

  stl::Library standard(request.sources.getContext());
  stl::Program &library = standard.program;
  stl::Checker(reporter, program, library).run();
  if (reporter.hasErrors())
    return nullptr;

  auto module = createModule(request.source, RuntimeKind::Backtest);
  stl::lint(program, reporter);
  stl::Emitter(*module, &request.source, request.debugInfo).emit(program);
  return module;
}
