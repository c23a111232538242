// Lowers the operations of SeriesOps.td, and the launches of streams.

#include "Lowering.h"

#include "bourse/Analysis/Parameters.h"

#include "mlir/Conversion/LLVMCommon/MemRefBuilder.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;
using rt::Role;

static_assert(agree<Calendar::LeftInYear, rt::Calendar::LeftInYear> &&
              agree<Span::Every, rt::Span::Every> &&
              agree<Lookback::LastEvent, rt::Lookback::LastEvent>);

static FlatSymbolRefAttr getAdapter(FlatSymbolRefAttr function) {
  return FlatSymbolRefAttr::get(function.getContext(),
                                (function.getValue() + ".adapter").str());
}

static Value getWordAddress(OpBuilder &builder, Location loc, Value words,
                            size_t index) {
  return LLVM::GEPOp::create(
      builder, loc, words.getType(), builder.getI64Type(), words,
      ArrayRef<LLVM::GEPArg>{static_cast<int32_t>(index)});
}

/// Adds the `rt::SeriesFunction` that calls `function`.
static void addAdapter(Lowering &lowering, func::FuncOp function) {
  auto builder = ImplicitLocOpBuilder::atBlockEnd(
      UnknownLoc::get(function.getContext()), lowering.module.getBody());
  Location loc = builder.getLoc();
  auto adapter = func::FuncOp::create(
      builder, getAdapter(SymbolRefAttr::get(function)).getValue(),
      builder.getFunctionType(lowering.pointerType, {}));
  builder.setInsertionPointToStart(adapter.addEntryBlock());
  SmallVector<Value> arguments;
  for (auto [index, type] : llvm::enumerate(function.getArgumentTypes())) {
    Type lowered = lowering.types.convertType(type);
    Value word = LLVM::LoadOp::create(
        builder, isa<MemRefType>(type) ? lowering.pointerType : lowered,
        getWordAddress(builder, loc, adapter.getArgument(0), index));
    if (isa<MemRefType>(type)) {
      auto memory = MemRefDescriptor::poison(builder, loc, lowered);
      memory.setAlignedPtr(builder, loc, word);
      word = memory;
    }
    arguments.push_back(
        type.isF64() ? word
                     : UnrealizedConversionCastOp::create(builder, type, word)
                           .getResult(0));
  }
  func::CallOp::create(builder, function, arguments);
  func::ReturnOp::create(builder);
}

/// Longer bars of a name that is only looked up need no name of their own.
static Value createSymbol(OpBuilder &builder, Location loc, Value name) {
  if (auto longer = name.getDefiningOp<MarketLongerOp>())
    return MarketLongerOp::create(
        builder, loc, longer.getSpan(),
        createSymbol(builder, loc, longer.getTickers()), longer.getMinutes());
  return MarketSymbolOp::create(builder, loc, name);
}

static void typeSources(MutableOperandRange over) {
  OpBuilder builder(over.getOwner());
  for (OpOperand &source : over)
    if (isa<StringType>(source.get().getType()))
      source.set(
          createSymbol(builder, over.getOwner()->getLoc(), source.get()));
}

/// A formula reads its own past where it stands, which needs no second series.
static void readPastDirectly(MarketSampleOp sample) {
  auto delay = sample.getSeries().getDefiningOp<MarketMovingSeriesOp>();
  auto apply =
      delay ? delay.getSeries().getDefiningOp<MarketApplyOp>() : nullptr;
  if (apply && apply.getCycle() > 0)
    IRRewriter(sample).replaceOpWithNewOp<MarketMovingOp>(
        sample, delay.getKind(), apply, delay.getWindow());
}

