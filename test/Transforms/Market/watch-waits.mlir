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
