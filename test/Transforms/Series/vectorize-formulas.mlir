// RUN: bourse-opt %s --bourse-vectorize-formulas | FileCheck %s

// CHECK-LABEL: @stateless
// CHECK: ^bb0(%[[X:.*]]: vector<8xf64>):
// CHECK-NEXT: arith.constant dense<2.000000e+00> : vector<8xf64>
// CHECK-NEXT: arith.cmpf ogt, %[[X]], %{{.*}} : vector<8xf64>
// CHECK-NEXT: arith.uitofp %{{.*}} : vector<8xi1> to vector<8xf64>
func.func @stateless(%x: !bourse.series) {
  %0 = bourse.stream(%x : !bourse.series) {
  ^bb0(%value: f64):
    %two = arith.constant 2.0 : f64
    %above = arith.cmpf ogt, %value, %two : f64
    %number = arith.uitofp %above : i1 to f64
    bourse.stream.yield %number : f64
  }
  return
}

// CHECK-LABEL: @with_state
// CHECK-NOT: vector
func.func @with_state(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    %mean = bourse.stream.window sma(%value) of %bars
    bourse.stream.yield %mean : f64
  }
  %1 = bourse.stream(%x : !bourse.series) {
  ^bb0(%value: f64, %before: f64):
    bourse.stream.yield %before keep %value : f64
  }
  return
}