void bourse::prepareSeries(Lowering &lowering) {
  SetVector<StringAttr> called;
  SmallVector<MarketLongerOp> names;
  auto countPanel = [&](int64_t number) {
    lowering.panelCount = std::max(lowering.panelCount, number + 1);
  };
  lowering.module.walk([&](Operation *op) {
    TypeSwitch<Operation *>(op)
        .Case([&](MarketApplyOp op) {
          called.insert(op.getFunctionAttr().getAttr());
          typeSources(op.getOverMutable());
        })
        .Case([&](StreamLaunchOp op) {
          called.insert(op.getKernelAttr().getAttr());
          typeSources(op.getOverMutable());
        })
        .Case([&](MarketSymbolOp op) {
          if (IRRewriter rewriter(op);
              op.getTicker().getDefiningOp<MarketLongerOp>())
            rewriter.replaceOp(
                op, createSymbol(rewriter, op.getLoc(), op.getTicker()));
        })
        .Case([&](MarketLongerOp op) { names.push_back(op); })
        .Case([](MarketSampleOp op) { readPastDirectly(op); })
        .Case([](MarketTabulateOp op) { op.erase(); })
        .Case([&](MarketPlaceOp op) {
          lowering.places[op] = lowering.rowWidth;
          lowering.rowWidth += 1 + op.getGuards().size();
        })
        .Case([&](MarketPanelOp op) { countPanel(op.getNumber()); })
        .Case([&](MarketSiftOp op) {
          llvm::for_each(op.getPanels(), countPanel);
        });
  });
  for (MarketLongerOp name : llvm::reverse(names))
    if (name.use_empty())
      name.erase();
  if (called.empty())
    return;
  lowering.parameters = findParameterUses(lowering.module);
  SymbolTable symbols(lowering.module);
  for (StringAttr name : called)
    addAdapter(lowering, symbols.lookup<func::FuncOp>(name));
}

namespace {
/// Builds an array of `rt::Operand`.
struct OperandArray {
  void add(Role role, Value value, int32_t wordsPerBar = 0) {
    static_assert(sizeof(rt::Operand) == 2 * sizeof(uint64_t));
    auto words = std::bit_cast<std::array<int64_t, 2>>(
        rt::Operand{role, wordsPerBar, 0});
    values.append({Lowering::getInt64(rewriter, loc, words[0]), value});
  }
  /// The roles follow from the types before the lowering.
  void add(TypeRange types, ValueRange lowered) {
    for (auto [type, value] : llvm::zip_equal(types, lowered))
      add(TypeSwitch<Type, Role>(type)
              .Case([](StringType) { return Role::String; })
              .Case([](ListType) { return Role::List; })
              .Case([](SymbolType) { return Role::Symbol; })
              .Case([](SeriesType) { return Role::Series; })
              .Default(Role::Number),
          value);
  }
  /// Passes its address and its length, and starts a new one.
  void passIn(SmallVector<Value> &arguments) {
    arguments.append(
        {Lowering::createArray(rewriter, loc, rewriter.getI64Type(), values),
         Lowering::getInt64(rewriter, loc, std::ssize(values) / 2)});
    values.clear();
  }

  Rewriter &rewriter;
  Location loc;
  SmallVector<Value> values{};
};
} // namespace

static Value lowerApply(Lowering &lowering, MarketApplyOp op,
                        MarketApplyOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  SmallVector<Value> arguments = {
      lowering.lowerAttribute(rewriter, loc, getAdapter(op.getFunctionAttr())),
      Lowering::getInt32(rewriter, loc, op.getCycle()),
      Lowering::getInt32(rewriter, loc, op.getPerRun()),
      Lowering::getInt64(rewriter, loc,
                         static_cast<int64_t>(lowering.parameters.lookup(op)))};
  OperandArray array{rewriter, loc};
  array.add(op.getValues().getTypes(), lowered.getValues());
  array.passIn(arguments);
  array.add(op.getOver().getTypes(), lowered.getOver());
  array.passIn(arguments);
  return lowering.call(rewriter, op, bourseMarketApply, arguments);
}

static Value lowerLaunch(Lowering &lowering, StreamLaunchOp op,
                         StreamLaunchOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  SmallVector<Value> arguments = {
      lowering.lowerAttribute(rewriter, loc, getAdapter(op.getKernelAttr())),
      lowering.lowerAttribute(rewriter, loc, op.getLookbackAttr()),
      lowering.lowerAttribute(rewriter, loc, op.getStateWordsAttr()),
      lowering.lowerAttribute(rewriter, loc, op.getRowsAttr()),
      Lowering::getInt64(rewriter, loc,
                         static_cast<int64_t>(lowering.parameters.lookup(op)))};
  OperandArray array{rewriter, loc};
  for (auto [role, values] : {std::pair(Role::Series, lowered.getSeries()),
                              {Role::Number, lowered.getNumbers()},
                              {Role::Rate, lowered.getRates()},
                              {Role::Distance, lowered.getDistances()}})
    for (Value value : values)
      array.add(role, value, role == Role::Distance);
  for (auto [value, words] : llvm::zip(lowered.getWindows(), op.getBarWords()))
    array.add(Role::Window, value, words);
  array.passIn(arguments);
  array.add(op.getOver().getTypes(), lowered.getOver());
  array.passIn(arguments);
  arguments.push_back(
      lowered.getOtherwise() && !op.getAcross()
          ? lowered.getOtherwise()
          : LLVM::ZeroOp::create(rewriter, loc, lowering.pointerType));
  return lowering.call(rewriter, op, bourseStreamLaunch, arguments);
}

