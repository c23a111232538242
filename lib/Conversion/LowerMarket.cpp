// Lowers the operations of MarketOps.td.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;

static_assert(agree<Side::Sell, rt::Side::Sell> &&
              agree<Trigger::Stop, rt::Trigger::Stop> &&
              agree<Guard::TrailingStop, rt::Guard::TrailingStop> &&
              agree<Standing::EntryPrice, rt::Standing::EntryPrice> &&
              agree<Indicator::Ago, rt::Indicator::Ago> &&
              agree<Indicator::FirstOfDay, rt::Indicator::FirstOfDay>);

/// Where the market is known to be historical, its entries have fast paths.
template <typename Op, typename Entry, typename BacktestEntry>
static void addByMarket(Lowering &lowering, Entry entry,
                        BacktestEntry backtestEntry) {
  lowering.add<Op>(
      [=, &lowering](Op op, ValueRange operands, Lowering::Rewriter &rewriter) {
        return getRuntime(op->template getParentOfType<ModuleOp>()) ==
                       RuntimeKind::Backtest
                   ? lowering.call(rewriter, op, backtestEntry, operands)
                   : lowering.call(rewriter, op, entry, operands);
      });
}

void bourse::addMarketPatterns(Lowering &lowering) {
  addByMarket<MarketSymbolOp>(lowering, bourseMarketSymbol,
                              bourseBacktestSymbol);
  addByMarket<MarketQuoteOp>(lowering, bourseMarketQuote, bourseBacktestQuote);
  lowering.addCall<MarketOrderOp>(bourseMarketOrder, {"side"});
  lowering.addCall<MarketRestOp>(bourseMarketRest, {"side", "trigger"});
  lowering.addCall<MarketCancelOp>(bourseMarketCancel);
  addByMarket<MarketPositionOp>(lowering, bourseMarketPosition,
                                bourseBacktestPosition);
  lowering.addCall<MarketCashOp>(bourseMarketCash);
  lowering.addCall<MarketEquityOp>(bourseMarketEquity);
  lowering.addCall<MarketBarOp>(bourseMarketBar);
  lowering.addCall<MarketTodayOp>(bourseMarketToday);
  lowering.addCall<MarketSymbolsOp>(bourseMarketSymbols);
  lowering.addCall<MarketIndicatorOp>(bourseMarketIndicator, {"kind"});
  lowering.addCall<MarketPooledAverageOp>(bourseMarketPooledAverage);
  lowering.addCall<MarketSeriesOp>(bourseMarketSeries, {"kind"});
  lowering.addCall<MarketSampleOp>(bourseMarketSample);
  addByMarket<MarketWaitOp>(lowering, bourseMarketWait, bourseBacktestWait);
  lowering.addCall<MarketStandingOp>(bourseMarketStanding, {"figure"});
  lowering.addCall<MarketRequireOp>(bourseMarketRequire);
  lowering.addCall<MarketPlotOp>(bourseMarketPlot);
  lowering.addCall<MarketDateOp>(bourseMarketDate);
  lowering.addCall<MarketTargetOp>(bourseMarketTarget);
  lowering.addCall<MarketUnwindOp>(bourseMarketUnwind);
  lowering.addCall<MarketGuardOp>(bourseMarketGuard, {"kind"});
  lowering.addCall<MarketDepositOp>(bourseMarketDeposit);
  lowering.addCall<MarketEntryPriceOp>(bourseMarketEntryPrice);
  lowering.addCall<MarketBarsHeldOp>(bourseMarketBarsHeld);
  lowering.add<MarketNoteWaitOp>([&](MarketNoteWaitOp op, ValueRange flags,
                                     Lowering::Rewriter &rewriter) {
    return lowering.call(rewriter, op, bourseMarketNoteWait,
                         llvm::map_to_vector(flags, [&](Value flag) -> Value {
                           return LLVM::ZExtOp::create(rewriter, op.getLoc(),
                                                       rewriter.getI32Type(),
                                                       flag);
                         }));
  });
}
