// RUN: bourse-opt %s --bourse-remove-dead-blocks --verify-diagnostics | FileCheck %s --check-prefix=DEAD
// RUN: bourse-opt %s --bourse-merge-orders | FileCheck %s --check-prefix=MERGE
// RUN: bourse-opt %s --bourse-rank-prices | FileCheck %s --check-prefix=RANK
// RUN: bourse-opt %s --bourse-rank-prices --bourse-outline-blocks | FileCheck %s --check-prefix=OUTLINE
// RUN: not bourse-opt %s --bourse-outline-blocks 2>&1 | FileCheck %s --check-prefix=UNRANKED

// DEAD-COUNT-2: bourse.book.when
// DEAD-NOT: bourse.book.when

// MERGE: below "1" {
// MERGE-NEXT: place buy "100000000000000000000" @A limit "10"
// MERGE-NEXT: place sell "1" @A{{$}}
// MERGE-NEXT: }

// RANK: @A prices ["0", "9", "10", "70"]
// RANK: below "1" rank 1
// RANK-NEXT: limit "10" rank 2
// RANK: above "9" rank 2
// RANK: above "10" rank 3
// RANK: below "0" rank 0

// OUTLINE: bourse.book.watch @A below rank 1 runs @when.0
// OUTLINE: bourse.book.schedule
// OUTLINE: func.func private @when.0
// OUTLINE: bourse.book.settle @A

// UNRANKED: needs a rank; run --bourse-rank-prices first

bourse.book.symbol @A
func.func @main() {
  bourse.book.run {
    bourse.book.when @A below "1" {
      bourse.book.place buy "99999999999999999999" @A limit "10"
      bourse.book.place sell "0" @A limit "9"
      bourse.book.place buy "1" @A limit "10"
      bourse.book.place sell "1" @A
    }
    // Nothing buys at 70, so that is no trade price.
    bourse.book.when @A above "9" {
      bourse.book.place sell "1" @A limit "70"
    }
    // expected-warning @below {{this block can never be active: the last price of A is never above 10}}
    bourse.book.when @A above "10" {
      bourse.book.place buy "1" @A
    }
    // expected-warning @below {{this block can never be active: the last price of A is never below 0}}
    bourse.book.when @A below "0" {
    }
  }
  return
}
