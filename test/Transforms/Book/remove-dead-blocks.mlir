// RUN: bourse-opt %s --bourse-remove-dead-blocks --verify-diagnostics | FileCheck %s
// RUN: bourse-opt %s --bourse-remove-dead-blocks=keep --verify-diagnostics | grep -c book.when | grep -x 4

// CHECK: bourse.book.when @A below "1"
// CHECK: bourse.book.when @A above "9"
// CHECK-NOT: bourse.book.when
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
