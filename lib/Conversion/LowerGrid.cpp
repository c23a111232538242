// Lowers the operations of GridOps.td and RealOps.td.

#include "Lowering.h"

#include "mlir/Dialect/UB/IR/UBOps.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

static_assert(agree<Arithmetic::Power, base::Arithmetic::Power> &&
              agree<Exit::AfterDeclaration, rt::Exit::AfterDeclaration> &&
              agree<Literal::Void, rt::Value::Void> &&
              agree<Literal::False, rt::Value::False> &&
              agree<Literal::True, rt::Value::True>);

/// These do to a lowered value what their namesakes in runtime/Abi.h do.
static void addRealPatterns(Lowering &lowering) {
  lowering.addCall(bourseRealCalculate, &RealCalculateOp::getKindAttr);
  lowering.addCall<RealNegateOp>(bourseRealNegate);
  lowering.addCall<RealDivideDownOp>(bourseRealDivideDown);
  lowering.addCall(bourseRealCompare, &RealCompareOp::getPredicateAttr);
  lowering.add<RealConstantOp>([&](RealConstantOp op, ValueRange,
                                   Rewriter &rewriter) {
    if (std::optional<int64_t> small = op.getSmall())
      return Lowering::getInt64(rewriter, op.getLoc(),
                                static_cast<int64_t>(rt::makeSmall(*small)));
    return lowering.call(
        rewriter, op, bourseRealConstant,
        lowering.getString(rewriter, op.getLoc(), op.getValue()));
  });
  lowering.add<RealIsSmallOp>(
      [](RealIsSmallOp op, ValueRange operands, Rewriter &rewriter) {
        return LLVM::TruncOp::create(rewriter, op.getLoc(), op.getType(),
                                     operands[0]);
      });
  lowering.add<RealToIntegerOp>([](RealToIntegerOp op, ValueRange operands,
                                   Rewriter &rewriter) {
    return LLVM::AShrOp::create(rewriter, op.getLoc(), operands[0],
                                Lowering::getInt64(rewriter, op.getLoc(), 1));
  });
  lowering.add<RealFromIntegerOp>(
      [](RealFromIntegerOp op, ValueRange operands, Rewriter &rewriter) {
        Value one = Lowering::getInt64(rewriter, op.getLoc(), 1);
        return LLVM::OrOp::create(
            rewriter, op.getLoc(),
            LLVM::ShlOp::create(rewriter, op.getLoc(), operands[0], one), one);
      });
}

template <typename Op>
static void addAccess(Lowering &lowering, const Entry &entry) {
  lowering.add<Op>([&](Op op, ValueRange operands, Rewriter &rewriter) {
    if (!op.getSlot())
      lowering.reject(op, "needs a slot; run --bourse-number-slots first");
    SmallVector<Value> arguments;
    for (Attribute attribute : std::array<Attribute, 3>{
             op.getVariableAttr(), op.getReachAttr(), op.getSlotAttr()})
      arguments.push_back(
          lowering.lowerAttribute(rewriter, op.getLoc(), attribute));
    llvm::append_range(arguments, operands);
    return lowering.call(rewriter, op, entry, arguments);
  });
}

