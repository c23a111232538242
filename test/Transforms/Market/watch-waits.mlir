// RUN: bourse-opt %s --split-input-file --bourse-watch-waits | FileCheck %s

// A comparison counts only if it has run.
// CHECK: module attributes {bourse.gives_orders}
// CHECK: %[[BOTH:.*]]:2 = scf.if
// CHECK: %[[SECOND:.*]] = arith.cmpf uno, %arg1, %arg2
// CHECK: scf.yield %{{.*}}, %[[SECOND]]
// CHECK: %[[FIRST:.*]] = arith.cmpf uno, %arg0, %arg1
// CHECK: %[[ANY:.*]] = arith.ori %[[FIRST]], %[[BOTH]]#1
// CHECK: note_wait %[[BOTH]]#0, %[[ANY]]
module attributes {bourse.gives_orders} {
  func.func @test(%a: f64, %b: f64, %c: f64) {
    %0 = arith.cmpf olt, %a, %b : f64
    %1 = scf.if %0 -> i1 {
      %2 = arith.cmpf olt, %b, %c : f64
      scf.yield %2 : i1
    } else {
      scf.yield %0 : i1
    }
    bourse.market.note_wait %1
    return
  }
  func.func @main() {
    bourse.market.unwind
    return
  }
}

// -----
// A condition of one bar ago lacks no history; one of many bars ago may.
// CHECK: %[[LONG:.*]] = bourse.market.moving ago %{{.*}}, %arg1
// CHECK-NOT: arith.cmpf uno
// CHECK: %[[NAN:.*]] = arith.cmpf uno, %[[LONG]]
// CHECK-NEXT: note_wait %{{.*}}, %[[NAN]]
module attributes {bourse.gives_orders} {
  func.func @test(%x: !bourse.series, %n: f64) {
    %one = arith.constant 1.0 : f64
    %flags = bourse.market.formula over(%x : !bourse.series) {
      %now = bourse.market.sample %x
      %holds = arith.cmpf olt, %now, %n : f64
      %number = arith.uitofp %holds : i1 to f64
      bourse.market.yield %number : f64
    }
    %short = bourse.market.moving ago %flags, %one
    %long = bourse.market.moving ago %flags, %n
    %0 = arith.cmpf oeq, %short, %one : f64
    %1 = arith.cmpf oeq, %long, %one : f64
    %2 = arith.andi %0, %1 : i1
    bourse.market.note_wait %2
    return
  }
  func.func @main() {
    bourse.market.unwind
    return
  }
}

// -----
// No order can be reached.
// CHECK: module {
// CHECK-NOT: note_wait
module attributes {bourse.gives_orders} {
  func.func @unused() {
    bourse.market.unwind
    return
  }
  func.func @main() {
    %true = arith.constant true
    bourse.market.note_wait %true
    return
  }
}
