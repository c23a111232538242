// Lowers the operations of SiftOps.td.

#include "Lowering.h"
#include "Search.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/TypeUtilities.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

static_assert(MarketNoteOp::rowCount == rt::noteRows);

/// A copy of a sift's code that stores each note, at an address that it takes
/// after its other arguments.
static std::unique_ptr<Block> storeNotes(MarketSiftOp op, Type pointer) {
  auto code = std::make_unique<Block>();
  OpBuilder builder(op.getContext());
  builder.setInsertionPointToEnd(code.get());
  IRMapping values;
  for (Value argument : op.getBody()->getArguments())
    values.map(argument,
               code->addArgument(argument.getType(), argument.getLoc()));
  for (Operation &each : *op.getBody())
    if (auto note = dyn_cast<MarketNoteOp>(each))
      LLVM::StoreOp::create(
          builder, note.getLoc(), values.lookupOrDefault(note.getNumbers()),
          code->addArgument(pointer, note.getLoc()), sizeof(double));
    else
      builder.clone(each, values);
  return code;
}

static Value lowerSift(Lowering &lowering, MarketSiftOp op,
                       MarketSiftOp::Adaptor lowered, Rewriter &rewriter) {
  Location loc = op.getLoc();
  auto call = [&](const Entry &entry, ValueRange arguments) {
    return lowering.call(rewriter, op, entry, arguments);
  };
  Block *after = branchRound(
      rewriter, op,
      call(bourseSiftStart, Lowering::getInt32(rewriter, loc, op.getAccount())),
      lowered.getFirst());
  if (op.getEntries())
    call(bourseWantEntries, {});
  Value first = LLVM::FPToSIOp::create(rewriter, loc, rewriter.getI64Type(),
                                       lowered.getFirst());
  auto readPanel = [&](int64_t number, Type element, Value index) -> Value {
    Value panel = Lowering::getInt64(rewriter, loc, number);
    Value tick = splat(rewriter, loc, call(bourseSiftTick, {}));
    Value isFilled =
        LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt, tick,
                             loadLanes(rewriter, loc, rewriter.getI32Type(),
                                       call(boursePanelEnds, panel), index));
    Value hasFlags = Lowering::getInt32(rewriter, loc, !element.isF64());
    Value cells = loadLanes(rewriter, loc, element,
                            call(boursePanelCells, {panel, index, hasFlags}),
                            Lowering::getInt64(rewriter, loc, 0));
    Value unknown = LLVM::ConstantOp::create(
        rewriter, loc,
        element.isF64() ? TypedAttr(rewriter.getF64FloatAttr(INFINITY))
                        : rewriter.getIntegerAttr(element, -1));
    return LLVM::SelectOp::create(rewriter, loc, isFilled, cells,
                                  splat(rewriter, loc, unknown));
  };
  auto getArguments = [&](Value index) {
    auto load = [&](const Entry &column) {
      return loadLanes(rewriter, loc, rewriter.getF64Type(), call(column, {}),
                       index);
    };
    SmallVector<Value> arguments;
    if (op.getAccount())
      arguments.append({load(bourseAllPositions),
                        splat(rewriter, loc, call(bourseFillsAtClose, {}))});
    if (op.getEntries()) {
      arguments.push_back(load(bourseEntryPrices));
      Value now = LLVM::SIToFPOp::create(rewriter, loc, rewriter.getF64Type(),
                                         call(bourseSiftTick, {}));
      now = splat(rewriter, loc, now);
      arguments.push_back(
          LLVM::FSubOp::create(rewriter, loc, now, load(bourseEntryTicks)));
    }
    for (int32_t number : op.getPanels())
      arguments.push_back(readPanel(
          number,
          getElementTypeOrSelf(op.getBody()->getArgument(arguments.size())),
          index));
    for (auto [type, input] :
         llvm::zip(op.getInputs().getTypes(), lowered.getInputs()))
      arguments.push_back(isa<ListType>(type)
                              ? loadLanes(rewriter, loc, rewriter.getF64Type(),
                                          call(bourseMemberCells, input), index)
                              : splat(rewriter, loc, input));
    for (auto note : op.getOps<MarketNoteOp>())
      arguments.push_back(
          call(bourseNoteCells,
               {Lowering::getInt32(rewriter, loc, note.getRow()), index}));
    return arguments;
  };
  Value found =
      Search(rewriter, loc, *storeNotes(op, lowering.pointerType))
          .build(first, call(bourseLastStock, {}), after, getArguments);
  LLVM::BrOp::create(rewriter, loc, call(bourseSiftEnd, {first, found}), after);
  return after->getArgument(0);
}

void bourse::addSiftPatterns(Lowering &lowering) {
  lowering.add<MarketSiftOp>(
      [&](MarketSiftOp op, ValueRange operands, Rewriter &rewriter) {
        return lowerSift(lowering, op, {operands, op}, rewriter);
      });
  lowering.addCall<MarketMembersOp>(bourseMarketMembers);
  lowering.add<MarketGatherOp>(
      [&](MarketGatherOp op, ValueRange operands, Rewriter &rewriter) {
        SmallVector<Value> arguments = {
            Lowering::getInt32(rewriter, op.getLoc(), op.getRow())};
        llvm::append_range(arguments, operands);
        return lowering.call(rewriter, op,
                             op.getType().isF64() ? bourseGatherSum
                             : op.getNames()      ? bourseGatherNames
                                                  : bourseGatherNumbers,
                             arguments);
      });
  lowering.add<MarketTargetEachOp>(
      [&](MarketTargetEachOp op, ValueRange operands, Rewriter &rewriter) {
        Location loc = op.getLoc();
        SmallVector<Value> sites;
        for (LocationAttr place : op.getPlaces().getAsRange<LocationAttr>())
          sites.push_back(Lowering::getInt64(
              rewriter, loc, static_cast<int64_t>(lowering.getSite(place))));
        return lowering.call(
            rewriter, op, bourseTargetEach,
            {Lowering::getInt32(rewriter, loc, op.getRow()), operands[0],
             operands[1],
             Lowering::createArray(rewriter, loc, rewriter.getI64Type(), sites),
             Lowering::getInt64(rewriter, loc, std::ssize(sites))});
      });
}
