// RUN: bourse-opt %s --bourse-lower | FileCheck %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | not grep always_inline
// RUN: bourse-opt %s --bourse-flatten-control-flow | not grep scf
// RUN: bourse-opt %s --bourse-pipeline=debug-info --mlir-print-debuginfo | FileCheck %s --check-prefix=DEBUG

// CHECK-DAG: llvm.func @bourseBookPlace(!llvm.ptr, i64, i32, i32, i32, i64)
// CHECK-LABEL: llvm.func internal @bourse.block(
// CHECK-SAME: %[[STATE:.*]]: !llvm.ptr, %{{.*}}: i32)
// CHECK: llvm.call @bourseBookPlace(%[[STATE]], {{.*}} {always_inline}
// CHECK: llvm.call @bourseBookPlaceHuge
// CHECK-LABEL: llvm.func internal @bourse.main(
// CHECK: llvm.call @bourseBookOpen
// CHECK: llvm.call @bourseEnter({{[^{]*$}}
// CHECK: llvm.call @bourse.block
// CHECK-LABEL: llvm.func @main(
// CHECK: llvm.call @bourseLaunchExchange

// DEBUG-DAG: llvm.intr.dbg.declare
// DEBUG-DAG: #llvm.di_local_variable<{{.*}}name = "x"
module attributes {bourse.runtime = "exchange"} {
  bourse.book.symbol @A
  func.func private @block() {
    bourse.book.place buy "1" @A limit "5"
    bourse.book.place sell "9223372036854775808" @A
    return
  }
  func.func @main() {
    %x = arith.constant 1.0 : f64
    %yes = arith.constant true
    bourse.debug_value "x", %x : f64
    scf.if %yes {
      bourse.enter
      func.call @block() : () -> ()
    }
    return
  }
}
