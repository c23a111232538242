// RUN: bourse-opt %s --bourse-add-debug-info --mlir-print-debuginfo | FileCheck %s

// A name has one slot, however often it is assigned.
// CHECK-DAG: #llvm.di_local_variable<{{.*}}name = "x"
// CHECK-DAG: #llvm.di_subprogram<{{.*}}name = "f"
// CHECK: %[[SLOT:.*]] = llvm.alloca
// CHECK-NOT: llvm.alloca
// CHECK: llvm.store volatile %arg0, %[[SLOT]]
// CHECK: llvm.store volatile %arg1, %[[SLOT]]
func.func @f(%a: f64, %b: f64) {
  bourse.debug_value "x", %a : f64
  bourse.debug_value "x", %b : f64
  return
}
