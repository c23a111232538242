// RUN: bourse-opt %s --bourse-number-slots | FileCheck %s

module attributes {bourse.runtime = "grid"} {
// A given slot stays, and a name keeps its own.
// CHECK-LABEL: @file
// CHECK: load "given" slot 0
// CHECK-NEXT: load "a" slot 1
// CHECK-NEXT: load "a" up 0 slot 2
// CHECK-NEXT: store "a" slot 1
func.func @file(%scope: !bourse.scope, %entry: i32) {
  %0 = bourse.grid.body 0 in %scope from %entry {
    bourse.grid.statement 0 run finishes {
      %1 = bourse.grid.load "given" slot 0 in %scope
      %2 = bourse.grid.load "a" in %scope
      %3 = bourse.grid.load "a" up 0 in %scope
      bourse.grid.store "a" in %scope = %1
      bourse.grid.yield
    }
  }
  return
}

// It has the file's scope. What may be any scope gets slots that none has.
// CHECK-LABEL: @frameless
// CHECK: load "b" slot 3
// CHECK-NEXT: load "a" slot 1
// CHECK-NEXT: load "a" slot 4
func.func @frameless(%scope: !bourse.scope, %other: !bourse.scope) {
  %0 = bourse.grid.body 1 within 0 in %scope {
    bourse.grid.statement 0 return {
      %1 = bourse.grid.load "b" in %scope
      %2 = bourse.grid.load "a" in %scope
      %3 = bourse.grid.load "a" in %other
      bourse.grid.yield %1 : !bourse.value
    }
  }
  return
}
}
