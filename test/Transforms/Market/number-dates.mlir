// RUN: bourse-opt %s --split-input-file --bourse-number-dates | FileCheck %s

// The number is read where the date was, whenever it is compared.
// CHECK-LABEL: func.func @main
// CHECK-NOT: bourse.market.date
// CHECK: bourse.market.calendar year
// CHECK: bourse.market.calendar month
// CHECK: bourse.market.calendar day
// CHECK: %[[NUMBER:.*]] = arith.addf
// CHECK-NEXT: bourse.market.wait
// CHECK-NEXT: %[[FIRST:.*]] = arith.constant 0x4173217E50000000
// CHECK-NEXT: arith.cmpf oeq, %[[NUMBER]], %[[FIRST]]
// CHECK-NEXT: %[[SECOND:.*]] = arith.constant 0x4173217E50000000
// CHECK-NEXT: arith.cmpf olt, %[[SECOND]], %[[NUMBER]]
func.func @main() {
  %one = arith.constant 1.0 : f64
  %text = bourse.string "2006-01-33"
  %any = bourse.constant("2006-01-33") : !bourse.any
  %date = bourse.market.date
  bourse.market.wait %one
  %0 = bourse.string.equal %date, %text
  %boxed = bourse.box %date : !bourse.string
  %1 = bourse.any.compare lt %any, %boxed
  return
}

// -----
// CHECK-LABEL: func.func @main
// CHECK-COUNT-5: bourse.market.date
func.func @main() {
  %text = bourse.string "2006-01-01"
  %year = bourse.string "2006"
  %slashes = bourse.string "2006/01/01"
  %letters = bourse.string "2006-0x-01"
  %0 = bourse.market.date
  %1 = bourse.string.equal %0, %year
  %2 = bourse.market.date
  %3 = bourse.string.equal %2, %slashes
  %4 = bourse.market.date
  %5 = bourse.string.equal %4, %letters
  %6 = bourse.market.date
  %7 = bourse.string.equal %6, %0
  %8 = bourse.market.date
  %9 = bourse.string.equal %8, %text
  bourse.print %8 : !bourse.string
  return
}

// CHECK-LABEL: @perhaps_in_a_formula
// CHECK: bourse.market.date
func.func @perhaps_in_a_formula() {
  %text = bourse.string "2006-01-01"
  %0 = bourse.market.date
  %1 = bourse.string.equal %0, %text
  return
}
