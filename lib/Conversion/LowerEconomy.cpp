// Lowers the operations of EconomyOps.td.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;

static_assert(agree<PaidOperation::Goto, rt::PaidOperation::Goto> &&
              agree<PaidOperation::WriteMem, rt::PaidOperation::WriteMem>);

void bourse::addEconomyPatterns(Lowering &lowering) {
  lowering.addCall(bourseMarketPay, &MarketPayOp::getItemAttr);
  lowering.addCall(bourseMarketRent, &MarketRentOp::getGlobalAttr);
  lowering.addCall(bourseMarketRelease, &MarketReleaseOp::getGlobalAttr);
  lowering.addCall(bourseMarketUse, &MarketUseOp::getGlobalAttr);
  lowering.addCall(bourseMarketIsRented, &MarketIsRentedOp::getGlobalAttr);
  lowering.addCall(bourseLimitSteps, &LimitStepsOp::getLimitAttr);
  lowering.addCall<MemoryReadOp>(bourseMemoryRead);
  lowering.addCall<MemoryWriteOp>(bourseMemoryWrite);
  lowering.addCall(bourseLogLevel, &LogLevelOp::getLevelAttr);
  lowering.addCall(bourseLogLine, &LogLineOp::getTextAttr);
  lowering.add<MarketPrepayOp>([&](MarketPrepayOp op, ValueRange,
                                   Lowering::Rewriter &rewriter) {
    SmallVector<Value> counts = {
        Lowering::getInt64(rewriter, op.getLoc(), op.getStepsAttr().getInt())};
    for (int64_t units : op.getUnits())
      counts.push_back(Lowering::getInt64(rewriter, op.getLoc(), units));
    return lowering.call(rewriter, op, bourseMarketPrepay, counts);
  });
}