void bourse::addGridPatterns(Lowering &lowering) {
  addRealPatterns(lowering);
  lowering.addCall(bourseGridAddFile, &GridAddFileOp::getPathAttr,
                   &GridAddFileOp::getTextAttr);
  lowering.addCall(bourseGridAddOrigins, &GridAddOriginsOp::getOriginsAttr);
  lowering.addCall(bourseGridAddBody, &GridAddBodyOp::getNumberAttr,
                   &GridAddBodyOp::getFramelessAttr,
                   &GridAddBodyOp::getCalleeAttr);
  lowering.addCall<GridRunOp>(bourseGridRun);
  lowering.addCall(bourseGridHolds, &GridHoldsOp::getGuardAttr);
  lowering.addCall(bourseGridStep, &GridStepOp::getStepAttr);
  lowering.addCall(bourseGridLeave, &GridLeaveOp::getKindAttr);
  lowering.addCall<GridFinishOp>(bourseGridFinish);
  lowering.addCall(bourseGridKeep, &GridKeepOp::getStepAttr);
  lowering.addCall(bourseGridDeclare, &GridDeclareOp::getStepAttr);
  addAccess<GridLoadOp>(lowering, bourseGridLoad);
  addAccess<GridStoreOp>(lowering, bourseGridStore);
  addAccess<GridBorrowOp>(lowering, bourseGridBorrow);
  addAccess<GridPeekOp>(lowering, bourseGridPeek);
  addAccess<GridStoreElementOp>(lowering, bourseGridStoreElement);
  lowering.addCall(bourseGridPlace, &GridPlaceOp::getVariableAttr,
                   &GridPlaceOp::getReachAttr);
  lowering.addCall(bourseGridMember, &GridMemberOp::getMemberAttr);
  lowering.addCall(bourseGridMemberPlace, &GridMemberPlaceOp::getMemberAttr);
  lowering.addCall<GridElementOp>(bourseGridElement);
  lowering.addCall<GridElementPlaceOp>(bourseGridElementPlace);
  lowering.addCall<GridReadOp>(bourseGridRead);
  lowering.addCall<GridWriteOp>(bourseGridWrite);
  lowering.addCall(bourseGridTakesReference,
                   &GridTakesReferenceOp::getIndexAttr);
  lowering.addCall(bourseGridIsBody, &GridIsBodyOp::getNumberAttr);
  lowering.addCall<GridOuterOp>(bourseGridOuter);
  lowering.addCall(bourseGridArgument, &GridArgumentOp::getIndexAttr);
  lowering.addCall(bourseGridText, &GridTextOp::getValueAttr);
  lowering.addCall(bourseGridInstance, &GridInstanceOp::getNumberAttr);
  lowering.addCall<GridTestOp>(bourseGridTest);
  lowering.addCall(bourseGridIsUndeclared,
                   &GridIsUndeclaredOp::getVariableAttr);

  lowering.add<ub::PoisonOp>(
      [&](ub::PoisonOp op, ValueRange, Rewriter &rewriter) -> Value {
        if (isa<ScopeType>(op.getType()))
          return lowering.call(rewriter, op, bourseGridSomeScope);
        return LLVM::ZeroOp::create(rewriter, op.getLoc(), op.getType());
      });
  lowering.add<GridLiteralOp>(
      [](GridLiteralOp op, ValueRange, Rewriter &rewriter) {
        return Lowering::getInt64(rewriter, op.getLoc(),
                                  static_cast<int64_t>(op.getValue()));
      });
  lowering.add<GridCheckOp>([&](GridCheckOp op, ValueRange operands,
                                Rewriter &rewriter) {
    return lowering.call(
        rewriter, op, op.getNumeric() ? bourseGridCheckNumber : bourseGridCheck,
        {Lowering::getInt32(rewriter, op.getLoc(), op.getNumber()),
         Lowering::getInt32(rewriter, op.getLoc(),
                            op.getParameterAttr().getInt()),
         operands[0]});
  });
  auto passingArray = [&](const Entry &entry) {
    return [&](Operation *op, ValueRange operands, Rewriter &rewriter) {
      Value array = Lowering::createArray(rewriter, op->getLoc(),
                                          rewriter.getI64Type(), operands);
      return lowering.call(rewriter, op, entry,
                           {array, Lowering::getInt64(rewriter, op->getLoc(),
                                                      op->getNumOperands())});
    };
  };
  lowering.add<GridArrayOp>(passingArray(bourseGridArray));
  lowering.add<GridCallOp>(passingArray(bourseGridCall));
  lowering.add<GridReplaceOp>(passingArray(bourseGridReplace));
}
