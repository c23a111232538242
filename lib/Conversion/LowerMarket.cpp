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
  lowering.addCall(bourseMarketOrder, &MarketOrderOp::getSideAttr);
  lowering.addCall(bourseMarketRest, &MarketRestOp::getSideAttr,
                   &MarketRestOp::getTriggerAttr);
  lowering.addCall<MarketCancelOp>(bourseMarketCancel);
  addByMarket<MarketPositionOp>(lowering, bourseMarketPosition,
                                bourseBacktestPosition);
  lowering.addCall<MarketCashOp>(bourseMarketCash);
  lowering.addCall<MarketEquityOp>(bourseMarketEquity);
  lowering.addCall<MarketBarOp>(bourseMarketBar);
  lowering.addCall<MarketTodayOp>(bourseMarketToday);
  lowering.addCall<MarketSymbolsOp>(bourseMarketSymbols);
  lowering.add<MarketIndicatorOp>([&](MarketIndicatorOp op, ValueRange operands,
                                      Lowering::Rewriter &rewriter) {
    if (!isPlain(op.getKind()) && op.getKind() != Indicator::Ago)
      lowering.reject(op, needsStreams);
    return lowering.call(
        rewriter, op, bourseMarketIndicator,
        {lowering.lowerAttribute(rewriter, op.getLoc(), op.getKindAttr()),
         operands[0], operands[1]});
  });
  lowering.addCall<MarketWmaWindowOp>(bourseMarketWmaWindow);
  lowering.addCall<MarketPooledAverageOp>(bourseMarketPooledAverage);
  lowering.add<MarketSeriesOp>([&](MarketSeriesOp op, ValueRange operands,
                                   Lowering::Rewriter &rewriter) {
    if (!isPlain(op.getKind()))
      lowering.reject(op, needsStreams);
    return lowering.call(
        rewriter, op, bourseMarketSeries,
        {lowering.lowerAttribute(rewriter, op.getLoc(), op.getKindAttr()),
         operands[0]});
  });
  lowering.addCall<MarketSampleOp>(bourseMarketSample);
  addByMarket<MarketWaitOp>(lowering, bourseMarketWait, bourseBacktestWait);
  lowering.addCall(bourseMarketStanding, &MarketStandingOp::getFigureAttr);
  lowering.addCall<MarketRequireOp>(bourseMarketRequire);
  lowering.addCall<MarketPlotOp>(bourseMarketPlot);
  lowering.addCall<MarketDateOp>(bourseMarketDate);
  lowering.addCall<MarketTargetOp>(bourseMarketTarget);
  lowering.addCall<MarketUnwindOp>(bourseMarketUnwind);
  lowering.addCall(bourseMarketGuard, &MarketGuardOp::getKindAttr);
  lowering.addCall<MarketDepositOp>(bourseMarketDeposit);
  lowering.addCall<MarketEntryPriceOp>(bourseMarketEntryPrice);
  lowering.addCall<MarketBarsHeldOp>(bourseMarketBarsHeld);
  lowering.add<MarketNoteWaitOp>([&](MarketNoteWaitOp op, ValueRange flags,
                                     Lowering::Rewriter &rewriter) {
    SmallVector<Value> words(2, Lowering::getInt32(rewriter, op.getLoc(), 0));
    for (auto [word, flag] : llvm::zip(words, flags))
      word = LLVM::ZExtOp::create(rewriter, op.getLoc(), word.getType(), flag);
    return lowering.call(rewriter, op, bourseMarketNoteWait, words);
  });
}
