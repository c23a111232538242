// RUN: bourse-opt %s --canonicalize --cse | FileCheck %s

// CHECK-LABEL: @strings
// CHECK-DAG: %[[NO:.*]] = arith.constant false
// CHECK-DAG: %[[YES:.*]] = arith.constant true
// CHECK: return %[[NO]], %[[YES]]
func.func @strings(%s: !bourse.string) -> (i1, i1) {
  %a = bourse.string "a"
  %b = bourse.string "b"
  %0 = bourse.string.equal %a, %b
  %1 = bourse.string.equal %s, %s
  return %0, %1 : i1, i1
}

// CHECK-LABEL: @lists
// CHECK-NEXT: %[[TWO:.*]] = arith.constant 2.0
// CHECK-NEXT: return %[[TWO]], %arg0
func.func @lists(%x: f64) -> (f64, f64) {
  %0 = bourse.box %x : f64
  %1 = bourse.list.create [%0, %0]
  %2 = bourse.list.length %1
  %3 = bourse.unbox %0 : f64
  return %2, %3 : f64, f64
}

// What may stop the program stays, even if its result is unused.
// CHECK-LABEL: @failures
// CHECK: bourse.unbox
// CHECK-NEXT: bourse.divide
// CHECK-NEXT: arith.divf
func.func @failures(%x: f64) -> f64 {
  %zero = arith.constant 0.0 : f64
  %two = arith.constant 2.0 : f64
  %0 = bourse.box %x : f64
  %1 = bourse.unbox %0 : !bourse.string
  %2 = bourse.divide %x, %zero
  %3 = bourse.divide %x, %two
  return %3 : f64
}

// CHECK-LABEL: @market
// CHECK-NEXT: bourse.market.symbol
// CHECK-NEXT: bourse.market.quote
// CHECK-NEXT: bourse.market.wait
// CHECK-NEXT: bourse.market.quote
func.func @market(%s: !bourse.string, %ticks: f64) -> (f64, f64) {
  %0 = bourse.market.symbol %s
  %1 = bourse.market.quote %0
  bourse.market.wait %ticks
  %2 = bourse.market.symbol %s
  %3 = bourse.market.quote %2
  return %1, %3 : f64, f64
}

// CHECK-LABEL: @reals
// CHECK-DAG: %[[YES:.*]] = arith.constant true
// CHECK-DAG: %[[N:.*]] = arith.constant -5 : i64
// CHECK: return %[[YES]], %[[N]], %[[YES]]
func.func @reals() -> (i1, i64, i1) {
  %0 = bourse.real.constant "5"
  %1 = bourse.real.negate %0
  %2 = bourse.real.is_small %1
  %3 = bourse.real.to_integer %1
  %4 = bourse.grid.literal true
  %5 = bourse.grid.test %4
  return %2, %3, %5 : i1, i64, i1
}
