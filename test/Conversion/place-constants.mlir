// RUN: bourse-opt %s --bourse-place-constants | FileCheck %s

// A formula may read no global.
// CHECK-LABEL: @recorder
// CHECK-NEXT: bourse.constant(["B"])
func.func @recorder() {
  %names = bourse.constant(["B"]) : !bourse.list
  %0 = bourse.list.length %names
  return
}

// CHECK-LABEL: @placed
// CHECK-NEXT: bourse.load @list.1
// CHECK-NEXT: bourse.market.place
func.func @placed() {
  %names = bourse.constant(["A"]) : !bourse.list
  %0 = bourse.market.place {
    %1 = bourse.market.apply @recorder() over(%names : !bourse.list)
    bourse.market.yield %1 : !bourse.series
  }
  return
}

// CHECK-LABEL: @main
// CHECK-NEXT: %[[LIST:.*]] = bourse.constant(["A"])
// CHECK-NEXT: bourse.store %[[LIST]], @list.1
// CHECK: %[[USE:.*]] = bourse.load @list.1
// CHECK-NEXT: bourse.print %[[USE]]
func.func @main() {
  %names = bourse.constant(["A"]) : !bourse.list
  %0 = bourse.market.apply @recorder()
  bourse.print %names : !bourse.list
  return
}
