// RUN: bourse-opt %s --split-input-file --bourse-define-arithmetic --verify-diagnostics | FileCheck %s

// CHECK-LABEL: @divide
// CHECK: bourse.fail "division by zero"
// CHECK: bourse.fail "the division overflows"
// CHECK: arith.divsi %arg0, %arg1
// A positive constant needs no guard.
// CHECK-NOT: bourse.fail
// CHECK: arith.constant 0x7FF8000000000000
func.func @divide(%a: i64, %b: i64) {
  %0 = arith.divsi %a, %b : i64
  %three = arith.constant 3 : i64
  %1 = arith.divsi %a, %three : i64
  %payload = arith.constant 0xFFFC000000001234 : f64
  return
}

// -----
func.func @vectors(%a: vector<8xi64>) {
  // expected-error @below {{needs a positive constant divisor on vectors}}
  %0 = arith.divui %a, %a : vector<8xi64>
  return
}
