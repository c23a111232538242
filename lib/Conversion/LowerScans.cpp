// Lowers scans and steerings to loops over eight bars at a time.

#include "Lowering.h"
#include "Search.h"

#include "mlir/Conversion/LLVMCommon/Pattern.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

/// The eight numbers from `index` on.
static Value countFrom(OpBuilder &builder, Location loc, Value index) {
  Value first =
      splat(builder, loc,
            LLVM::SIToFPOp::create(builder, loc, builder.getF64Type(), index));
  auto type = cast<VectorType>(first.getType());
  auto places = llvm::to_vector_of<double>(llvm::seq(MarketScanOp::lanes));
  return LLVM::FAddOp::create(
      builder, loc, first,
      LLVM::ConstantOp::create(builder, loc, type,
                               DenseElementsAttr::get(type, ArrayRef(places))));
}

static Search::Delays findDelays(MarketScanOp op) {
  Search::Delays delays;
  for (auto [index, input] : llvm::enumerate(op.getInputs()))
    if (auto delay = input.getDefiningOp<MarketMovingSeriesOp>();
        delay && delay.getKind() == Indicator::Ago &&
        matchPattern(delay.getWindow(), m_OneFloat()))
      if (auto source = llvm::find(op.getInputs(), delay.getSeries());
          source != op.getInputs().end())
        delays[op->getNumResults() + index] =
            op->getNumResults() + (source - op.getInputs().begin());
  return delays;
}

static Value lowerScan(Lowering &lowering, MarketScanOp op, ValueRange operands,
                       const Search::Delays &delays, Rewriter &rewriter) {
  Location loc = op.getLoc();
  auto call = [&](const Entry &entry, ValueRange arguments) {
    return lowering.call(rewriter, op, entry, arguments);
  };
  Value zero = Lowering::getInt64(rewriter, loc, 0);
  Block *after = branchRound(
      rewriter, op,
      call(bourseScanStart, Lowering::getInt32(rewriter, loc, op.getQuiet())),
      zero);
  // To advance one input may move another, so no address is taken until all are
  // ready.
  for (auto [type, operand] : llvm::zip(op->getOperandTypes(), operands))
    if (isa<SeriesType>(type))
      call(bourseSeriesWant, {operand, Lowering::getInt64(rewriter, loc, 1)});
  ValueRange renewal = operands.take_front(op.getRenews() ? 3 : 0);
  auto others = llvm::drop_begin(llvm::zip(op->getOperandTypes(), operands),
                                 renewal.size());
  Value length = !renewal.empty()
                     ? call(bourseRenewalsAhead, renewal.drop_front())
                 : op.getQuiet() ? call(bourseQuietAhead, {})
                                 : Value();
  SmallVector<Value> inputs;
  Search search(rewriter, loc, *op.getBody());
  for (auto [type, operand] : others) {
    if (!isa<SeriesType>(type)) {
      Value scalar =
          isa<SymbolType>(type) ? call(bourseMetWeight, operand) : operand;
      search.scalars[op->getNumResults() + renewal.size() + inputs.size()] =
          scalar;
      inputs.push_back(splat(rewriter, loc, scalar));
      continue;
    }
    inputs.push_back(call(bourseSeriesAhead, operand));
    Value own = call(bourseSeriesLengthAhead, operand);
    length = length ? LLVM::SMinOp::create(rewriter, loc, length, own) : own;
  }
  auto getArguments = [&](Value index) {
    call(bourseScanStep, index);
    SmallVector<Value> arguments;
    if (op.getSkipped())
      arguments.push_back(countFrom(rewriter, loc, index));
    if (!renewal.empty()) {
      auto load = [&](Indicator kind) {
        Value prices = call(
            bourseRenewalPrices,
            {renewal[1], renewal[2],
             Lowering::getInt32(rewriter, loc, static_cast<int>(kind)), index});
        return loadLanes(rewriter, loc, rewriter.getF64Type(), prices, zero);
      };
      Value opens = load(Indicator::Open);
      // Prices are never NaN, which `minnum` would have to allow for.
      auto pick = [&](LLVM::FCmpPredicate isBetter, Value other) -> Value {
        return LLVM::SelectOp::create(
            rewriter, loc,
            LLVM::FCmpOp::create(rewriter, loc, isBetter, other, opens), other,
            opens);
      };
      arguments.append({pick(LLVM::FCmpPredicate::olt, load(Indicator::Low)),
                        pick(LLVM::FCmpPredicate::ogt, load(Indicator::High)),
                        splat(rewriter, loc, renewal[2])});
    }
    for (Value input : inputs)
      arguments.push_back(
          isa<VectorType>(input.getType())
              ? input
              : loadLanes(rewriter, loc, rewriter.getF64Type(), input, index));
    return arguments;
  };
  search.delays = delays;
  search.buildInStep = [&](unsigned one, unsigned other) {
    return call(bourseSeriesInStep, {operands[one - op->getNumResults()],
                                     operands[other - op->getNumResults()]});
  };
  Value skipped =
      search.build(zero, length ? length : zero, after, getArguments);
  for (auto [type, operand] : others)
    if (isa<SymbolType>(type))
      skipped = call(bourseMetAhead, {operand, skipped});
  if (!renewal.empty())
    skipped = call(bourseRenewalsEnd, {renewal[1], renewal[2], skipped});
  call(bourseScanEnd, skipped);
  LLVM::BrOp::create(rewriter, loc, skipped, after);
  rewriter.setInsertionPointToStart(after);
  call(bourseMarketSkip, after->getArgument(0));
  if (!op.getSkipped())
    return nullptr;
  return LLVM::SIToFPOp::create(rewriter, loc, rewriter.getF64Type(),
                                after->getArgument(0));
}

