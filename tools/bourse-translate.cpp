// Translates each language to the dialect, and the LLVM dialect to LLVM IR.

#include "bourse/Driver/Pipeline.h"
#include "bourse/Frontend/Languages.h"

#include "mlir/Target/LLVMIR/Export.h"
#include "mlir/Tools/mlir-translate/MlirTranslateMain.h"
#include "mlir/Tools/mlir-translate/Translation.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/SourceMgr.h"

using namespace mlir;
using namespace bourse;

static OwningOpRef<Operation *> import(const Language &language,
                                       llvm::SourceMgr &manager,
                                       MLIRContext *context) {
  const llvm::MemoryBuffer *input =
      manager.getMemoryBuffer(manager.getMainFileID());
  Sources sources(*context);
  const Source *source =
      sources.add(input->getBufferIdentifier(), input->getBuffer().str());
  return source ? language.import({sources, *source}) : nullptr;
}

static LogicalResult exportLLVM(Operation *module, raw_ostream &out) {
  llvm::LLVMContext context;
  std::unique_ptr<llvm::Module> code = translateModuleToLLVMIR(module, context);
  if (code)
    code->print(out, nullptr);
  return success(code != nullptr);
}

int main(int argc, char **argv) {
  for (const Language &language : getLanguages())
    TranslateToMLIRRegistration(
        ("import-" + language.name).str(),
        "Translate a program to the bourse dialect",
        [&language](llvm::SourceMgr &manager, MLIRContext *context) {
          return import(language, manager, context);
        },
        registerDialects);
  TranslateFromMLIRRegistration("mlir-to-llvmir",
                                "Translate the LLVM dialect to LLVM IR",
                                exportLLVM, registerDialects);
  return failed(mlirTranslateMain(argc, argv, "Bourse translation tool"));
}
