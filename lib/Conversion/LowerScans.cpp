// Lowers scans, steerings and sifts to loops over eight bars, or stocks, at a
// time.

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

/// The eight elements from `index` on.
static Value loadLanes(OpBuilder &builder, Location loc, Type element,
                       Value array, Value index) {
  return LLVM::LoadOp::create(
      builder, loc, MarketScanOp::getLaneType(element),
      LLVM::GEPOp::create(builder, loc, array.getType(), element, array, index),
      element.getIntOrFloatBitWidth() / 8);
}

/// Moves `code` to the end of the current block, and gives what it yields.
static Value takeIn(Rewriter &rewriter, Block *code, ValueRange arguments) {
  Block *home = rewriter.getInsertionBlock();
  Operation *yield = &code->back();
  rewriter.mergeBlocks(code, home, arguments);
  Value yielded = yield->getOperand(0);
  rewriter.eraseOp(yield);
  rewriter.setInsertionPointToEnd(home);
  return yielded;
}

/// Ends the current block with a search from `first` for the first index at
/// which `code` yields true, and gives that or `end`, whichever is less. It
/// goes on in a new block before `after`. The arrays are padded, so the last
/// iteration may read past `end`.
static Value search(Rewriter &rewriter, Location loc, Block *code, Value first,
                    Value end, Block *after,
                    function_ref<SmallVector<Value>(Value)> getArguments) {
  Type word = rewriter.getI64Type();
  Block *before = rewriter.getInsertionBlock();
  Block *done = rewriter.createBlock(after, word, loc);
  Block *head = rewriter.createBlock(done, word, loc);
  Block *body = rewriter.createBlock(done);
  Value index = head->getArgument(0);
  rewriter.setInsertionPointToEnd(before);
  LLVM::BrOp::create(rewriter, loc, first, head);
  rewriter.setInsertionPointToEnd(head);
  Value isInside =
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt, index, end);
  LLVM::CondBrOp::create(rewriter, loc, isInside, body, ValueRange(), done,
                         index);

  rewriter.setInsertionPointToEnd(body);
  Value stops = takeIn(rewriter, code, getArguments(index));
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
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::ne, mask,
                           Lowering::getInt64(rewriter, loc, 0));
  LLVM::CondBrOp::create(rewriter, loc, isFound, done, found, head, next);
  rewriter.setInsertionPointToStart(done);
  return LLVM::SMinOp::create(rewriter, loc, done->getArgument(0), end);
}

/// Splits the block at `op`, and goes on in a new one that runs only if
/// `holds`. Gives the block of `op`, whose argument is `otherwise` if that does
/// not.
static Block *branchRound(Rewriter &rewriter, Operation *op, Value holds,
                          Value otherwise) {
  Block *start = op->getBlock();
  Block *after = rewriter.splitBlock(start, op->getIterator());
  after->addArgument(otherwise.getType(), op->getLoc());
  Block *inside = rewriter.createBlock(after);
  rewriter.setInsertionPointToEnd(start);
  LLVM::CondBrOp::create(rewriter, op->getLoc(), holds, inside, ValueRange(),
                         after, otherwise);
  rewriter.setInsertionPointToEnd(inside);
  return after;
}

static Value lowerScan(Lowering &lowering, MarketScanOp op, ValueRange operands,
                       Rewriter &rewriter) {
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
      call(bourseSeriesWant, operand);
  ValueRange renewal = operands.take_front(op.getRenews() ? 3 : 0);
  auto others = llvm::drop_begin(llvm::zip(op->getOperandTypes(), operands),
                                 renewal.size());
  Value length = !renewal.empty()
                     ? call(bourseRenewalsAhead, renewal.drop_front())
                 : op.getQuiet() ? call(bourseQuietAhead, {})
                                 : Value();
  SmallVector<Value> inputs;
  for (auto [type, operand] : others) {
    if (!isa<SeriesType>(type)) {
      inputs.push_back(splat(
          rewriter, loc,
          isa<SymbolType>(type) ? call(bourseMetWeight, operand) : operand));
      continue;
    }
    inputs.push_back(call(bourseSeriesAhead, operand));
    Value own = call(bourseSeriesLengthAhead, operand);
    length = length ? LLVM::SMinOp::create(rewriter, loc, length, own) : own;
  }
  auto getArguments = [&](Value index) {
    call(bourseScanStep, index);
    SmallVector<Value> arguments;
    if (!renewal.empty()) {
      auto load = [&](Indicator kind) {
        Value prices = call(
            bourseRenewalPrices,
            {renewal[1], renewal[2],
             Lowering::getInt32(rewriter, loc, static_cast<int>(kind)), index});
        return loadLanes(rewriter, loc, rewriter.getF64Type(), prices, zero);
      };
      Value opens = load(Indicator::Open);
      arguments = {
          LLVM::MinNumOp::create(rewriter, loc, opens, load(Indicator::Low)),
          LLVM::MaxNumOp::create(rewriter, loc, opens, load(Indicator::High)),
          splat(rewriter, loc, renewal[2])};
    }
    for (Value input : inputs)
      arguments.push_back(
          isa<VectorType>(input.getType())
              ? input
              : loadLanes(rewriter, loc, rewriter.getF64Type(), input, index));
    return arguments;
  };
  Value skipped = search(rewriter, loc, op.getBody(), zero,
                         length ? length : zero, after, getArguments);
  for (auto [type, operand] : others)
    if (isa<SymbolType>(type))
      skipped = call(bourseMetAhead, {operand, skipped});
  if (!renewal.empty())
    skipped = call(bourseRenewalsEnd, {renewal[1], renewal[2], skipped});
  call(bourseScanEnd, skipped);
  LLVM::BrOp::create(rewriter, loc, skipped, after);
  rewriter.setInsertionPointToStart(after);
  return call(bourseMarketSkip, after->getArgument(0));
}

