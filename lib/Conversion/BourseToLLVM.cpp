#include "Lowering.h"

#include "bourse/Conversion/Passes.h"

#include "mlir/Conversion/ArithToLLVM/ArithToLLVM.h"
#include "mlir/Conversion/ControlFlowToLLVM/ControlFlowToLLVM.h"
#include "mlir/Conversion/FuncToLLVM/ConvertFuncToLLVM.h"
#include "mlir/Conversion/LLVMCommon/ConversionTarget.h"
#include "mlir/Conversion/MathToLLVM/MathToLLVM.h"
#include "mlir/Conversion/MemRefToLLVM/MemRefToLLVM.h"
#include "mlir/Conversion/UBToLLVM/UBToLLVM.h"
#include "mlir/Conversion/VectorToLLVM/ConvertVectorToLLVM.h"
#include "mlir/Dialect/UB/IR/UBOps.h"
#include "mlir/Transforms/RegionUtils.h"

namespace bourse {
#define GEN_PASS_DEF_CONVERTBOURSETOLLVM
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// Gives the globals whose default is not all zero bits their first value.
static void initialiseGlobals(ModuleOp module, func::FuncOp main) {
  auto builder = OpBuilder::atBlockBegin(&main.front());
  for (auto global : module.getOps<GlobalOp>())
    if (!isa<Float64Type, AnyType>(global.getType()))
      StoreOp::create(builder, main.getLoc(),
                      createDefault(builder, main.getLoc(), global.getType()),
                      global.getName());
}

/// Gives poison a value, and a slot its first one, that nothing can crash on.
static void defineValues(ModuleOp module) {
  module.walk([](Operation *op) {
    ImplicitLocOpBuilder builder(op->getLoc(), op->getContext());
    builder.setInsertionPointAfter(op);
    if (isa<ub::UnreachableOp>(op)) {
      builder.setInsertionPoint(op);
      FailOp::create(builder, "this was marked as unreachable");
    } else if (auto slot = dyn_cast<SlotOp>(op)) {
      SlotStoreOp::create(
          builder,
          createDefault(builder, op->getLoc(), slot.getType().getElement()),
          slot);
    } else if (auto poison = dyn_cast<ub::PoisonOp>(op);
               poison &&
               !isa<ScopeType, LapsType, PinType, LLVM::LLVMPointerType>(
                   poison.getType())) {
      poison.replaceAllUsesWith(
          createDefault(builder, op->getLoc(), poison.getType()));
      poison.erase();
    }
  });
}

/// Renames `function`, and passes the run and the depth through it.
static void addHiddenArguments(func::FuncOp function) {
  Builder builder(function.getContext());
  Location loc = function.getLoc();
  function.setName((functionPrefix + function.getName()).str());
  function.setPrivate();
  if (function->removeAttr(finallyAttrName))
    function->setAttr(runsOnceAttrName, builder.getUnitAttr());
  function->setAttr("llvm.linkage", builder.getAttr<LLVM::LinkageAttr>(
                                        LLVM::Linkage::Internal));
  (void)function.insertArguments(
      {0, 0}, {builder.getType<LLVM::LLVMPointerType>(), builder.getI32Type()},
      {}, {loc, loc});
  function.walk([&](func::CallOp call) {
    OpBuilder here(call);
    Value depth = LLVM::AddOp::create(
        here, call.getLoc(), function.getArgument(1),
        Lowering::getInt32(here, call.getLoc(),
                           !call->removeAttr(uncountedAttrName) +
                               getInlinedDepth(call)));
    call->removeAttr(depthAttrName);
    call->insertOperands(0, {function.getArgument(0), depth});
    call.setCallee((functionPrefix + call.getCallee()).str());
  });
}

/// Joins names in the form of `rt::Image`.
template <typename Names>
static std::string joinNames(const Names &names) {
  std::string list;
  for (StringRef name : names)
    list.append(name).push_back('\0');
  return list;
}

static const Entry &getLauncher(RuntimeKind runtime) {
  static constexpr Entry launchers[] = {
      entries::bourseLaunchBacktest, entries::bourseLaunchEconomy,
      entries::bourseLaunchExchange, entries::bourseLaunchGrid};
  return launchers[static_cast<size_t>(runtime)];
}

namespace {
/// What an `rt::Image` says of the operations that the lowering replaces.
struct Contents {
  explicit Contents(ModuleOp module);

