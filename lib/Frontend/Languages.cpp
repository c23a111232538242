#include "bourse/Frontend/Languages.h"

#include "mlir/Parser/Parser.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace bourse;

static OwningOpRef<ModuleOp> importMLIR(const ImportRequest &request) {
  OwningOpRef<ModuleOp> module = parseSourceString<ModuleOp>(
      request.source.getText(), &request.sources.getContext(),
      request.source.getName());
  if (module && request.astOutput)
    module->print(*request.astOutput, OpPrintingFlags().printGenericOpForm());
  return module;
}

ArrayRef<Language> bourse::getLanguages() {
  static constexpr Language languages[] = {
      {"stl", ".stl", importSTL, surveySTL},
      {"mlang", ".mlang", importMlang, surveyMlang},
      {"markont", ".markont", importMarkont, surveyMarkont},
      {"marz", ".mz .mzi .mzp", importMarz, surveyMarz},
      {"mlir", ".mlir", importMLIR},
  };
  return languages;
}

const Language *bourse::findLanguageByName(StringRef name) {
  for (const Language &language : getLanguages())
    if (name.equals_insensitive(language.name))
      return &language;
  return nullptr;
}

const Language *bourse::findLanguageByPath(StringRef path) {
  std::string extension = llvm::sys::path::extension(path).lower();
  for (const Language &language : getLanguages())
    if (llvm::is_contained(llvm::split(language.extensions, ' '), extension))
      return &language;
  return nullptr;
}