static Value lowerSteer(Lowering &lowering, MarketSteerOp op,
                        MarketSteerOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  auto call = [&](const Entry &entry, ValueRange arguments) {
    return lowering.call(rewriter, op, entry, arguments);
  };
  Value zero = Lowering::getInt64(rewriter, loc, 0);
  Block *after = branchRound(rewriter, op, call(bourseSteerStart, {}), zero);
  Block *head = rewriter.getInsertionBlock(),
        *start = rewriter.createBlock(after),
        *body = rewriter.createBlock(after, zero.getType(), loc),
        *tail = rewriter.createBlock(after);
  Value index = body->getArgument(0);
  auto inputs = llvm::zip(op.getInputs().getTypes(), lowered.getInputs());
  rewriter.setInsertionPointToEnd(head);
  // Nothing else may read some of them.
  for (auto [type, input] : inputs)
    if (isa<SeriesType>(type))
      call(bourseSeriesWant, {input, zero});
  Value count = call(bourseSteerLength, {});
  for (auto [type, input] : inputs)
    if (isa<SeriesType>(type))
      count = LLVM::SMinOp::create(rewriter, loc, count,
                                   call(bourseSeriesLengthHere, input));
  Value isKnown = LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::sgt,
                                       count, zero);
  LLVM::CondBrOp::create(rewriter, loc, isKnown, start, ValueRange(), after,
                         zero);

  rewriter.setInsertionPointToEnd(start);
  SmallVector<Value> arguments;
  for (auto [type, input] : inputs)
    arguments.push_back(isa<SeriesType>(type) ? call(bourseSeriesHere, input)
                                              : splat(rewriter, loc, input));
  auto getInt32 = [&](size_t number) {
    return Lowering::getInt32(rewriter, loc, static_cast<int32_t>(number));
  };
  size_t stocks = op.getSymbols().size();
  SmallVector<Value> rooms(2 * stocks);
  for (auto [row, symbol] : llvm::enumerate(lowered.getSymbols())) {
    rooms[row] = call(bourseSteerWeights, {getInt32(row), symbol});
    rooms[stocks + row] = call(bourseSteerTurns, getInt32(row));
  }
  LLVM::BrOp::create(rewriter, loc, zero, body);

  rewriter.setInsertionPointToEnd(body);
  for (Value &argument : arguments)
    if (!isa<VectorType>(argument.getType()))
      argument =
          loadLanes(rewriter, loc, rewriter.getF64Type(), argument, index);
  for (auto [room, lanes] :
       llvm::zip_equal(rooms, takeIn(rewriter, op.getBody(), arguments)))
    LLVM::StoreOp::create(rewriter, loc, lanes,
                          LLVM::GEPOp::create(rewriter, loc, room.getType(),
                                              rewriter.getF64Type(), room,
                                              index),
                          sizeof(double));
  Value next = LLVM::AddOp::create(
      rewriter, loc, index,
      Lowering::getInt64(rewriter, loc, MarketScanOp::lanes));
  LLVM::CondBrOp::create(rewriter, loc,
                         LLVM::ICmpOp::create(rewriter, loc,
                                              LLVM::ICmpPredicate::slt, next,
                                              count),
                         body, next, tail, ValueRange());

  rewriter.setInsertionPointToEnd(tail);
  LLVM::CondBrOp::create(rewriter, loc,
                         call(bourseSteer, {getInt32(stocks), count}), head,
                         ValueRange(), after, zero);
  return nullptr;
}

namespace {
/// Without AVX-512, LLVM packs a vector of flags, converts it and unpacks it,
/// where a select is one instruction.
struct SelectOnesPattern : ConvertOpToLLVMPattern<arith::UIToFPOp> {
  using ConvertOpToLLVMPattern::ConvertOpToLLVMPattern;

  LogicalResult matchAndRewrite(arith::UIToFPOp op, OpAdaptor lowered,
                                Rewriter &rewriter) const override {
    auto type = MarketScanOp::getLaneType(rewriter.getF64Type());
    if (op.getType() != type ||
        op.getIn().getType() != type.clone(rewriter.getI1Type()))
      return failure();
    auto getAll = [&](double number) -> Value {
      return LLVM::ConstantOp::create(rewriter, op.getLoc(), type,
                                      DenseElementsAttr::get(type, number));
    };
    Value ones = getAll(1);
    rewriter.replaceOpWithNewOp<LLVM::SelectOp>(op, lowered.getIn(), ones,
                                                getAll(0));
    return success();
  }
};
} // namespace

void bourse::addScanPatterns(Lowering &lowering) {
  lowering.patterns.add<SelectOnesPattern>(lowering.types, /*benefit=*/2);
  // A scan's inputs are lowered before it is.
  DenseMap<Operation *, Search::Delays> delays;
  lowering.module.walk([&](MarketScanOp op) { delays[op] = findDelays(op); });
  lowering.add<MarketScanOp>(
      [&, delays](MarketScanOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerScan(lowering, op, operands, delays.lookup(op), rewriter);
      });
  lowering.add<MarketSteerOp>(
      [&](MarketSteerOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerSteer(lowering, op, {operands, op}, rewriter);
      });
}
