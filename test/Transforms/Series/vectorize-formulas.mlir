// RUN: bourse-opt %s --bourse-vectorize-formulas | FileCheck %s

// CHECK-LABEL: @independent_bars
// CHECK-COUNT-2: bourse.stream({{.*}}) wide {
func.func @independent_bars(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x : !bourse.series) {
  ^bb0(%value: f64):
    %twice = arith.addf %value, %value : f64
    bourse.stream.yield %twice : f64
  }
  %1 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    %mean = bourse.stream.window sma(%value) of %bars
    bourse.stream.yield %mean : f64
  }
  return
}

// CHECK-LABEL: @each_needs_the_last
// CHECK-NOT: wide
func.func @each_needs_the_last(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    %mean = bourse.stream.recurrence ema(%value) of %bars
    bourse.stream.yield %mean : f64
  }
  %1 = bourse.stream(%x : !bourse.series) {
  ^bb0(%value: f64, %before: f64):
    %total = arith.addf %value, %before : f64
    bourse.stream.yield %total keep %total : f64
  }
  return
}
