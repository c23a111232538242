// The Mlang front-end's phases, in order.

#include "Emitter.h"
#include "Parser.h"

#include "bourse/Frontend/Languages.h"

mlir::OwningOpRef<mlir::ModuleOp>
bourse::importMlang(const ImportRequest &request) {
  Reporter reporter(request.source);
  mlang::Program program = mlang::parse(reporter);
  if (reporter.hasErrors())
    return nullptr;
  if (request.astOutput)
    program.print(*request.astOutput);
  mlang::check(reporter, program);
  if (reporter.hasErrors())
    return nullptr;
  auto module = createModule(request.source, RuntimeKind::Economy);
  mlang::Emitter(request, program, *module).emit();
  return module;
}
