// RUN: bourse-opt %s --bourse-batch-payments | FileCheck %s

// CHECK: bourse.step
// CHECK-NEXT: bourse.step
// CHECK: ^bb1(%[[X:.*]]: f64):
// CHECK-NEXT: %[[PAID:.*]] = bourse.market.prepay steps 2 units [0, 0, 0, 1, 0]
// CHECK-NEXT: %[[READ:.*]] = scf.if %[[PAID]]
// CHECK-NEXT: bourse.memory.read %[[X]]
// CHECK-NEXT: scf.yield
// CHECK-NEXT: } else {
// CHECK-NEXT: bourse.step
// CHECK-NEXT: bourse.market.pay readmem

// The read may fail, so the goto is not paid for before it.
// CHECK: bourse.market.pay goto
// CHECK-NEXT: bourse.market.cash
// CHECK-NEXT: bourse.step
// CHECK-NEXT: cf.br ^bb1(%[[READ]] : f64)
module attributes {bourse.runtime = "economy"} {
  func.func @main() {
    bourse.step
    bourse.step
    %zero = arith.constant 0.0 : f64
    cf.br ^lap(%zero : f64)
  ^lap(%x: f64):
    bourse.step
    bourse.market.pay readmem
    %0 = bourse.memory.read %x
    bourse.step
    bourse.market.pay goto
    %1 = bourse.market.cash
    bourse.step
    cf.br ^lap(%0 : f64)
  }
}
