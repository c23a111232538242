// Lowers the operations of MarketOps.td.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

static_assert(agree<Side::Sell, rt::Side::Sell> &&
              agree<Trigger::Stop, rt::Trigger::Stop> &&
              agree<Indicator::Ago, rt::Indicator::Ago> &&
              agree<Indicator::Lowest, rt::Indicator::Lowest>);

static Value splat(OpBuilder &builder, Location loc, Value scalar) {
  VectorType type = MarketScanOp::getLaneType(scalar.getType());
  Value first = LLVM::InsertElementOp::create(
      builder, loc, LLVM::PoisonOp::create(builder, loc, type), scalar,
      Lowering::getInt32(builder, loc, 0));
  return LLVM::ShuffleVectorOp::create(
      builder, loc, first, first, SmallVector<int32_t>(MarketScanOp::lanes, 0));
}

/// Builds the loop below. The series are padded, so the last step may read
/// past the end; whatever it finds there only skips past the end too.
///
///     for (i = 0; i < length; i += 8)
///       if (mask = condition(inputs at i)) { i += ctz(mask); break; }
///     skip(i)
static Value lowerScan(Lowering &lowering, MarketScanOp op, ValueRange operands,
                       Rewriter &rewriter) {
  Location loc = op.getLoc();
  Type word = rewriter.getI64Type();
  Value zero = Lowering::getInt64(rewriter, loc, 0);
  Value length;
  SmallVector<Value> inputs;
  for (auto [type, operand] : llvm::zip(op.getInputs().getTypes(), operands)) {
    if (!isa<SeriesType>(type)) {
      inputs.push_back(splat(rewriter, loc, operand));
      continue;
    }
    inputs.push_back(lowering.call(rewriter, op, bourseSeriesAhead, operand));
    Value own = lowering.call(rewriter, op, bourseSeriesLengthAhead, operand);
    length = length ? LLVM::SMinOp::create(rewriter, loc, length, own) : own;
  }

  Block *before = op->getBlock();
  Block *done = rewriter.splitBlock(before, op->getIterator());
  Value skipped = done->addArgument(word, loc);
  Block *head = rewriter.createBlock(done, word, loc);
  Block *body = rewriter.createBlock(done);
  Value index = head->getArgument(0);
  rewriter.setInsertionPointToEnd(before);
  LLVM::BrOp::create(rewriter, loc, zero, head);
  rewriter.setInsertionPointToEnd(head);
  Value isInside = LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt,
                                        index, length ? length : zero);
  LLVM::CondBrOp::create(rewriter, loc, isInside, body, ValueRange(), done,
                         index);

  rewriter.setInsertionPointToEnd(body);
  for (auto [input, lanes] : llvm::zip(inputs, op.getBody()->getArguments()))
    if (input.getType() == lowering.pointerType)
      input = LLVM::LoadOp::create(
          rewriter, loc, lanes.getType(),
          LLVM::GEPOp::create(rewriter, loc, lowering.pointerType,
                              rewriter.getF64Type(), input, index),
          alignof(double));
  auto yield = cast<MarketYieldOp>(op.getBody()->back());
  rewriter.mergeBlocks(op.getBody(), body, inputs);
  rewriter.setInsertionPointToEnd(body);
  Value mask = LLVM::ZExtOp::create(
      rewriter, loc, word,
      LLVM::BitcastOp::create(rewriter, loc,
                              rewriter.getIntegerType(MarketScanOp::lanes),
                              yield.getCondition()));
  rewriter.eraseOp(yield);
  Value found = LLVM::AddOp::create(
      rewriter, loc, index,
      LLVM::CountTrailingZerosOp::create(rewriter, loc, word, mask,
                                         /*is_zero_poison=*/true));
  Value next = LLVM::AddOp::create(
      rewriter, loc, index,
      Lowering::getInt64(rewriter, loc, MarketScanOp::lanes));
  Value isFound =
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::ne, mask, zero);
  LLVM::CondBrOp::create(rewriter, loc, isFound, done, found, head, next);

  rewriter.setInsertionPointToStart(done);
  return lowering.call(rewriter, op, bourseMarketSkip, skipped);
}

void bourse::addMarketPatterns(Lowering &lowering) {
  lowering.addCall<MarketSymbolOp>(bourseMarketSymbol);
  lowering.addCall<MarketQuoteOp>(bourseMarketQuote);
  lowering.addCall<MarketOrderOp>(bourseMarketOrder, {"side"});
  lowering.addCall<MarketRestOp>(bourseMarketRest, {"side", "trigger"});
  lowering.addCall<MarketCancelOp>(bourseMarketCancel);
  lowering.addCall<MarketPositionOp>(bourseMarketPosition);
  lowering.addCall<MarketCashOp>(bourseMarketCash);
  lowering.addCall<MarketEquityOp>(bourseMarketEquity);
  lowering.addCall<MarketBarOp>(bourseMarketBar);
  lowering.addCall<MarketTodayOp>(bourseMarketToday);
  lowering.addCall<MarketSymbolsOp>(bourseMarketSymbols);
  lowering.addCall<MarketIndicatorOp>(bourseMarketIndicator, {"kind"});
  lowering.addCall<MarketPooledAverageOp>(bourseMarketPooledAverage);
  lowering.addCall<MarketSeriesOp>(bourseMarketSeries, {"kind"});
  lowering.addCall<MarketSampleOp>(bourseMarketSample);
  lowering.addCall<MarketWaitOp>(bourseMarketWait);
  lowering.add<MarketScanOp>(
      [&](MarketScanOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerScan(lowering, op, operands, rewriter);
      });
}
