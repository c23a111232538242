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
  lowering.addCall<RealCalculateOp>(bourseRealCalculate, {"kind"});
  lowering.addCall<RealNegateOp>(bourseRealNegate);
  lowering.addCall<RealDivideDownOp>(bourseRealDivideDown);
  lowering.addCall<RealCompareOp>(bourseRealCompare, {"predicate"});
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

void bourse::addGridPatterns(Lowering &lowering) {
  addRealPatterns(lowering);
  lowering.addCall<GridAddFileOp>(bourseGridAddFile, {"path", "text"});
  lowering.addCall<GridAddBodyOp>(bourseGridAddBody,
                                  {"number", "frameless", "callee"});
  lowering.addCall<GridRunOp>(bourseGridRun);
  lowering.addCall<GridHoldsOp>(bourseGridHolds, {"guard"});
  lowering.addCall<GridStepOp>(bourseGridStep, {"step"});
  lowering.addCall<GridLeaveOp>(bourseGridLeave, {"kind"});
  lowering.addCall<GridFinishOp>(bourseGridFinish);
  lowering.addCall<GridKeepOp>(bourseGridKeep, {"step"});
  lowering.addCall<GridDeclareOp>(bourseGridDeclare, {"step"});
  lowering.addCall<GridLoadOp>(bourseGridLoad, {"variable", "reach", "slot"});
  lowering.addCall<GridStoreOp>(bourseGridStore, {"variable", "reach", "slot"});
  lowering.addCall<GridBorrowOp>(bourseGridBorrow,
                                 {"variable", "reach", "slot"});
  lowering.addCall<GridStoreElementOp>(bourseGridStoreElement,
                                       {"variable", "reach", "slot"});
  lowering.addCall<GridPlaceOp>(bourseGridPlace, {"variable", "reach"});
  lowering.addCall<GridMemberOp>(bourseGridMember, {"member"});
  lowering.addCall<GridMemberPlaceOp>(bourseGridMemberPlace, {"member"});
  lowering.addCall<GridElementOp>(bourseGridElement);
  lowering.addCall<GridElementPlaceOp>(bourseGridElementPlace);
  lowering.addCall<GridReadOp>(bourseGridRead);
  lowering.addCall<GridWriteOp>(bourseGridWrite);
  lowering.addCall<GridTakesReferenceOp>(bourseGridTakesReference, {"index"});
  lowering.addCall<GridIsBodyOp>(bourseGridIsBody, {"number"});
  lowering.addCall<GridOuterOp>(bourseGridOuter);
  lowering.addCall<GridArgumentOp>(bourseGridArgument, {"index"});
  lowering.addCall<GridTextOp>(bourseGridText, {"value"});
  lowering.addCall<GridInstanceOp>(bourseGridInstance, {"number"});
  lowering.addCall<GridTestOp>(bourseGridTest);
  lowering.addCall<GridIsUndeclaredOp>(bourseGridIsUndeclared, {"variable"});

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
