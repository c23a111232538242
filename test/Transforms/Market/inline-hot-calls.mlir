// RUN: bourse-opt %s --bourse-inline-hot-calls | FileCheck %s
// RUN: bourse-opt %s --bourse-inline-hot-calls=max-callee=2 | grep -c 'call @small' | grep -x 2
// RUN: bourse-opt %s --bourse-inline-hot-calls=max-caller=9 | grep -c 'call @small' | grep -x 2

func.func private @small() -> f64 {
  bourse.enter
  %0 = bourse.market.cash
  return %0 : f64
}

func.func private @recursive() {
  call @recursive() : () -> ()
  return
}

// A call that runs once stays, and so does one that leads back to itself.
// CHECK-LABEL: @main
// CHECK: call @small
// CHECK-NEXT: wait_until
// CHECK-NEXT: bourse.enter {bourse.depth = 1 : i32}
// CHECK-NEXT: bourse.market.cash
// CHECK-NEXT: call @recursive
func.func @main() {
  %once = call @small() : () -> f64
  bourse.market.wait_until {
    %cash = func.call @small() : () -> f64
    func.call @recursive() : () -> ()
    %done = arith.cmpf ogt, %cash, %once : f64
    bourse.market.yield %done : i1
  }
  return
}