/// A place is the series and then its guards, in the row of its stock.
static Value lowerPlace(Lowering &lowering, MarketPlaceOp op,
                        MarketPlaceOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  Type pointer = lowering.pointerType, word = rewriter.getI64Type();
  Value null = LLVM::ZeroOp::create(rewriter, loc, pointer);
  Value row =
      lowering.call(rewriter, op, bourseMarketRow,
                    {lowered.getStock() ? lowered.getStock() : null,
                     Lowering::getInt64(rewriter, loc, lowering.rowWidth)});
  size_t next = lowering.places.at(op);
  Value place = getWordAddress(rewriter, loc, row, next);
  Value known = LLVM::LoadOp::create(rewriter, loc, pointer, place);
  Value holds =
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::ne, known, null);
  SmallVector<std::pair<Value, Value>> guards;
  for (Value guard : lowered.getGuards()) {
    if (guard.getType().isF64())
      guard = LLVM::BitcastOp::create(rewriter, loc, word, guard);
    Value address = getWordAddress(rewriter, loc, row, ++next);
    Value before =
        LLVM::LoadOp::create(rewriter, loc, guard.getType(), address);
    holds = LLVM::AndOp::create(rewriter, loc, holds,
                                LLVM::ICmpOp::create(rewriter, loc,
                                                     LLVM::ICmpPredicate::eq,
                                                     guard, before));
    guards.emplace_back(guard, address);
  }

  Block *before = op->getBlock(), *miss = op.getBody();
  Block *done = rewriter.splitBlock(before, op->getIterator());
  done->addArgument(pointer, loc);
  rewriter.inlineRegionBefore(op.getDefinition(), done);
  rewriter.setInsertionPointToEnd(before);
  LLVM::CondBrOp::create(rewriter, loc, holds, done, known, miss, ValueRange(),
                         std::pair<uint32_t, uint32_t>(2000, 1));
  Operation *yield = &miss->back();
  rewriter.setInsertionPoint(yield);
  Value series = rewriter.getRemappedValue(yield->getOperand(0));
  LLVM::StoreOp::create(rewriter, loc, series, place);
  for (auto [guard, address] : guards)
    LLVM::StoreOp::create(rewriter, loc, guard, address);
  rewriter.replaceOpWithNewOp<LLVM::BrOp>(yield, series, done);
  return done->getArgument(0);
}

/// What a peek gives for a number of its series.
static Value narrow(Lowering &lowering, Operation *op, Value number,
                    Rewriter &rewriter) {
  Type type = op->getResult(0).getType();
  return type.isF64()
             ? number
             : LLVM::TruncOp::create(
                   rewriter, op->getLoc(), type,
                   lowering.call(rewriter, op, bourseMarketFlags, number));
}

