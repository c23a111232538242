// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

// CHECK-LABEL: llvm.func internal @bourse.stream(
// CHECK: llvm.call @bourseMarketWmaWindow(
// CHECK: llvm.call @bourseStreamLaunch(
func.func @stream(%series: !bourse.series, %s: !bourse.string) {
  %x = bourse.market.wma_window
  %0 = bourse.stream(%series, %x : !bourse.series, f64) over(%s : !bourse.string) otherwise %series {
  ^bb0(%price: f64, %bars: f64, %before: f64):
    %mean = bourse.stream.window sma(%price) of %bars
    %smooth = bourse.stream.recurrence ema(%before) of %bars
    bourse.stream.yield %smooth keep %mean : f64
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.fold(
// CHECK: llvm.call @bourseMarketHasStepLimit(
// CHECK: llvm.call @bourseStreamLaunch(
func.func @fold(%series: !bourse.series, %x: f64) {
  %limited = bourse.market.has_step_limit
  %0 = bourse.stream(%series, %x : !bourse.series, f64) wide {
  ^bb0(%price: f64, %bars: f64):
    %sum = bourse.stream.fold(%price, %bars : f64, f64) from(%price : f64) of %bars {
    ^bb0(%value: f64, %n: f64, %sofar: f64):
      %old = bourse.stream.past %value, %n
      %more = arith.addf %sofar, %old : f64
      %again = arith.cmpf olt, %more, %n : f64
      bourse.stream.lap %again else %more keep %more : f64
    }
    bourse.stream.yield %sum : f64
  }
  return
}

func.func private @kernel(%state: memref<?xf64>, %scratch: memref<?xf64>, %out: memref<?xf64>,
                          %first: index, %count: index, %lead: index, %stride: index,
                          %values: memref<?xf64>, %bars: f64) {
  return
}

// CHECK-LABEL: llvm.func internal @bourse.launch(
// CHECK: llvm.mlir.addressof @bourse.kernel.adapter
// CHECK: llvm.call @bourseStreamLaunch(
func.func @launch(%series: !bourse.series, %x: f64) {
  %0 = bourse.stream.launch @kernel windows series(%series) windows(%x)
      {bar_words = array<i32: 1>, rows = 5 : i32, state_words = 2 : i32}
  return
}

func.func @main() {
  return
}
