#include "bourse/Driver/Compilation.h"

#include "bourse/Base/Error.h"
#include "bourse/Dialect/Hotness.h"
#include "bourse/Driver/Backend.h"
#include "bourse/Driver/Linker.h"
#include "bourse/Driver/Pipeline.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/Verifier.h"
#include "mlir/Target/LLVMIR/Export.h"
#include "llvm/IR/LLVMContext.h"
#include "llvm/IR/Module.h"

using namespace mlir;
using namespace bourse;

/// Ends the compilation unless `succeeded`; the diagnostics have said why.
static void require(bool succeeded) {
  if (!succeeded)
    throw base::Error{};
}

static void runPasses(ModuleOp module,
                      function_ref<void(OpPassManager &)> build) {
  PassManager passes(module.getContext());
  // The imported module was verified, and the tests verify after each pass.
  passes.enableVerifier(false);
  build(passes);
  require(succeeded(passes.run(module)));
}

Compilation::Compilation(const std::string &path, const CompileOptions &options)
    : path(path), options(options), context(MLIRContext::Threading::DISABLED),
      sources(context), printer(sources, options.remarks) {
  DialectRegistry registry;
  registerDialects(registry);
  context.appendDialectRegistry(registry);
  context.printOpOnDiagnostic(false);
}

OwningOpRef<ModuleOp> Compilation::import(raw_ostream *astOutput) {
  const Language *language =
      options.language ? options.language : findLanguageByPath(path);
  if (!language)
    base::failUsage("cannot tell the language of '", path,
                    "'; give it one of the extensions ",
                    llvm::join(llvm::map_range(getLanguages(),
                                               [](const Language &each) {
                                                 return each.extensions;
                                               }),
                               " "),
                    ", or use --lang");
  const Source *source = sources.load(path);
  require(source);
  OwningOpRef<ModuleOp> module =
      language->import({sources, *source, options.debugInfo, astOutput});
  require(module && succeeded(verify(*module)));
  return module;
}

void Compilation::check() { runPasses(*import(), buildCheckStage); }

/// Optimising takes longer than running code that runs only once. It gains
/// nothing either on a few calls to the runtime, if the runtime does the
/// looping.
static bool isWorthOptimizing(ModuleOp module) {
  constexpr int maxPlainCalls = 16;
  int calls = 0;
  for (auto function : module.getOps<LLVM::LLVMFuncOp>())
    for (Block *block : findHotBlocks(function)) {
      if (!function.getBody().hasOneBlock())
        return true;
      for (auto call : block->getOps<LLVM::CallOp>())
        if (++calls > maxPlainCalls ||
            call.getCallee().value_or("").starts_with("bourse."))
          return true;
    }
  return false;
}

std::string Compilation::emit(Stage stage) {
  std::vector<std::string> parts = compile(stage);
  return stage == Stage::Executable
             ? linkExecutable(parts, runtime, options.target)
             : std::move(parts.front());
}

std::vector<std::string> Compilation::emitObjects() {
  return compile(Stage::Executable);
}

std::vector<std::string> Compilation::compile(Stage stage) {
  std::string text;
  llvm::raw_string_ostream out(text);
  OwningOpRef<ModuleOp> module = import(stage == Stage::AST ? &out : nullptr);
  if (stage == Stage::AST)
    return {text};
  runtime = getRuntime(*module);
  if (stage == Stage::MLIR)
    runPasses(*OwningOpRef<ModuleOp>(module->clone()), buildCheckStage);
  else
    runPasses(*module, [&](OpPassManager &passes) {
      bool optimizes = options.optimization > 0;
      if (stage > Stage::OptimizedMLIR)
        return buildPipeline(passes, optimizes, options.debugInfo,
                             options.remarks);
      buildCheckStage(passes);
      if (optimizes)
        buildOptimizeStage(passes, options.remarks);
      buildCleanUpStage(passes);
    });
  if (stage <= Stage::LoweredMLIR) {
    module->print(out, OpPrintingFlags()
                           .enableDebugInfo(options.debugInfo)
                           .printNameLocAsPrefix(stage < Stage::LoweredMLIR));
    return {text + (text.ends_with('\n') ? "" : "\n")};
  }

  bool optimizes = !options.runsAtOnce || isWorthOptimizing(*module);
  llvm::LLVMContext llvmContext;
  std::unique_ptr<llvm::Module> code =
      translateModuleToLLVMIR(*module, llvmContext, path);
  require(code != nullptr);
  module = nullptr;
  Backend backend(optimizes ? options.optimization : 0, options.target,
                  options.targetsHostCPU);
  backend.optimize(*code);
  if (stage == Stage::LLVM) {
    code->print(out, nullptr);
    return {text};
  }
  if (stage == Stage::Executable)
    return backend.generateObjects(*code);
  return {backend.generate(*code, stage == Stage::Assembly)};
}
