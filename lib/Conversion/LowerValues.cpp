// Lowers the operations of ControlOps.td, SlotOps.td and ValueOps.td.

#include "Lowering.h"

#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

static_assert(agree<Comparison::Less, base::Comparison::Less> &&
              agree<Comparison::GreaterEqual, base::Comparison::GreaterEqual>);

/// Does what `rt::box` does, to a value that is already lowered.
static Value box(OpBuilder &builder, Location loc, Value value) {
  Type word = builder.getI64Type();
  if (value.getType() == word)
    return value;
  if (value.getType().isF64())
    return LLVM::BitcastOp::create(builder, loc, word, value);
  return LLVM::OrOp::create(
      builder, loc, LLVM::PtrToIntOp::create(builder, loc, word, value),
      Lowering::getInt64(builder, loc, static_cast<int64_t>(rt::stringTag)));
}

static Value getAddress(Lowering &lowering, OpBuilder &builder, Operation *op,
                        FlatSymbolRefAttr global) {
  return LLVM::GEPOp::create(
      builder, op->getLoc(), lowering.pointerType, builder.getI64Type(),
      lowering.call(builder, op, bourseGlobals),
      ArrayRef<LLVM::GEPArg>{static_cast<int32_t>(lowering.getIndex(global))});
}

static void addControlPatterns(Lowering &lowering) {
  lowering.addCall(bourseFail, &FailOp::getMessageAttr);
  lowering.addCall<ExitOp>(bourseExit);
  lowering.addCall<StepOp>(bourseStep);
  lowering.addCall<EnterOp>(bourseEnter);
  lowering.addCall<ParameterOp>(bourseParameter);
  auto drop = [](Operation *, ValueRange, Rewriter &) { return Value(); };
  lowering.add<GlobalOp>(drop);
  lowering.add<DebugValueOp>(drop);

  lowering.add<PrintOp>([&](PrintOp op, ValueRange values, Rewriter &rewriter) {
    for (auto [type, value] : llvm::zip(op.getValues().getTypes(), values))
      if (isa<ListType>(type))
        lowering.call(rewriter, op, boursePrintList, value);
      else
        lowering.call(rewriter, op, boursePrintValue,
                      box(rewriter, op.getLoc(), value));
    return lowering.call(rewriter, op, boursePrintEnd);
  });

  // A cell is a word to the runtime, and to LLVM a value of its own type.
  lowering.add<LoadOp>([&](LoadOp op, ValueRange, Rewriter &rewriter) {
    return LLVM::LoadOp::create(
        rewriter, op.getLoc(), lowering.types.convertType(op.getType()),
        getAddress(lowering, rewriter, op, op.getGlobalAttr()));
  });
  lowering.add<StoreOp>(
      [&](StoreOp op, ValueRange operands, Rewriter &rewriter) {
        LLVM::StoreOp::create(
            rewriter, op.getLoc(), operands[0],
            getAddress(lowering, rewriter, op, op.getGlobalAttr()));
        return Value();
      });
}

static void addSlotPatterns(Lowering &lowering) {
  lowering.add<SlotOp>([](SlotOp op, ValueRange, Rewriter &rewriter) {
    return Lowering::allocate(rewriter, op.getLoc(), rewriter.getI64Type(), 1);
  });
  lowering.add<SlotLoadOp>(
      [&](SlotLoadOp op, ValueRange operands, Rewriter &rewriter) {
        return LLVM::LoadOp::create(rewriter, op.getLoc(),
                                    lowering.types.convertType(op.getType()),
                                    operands[0]);
      });
  lowering.add<SlotStoreOp>(
      [](SlotStoreOp op, ValueRange operands, Rewriter &rewriter) {
        LLVM::StoreOp::create(rewriter, op.getLoc(), operands[0], operands[1]);
        return Value();
      });
}

