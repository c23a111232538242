// RUN: bourse-opt %s --bourse-hoist-loads | FileCheck %s

bourse.global @window : f64
bourse.global @count : f64

// CHECK-LABEL: @stores
// CHECK-NEXT: bourse.load @window
// CHECK-NEXT: wait_until
// CHECK-NEXT: bourse.load @count
func.func @stores(%done: i1) {
  bourse.market.wait_until {
    %0 = bourse.load @window : f64
    %1 = bourse.load @count : f64
    bourse.store %0, @count : f64
    bourse.market.yield %done : i1
  }
  return
}

// A call may store anything.
// CHECK-LABEL: @calls
// CHECK-NEXT: wait_until
// CHECK-NEXT: bourse.load
func.func @calls(%done: i1) {
  bourse.market.wait_until {
    %0 = bourse.load @window : f64
    func.call @stores(%done) : (i1) -> ()
    bourse.market.yield %done : i1
  }
  return
}
