// RUN: bourse-opt %s --bourse-rank-prices --bourse-outline-blocks | FileCheck %s
// RUN: not bourse-opt %s --bourse-outline-blocks 2>&1 | FileCheck %s --check-prefix=UNRANKED

// CHECK: bourse.book.watch @A below rank 1 runs @when.0
// CHECK: bourse.book.schedule
// CHECK: func.func private @when.0
// CHECK: bourse.book.settle @A

// UNRANKED: needs a rank; run --bourse-rank-prices first
bourse.book.symbol @A
func.func @main() {
  bourse.book.run {
    bourse.book.when @A below "1" {
      bourse.book.place buy "1" @A limit "10"
    }
  }
  return
}
