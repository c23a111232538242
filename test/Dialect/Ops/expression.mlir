// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

// CHECK-LABEL: llvm.func internal @bourse.expression(
// CHECK: llvm.call @bourseListPick(
// CHECK: llvm.call @bourseMarketSeries(
func.func @expression(%list: !bourse.list, %x: f64) -> f64 {
  %0:2 = bourse.expression assigns "$y" -> f64, f64 {
    %slow = bourse.variable "$slow" %x : f64
    bourse.expression.yield %slow : f64, %x : f64
  }
  %1 = bourse.expression -> !bourse.series {
    %name = bourse.list.pick %list[%0#0]
    bourse.expression.yield %name : !bourse.string
  }
  return %0#1 : f64
}

func.func @main() {
  return
}
