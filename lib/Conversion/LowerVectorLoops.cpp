// Lowers the operations that go over eight bars at a time.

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

namespace {
/// A loop `for (index = 0; index < length; index += 8)` round the region of a
/// scan or a tabulation.
class VectorLoop {
public:
  /// Finds each series' values from the next step on, and how many all of them
  /// have.
  VectorLoop(Lowering &lowering, Operation *op, ValueRange operands,
             Rewriter &rewriter);

  /// Builds the loop up to the end of its body, and gives what the region
  /// yields. The inputs are read `shift` steps earlier.
  Value begin(int64_t shift);
  Value getNext() {
    return LLVM::AddOp::create(
        rewriter, loc, index,
        Lowering::getInt64(rewriter, loc, MarketScanOp::lanes));
  }
  Value getAddress(Value base, Value offset) {
    return LLVM::GEPOp::create(rewriter, loc, base.getType(),
                               rewriter.getF64Type(), base, offset);
  }
  void limit(Value most) {
    length = length ? LLVM::SMinOp::create(rewriter, loc, length, most) : most;
  }

  Value length, index;
  /// Each takes an index.
  Block *head = nullptr, *done = nullptr;

private:
  Operation *op;
  Rewriter &rewriter;
  Location loc;
  SmallVector<Value> inputs;
};
} // namespace

VectorLoop::VectorLoop(Lowering &lowering, Operation *op, ValueRange operands,
                       Rewriter &rewriter)
    : op(op), rewriter(rewriter), loc(op->getLoc()) {
  // Storing one input may evict another, so no address is taken until all are
  // ready.
  for (auto [type, operand] : llvm::zip(op->getOperandTypes(), operands))
    if (isa<SeriesType>(type))
      lowering.call(rewriter, op,
                    isa<MarketScanOp>(op) ? bourseSeriesWant
                                          : bourseSeriesPrepare,
                    operand);
  for (auto [type, operand] : llvm::zip(op->getOperandTypes(), operands)) {
    if (!isa<SeriesType>(type)) {
      inputs.push_back(splat(rewriter, loc, operand));
      continue;
    }
    inputs.push_back(lowering.call(rewriter, op, bourseSeriesAhead, operand));
    limit(lowering.call(rewriter, op,
                        isa<MarketScanOp>(op) ? bourseSeriesLengthAhead
                                              : bourseSeriesLengthStored,
                        operand));
  }
}

Value VectorLoop::begin(int64_t shift) {
  Type word = rewriter.getI64Type();
  Value zero = Lowering::getInt64(rewriter, loc, 0);
  Block *before = op->getBlock();
  done = rewriter.splitBlock(before, op->getIterator());
  done->addArgument(word, loc);
  head = rewriter.createBlock(done, word, loc);
  Block *body = rewriter.createBlock(done);
  index = head->getArgument(0);
  rewriter.setInsertionPointToEnd(before);
  LLVM::BrOp::create(rewriter, loc, zero, head);

  rewriter.setInsertionPointToEnd(head);
  Value isInside = LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt,
                                        index, length ? length : zero);
  LLVM::CondBrOp::create(rewriter, loc, isInside, body, ValueRange(), done,
                         index);

  rewriter.setInsertionPointToEnd(body);
  Block &code = op->getRegion(0).front();
  Value offset = LLVM::SubOp::create(rewriter, loc, index,
                                     Lowering::getInt64(rewriter, loc, shift));
  for (auto [input, lanes] : llvm::zip(inputs, code.getArguments()))
    if (isa<LLVM::LLVMPointerType>(input.getType()))
      input = LLVM::LoadOp::create(rewriter, loc, lanes.getType(),
                                   getAddress(input, offset), alignof(double));
  Operation *yield = &code.back();
  rewriter.mergeBlocks(&code, body, inputs);
  Value result = yield->getOperand(0);
  rewriter.eraseOp(yield);
  rewriter.setInsertionPointToEnd(body);
  return result;
}

/// The series are padded, so the last iteration may read past the end; whatever
/// it finds there only skips past the end too.
static Value lowerScan(Lowering &lowering, MarketScanOp op, ValueRange operands,
                       Rewriter &rewriter) {
  Location loc = op.getLoc();
  Type word = rewriter.getI64Type();
  VectorLoop loop(lowering, op, operands, rewriter);
  if (op.getQuiet())
    loop.limit(lowering.call(rewriter, op, bourseQuietAhead));
  Value stops = loop.begin(0);
  Value mask = LLVM::ZExtOp::create(
      rewriter, loc, word,
      LLVM::BitcastOp::create(
          rewriter, loc, rewriter.getIntegerType(MarketScanOp::lanes), stops));
  Value found = LLVM::AddOp::create(
      rewriter, loc, loop.index,
      LLVM::CountTrailingZerosOp::create(rewriter, loc, word, mask,
                                         /*is_zero_poison=*/true));
  Value isFound =
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::ne, mask,
                           Lowering::getInt64(rewriter, loc, 0));
  LLVM::CondBrOp::create(rewriter, loc, isFound, loop.done, found, loop.head,
                         loop.getNext());
  rewriter.setInsertionPointToStart(loop.done);
  Value skipped = loop.done->getArgument(0);
  if (op.getQuiet())
    skipped = LLVM::SMinOp::create(rewriter, loc, skipped, loop.length);
  return lowering.call(rewriter, op, bourseMarketSkip, skipped);
}

static Value lowerTabulation(Lowering &lowering, MarketTabulateOp op,
                             ValueRange operands, Rewriter &rewriter) {
  Location loc = op.getLoc();

  VectorLoop loop(lowering, op, operands, rewriter);
  loop.limit(lowering.call(rewriter, op, bourseFormulaRoom));
  loop.length = LLVM::AndOp::create(
      rewriter, loc, loop.length,
      Lowering::getInt64(rewriter, loc, -MarketScanOp::lanes));
  Value out = lowering.call(rewriter, op, bourseFormulaTake, loop.length);
  Value values = loop.begin(1);
  LLVM::StoreOp::create(rewriter, loc, values, loop.getAddress(out, loop.index),
                        alignof(double));
  LLVM::BrOp::create(rewriter, loc, loop.getNext(), loop.head);
  rewriter.setInsertionPointToStart(loop.done);
  return {};
}

void bourse::addVectorLoopPatterns(Lowering &lowering) {
  lowering.add<MarketScanOp>(
      [&](MarketScanOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerScan(lowering, op, operands, rewriter);
      });
  lowering.add<MarketTabulateOp>(
      [&](MarketTabulateOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerTabulation(lowering, op, operands, rewriter);
      });
}
