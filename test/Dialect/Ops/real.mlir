// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "grid"} {

// CHECK-LABEL: llvm.func internal @bourse.real_constant(
// CHECK: llvm.call @bourseRealConstant(
func.func @real_constant() {
  %0 = bourse.real.constant "0c1/0c3"
  return
}

// CHECK-LABEL: llvm.func internal @bourse.real_calculate(
// CHECK: llvm.call @bourseRealCalculate(
func.func @real_calculate(%v: !bourse.value, %w: !bourse.value) {
  %0 = bourse.real.calculate add %v, %w
  return
}

// CHECK-LABEL: llvm.func internal @bourse.real_negate(
// CHECK: llvm.call @bourseRealNegate(
func.func @real_negate(%v: !bourse.value) {
  %0 = bourse.real.negate %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.real_compare(
// CHECK: llvm.call @bourseRealCompare(
func.func @real_compare(%v: !bourse.value, %w: !bourse.value) {
  %0 = bourse.real.compare lt %v, %w
  return
}

// CHECK-LABEL: llvm.func internal @bourse.real_is_small(
// CHECK: llvm.trunc
func.func @real_is_small(%v: !bourse.value) {
  %0 = bourse.real.is_small %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.real_to_integer(
// CHECK: llvm.ashr
func.func @real_to_integer(%v: !bourse.value) {
  %0 = bourse.real.to_integer %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.real_from_integer(
// CHECK: llvm.shl
func.func @real_from_integer(%i: i64) {
  %0 = bourse.real.from_integer %i
  return
}

// CHECK-LABEL: llvm.func internal @bourse.real_divide_down(
// CHECK: llvm.call @bourseRealDivideDown(
func.func @real_divide_down(%v: !bourse.value, %w: !bourse.value) {
  %0 = bourse.real.divide_down %v, %w
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
}
