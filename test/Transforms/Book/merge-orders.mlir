// RUN: bourse-opt %s --bourse-merge-orders --bourse-statistics 2>%t | FileCheck %s
// RUN: grep -x 'bourse-merge-orders: 2 removed - Orders merged or dropped' %t

// CHECK: place buy "100000000000000000000" @A limit "10"
// Another side, price or book keeps two apart, as does an order between them.
// CHECK-NEXT: place sell "1" @A limit "10"
// CHECK-NEXT: place sell "1" @A limit "11"
// CHECK-NEXT: place sell "1" @B limit "11"
// CHECK-NEXT: place sell "1" @A limit "11"
// CHECK-NEXT: return
bourse.book.symbol @A
bourse.book.symbol @B
func.func @main() {
  bourse.book.place buy "99999999999999999999" @A limit "10"
  bourse.book.place sell "0" @A limit "9"
  bourse.book.place buy "1" @A limit "10"
  bourse.book.place sell "1" @A limit "10"
  bourse.book.place sell "1" @A limit "11"
  bourse.book.place sell "1" @B limit "11"
  bourse.book.place sell "1" @A limit "11"
  return
}
