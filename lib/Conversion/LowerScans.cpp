// Lowers `bourse.market.scan` to a loop over eight bars at a time.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

static Value splat(OpBuilder &builder, Location loc, Value scalar) {
  VectorType type = MarketScanOp::getLaneType(scalar.getType());
  Value first = LLVM::InsertElementOp::create(
      builder, loc, LLVM::PoisonOp::create(builder, loc, type), scalar,
      Lowering::getInt32(builder, loc, 0));
  return LLVM::ShuffleVectorOp::create(
      builder, loc, first, first, SmallVector<int32_t>(MarketScanOp::lanes, 0));
}

/// The series are padded, so the last iteration may read past what they hold;
/// the skip is cut to that.
static Value lowerScan(Lowering &lowering, MarketScanOp op, ValueRange operands,
                       Rewriter &rewriter) {
  Location loc = op.getLoc();
  Type word = rewriter.getI64Type();
  Value zero = Lowering::getInt64(rewriter, loc, 0);
  Block *start = op->getBlock();
  Block *after = rewriter.splitBlock(start, op->getIterator());
  after->addArgument(word, loc);
  Block *before = rewriter.createBlock(after);
  rewriter.setInsertionPointToEnd(start);
  LLVM::CondBrOp::create(
      rewriter, loc,
      lowering.call(rewriter, op, bourseScanStart,
                    Lowering::getInt32(rewriter, loc, op.getQuiet())),
      before, ValueRange(), after, zero);
  rewriter.setInsertionPointToEnd(before);
  // To advance one input may move another, so no address is taken until all are
  // ready.
  for (auto [type, operand] : llvm::zip(op->getOperandTypes(), operands))
    if (isa<SeriesType>(type))
      lowering.call(rewriter, op, bourseSeriesWant, operand);
  Value length =
      op.getQuiet() ? lowering.call(rewriter, op, bourseQuietAhead) : Value();
  SmallVector<Value> inputs;
  for (auto [type, operand] : llvm::zip(op->getOperandTypes(), operands)) {
    if (!isa<SeriesType>(type)) {
      inputs.push_back(splat(rewriter, loc, operand));
      continue;
    }
    inputs.push_back(lowering.call(rewriter, op, bourseSeriesAhead, operand));
    Value own = lowering.call(rewriter, op, bourseSeriesLengthAhead, operand);
    length = length ? LLVM::SMinOp::create(rewriter, loc, length, own) : own;
  }
  length = length ? length : zero;

  Block *done = rewriter.createBlock(after, word, loc);
  Block *head = rewriter.createBlock(done, word, loc);
  Block *body = rewriter.createBlock(done);
  Value index = head->getArgument(0);
  rewriter.setInsertionPointToEnd(before);
  LLVM::BrOp::create(rewriter, loc, zero, head);
  rewriter.setInsertionPointToEnd(head);
  Value isInside = LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt,
                                        index, length);
  LLVM::CondBrOp::create(rewriter, loc, isInside, body, ValueRange(), done,
                         index);

  rewriter.setInsertionPointToEnd(body);
  Block *code = op.getBody();
  for (auto [input, lanes] : llvm::zip(inputs, code->getArguments()))
    if (isa<LLVM::LLVMPointerType>(input.getType()))
      input = LLVM::LoadOp::create(
          rewriter, loc, lanes.getType(),
          LLVM::GEPOp::create(rewriter, loc, input.getType(),
                              rewriter.getF64Type(), input, index),
          alignof(double));
  Operation *yield = &code->back();
  rewriter.mergeBlocks(code, body, inputs);
  Value stops = yield->getOperand(0);
  rewriter.eraseOp(yield);
  rewriter.setInsertionPointToEnd(body);
  Value mask = LLVM::ZExtOp::create(
      rewriter, loc, word,
      LLVM::BitcastOp::create(
          rewriter, loc, rewriter.getIntegerType(MarketScanOp::lanes), stops));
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
  Value skipped =
      LLVM::SMinOp::create(rewriter, loc, done->getArgument(0), length);
  lowering.call(rewriter, op, bourseScanEnd, skipped);
  LLVM::BrOp::create(rewriter, loc, skipped, after);
  rewriter.setInsertionPointToStart(after);
  return lowering.call(rewriter, op, bourseMarketSkip, after->getArgument(0));
}

void bourse::addScanPatterns(Lowering &lowering) {
  lowering.add<MarketScanOp>(
      [&](MarketScanOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerScan(lowering, op, operands, rewriter);
      });
}
