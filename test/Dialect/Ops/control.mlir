// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "backtest"} {
bourse.global @total : f64

// CHECK-LABEL: llvm.func internal @bourse.print(
// CHECK: llvm.call @boursePrintEnd(
func.func @print(%s: !bourse.string, %x: f64) {
  bourse.print %s, %x : !bourse.string, f64
  return
}

// CHECK-LABEL: llvm.func internal @bourse.fail(
// CHECK: llvm.call @bourseFail(
func.func @fail() {
  bourse.fail "the variable is not rented"
  return
}

// CHECK-LABEL: llvm.func internal @bourse.exit(
// CHECK: llvm.call @bourseExit(
func.func @exit() {
  bourse.exit
  return
}

// CHECK-LABEL: llvm.func internal @bourse.step(
// CHECK: llvm.call @bourseStep(
func.func @step() {
  bourse.step
  return
}

// CHECK-LABEL: llvm.func internal @bourse.enter(
// CHECK: llvm.call @bourseEnter(
func.func @enter() {
  bourse.enter
  return
}

// CHECK-LABEL: llvm.func internal @bourse.load(
// CHECK: llvm.call @bourseGlobals(
func.func @load() {
  %0 = bourse.load @total : f64
  return
}

// CHECK-LABEL: llvm.func internal @bourse.store(
// CHECK: llvm.store
func.func @store(%x: f64) {
  bourse.store %x, @total : f64
  return
}

// CHECK-LABEL: llvm.func internal @bourse.parameter(
// CHECK: llvm.call @bourseParameter(
func.func @parameter(%s: !bourse.string, %x: f64) {
  %0 = bourse.parameter %s, %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.debug_value(
// CHECK-NEXT: llvm.return
func.func @debug_value(%x: f64) {
  bourse.debug_value "x", %x : f64
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
}
