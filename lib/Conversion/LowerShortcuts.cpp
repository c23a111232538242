// Lowers the operations of ShortcutOps.td.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;
using Rewriter = Lowering::Rewriter;

/// Lowers `Op` to a call that is inlined whatever the budget for that, since
/// only then can LLVM keep its state in registers. With `stateBytes`, the
/// result is that much of the frame, and the call's first argument.
template <typename Op, typename... Attributes>
static void addInlined(Lowering &lowering, const Entry &entry,
                       size_t stateBytes = 0, Attributes (Op::*...getters)()) {
  lowering.add<Op>([&, stateBytes, getters...](Op op, ValueRange operands,
                                               Rewriter &rewriter) {
    SmallVector<Value> arguments;
    if (stateBytes > 0)
      arguments.push_back(Lowering::allocate(rewriter, op.getLoc(),
                                             rewriter.getI64Type(),
                                             stateBytes / sizeof(int64_t)));
    (arguments.push_back(
         lowering.lowerAttribute(rewriter, op.getLoc(), (op.*getters)())),
     ...);
    llvm::append_range(arguments, operands);
    Value result = lowering.call(rewriter, op, entry, arguments);
    cast<LLVM::CallOp>(*std::prev(rewriter.getInsertionPoint()))
        .setAlwaysInline(true);
    return stateBytes > 0 ? arguments.front() : result;
  });
}

void bourse::addShortcutPatterns(Lowering &lowering) {
  static_assert(static_cast<int64_t>(rt::Value::Unknown) == 0);
  lowering.add<GridUnknownOp>(
      [](GridUnknownOp op, ValueRange, Rewriter &rewriter) {
        return Lowering::getInt64(rewriter, op.getLoc(), 0);
      });
  lowering.add<GridIsKnownOp>([](GridIsKnownOp op, ValueRange operands,
                                 Rewriter &rewriter) {
    return LLVM::ICmpOp::create(rewriter, op.getLoc(), LLVM::ICmpPredicate::ne,
                                operands[0],
                                Lowering::getInt64(rewriter, op.getLoc(), 0));
  });
  lowering.addCall<GridIsUncountedOp>(bourseGridIsUncounted);
  addInlined(lowering, bourseGridHoldAll, 0, &GridHoldAllOp::getFirstAttr,
             &GridHoldAllOp::getLastAttr, &GridHoldAllOp::getJumpsAttr);
  addInlined<GridBeginLapsOp>(lowering, bourseGridBeginLaps, sizeof(rt::Laps));
  addInlined<GridIsDefinedInOp>(lowering, bourseGridIsDefinedIn);
  addInlined<GridNextLapOp>(lowering, bourseGridNextLap);
  addInlined(lowering, bourseGridPin, sizeof(rt::Pin), &GridPinOp::getSlotAttr);
  addInlined<GridUnpinOp>(lowering, bourseGridUnpin);
  addInlined<GridPinnedOp>(lowering, bourseGridPinned);
  addInlined<GridTryStoreOp>(lowering, bourseGridTryStore);
  addInlined<GridTryStoreElementOp>(lowering, bourseGridTryStoreElement);
  addInlined<GridTryElementOp>(lowering, bourseGridTryElement);
  addInlined<GridTryLengthOp>(lowering, bourseGridTryLength);
  addInlined<GridTryCodeOp>(lowering, bourseGridTryCode);
  addInlined(lowering, bourseRealTryCalculate, 0,
             &RealTryCalculateOp::getKindAttr);
  addInlined<RealTryDivideDownOp>(lowering, bourseRealTryDivideDown);
  addInlined(lowering, bourseRealTryCompare, 0,
             &RealTryCompareOp::getPredicateAttr);
}
