// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "exchange"} {
bourse.book.symbol @A prices ["0", "5"]
func.func @block() {
  return
}

// CHECK-LABEL: llvm.func internal @bourse.book_run(
// CHECK: llvm.call @bourseBookSchedule(
func.func @book_run() {
  bourse.book.run {
    bourse.book.when @A below "3" {
      bourse.book.place buy "2" @A limit "5"
    }
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.book_place(
// CHECK: llvm.call @bourseBookPlace(
func.func @book_place() {
  bourse.book.place buy "2" @A limit "5"
  return
}

// CHECK-LABEL: llvm.func internal @bourse.book_watch(
// CHECK: llvm.call @bourseBookWatch(
func.func @book_watch() {
  bourse.book.watch @A below rank 1 runs @block
  return
}

// CHECK-LABEL: llvm.func internal @bourse.book_settle(
// CHECK: llvm.call @bourseBookSettle(
func.func @book_settle() {
  bourse.book.settle @A
  return
}

// CHECK-LABEL: llvm.func internal @bourse.book_schedule(
// CHECK: llvm.call @bourseBookSchedule(
func.func @book_schedule() {
  bourse.book.schedule
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
// CHECK: llvm.call @bourseBookOpen(
func.func @main() {
  return
}
}
