// RUN: bourse-opt %s --bourse-inline-fast-paths | FileCheck %s
// RUN: bourse-opt %s --bourse-inline-fast-paths=budget=0 | not grep always_inline

llvm.func @bourseMarketRecord()
llvm.func @bourseMarketWait()

// Only a fast path, and only where it may run often.
// CHECK: llvm.call @bourseMarketRecord() : ()
// CHECK: llvm.call @bourseMarketRecord() {always_inline}
// CHECK: llvm.call @bourseMarketWait() : ()
llvm.func @main() {
  llvm.call @bourseMarketRecord() : () -> ()
  llvm.br ^loop
^loop:
  llvm.call @bourseMarketRecord() : () -> ()
  llvm.call @bourseMarketWait() : () -> ()
  llvm.br ^loop
}
