// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

func.func @recorder(%x: f64) {
  return
}

// CHECK-LABEL: llvm.func internal @bourse.formula(
// CHECK: llvm.call @bourseMarketApply(
func.func @formula(%s: !bourse.string, %x: f64) {
  %stock = bourse.market.symbol %s
  %0 = bourse.market.formula over(%s : !bourse.string) {
    %price = bourse.market.quote %stock
    %scaled = arith.mulf %price, %x : f64
    bourse.market.yield %scaled : f64
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.apply(
// CHECK: llvm.call @bourseMarketApply(
func.func @apply(%s: !bourse.string, %x: f64) {
  %0 = bourse.market.apply @recorder(%x : f64) over(%s : !bourse.string)
  return
}

// CHECK-LABEL: llvm.func internal @bourse.correlation(
// CHECK: llvm.call @bourseStreamLaunch(
func.func @correlation(%series: !bourse.series, %x: f64) {
  %0 = bourse.market.correlation %series, %series, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.record(
// CHECK: llvm.call @bourseMarketRecord(
func.func @record(%x: f64) {
  %more = bourse.market.record %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.tabulate(
// CHECK-NEXT: llvm.return
func.func @tabulate(%series: !bourse.series, %x: f64) {
  bourse.market.tabulate %series, %x : !bourse.series, f64 {
  ^bb0(%prices: vector<8xf64>, %scales: vector<8xf64>):
    %scaled = arith.mulf %prices, %scales : vector<8xf64>
    bourse.market.yield %scaled : vector<8xf64>
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.moving(
// CHECK: llvm.call @bourseStreamLaunch(
func.func @moving(%series: !bourse.series, %x: f64) {
  %0 = bourse.market.moving ema %series, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.moving_series(
// CHECK: llvm.call @bourseStreamLaunch(
func.func @moving_series(%series: !bourse.series, %x: f64) {
  %0 = bourse.market.moving_series ema %series, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.calendar(
// CHECK: llvm.call @bourseMarketCalendar(
func.func @calendar() {
  %0 = bourse.market.calendar new_month
  return
}

// CHECK-LABEL: llvm.func internal @bourse.parabolic(
// CHECK: llvm.call @bourseStreamLaunch(
func.func @parabolic(%stock: !bourse.symbol, %x: f64, %y: f64) {
  %0 = bourse.market.parabolic %stock, %x, %y
  return
}

// CHECK-LABEL: llvm.func internal @bourse.longer(
// CHECK: llvm.call @bourseMarketLonger(
func.func @longer(%s: !bourse.string) {
  %0 = bourse.market.longer weekly %s : !bourse.string
  bourse.print %0 : !bourse.string
  return
}

// CHECK-LABEL: llvm.func internal @bourse.place(
// CHECK: llvm.call @bourseMarketRow(
func.func @place(%stock: !bourse.symbol, %x: f64) {
  %0 = bourse.market.place of %stock guards(%x : f64) {
    %average = bourse.market.series sma %stock, %x
    bourse.market.yield %average : !bourse.series
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.peek(
// CHECK: llvm.call @bourseMarketPeek(
func.func @peek(%series: !bourse.series) {
  %0 = bourse.market.peek %series
  return
}

// CHECK-LABEL: llvm.func internal @bourse.flags(
// CHECK: llvm.call @bourseMarketFlags(
// CHECK: llvm.call @bourseMarketCell(
// CHECK: llvm.load {{.*}} -> i16
func.func @flags(%series: !bourse.series, %stock: !bourse.symbol, %x: f64) -> (i16, i16) {
  %0 = bourse.market.peek flags %series
  %1 = bourse.market.panel 1 peeks flags of %stock {
    %closes = bourse.market.series close %stock, %x
    bourse.market.yield %closes : !bourse.series
  }
  return %0, %1 : i16, i16
}

// CHECK-LABEL: llvm.func internal @bourse.panel(
// CHECK: llvm.call @bourseMarketCell(
// CHECK: llvm.call @boursePanelFill(
func.func @panel(%stock: !bourse.symbol, %x: f64) {
  %0 = bourse.market.panel 0 peeks of %stock {
    %average = bourse.market.series sma %stock, %x
    bourse.market.yield %average : !bourse.series
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