/// Where the panel lacks the bar, the series that it has fills it; only where
/// it has none does the region run.
static Value lowerPanel(Lowering &lowering, MarketPanelOp op,
                        MarketPanelOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  Value null = LLVM::ZeroOp::create(rewriter, loc, lowering.pointerType);
  SmallVector<Value> arguments = {
      lowered.getStock(), Lowering::getInt64(rewriter, loc, op.getNumber())};
  auto isSet = [&](Value pointer) -> Value {
    return LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::ne, pointer,
                                null);
  };
  Block *before = op->getBlock(), *define = op.getBody();
  Block *done = rewriter.splitBlock(before, op->getIterator());
  done->addArgument(op.getType(), loc);
  Block *hit = rewriter.createBlock(done), *miss = rewriter.createBlock(done);
  rewriter.inlineRegionBefore(op.getDefinition(), done);
  Block *fill = rewriter.createBlock(done, lowering.pointerType, loc);

  rewriter.setInsertionPointToEnd(before);
  Value hasFlags = Lowering::getInt32(rewriter, loc, op.getFlags());
  Value cell = lowering.call(rewriter, op, bourseMarketCell,
                             {arguments[0], arguments[1], hasFlags});
  LLVM::CondBrOp::create(rewriter, loc, isSet(cell), hit, ValueRange(), miss,
                         ValueRange(), std::pair<uint32_t, uint32_t>(2000, 1));
  rewriter.setInsertionPointToEnd(hit);
  LLVM::BrOp::create(
      rewriter, loc,
      LLVM::LoadOp::create(rewriter, loc, op.getType(), cell).getResult(),
      done);
  rewriter.setInsertionPointToEnd(miss);
  Value known = lowering.call(rewriter, op, boursePanelSeries, arguments);
  LLVM::CondBrOp::create(rewriter, loc, isSet(known), fill, known, define,
                         ValueRange());
  Operation *yield = &define->back();
  rewriter.setInsertionPoint(yield);
  Value series = yield->getOperand(0);
  if (auto batch = series.getDefiningOp<StreamLaunchOp>();
      batch && batch.getAcross()) {
    lowering.call(
        rewriter, op, boursePanelShare,
        {arguments[0], arguments[1], rewriter.getRemappedValue(series)});
    series = batch.getOtherwise();
  }
  rewriter.replaceOpWithNewOp<LLVM::BrOp>(
      yield, rewriter.getRemappedValue(series), fill);
  rewriter.setInsertionPointToEnd(fill);
  arguments.append({fill->getArgument(0),
                    Lowering::getInt32(rewriter, loc, op.getPeeks()),
                    hasFlags});
  Value number = lowering.call(rewriter, op, boursePanelFill, arguments);
  LLVM::BrOp::create(rewriter, loc, narrow(lowering, op, number, rewriter),
                     done);
  return done->getArgument(0);
}

template <typename Op>
static void addWithAdaptor(Lowering &lowering,
                           Value (*lower)(Lowering &, Op, typename Op::Adaptor,
                                          Rewriter &)) {
  lowering.add<Op>(
      [&lowering, lower](Op op, ValueRange operands, Rewriter &rewriter) {
        return lower(lowering, op, {operands, op}, rewriter);
      });
}

/// Of the indicators of a series, only `ago` is no stream.
template <typename Op>
static void addAgo(Lowering &lowering, const Entry &entry) {
  lowering.add<Op>([&](Op op, ValueRange operands, Rewriter &rewriter) {
    if (op.getKind() != Indicator::Ago)
      lowering.reject(op, needsStreams);
    return lowering.call(rewriter, op, entry, operands);
  });
}

void bourse::addSeriesPatterns(Lowering &lowering) {
  lowering.addCall<MarketRecordOp>(bourseMarketRecord);
  addAgo<MarketMovingOp>(lowering, bourseMarketAgo);
  addAgo<MarketMovingSeriesOp>(lowering, bourseMarketDelay);
  lowering.addCall(bourseMarketCalendar, &MarketCalendarOp::getFieldAttr);
  addWithAdaptor(lowering, lowerApply);
  addWithAdaptor(lowering, lowerLaunch);
  addWithAdaptor(lowering, lowerPlace);
  addWithAdaptor(lowering, lowerPanel);
  lowering.add<MarketPeekOp>(
      [&](MarketPeekOp op, ValueRange operands, Rewriter &rewriter) {
        return narrow(lowering, op,
                      lowering.call(rewriter, op, bourseMarketPeek, operands),
                      rewriter);
      });
  lowering.add<MarketLongerOp>(
      [&](MarketLongerOp op, ValueRange operands, Rewriter &rewriter) {
        return lowering.call(
            rewriter, op,
            isa<ListType>(op.getType())     ? bourseMarketLongerEach
            : isa<SymbolType>(op.getType()) ? bourseMarketLongerSymbol
                                            : bourseMarketLonger,
            {lowering.lowerAttribute(rewriter, op.getLoc(), op.getSpanAttr()),
             operands[0],
             op.getMinutes()
                 ? operands[1]
                 : lowering.lowerAttribute(rewriter, op.getLoc(),
                                           rewriter.getF64FloatAttr(0))});
      });
}