  std::string globals, headings, finally;
  bool readsVolume = false;
};
} // namespace

Contents::Contents(ModuleOp module)
    : globals(
          joinNames(llvm::map_range(module.getOps<GlobalOp>(), [](GlobalOp op) {
            return op.getName();
          }))) {
  SetVector<StringRef> asked;
  module.walk([&](MarketColumnSeriesOp column) {
    auto heading = column.getHeading().getDefiningOp<StringOp>();
    asked.insert(heading ? heading.getValue() : "");
  });
  headings = joinNames(asked);
  module.walk([&](Operation *op) {
    TypeSwitch<Operation *>(op).Case<MarketIndicatorOp, MarketSeriesOp>(
        [&](auto figure) {
          readsVolume |= figure.getKind() == Indicator::Volume;
        });
    readsVolume |= isa<MarketPooledAverageOp>(op);
  });
  for (auto function : module.getOps<func::FuncOp>())
    if (function->hasAttr(finallyAttrName))
      finally = (functionPrefix + function.getName()).str();
}

/// Adds the C `main`, which hands the program's `rt::Image` to the runtime.
static void addMain(Lowering &lowering, const Contents &contents) {
  ModuleOp module = lowering.module;
  auto builder = OpBuilder::atBlockEnd(module.getBody());
  Location loc = builder.getUnknownLoc();
  Type pointer = lowering.pointerType;
  Type status = builder.getI32Type();
  auto main = LLVM::LLVMFuncOp::create(
      builder, loc, "main",
      LLVM::LLVMFunctionType::get(status, {status, pointer}));
  builder.setInsertionPointToStart(main.addEntryBlock(builder));

  std::string parameters;
  if (auto names = module->getAttrOfType<ArrayAttr>(parametersAttrName))
    parameters = joinNames(names.getAsValueRange<StringAttr>());
  Value null = LLVM::ZeroOp::create(builder, loc, pointer);
  Value fields[] = {
      LLVM::AddressOfOp::create(builder, loc, pointer,
                                (functionPrefix + entryFunctionName).str()),
      lowering.getString(builder, loc, joinNames(lowering.getFiles())),
      lowering.getString(builder, loc, contents.globals),
      lowering.getString(builder, loc, parameters),
      module->hasAttr(givesOrdersAttrName)
          ? lowering.getString(builder, loc, "")
          : null,
      lowering.getString(builder, loc, contents.headings),
      contents.finally.empty()
          ? null
          : LLVM::AddressOfOp::create(builder, loc, pointer, contents.finally),
      Lowering::getInt64(builder, loc, lowering.panelCount),
      Lowering::getInt64(builder, loc, contents.readsVolume)};
  static_assert(std::size(fields) * sizeof(void *) == sizeof(rt::Image));
  Value image = Lowering::createArray(builder, loc, pointer, fields);
  Value result = lowering.call(
      builder, image.getDefiningOp(), getLauncher(getRuntime(module)),
      {image, main.getArgument(0), main.getArgument(1)});
  LLVM::ReturnOp::create(builder, loc, result);
}

namespace {
struct ConvertBourseToLLVMPass
    : bourse::impl::ConvertBourseToLLVMBase<ConvertBourseToLLVMPass> {
  void runOnOperation() override;
};
} // namespace

void ConvertBourseToLLVMPass::runOnOperation() {
  ModuleOp module = getOperation();
  if (failed(verifyProgram(module)))
    return signalPassFailure();
  auto main = module.lookupSymbol<func::FuncOp>(entryFunctionName);
  main->setAttr(runsOnceAttrName, UnitAttr::get(&getContext()));
  initialiseGlobals(module, main);
  defineValues(module);
  Contents contents(module);
  // Nothing would convert the arguments of a block that nothing branches to.
  IRRewriter rewriter(&getContext());
  (void)eraseUnreachableBlocks(rewriter, module->getRegions());
  Lowering lowering(module);
  prepareSeries(lowering);
  llvm::for_each(module.getOps<func::FuncOp>(), addHiddenArguments);

  openBooks(lowering, main);
  addBookPatterns(lowering);
  addEconomyPatterns(lowering);
  addGridPatterns(lowering);
  addShortcutPatterns(lowering);
  addValuePatterns(lowering);
  addMarketPatterns(lowering);
  addSeriesPatterns(lowering);
  addScanPatterns(lowering);
  addSiftPatterns(lowering);
  populateFinalizeMemRefToLLVMConversionPatterns(lowering.types,
                                                 lowering.patterns);
  populateVectorToLLVMConversionPatterns(lowering.types, lowering.patterns);
  arith::populateArithToLLVMConversionPatterns(lowering.types,
                                               lowering.patterns);
  cf::populateControlFlowToLLVMConversionPatterns(lowering.types,
                                                  lowering.patterns);
  ub::populateUBToLLVMConversionPatterns(lowering.types, lowering.patterns);
  SymbolTableCollection symbols;
  populateFuncToLLVMConversionPatterns(lowering.types, lowering.patterns,
                                       &symbols);
  populateMathToLLVMConversionPatterns(lowering.types, lowering.patterns);
  LLVMConversionTarget target(getContext());
  target.addLegalOp<ModuleOp, UnrealizedConversionCastOp>();
  ConversionConfig config;
  config.allowPatternRollback = false;
  // Folding would look for operations in their original form.
  config.foldingMode = DialectConversionFoldingMode::Never;
  if (failed(applyFullConversion(module, target, std::move(lowering.patterns),
                                 config)) ||
      lowering.hasFailed())
    return signalPassFailure();

  addMain(lowering, contents);
  // Errors are C++ exceptions, which unwind through compiled frames.
  for (auto function : module.getOps<LLVM::LLVMFuncOp>()) {
    if (!function.isExternal())
      function.setUwtableKindAttr(LLVM::UWTableKindAttr::get(
          &getContext(), LLVM::uwtable::UWTableKind::Async));
    if (function->hasAttr(coldAttrName)) {
      function.setOptimizeNone(true);
      function.setNoInline(true);
    }
  }
  for (NamedAttribute attribute : llvm::to_vector(module->getDialectAttrs()))
    if (isa_and_present<BourseDialect>(attribute.getNameDialect()))
      module->removeAttr(attribute.getName());
}
