// RUN: bourse-opt %s --inline | FileCheck %s --check-prefix=INLINE
// RUN: bourse-opt %s --sccp | FileCheck %s --check-prefix=SCCP
// RUN: bourse-opt %s --inline --bourse-expand-waits --bourse-localize-globals \
// RUN:   --bourse-flatten-control-flow --mem2reg \
// RUN:   | FileCheck %s --check-prefix=SSA --implicit-check-not=slot --implicit-check-not=@count

bourse.global @count : f64

// SCCP-LABEL: @inner
// SCCP: %[[A:.*]] = bourse.string "A"
// SCCP: bourse.market.symbol %[[A]]
func.func private @inner(%names: !bourse.list) -> f64 {
  %zero = arith.constant 0.0 : f64
  %first = bourse.list.at %names[%zero]
  %name = bourse.unbox %first : !bourse.string
  %stock = bourse.market.symbol %name
  %price = bourse.market.quote %stock
  %old = bourse.load @count : f64
  %new = arith.addf %old, %price : f64
  bourse.store %new, @count : f64
  bourse.print %names : !bourse.list
  return %new : f64
}

func.func private @outer(%names: !bourse.list) -> f64 {
  bourse.enter
  %0 = call @inner(%names) : (!bourse.list) -> f64
  return %0 : f64
}

// An inlined call still counts toward the limit on nesting.
// INLINE-LABEL: @main
// INLINE-NOT: call
// INLINE: bourse.enter {bourse.depth = 1 : i32}
// INLINE-NOT: call

// SSA-LABEL: @main
// SSA: bourse.print
func.func @main() {
  %names = bourse.constant(["A"]) : !bourse.list
  %once = call @outer(%names) : (!bourse.list) -> f64
  bourse.market.wait_until {
    %total = func.call @outer(%names) : (!bourse.list) -> f64
    %done = arith.cmpf ogt, %total, %once : f64
    bourse.market.yield %done : i1
  }
  return
}
