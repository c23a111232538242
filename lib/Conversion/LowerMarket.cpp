// Lowers the operations of MarketOps.td.

#include "Lowering.h"

using namespace mlir;
using namespace bourse;
using namespace bourse::entries;

static_assert(
    agree<Side::Sell, rt::Side::Sell> &&
    agree<Trigger::LimitOnOpen, rt::Trigger::LimitOnOpen> &&
    agree<Guard::TakeProfitFromEntry, rt::Guard::TakeProfitFromEntry> &&
    agree<Standing::BarsHeld, rt::Standing::BarsHeld> &&
    agree<Indicator::Ago, rt::Indicator::Ago> &&
    agree<Indicator::NewBar, rt::Indicator::NewBar>);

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

template <typename Op, typename... Attributes>
static void addByAuction(Lowering &lowering, const Entry &onOpen,
                         const Entry &onClose, Attributes (Op::*...getters)()) {
  lowering.add<Op>([&, getters...](Op op, ValueRange operands,
                                   Lowering::Rewriter &rewriter) {
    SmallVector<Value> arguments = {
        lowering.lowerAttribute(rewriter, op.getLoc(), (op.*getters)())...};
    llvm::append_range(arguments, operands);
    return lowering.call(rewriter, op, op.getOnClose() ? onClose : onOpen,
                         arguments);
  });
}

void bourse::addMarketPatterns(Lowering &lowering) {
  addByMarket<MarketSymbolOp>(lowering, bourseMarketSymbol,
                              bourseBacktestSymbol);
  addByMarket<MarketQuoteOp>(lowering, bourseMarketQuote, bourseBacktestQuote);
  addByAuction(lowering,
               getRuntime(lowering.module) == RuntimeKind::Backtest
                   ? bourseBacktestOrder
                   : bourseMarketOrder,
               bourseOrderOnClose, &MarketOrderOp::getSideAttr);
  lowering.addCall(bourseMarketRest, &MarketRestOp::getSideAttr,
                   &MarketRestOp::getTriggerAttr);
  lowering.addCall<MarketCancelOp>(bourseMarketCancel);
  addByMarket<MarketPositionOp>(lowering, bourseMarketPosition,
                                bourseBacktestPosition);
  addByMarket<MarketCashOp>(lowering, bourseMarketCash, bourseBacktestCash);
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
  lowering.addCall<MarketHasStepLimitOp>(bourseMarketHasStepLimit);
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
  lowering.addCall<MarketColumnSeriesOp>(bourseMarketColumn);
  lowering.addCall<MarketSampleOp>(bourseMarketSample);
  addByMarket<MarketWaitOp>(lowering, bourseMarketWait, bourseBacktestWait);
  lowering.addCall(bourseMarketStanding, &MarketStandingOp::getFigureAttr);
  lowering.addCall<MarketRequireOp>(bourseMarketRequire);
  lowering.addCall<MarketPlotOp>(bourseMarketPlot);
  lowering.addCall<MarketPlotIsIdleOp>(boursePlotIsIdle);
  lowering.addCall<MarketDateOp>(bourseMarketDate);
  addByAuction<MarketTargetOp>(lowering, bourseMarketTarget,
                               bourseTargetOnClose);
  addByAuction<MarketUnwindOp>(lowering, bourseMarketUnwind,
                               bourseUnwindOnClose);
  lowering.addCall<MarketTakePartOp>(bourseMarketTakePart);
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
