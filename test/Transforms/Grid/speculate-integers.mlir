// RUN: bourse-opt %s --bourse-speculate-integers | FileCheck %s

// CHECK-LABEL: @product
// CHECK: bourse.real.is_small %arg0
// CHECK: %[[LOW:.*]], %{{.*}} = arith.mulsi_extended
// CHECK: %[[FAST:.*]] = bourse.real.from_integer %[[LOW]]
// CHECK: scf.if
// CHECK-NEXT: scf.yield %[[FAST]]
// CHECK-NEXT: } else {
// CHECK-NEXT: bourse.real.calculate mul
// CHECK: arith.cmpi slt
func.func @product(%a: !bourse.value) -> i1 {
  %three = bourse.real.constant "3"
  %0 = bourse.real.calculate mul %a, %three
  %1 = bourse.real.compare lt %0, %three
  return %1 : i1
}

// CHECK-LABEL: @never_small
// CHECK-NOT: scf.if
func.func @never_small(%a: !bourse.value) {
  %half = bourse.real.constant "0.5"
  %0 = bourse.real.calculate add %a, %half
  return
}

// CHECK-LABEL: @cold
// CHECK-NOT: scf.if
func.func @cold(%a: !bourse.value) attributes {bourse.runs_once} {
  %0 = bourse.real.calculate add %a, %a
  return
}
