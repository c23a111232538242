// Fuzzes a front-end: whatever it accepts must be valid IR, and whatever it
// refuses must get an error. The executable's name, fuzz-LANGUAGE, picks it.

#include "bourse/Frontend/Languages.h"
#include "bourse/Frontend/MarzFormat.h"

#include "mlir/IR/Verifier.h"

using namespace mlir;
using namespace bourse;

static const Language *language;

extern "C" int LLVMFuzzerInitialize(int *, char ***argv) {
  language = findLanguageByName(StringRef(**argv).rsplit('-').second);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  // A context keeps every location and string, so it is replaced now and then.
  static std::unique_ptr<MLIRContext> context;
  static unsigned runs = 0;
  if (runs++ % 1000 == 0)
    context = std::make_unique<MLIRContext>(MLIRContext::Threading::DISABLED);

  std::string error;
  ScopedDiagnosticHandler handler(context.get(), [&](Diagnostic &diagnostic) {
    if (diagnostic.getSeverity() == DiagnosticSeverity::Error)
      error = diagnostic.str();
  });
  Sources sources(*context);
  const Source *source = sources.add("input", std::string(data, size));
  llvm::raw_null_ostream ast;
  OwningOpRef<ModuleOp> module =
      source ? language->import(
                   {sources, *source, /*debugInfo=*/size % 2 == 0, &ast})
             : nullptr;
  if (module ? failed(verify(*module)) || !error.empty() : error.empty())
    llvm::report_fatal_error("the result and the errors disagree: " +
                             Twine(error));
  if (source)
    language->survey(*source);
  if (source && language->name == "marz")
    formatMarz(*source);
  return 0;
}
