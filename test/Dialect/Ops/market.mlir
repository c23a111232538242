// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "backtest"} {

// CHECK-LABEL: llvm.func internal @bourse.market_symbol(
// CHECK: llvm.call @bourseBacktestSymbol(
func.func @market_symbol(%s: !bourse.string) {
  %0 = bourse.market.symbol %s
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_quote(
// CHECK: llvm.call @bourseBacktestQuote(
func.func @market_quote(%stock: !bourse.symbol) {
  %0 = bourse.market.quote %stock
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_order(
// CHECK: llvm.call @bourseBacktestOrder(
func.func @market_order(%x: f64, %stock: !bourse.symbol) {
  bourse.market.order buy %x, %stock
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_rest(
// CHECK: llvm.call @bourseMarketRest(
func.func @market_rest(%x: f64, %stock: !bourse.symbol, %y: f64) {
  bourse.market.rest sell stop %x, %stock at %y
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_cancel(
// CHECK: llvm.call @bourseMarketCancel(
func.func @market_cancel(%stock: !bourse.symbol) {
  bourse.market.cancel %stock
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_position(
// CHECK: llvm.call @bourseBacktestPosition(
func.func @market_position(%stock: !bourse.symbol) {
  %0 = bourse.market.position %stock
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_cash(
// CHECK: llvm.call @bourseBacktestCash(
func.func @market_cash() {
  %0 = bourse.market.cash
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_equity(
// CHECK: llvm.call @bourseMarketEquity(
func.func @market_equity() {
  %0 = bourse.market.equity
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_bar(
// CHECK: llvm.call @bourseMarketBar(
func.func @market_bar() {
  %0 = bourse.market.bar
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_today(
// CHECK: llvm.call @bourseMarketToday(
func.func @market_today() {
  %0 = bourse.market.today
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_symbols(
// CHECK: llvm.call @bourseMarketSymbols(
func.func @market_symbols() {
  %0 = bourse.market.symbols
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_indicator(
// CHECK: llvm.call @bourseStreamLaunch(
func.func @market_indicator(%stock: !bourse.symbol, %x: f64) {
  %0 = bourse.market.indicator sma %stock, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_pooled_average(
// CHECK: llvm.call @bourseMarketPooledAverage(
func.func @market_pooled_average(%list: !bourse.list) {
  %0 = bourse.market.pooled_average %list
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_series(
// CHECK: llvm.call @bourseMarketSeries(
func.func @market_series(%stock: !bourse.symbol, %x: f64) {
  %0 = bourse.market.series ema %stock, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_sample(
// CHECK: llvm.call @bourseMarketSample(
func.func @market_sample(%series: !bourse.series) {
  %0 = bourse.market.sample %series
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_wait(
// CHECK: llvm.call @bourseBacktestWait(
func.func @market_wait(%x: f64) {
  bourse.market.wait %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_wait_until(
// CHECK: llvm.call @bourseBacktestWait(
func.func @market_wait_until(%stock: !bourse.symbol, %x: f64) {
  bourse.market.wait_until {
    %price = bourse.market.quote %stock
    %cheap = arith.cmpf olt, %price, %x : f64
    bourse.market.yield %cheap : i1
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_scan(
// CHECK: llvm.call @bourseMarketSkip(
func.func @market_scan(%series: !bourse.series, %x: f64) {
  bourse.market.scan %series, %x : !bourse.series, f64 {
  ^bb0(%prices: vector<8xf64>, %limits: vector<8xf64>):
    %cheap = arith.cmpf olt, %prices, %limits : vector<8xf64>
    bourse.market.yield %cheap : vector<8xi1>
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_steer(
// CHECK: llvm.call @bourseSteer(
func.func @market_steer(%stock: !bourse.symbol, %series: !bourse.series, %x: f64) {
  bourse.market.steer %stock by %series, %x : !bourse.series, f64 {
  ^bb0(%risks: vector<8xf64>, %budgets: vector<8xf64>):
    %weights = arith.divf %budgets, %risks : vector<8xf64>
    bourse.market.aim %weights in %budgets
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_date(
// CHECK: llvm.call @bourseMarketDate(
func.func @market_date() {
  %0 = bourse.market.date
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_target(
// CHECK: llvm.call @bourseMarketTarget(
func.func @market_target(%stock: !bourse.symbol, %x: f64, %flag: i1) {
  bourse.market.target %stock, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_unwind(
// CHECK: llvm.call @bourseMarketUnwind(
func.func @market_unwind(%stock: !bourse.symbol, %x: f64, %flag: i1) {
  bourse.market.unwind
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_guard(
// CHECK: llvm.call @bourseMarketGuard(
func.func @market_guard(%stock: !bourse.symbol, %x: f64, %flag: i1) {
  bourse.market.guard trailing_stop %stock, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_deposit(
// CHECK: llvm.call @bourseMarketDeposit(
func.func @market_deposit(%stock: !bourse.symbol, %x: f64, %flag: i1) {
  bourse.market.deposit %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_entry_price(
// CHECK: llvm.call @bourseMarketEntryPrice(
func.func @market_entry_price(%stock: !bourse.symbol, %x: f64, %flag: i1) {
  %0 = bourse.market.entry_price %stock
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_bars_held(
// CHECK: llvm.call @bourseMarketBarsHeld(
func.func @market_bars_held(%stock: !bourse.symbol, %x: f64, %flag: i1) {
  %0 = bourse.market.bars_held %stock
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_note_wait(
// CHECK: llvm.call @bourseMarketNoteWait(
func.func @market_note_wait(%stock: !bourse.symbol, %x: f64, %flag: i1) {
  bourse.market.note_wait %flag, %flag
  return
}

// CHECK-LABEL: llvm.func internal @bourse.standing(
// CHECK: llvm.call @bourseMarketStanding(
func.func @standing(%stock: !bourse.symbol) {
  %0 = bourse.market.standing position %stock
  return
}

// CHECK-LABEL: llvm.func internal @bourse.require(
// CHECK: llvm.call @bourseMarketRequire(
func.func @require(%x: f64) {
  bourse.market.require %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.plot(
// CHECK: llvm.call @bourseMarketPlot(
func.func @plot(%text: !bourse.string, %x: f64) {
  bourse.market.plot %text, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.plot_is_idle(
// CHECK: llvm.call @boursePlotIsIdle(
func.func @plot_is_idle(%text: !bourse.string) {
  %0 = bourse.market.plot_is_idle %text
  return
}

// CHECK-LABEL: llvm.func internal @bourse.column(
// CHECK: llvm.call @bourseMarketColumn(
func.func @column(%stock: !bourse.symbol, %s: !bourse.string) {
  %0 = bourse.market.column %stock, %s
  return
}

// CHECK-LABEL: llvm.func internal @bourse.column_series(
// CHECK: llvm.call @bourseMarketColumn(
func.func @column_series(%stock: !bourse.symbol, %s: !bourse.string) {
  %0 = bourse.market.column_series %stock, %s
  return
}

// CHECK-LABEL: llvm.func internal @bourse.order_on_close(
// CHECK: llvm.call @bourseOrderOnClose(
func.func @order_on_close(%stock: !bourse.symbol, %x: f64) {
  bourse.market.order sell %x, %stock on_close
  return
}

// CHECK-LABEL: llvm.func internal @bourse.target_on_close(
// CHECK: llvm.call @bourseTargetOnClose(
func.func @target_on_close(%stock: !bourse.symbol, %x: f64) {
  bourse.market.target %stock, %x on_close
  return
}

// CHECK-LABEL: llvm.func internal @bourse.unwind_on_close(
// CHECK: llvm.call @bourseUnwindOnClose(
func.func @unwind_on_close() {
  bourse.market.unwind on_close
  return
}

// CHECK-LABEL: llvm.func internal @bourse.take_part(
// CHECK: llvm.call @bourseMarketTakePart(
func.func @take_part(%stock: !bourse.symbol, %x: f64, %y: f64) {
  bourse.market.take_part %stock at %x, %y
  return
}

// CHECK-LABEL: llvm.func internal @bourse.every(
// CHECK: llvm.call @bourseMarketLongerSymbol(
func.func @every(%stock: !bourse.symbol, %x: f64) {
  %0 = bourse.market.longer every %stock, %x : !bourse.symbol
  %1 = bourse.market.quote %0
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
}
