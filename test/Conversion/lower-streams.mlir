// RUN: bourse-opt %s --bourse-lower-streams | FileCheck %s

// Streams with the same region share a kernel.
// CHECK-LABEL: @streams
// CHECK: bourse.stream.launch @stream.1 windows series(%arg0) numbers(%arg1) windows(%arg1) {bar_words = array<i32: 1>, rows = 5 : i32, state_words = 0 : i32}
// CHECK: bourse.stream.launch @stream.1 windows series(%arg0) numbers(%arg2) windows(%arg2)
// CHECK: bourse.stream.launch @stream.2 all_bars series(%arg0) {bar_words = array<i32>, rows = {{.*}}, state_words = 1 : i32}
// CHECK: bourse.stream.launch @stream.3 last_event
// CHECK: bourse.stream.launch @stream.4 windows
func.func @streams(%x: !bourse.series, %m: f64, %n: f64) {
  %0 = bourse.stream(%x, %m : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    %mean = bourse.stream.window sma(%value) of %bars
    bourse.stream.yield %mean : f64
  }
  %1 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    %mean = bourse.stream.window sma(%value) of %bars
    bourse.stream.yield %mean : f64
  }
  %2 = bourse.stream(%x : !bourse.series) {
  ^bb0(%value: f64, %before: f64):
    bourse.stream.yield %before keep %value : f64
  }
  %3 = bourse.stream(%x : !bourse.series) {
  ^bb0(%value: f64):
    %bars = bourse.stream.recurrence since(%value)
    bourse.stream.yield %bars : f64
  }
  %4 = bourse.stream(%x, %n : !bourse.series, f64) wide {
  ^bb0(%value: f64, %scale: f64):
    %scaled = arith.mulf %value, %scale : f64
    bourse.stream.yield %scaled : f64
  }
  return
}

// What a bar keeps is in memory only between blocks.
// CHECK-LABEL: func.func private @stream.2(
// CHECK-SAME: %[[STATE:arg0]]: memref<?xf64>, %{{.*}}, %[[OUT:arg2]]: memref<?xf64>, %{{.*}}: index, %[[X:arg7]]: memref<?xf64>)
// CHECK: %[[FIRST:.*]] = memref.load %[[STATE]]
// CHECK: %[[LAST:.*]] = scf.for {{.*}} iter_args(%[[BEFORE:.*]] = %[[FIRST]])
// CHECK: memref.store %[[BEFORE]], %[[OUT]]
// CHECK: %[[NOW:.*]] = memref.load %[[X]]
// CHECK: scf.yield %[[NOW]]
// CHECK: memref.store %[[LAST]], %[[STATE]]

// CHECK-LABEL: func.func private @stream.4(
// CHECK: scf.for {{.*}} step %c8
// CHECK: vector.load
// CHECK: arith.mulf {{.*}} : vector<8xf64>
// CHECK: vector.store
