// RUN: bourse-opt %s --convert-bourse-to-llvm | FileCheck %s

module attributes {bourse.runtime = "grid"} {
  // A value is a word, and its lowest bit marks a small integer.
  // CHECK-LABEL: @bourse.reals(
  // CHECK-SAME: %[[STATE:.*]]: !llvm.ptr, %{{.*}}: i32, %[[A:.*]]: i64, %[[B:.*]]: i64)
  // CHECK: %[[SUBTRACT:.*]] = llvm.mlir.constant(1 : i32)
  // CHECK: llvm.call @bourseRealCalculate(%[[STATE]], %{{.*}}, %[[SUBTRACT]], %[[A]], %[[B]])
  // CHECK: llvm.trunc %[[A]] : i64 to i1
  // CHECK: llvm.ashr %[[A]]
  func.func @reals(%a: !bourse.value, %b: !bourse.value) {
    %0 = bourse.real.calculate sub %a, %b
    %1 = bourse.real.is_small %a
    %2 = bourse.real.to_integer %a
    return
  }

  // The depth of calls goes to whatever may call back.
  // CHECK-LABEL: @bourse.variables(
  // CHECK-SAME: %[[STATE:.*]]: !llvm.ptr, %[[DEPTH:.*]]: i32, %[[SCOPE:.*]]: !llvm.ptr)
  // CHECK: %[[NAME:.*]] = llvm.mlir.addressof @string
  // CHECK: %[[REACH:.*]] = llvm.mlir.constant(-1 : i32)
  // CHECK: %[[SLOT:.*]] = llvm.mlir.constant(0 : i32)
  // CHECK: llvm.call @bourseGridLoad(%[[STATE]], %{{.*}}, %[[DEPTH]], %[[NAME]], %[[REACH]], %[[SLOT]], %[[SCOPE]])
  func.func @variables(%scope: !bourse.scope) {
    %0 = bourse.grid.load "n" reach -1 slot 0 in %scope
    return
  }

  func.func @main() {
    return
  }
}
