// Translates each language to the dialect, and the LLVM dialect to LLVM IR.

#include "bourse/Driver/Pipeline.h"
#include "bourse/Frontend/Languages.h"

#include "mlir/IR/Verifier.h"
#include "mlir/Target/LLVMIR/Export.h"
#include "mlir/Tools/mlir-translate/MlirTranslateMain.h"
#include "mlir/Tools/mlir-translate/Translation.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/SourceMgr.h"

using namespace mlir;
using namespace bourse;

static LogicalResult import(const Language &language, llvm::SourceMgr &manager,
                            raw_ostream &out, MLIRContext *context) {
  DialectRegistry registry;
  registerDialects(registry);
  context->appendDialectRegistry(registry);
  const llvm::MemoryBuffer *input =
      manager.getMemoryBuffer(manager.getMainFileID());
  Sources sources(*context);
  const Source *source =
      sources.add(input->getBufferIdentifier(), input->getBuffer().str());
  OwningOpRef<ModuleOp> module =
      source ? language.import({sources, *source}) : nullptr;
  if (!module || failed(verify(*module)))
    return failure();
  module->print(out, OpPrintingFlags().printNameLocAsPrefix());
  return success();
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
    TranslateRegistration(
        ("import-" + language.name).str(),
        "Translate a program to the bourse dialect",
        [&language](const std::shared_ptr<llvm::SourceMgr> &manager,
                    raw_ostream &out, MLIRContext *context) {
          return import(language, *manager, out, context);
        });
  TranslateRegistration(
      "describe-stl-library", "Print STL's library as the manual's tables",
      [](const std::shared_ptr<llvm::SourceMgr> &, raw_ostream &out,
         MLIRContext *context) {
        surveySTL(Source(*context, "-", "")).printLibrary(out);
        return success();
      });
  TranslateFromMLIRRegistration("mlir-to-llvmir",
                                "Translate the LLVM dialect to LLVM IR",
                                exportLLVM, registerDialects);
  return failed(mlirTranslateMain(argc, argv, "Bourse translation tool"));
}
