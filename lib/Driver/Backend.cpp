#include "bourse/Driver/Backend.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/WideVectors.h"
#include "bourse/Driver/LoopOutlining.h"
#include "bourse/Driver/VectorVersions.h"
#include "bourse/Driver/WideMasks.h"

#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/ExecutionEngine/Orc/JITTargetMachineBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/Linker/Linker.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;
using namespace bourse;

alignas(4) static constexpr char fastPathBitcode[] = {
#include "FastPaths.inc"
};

/// Several of LLVM's passes take quadratic time in a function's size, so a
/// function with more instructions than this is compiled as at -O0.
static constexpr unsigned maxOptimizedSize = 12000;

Backend::Backend(unsigned optimization, bourse::Target target,
                 bool targetsHostCPU)
    : optimization(optimization), target(target),
      targetsHostCPU(targetsHostCPU) {
  InitializeNativeTarget();
  InitializeNativeTargetAsmPrinter();
  auto builder = cantFail(orc::JITTargetMachineBuilder::detectHost());
  if (!target.foreign.empty()) {
    LLVMInitializeAArch64TargetInfo();
    LLVMInitializeAArch64Target();
    LLVMInitializeAArch64TargetMC();
    LLVMInitializeAArch64AsmPrinter();
    builder =
        orc::JITTargetMachineBuilder(Triple(Triple::normalize(target.foreign)));
  } else if (!targetsHostCPU) {
    builder = orc::JITTargetMachineBuilder(builder.getTargetTriple());
  } else if (base::countVectorBits() == 256) {
    builder.addFeatures({"-avx512f"});
  }
  builder.setRelocationModel(Reloc::PIC_);
  builder.setCodeModel(CodeModel::Small);
  builder.setCodeGenOptLevel(static_cast<CodeGenOptLevel>(optimization));
  // Fused multiply-add rounds differently, and only some processors have it.
  builder.getOptions().AllowFPOpFusion = FPOpFusion::Strict;
  auto created = builder.createTargetMachine();
  if (!created)
    base::fail({}, toString(created.takeError()));
  machine = std::move(*created);
}

/// Whether `function` is just a row of calls that are to stay calls.
static bool hasNothingToGain(const Function &function) {
  return function.size() == 1 &&
         all_of(function.front(), [](const Instruction &instruction) {
           const auto *call = dyn_cast<CallBase>(&instruction);
           return call ? !call->hasFnAttr(Attribute::AlwaysInline) &&
                             call->getCalledFunction() &&
                             call->getCalledFunction()->isDeclaration()
                       : isa<ReturnInst>(instruction) &&
                             instruction.getNumOperands() == 0;
         });
}

static void inlineFastPaths(Module &module, bourse::Target target) {
  SmallVector<CallBase *> calls;
  for (Function &function : module) {
    if (function.hasOptNone())
      continue;
    for (Instruction &instruction : instructions(function))
      if (auto *call = dyn_cast<CallBase>(&instruction))
        if (call->hasFnAttr(Attribute::AlwaysInline))
          calls.push_back(call);
  }
  if (calls.empty())
    return;

  std::string foreign;
  StringRef bitcode(fastPathBitcode, sizeof fastPathBitcode);
  if (!target.foreign.empty())
    bitcode = foreign =
        base::readFile(target.findPart("FastPaths.bc"), SIZE_MAX);
  auto loaded =
      getLazyBitcodeModule({bitcode, "fast paths"}, module.getContext());
  if (!loaded)
    base::fail({}, "cannot read the runtime's fast paths: ",
               toString(loaded.takeError()));
  std::unique_ptr<Module> fastPaths = std::move(*loaded);
  fastPaths->setTargetTriple(module.getTargetTriple());
  if (Linker::linkModules(module, std::move(fastPaths), Linker::LinkOnlyNeeded))
    base::fail({}, "cannot link the runtime's fast paths");
  // From the back, so that each split of a block moves little.
  for (CallBase *call : reverse(calls)) {
    InlineFunctionInfo info;
    InlineFunction(*call, info);
  }
  // The remaining calls go to the runtime's own copies.
  for (Function &function : module)
    if (function.getName().starts_with("bourse") &&
        function.hasExternalLinkage())
      function.deleteBody();
}

