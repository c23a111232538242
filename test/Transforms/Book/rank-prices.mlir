// RUN: bourse-opt %s --bourse-rank-prices | FileCheck %s

// CHECK: @A prices ["0", "9", "10", "70"]
// CHECK: below "1" rank 1
// CHECK-NEXT: limit "10" rank 2
// An order at the market has no price to rank.
// CHECK: place sell "1" @A{{$}}
// CHECK: above "9" rank 2
// CHECK: above "10" rank 3
// CHECK: below "0" rank 0
bourse.book.symbol @A
func.func @main() {
  bourse.book.run {
    bourse.book.when @A below "1" {
      bourse.book.place buy "99999999999999999999" @A limit "10"
      bourse.book.place sell "0" @A limit "9"
      bourse.book.place buy "1" @A limit "10"
      bourse.book.place sell "1" @A
    }
    bourse.book.when @A above "9" {
      bourse.book.place sell "1" @A limit "70"
    }
    bourse.book.when @A above "10" {
      bourse.book.place buy "1" @A
    }
    bourse.book.when @A below "0" {
    }
  }
  return
}
