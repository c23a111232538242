// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "backtest"} {

// CHECK-LABEL: llvm.func internal @bourse.slot(
// CHECK: llvm.alloca
func.func @slot() {
  %0 = bourse.slot : !bourse.slot<f64>
  return
}

// CHECK-LABEL: llvm.func internal @bourse.slot_load(
// CHECK: llvm.load
func.func @slot_load(%slot: !bourse.slot<f64>) {
  %0 = bourse.slot.load %slot : !bourse.slot<f64>
  return
}

// CHECK-LABEL: llvm.func internal @bourse.slot_store(
// CHECK: llvm.store
func.func @slot_store(%x: f64, %slot: !bourse.slot<f64>) {
  bourse.slot.store %x, %slot : !bourse.slot<f64>
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
}
