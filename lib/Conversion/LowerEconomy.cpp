// Lowers the operations of EconomyOps.td.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;

static_assert(agree<PaidOperation::Goto, rt::PaidOperation::Goto> &&
              agree<PaidOperation::WriteMem, rt::PaidOperation::WriteMem>);

void bourse::addEconomyPatterns(Lowering &lowering) {
  lowering.addCall<MarketPayOp>(bourseMarketPay, {"item"});
  lowering.addCall<MarketRentOp>(bourseMarketRent, {"global"});
  lowering.addCall<MarketReleaseOp>(bourseMarketRelease, {"global"});
  lowering.addCall<MarketUseOp>(bourseMarketUse, {"global"});
  lowering.addCall<MarketIsRentedOp>(bourseMarketIsRented, {"global"});
  lowering.addCall<LimitStepsOp>(bourseLimitSteps, {"limit"});
  lowering.addCall<MemoryReadOp>(bourseMemoryRead);
  lowering.addCall<MemoryWriteOp>(bourseMemoryWrite);
  lowering.addCall<LogLevelOp>(bourseLogLevel, {"level"});
  lowering.addCall<LogLineOp>(bourseLogLine, {"text"});
  lowering.add<MarketPrepayOp>([&](MarketPrepayOp op, ValueRange,
                                   Lowering::Rewriter &rewriter) {
    SmallVector<Value> counts = {
        Lowering::getInt64(rewriter, op.getLoc(), op.getStepsAttr().getInt())};
    for (int64_t units : op.getUnits())
      counts.push_back(Lowering::getInt64(rewriter, op.getLoc(), units));
    return lowering.call(rewriter, op, bourseMarketPrepay, counts);
  });
}