void Backend::optimize(Module &module) {
  module.setTargetTriple(machine->getTargetTriple());
  module.setDataLayout(machine->createDataLayout());
  if (optimization == 0)
    return;
  for (Function *function : to_vector(make_pointer_range(module)))
    if (function->getInstructionCount() > maxOptimizedSize)
      outlineLoops(*function, maxOptimizedSize / 2);
  bool isAnyOptimized = false;

  for (Function &function : module) {
    if (function.isDeclaration())
      continue;
    bool isTooLarge = function.getInstructionCount() > maxOptimizedSize;

    if (isTooLarge || hasNothingToGain(function) ||
        function.getName() == "main") {
      function.addFnAttr(Attribute::OptimizeNone);
      function.addFnAttr(Attribute::NoInline);
    } else {
      isAnyOptimized = true;
    }
  }
  if (!isAnyOptimized)
    return machine->setOptLevel(CodeGenOptLevel::None);
  inlineFastPaths(module, target);

  LoopAnalysisManager loops;
  FunctionAnalysisManager functions;
  CGSCCAnalysisManager groups;
  ModuleAnalysisManager modules;
  PassInstrumentationCallbacks callbacks;
  OptNoneInstrumentation skipsLargeFunctions(/*DebugLogging=*/false);
  skipsLargeFunctions.registerCallbacks(callbacks);
  PassBuilder builder(machine.get(), PipelineTuningOptions(), std::nullopt,
                      &callbacks);
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(groups);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, groups, modules);
  const OptimizationLevel levels[] = {
      OptimizationLevel::O1, OptimizationLevel::O2, OptimizationLevel::O3};
  builder.buildPerModuleDefaultPipeline(levels[optimization - 1])
      .run(module, modules);
  if (!targetsHostCPU)
    addVectorVersions(module);
  widenMasks(module, *machine);
}

/// The good register allocator is quadratic too, and is chosen for a whole
/// module.
static bool isHuge(const GlobalValue &global) {
  const auto *function = dyn_cast<Function>(&global);
  return function && function->hasOptNone() &&
         (function->getInstructionCount() > 2 * maxOptimizedSize ||
          any_of(*function, [](const BasicBlock &block) {
            return block.size() > maxOptimizedSize;
          }));
}

std::string Backend::generate(Module &module, bool asAssembly) {
  if (any_of(module, isHuge))
    machine->setOptLevel(CodeGenOptLevel::None);
  return emit(module, asAssembly);
}

std::vector<std::string> Backend::generateObjects(Module &module) {
  if (machine->getOptLevel() == CodeGenOptLevel::None ||
      none_of(module, isHuge))
    return {emit(module, /*asAssembly=*/false)};
  for (GlobalValue &global : module.global_values())
    if (global.hasLocalLinkage()) {
      global.setName("bourse.local." + global.getName());
      global.setLinkage(GlobalValue::ExternalLinkage);
      global.setVisibility(GlobalValue::HiddenVisibility);
    }
  // The smaller part is the one that is copied.
  auto isCopied = [](const GlobalValue *global) {
    return isa<Function>(global) && !isHuge(*global);
  };
  ValueToValueMapTy copies;
  std::unique_ptr<Module> others = CloneModule(module, copies, isCopied);
  for (Function &function : module)
    if (!function.isDeclaration() && isCopied(&function))
      function.deleteBody();
  std::string optimized = emit(*others, /*asAssembly=*/false);
  machine->setOptLevel(CodeGenOptLevel::None);
  return {optimized, emit(module, /*asAssembly=*/false)};
}

std::string Backend::emit(Module &module, bool asAssembly) {
  SmallString<0> bytes;
  raw_svector_ostream out(bytes);
  legacy::PassManager passes;
  if (machine->addPassesToEmitFile(passes, out, nullptr,
                                   asAssembly ? CodeGenFileType::AssemblyFile
                                              : CodeGenFileType::ObjectFile))
    base::fail({}, "LLVM cannot generate code for this machine");
  passes.run(module);
  return std::string(bytes);
}
