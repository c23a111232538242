// RUN: bourse-opt %s --bourse-place-series | FileCheck %s

// CHECK-LABEL: @for_each_stock
// CHECK: %[[STOCK:.*]] = bourse.market.symbol %arg0
// CHECK: bourse.market.panel 0 of %[[STOCK]] {
// A window that may change is a guard, and so is a second stock.
// CHECK: bourse.market.place of %[[STOCK]] guards(%arg2 : f64) {
// CHECK: bourse.market.place of %[[STOCK]] guards(%arg1 : !bourse.string) {
// So is a name whose spelling matters.
// CHECK: bourse.market.place of %[[STOCK]] guards(%arg0 : !bourse.string) {
func.func @for_each_stock(%name: !bourse.string, %other: !bourse.string, %n: f64) {
  %ten = arith.constant 10.0 : f64
  %stock = bourse.market.symbol %name
  %a = bourse.market.series sma %stock, %ten
  %0 = bourse.market.sample %a
  %b = bourse.market.series sma %stock, %n
  %1 = bourse.market.sample %b
  %c = bourse.market.apply @looks_up(%name : !bourse.string) over(%other : !bourse.string)
  %2 = bourse.market.sample %c
  %d = bourse.market.apply @compares(%name : !bourse.string)
  %3 = bourse.market.sample %d
  return
}

func.func private @looks_up(%name: !bourse.string) {
  %stock = bourse.market.symbol %name
  %0 = bourse.market.quote %stock
  return
}

func.func private @compares(%name: !bourse.string) {
  %a = bourse.string "A"
  %0 = bourse.string.equal %name, %a
  return
}

// What is named once needs no place.
// CHECK-LABEL: @main
// CHECK-NOT: bourse.market.place
func.func @main() {
  %true = arith.constant true
  %months = bourse.market.calendar month
  bourse.market.wait_until {
    %0 = bourse.market.sample %months
    bourse.market.yield %true : i1
  }
  return
}
