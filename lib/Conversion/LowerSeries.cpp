// Lowers the operations of SeriesOps.td.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

static_assert(agree<Calendar::NewYear, rt::Calendar::NewYear> &&
              agree<Span::Monthly, rt::Span::Monthly>);

static std::string getAdapterName(StringRef function) {
  return (function + ".adapter").str();
}

void bourse::addFormulaAdapters(ModuleOp module) {
  llvm::MapVector<StringAttr, SmallVector<Type>> applied;
  module.walk([&](MarketApplyOp apply) {
    applied[apply.getFunctionAttr().getAttr()] =
        llvm::to_vector(apply.getValues().getTypes());
  });
  for (const auto &[name, types] : applied) {
    auto builder = ImplicitLocOpBuilder::atBlockEnd(
        UnknownLoc::get(module.getContext()), module.getBody());
    Type pointer = builder.getType<LLVM::LLVMPointerType>();
    auto adapter = func::FuncOp::create(builder, getAdapterName(name),
                                        builder.getFunctionType(pointer, {}));
    builder.setInsertionPointToStart(adapter.addEntryBlock());
    SmallVector<Value> arguments;
    for (auto [index, type] : llvm::enumerate(types)) {
      Value address = LLVM::GEPOp::create(
          builder, pointer, builder.getI64Type(), adapter.getArgument(0),
          ArrayRef<LLVM::GEPArg>{static_cast<int32_t>(index)});
      Value word =
          LLVM::LoadOp::create(builder, type.isF64() ? type : pointer, address);
      arguments.push_back(
          type.isF64() ? word
                       : UnrealizedConversionCastOp::create(builder, type, word)
                             .getResult(0));
    }
    func::CallOp::create(builder, name, TypeRange(), arguments);
    func::ReturnOp::create(builder);
  }
}

/// The runtime is told each operand's type by a letter, with a `/` before those
/// of `over`.
static Value lowerApply(Lowering &lowering, MarketApplyOp op,
                        ValueRange operands, Rewriter &rewriter) {
  Location loc = op.getLoc();
  std::string kinds;
  for (Type type : op->getOperandTypes())
    kinds += isa<StringType>(type)   ? 's'
             : isa<ListType>(type)   ? 'l'
             : isa<SeriesType>(type) ? 'r'
                                     : 'n';
  kinds.insert(op.getValues().size(), "/");
  return lowering.call(
      rewriter, op, bourseMarketApply,
      {lowering.lowerAttribute(
           rewriter, loc,
           FlatSymbolRefAttr::get(op.getContext(),
                                  getAdapterName(op.getFunction()))),
       Lowering::getInt32(rewriter, loc, op.getCycle()),
       Lowering::getInt32(rewriter, loc, op.getPerRun()),
       lowering.getString(rewriter, loc, kinds),
       Lowering::createArray(rewriter, loc, rewriter.getI64Type(), operands)});
}

void bourse::addSeriesPatterns(Lowering &lowering) {
  lowering.addCall<MarketRecordOp>(bourseMarketRecord);
  lowering.addCall<MarketMovingOp>(bourseMarketMoving, {"kind"});
  lowering.addCall<MarketMovingSeriesOp>(bourseMarketMovingSeries, {"kind"});
  lowering.addCall<MarketCorrelationOp>(bourseMarketCorrelation);
  lowering.addCall<MarketCalendarOp>(bourseMarketCalendar, {"field"});
  lowering.addCall<MarketParabolicOp>(bourseMarketParabolic);
  lowering.add<MarketApplyOp>(
      [&](MarketApplyOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerApply(lowering, op, operands, rewriter);
      });
  lowering.add<MarketLongerOp>(
      [&](MarketLongerOp op, ValueRange operands, Rewriter &rewriter) {
        return lowering.call(
            rewriter, op,
            isa<ListType>(op.getType()) ? bourseMarketLongerEach
                                        : bourseMarketLonger,
            {lowering.lowerAttribute(rewriter, op.getLoc(), op.getSpanAttr()),
             operands[0]});
      });
}