/// Lowers `Op` to a call of `entry`, or on vectors to one for each lane.
template <typename Op>
static void addLibraryCall(Lowering &lowering, const Entry &entry) {
  lowering.add<Op>([&](Operation *op, ValueRange operands, Rewriter &rewriter) {
    auto type = dyn_cast<VectorType>(operands[0].getType());
    if (!type)
      return lowering.call(rewriter, op, entry, operands);
    Location loc = op->getLoc();
    Value result = operands[0];
    for (int64_t lane = 0; lane < type.getNumElements(); ++lane) {
      Value index = Lowering::getInt32(rewriter, loc, lane);
      auto scalars = llvm::map_to_vector(operands, [&](Value vector) -> Value {
        return LLVM::ExtractElementOp::create(rewriter, loc, vector, index);
      });
      result = LLVM::InsertElementOp::create(
          rewriter, loc, result, lowering.call(rewriter, op, entry, scalars),
          index);
    }
    return result;
  });
}

static Value createList(Lowering &lowering, OpBuilder &builder, Operation *op,
                        ValueRange elements) {
  Value list =
      lowering.call(builder, op, bourseListCreate,
                    Lowering::getInt64(builder, op->getLoc(),
                                       static_cast<int64_t>(elements.size())));
  for (Value element : elements)
    lowering.call(builder, op, bourseListFill, {list, element});
  return list;
}

void bourse::addValuePatterns(Lowering &lowering) {
  addControlPatterns(lowering);
  lowering.addCall<StringEqualOp>(bourseStringEqual);
  lowering.addCall<AnyAddOp>(bourseAnyAdd);
  lowering.addCall(bourseAnyCompare, &AnyCompareOp::getPredicateAttr);
  lowering.addCall<ListLengthOp>(bourseListLength);
  lowering.addCall<ListPickOp>(bourseListPick);
  lowering.addCall<ListAtOp>(bourseListAt);
  lowering.addCall<ListAppendOp>(bourseListAppend);
  lowering.addCall<ListSetOp>(bourseListSet);
  lowering.addCall<ListPushOp>(bourseListPush);
  lowering.addCall<ListShareOp>(bourseListShare);
  lowering.addCall<TableSlotOp>(bourseTableSlot);
  lowering.addCall<TableGetOp>(bourseTableGet);
  lowering.addCall<TableSetOp>(bourseTableSet);
  lowering.addCall<ListContainsOp>(bourseListContains);
  lowering.addCall<ListRankingOp>(bourseListRanking);
  lowering.addCall<ListLeadersOp>(bourseListLeaders);
  lowering.addCall<DivideOp>(bourseDivide);
  lowering.addCall<RemainderOp>(bourseRemainder);
  lowering.addCall<PowerOp>(boursePower);
  lowering.addCall<StringCharacterOp>(bourseStringCharacter);
  addLibraryCall<math::PowFOp>(lowering, boursePow);
  addLibraryCall<math::LogOp>(lowering, bourseLog);
  addLibraryCall<math::ExpOp>(lowering, bourseExp);
  addSlotPatterns(lowering);

  lowering.add<ConstantOp>([&](ConstantOp op, ValueRange, Rewriter &rewriter) {
    auto lower = [&](Attribute scalar) {
      return box(rewriter, op.getLoc(),
                 lowering.lowerAttribute(rewriter, op.getLoc(), scalar));
    };
    if (auto elements = dyn_cast<ArrayAttr>(op.getValue()))
      return createList(lowering, rewriter, op,
                        llvm::map_to_vector(elements, lower));
    return lower(op.getValue());
  });
  lowering.add<StringOp>([&](StringOp op, ValueRange, Rewriter &rewriter) {
    return lowering.getString(rewriter, op.getLoc(), op.getValue());
  });
  lowering.add<BoxOp>([](BoxOp op, ValueRange operands, Rewriter &rewriter) {
    return box(rewriter, op.getLoc(), operands[0]);
  });
  lowering.add<UnboxOp>([&](UnboxOp op, ValueRange operands,
                            Rewriter &rewriter) {
    return lowering.call(
        rewriter, op,
        op.getType().isF64() ? bourseUnboxNumber : bourseUnboxString, operands);
  });
  lowering.add<ListCreateOp>(
      [&](ListCreateOp op, ValueRange elements, Rewriter &rewriter) {
        return createList(lowering, rewriter, op, elements);
      });
}
