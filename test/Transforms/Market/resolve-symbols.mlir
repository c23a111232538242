// RUN: bourse-opt %s --bourse-resolve-symbols | FileCheck %s

// CHECK-LABEL: @helper
// CHECK: bourse.load @symbol.A : !bourse.symbol
// A name that is not constant stays.
// CHECK: bourse.market.symbol %arg0
func.func @helper(%other: !bourse.string) {
  %name = bourse.string "A"
  %a = bourse.market.symbol %name
  %0 = bourse.market.quote %a
  %b = bourse.market.symbol %other
  return
}

// A formula may read no global.
// CHECK-LABEL: @recorder
// CHECK-NOT: bourse.load
// CHECK: bourse.market.symbol
func.func @recorder() {
  %name = bourse.string "A"
  %a = bourse.market.symbol %name
  return
}

// The first may not have run, so the second stays; but it serves for the third.
// CHECK-LABEL: @lists
// CHECK: scf.if
// CHECK-NEXT: bourse.market.symbols
// CHECK: %[[LIST:.*]] = bourse.market.symbols
// CHECK-NEXT: scf.if
// CHECK-NEXT: bourse.print %[[LIST]]
func.func @lists(%flag: i1) {
  scf.if %flag {
    %first = bourse.market.symbols
    bourse.print %first : !bourse.list
  }
  %second = bourse.market.symbols
  scf.if %flag {
    %third = bourse.market.symbols
    bourse.print %third : !bourse.list
  }
  return
}

// CHECK-LABEL: @main
// CHECK-NEXT: bourse.string "A"
// CHECK-NEXT: %[[A:.*]] = bourse.market.symbol
// CHECK-NEXT: bourse.store %[[A]], @symbol.A
func.func @main() {
  %0 = bourse.market.apply @recorder()
  return
}
