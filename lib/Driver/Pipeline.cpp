#include "bourse/Driver/Pipeline.h"

#include "bourse/Conversion/Passes.h"
#include "bourse/Frontend/Passes.h"
#include "bourse/Transforms/Passes.h"

#include "mlir/Conversion/ReconcileUnrealizedCasts/ReconcileUnrealizedCasts.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/UB/IR/UBOps.h"
#include "mlir/Target/LLVMIR/Dialect/Builtin/BuiltinToLLVMIRTranslation.h"
#include "mlir/Target/LLVMIR/Dialect/LLVMIR/LLVMToLLVMIRTranslation.h"
#include "mlir/Transforms/Passes.h"

using namespace mlir;
using namespace bourse;

void bourse::registerDialects(DialectRegistry &registry) {
  registry.insert<BourseDialect, arith::ArithDialect, cf::ControlFlowDialect,
                  func::FuncDialect, LLVM::LLVMDialect, math::MathDialect,
                  memref::MemRefDialect, scf::SCFDialect, ub::UBDialect,
                  vector::VectorDialect>();
  registerInlining(registry);
  registerBuiltinDialectTranslation(registry);
  registerLLVMDialectTranslation(registry);
}

void bourse::buildCheckStage(OpPassManager &passes) {
  passes.addPass(createLinkLibrary());
  passes.addPass(createVerifyProgram());
  passes.addPass(createSpecialize());
  passes.addPass(createWatchWaits());
  passes.addPass(createDefineArithmetic());
  passes.addPass(createRemoveDeadBlocks({.keeps = true}));
}

void bourse::buildOptimizeStage(OpPassManager &passes, bool remarks) {
  // Before any order is dropped, so that `--place` knows all the prices.
  passes.addPass(createRankPrices());
  passes.addPass(createSimplifyGrid());
  passes.addPass(createNumberSlots());
  passes.addPass(createHoistGuards());
  passes.addPass(createExpandGuards());
  passes.addPass(createOutlineFormulas());
  passes.addPass(createInlineHotCalls());
  passes.addPass(createPropagateArguments());
  passes.addPass(createResolveSymbols());
  passes.addNestedPass<func::FuncOp>(createCanonicalizerPass());
  passes.addNestedPass<func::FuncOp>(createUnrollLoops());
  // Unrolling has made more names constant.
  passes.addPass(createResolveSymbols());
  OpPassManager &hoisting = passes.nest<func::FuncOp>();
  hoisting.addPass(createNumberDates());
  hoisting.addPass(createHoistLoads());
  hoisting.addPass(createLoopInvariantCodeMotionPass());
  hoisting.addPass(createShareSeries());
  hoisting.addPass(createCSEPass());
  hoisting.addPass(createFoldLoops({.remarks = remarks}));
  passes.addPass(createDelayOperands());
  OpPassManager &functions = passes.nest<func::FuncOp>();
  functions.addPass(createCSEPass());
  functions.addPass(createScanIdleLaps({.remarks = remarks}));
  functions.addPass(createExpandWaits({.scan = true, .remarks = remarks}));
  functions.addPass(createFormStreams());
  functions.addPass(createBatchPayments());
  functions.addPass(createMergeOrders());
  passes.addPass(createFuseSamples());
  // That has named more series.
  passes.addNestedPass<func::FuncOp>(createFormStreams());
  passes.addPass(createFuseStreams({.remarks = remarks}));
  passes.addPass(createShareArithmetic());
  passes.addNestedPass<func::FuncOp>(createVectorizeFormulas());
  passes.addPass(createPlaceSeries());
  passes.addNestedPass<func::FuncOp>(createBatchStocks({.remarks = remarks}));
  passes.addNestedPass<func::FuncOp>(createSiftStocks({.remarks = remarks}));
  passes.addPass(createSpeculateIntegers());
}

void bourse::buildCleanUpStage(OpPassManager &passes) {
  passes.addPass(createCanonicalizerPass());
  passes.addPass(createCSEPass());
  passes.addPass(createSymbolDCEPass());
}

/// A stage that is run by itself may be given the front-end's output.
static void addCompletion(OpPassManager &passes) {
  passes.addPass(createLinkLibrary());
  passes.addPass(createSpecialize());
  passes.addPass(createWatchWaits());
}

void bourse::buildLowerStage(OpPassManager &passes, bool optimize,
                             bool debugInfo) {
  passes.addPass(createOutlineFormulas());
  passes.addPass(createRankPrices());
  passes.addPass(createOutlineBlocks());
  passes.addPass(createNumberSlots());
  passes.addPass(createExpandGuards());
  passes.addNestedPass<func::FuncOp>(createExpandWaits());
  passes.addNestedPass<func::FuncOp>(createFormStreams());
  passes.addPass(createLowerStreams());
  passes.addNestedPass<func::FuncOp>(createFlattenControlFlow());
  if (optimize && !debugInfo) {
    passes.addPass(createSymbolDCEPass());
    passes.addPass(createLocalizeGlobals({.promotes = true}));
  }
  if (optimize)
    passes.addPass(createPlaceConstants());
  if (debugInfo)
    passes.addPass(createAddDebugInfo());
  passes.addPass(createConvertBourseToLLVM());
  passes.addPass(createReconcileUnrealizedCastsPass());
  if (optimize)
    passes.addPass(createInlineFastPaths());
}

void bourse::buildPipeline(OpPassManager &passes, bool optimize, bool debugInfo,
                           bool remarks) {
  buildCheckStage(passes);
  if (optimize)
    buildOptimizeStage(passes, remarks);
  buildLowerStage(passes, optimize, debugInfo);
}

namespace {
struct StageOptions : PassPipelineOptions<StageOptions> {
  Option<bool> optimize{*this, "optimize", llvm::cl::init(true),
                        llvm::cl::desc("False for the effect of -O0")};
  Option<bool> debugInfo{*this, "debug-info", llvm::cl::init(false),
                         llvm::cl::desc("True for the effect of -g")};
};
} // namespace

void bourse::registerPasses() {
  registerFrontendPasses();
  registerTransformsPasses();
  registerConversionPasses();
  mlir::registerTransformsPasses();
  registerPass([] { return createReconcileUnrealizedCastsPass(); });
  PassPipelineRegistration<>("bourse-check", "Report errors and warnings",
                             buildCheckStage);
  PassPipelineRegistration<>("bourse-optimize",
                             "Optimise within the bourse dialect",
                             [](OpPassManager &passes) {
                               addCompletion(passes);
                               buildOptimizeStage(passes);
                             });
  PassPipelineRegistration<StageOptions>(
      "bourse-lower", "Lower to the LLVM dialect",
      [](OpPassManager &passes, const StageOptions &options) {
        addCompletion(passes);
        buildLowerStage(passes, options.optimize, options.debugInfo);
      });
  PassPipelineRegistration<StageOptions>(
      "bourse-pipeline", "Check, optimise and lower",
      [](OpPassManager &passes, const StageOptions &options) {
        buildPipeline(passes, options.optimize, options.debugInfo);
      });
}