static Value lowerSteer(Lowering &lowering, MarketSteerOp op,
                        MarketSteerOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  auto call = [&](const Entry &entry, ValueRange arguments) {
    return lowering.call(rewriter, op, entry, arguments);
  };
  Value zero = Lowering::getInt64(rewriter, loc, 0);
  Block *after = branchRound(rewriter, op,
                             call(bourseSteerStart, lowered.getSymbol()), zero);
  Block *head = rewriter.getInsertionBlock(),
        *body = rewriter.createBlock(after);
  auto inputs = llvm::zip(op.getInputs().getTypes(), lowered.getInputs());
  rewriter.setInsertionPointToEnd(head);
  Value count = Lowering::getInt64(rewriter, loc, MarketScanOp::lanes);
  for (auto [type, input] : inputs)
    if (isa<SeriesType>(type))
      count = LLVM::SMinOp::create(rewriter, loc, count,
                                   call(bourseSeriesLengthHere, input));
  Value isKnown = LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::sgt,
                                       count, zero);
  LLVM::CondBrOp::create(rewriter, loc, isKnown, body, ValueRange(), after,
                         zero);

  rewriter.setInsertionPointToEnd(body);
  SmallVector<Value> arguments;
  for (auto [type, input] : inputs)
    arguments.push_back(isa<SeriesType>(type)
                            ? loadLanes(rewriter, loc, rewriter.getF64Type(),
                                        call(bourseSeriesHere, input), zero)
                            : splat(rewriter, loc, input));
  Value weights = takeIn(rewriter, op.getBody(), arguments);
  LLVM::StoreOp::create(rewriter, loc, weights, call(bourseSteerWeights, {}),
                        sizeof(double));
  LLVM::CondBrOp::create(rewriter, loc,
                         call(bourseSteer, {lowered.getSymbol(), count}), head,
                         ValueRange(), after, zero);
  return nullptr;
}

static Value lowerSift(Lowering &lowering, MarketSiftOp op,
                       MarketSiftOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  auto call = [&](const Entry &entry, ValueRange arguments) {
    return lowering.call(rewriter, op, entry, arguments);
  };
  Type number = rewriter.getF64Type();
  Value readsPositions = Lowering::getInt32(
      rewriter, loc, !op.getBody()->getArgument(0).use_empty());
  Block *after = branchRound(
      rewriter, op, call(bourseSiftStart, readsPositions), lowered.getFirst());
  Value first = LLVM::FPToSIOp::create(rewriter, loc, rewriter.getI64Type(),
                                       lowered.getFirst());
  Value found =
      search(rewriter, loc, op.getBody(), first, call(bourseLastStock, {}),
             after, [&](Value index) {
               SmallVector<Value> arguments = {loadLanes(
                   rewriter, loc, number, call(bourseAllPositions, {}), index)};
               Value tick = splat(rewriter, loc, call(bourseSiftTick, {}));
               Value unknown = splat(
                   rewriter, loc,
                   lowering.lowerAttribute(rewriter, loc,
                                           rewriter.getF64FloatAttr(INFINITY)));
               for (int32_t each : op.getPanels()) {
                 Value panel = Lowering::getInt64(rewriter, loc, each);
                 Value isFilled = LLVM::ICmpOp::create(
                     rewriter, loc, LLVM::ICmpPredicate::slt, tick,
                     loadLanes(rewriter, loc, rewriter.getI32Type(),
                               call(boursePanelEnds, panel), index));
                 arguments.push_back(LLVM::SelectOp::create(
                     rewriter, loc, isFilled,
                     loadLanes(rewriter, loc, number,
                               call(boursePanelCells, {panel, index}),
                               Lowering::getInt64(rewriter, loc, 0)),
                     unknown));
               }
               for (Value input : lowered.getInputs())
                 arguments.push_back(splat(rewriter, loc, input));
               return arguments;
             });
  LLVM::BrOp::create(rewriter, loc, call(bourseSiftEnd, {first, found}), after);
  return after->getArgument(0);
}

void bourse::addScanPatterns(Lowering &lowering) {
  lowering.add<MarketScanOp>(
      [&](MarketScanOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerScan(lowering, op, operands, rewriter);
      });
  lowering.add<MarketSteerOp>(
      [&](MarketSteerOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerSteer(lowering, op, {operands, op}, rewriter);
      });
  lowering.add<MarketSiftOp>(
      [&](MarketSiftOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerSift(lowering, op, {operands, op}, rewriter);
      });
  lowering.add<MarketGatherOp>([&](MarketGatherOp op, ValueRange operands,
                                   Rewriter &rewriter) {
    SmallVector<Value> arguments(operands);
    arguments.push_back(
        Lowering::getInt64(rewriter, op.getLoc(), op.getNumber()));
    return lowering.call(
        rewriter, op, op.getType().isF64() ? bourseGatherSum : bourseGatherList,
        arguments);
  });
}
