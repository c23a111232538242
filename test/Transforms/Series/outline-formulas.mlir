// RUN: bourse-opt %s --bourse-outline-formulas | FileCheck %s

// CHECK-LABEL: func.func @twice(
// CHECK: bourse.market.apply @[[SHARED:formula.[0-9]+]]({{.*}}%arg1
// CHECK: bourse.market.apply @[[SHARED]]({{.*}}%arg2
// The third is read on another line, which must not be blamed for its errors.
// CHECK-NOT: @[[SHARED]](
// CHECK: return
#a = loc("a.stl":1:1)
#b = loc("a.stl":2:1)
#c = loc("a.stl":3:1)
func.func @twice(%name: !bourse.string, %a: f64, %b: f64) {
  %stock = bourse.market.symbol %name loc(unknown)
  %0 = bourse.market.formula over(%name : !bourse.string) {
    %price = bourse.market.quote %stock loc(#a)
    %scaled = arith.mulf %price, %a : f64 loc(#a)
    bourse.market.yield %scaled : f64 loc(#a)
  } loc(#a)
  %read0 = bourse.market.sample %0 loc(#a)
  %1 = bourse.market.formula over(%name : !bourse.string) {
    %price = bourse.market.quote %stock loc(#b)
    %scaled = arith.mulf %price, %b : f64 loc(#b)
    bourse.market.yield %scaled : f64 loc(#b)
  } loc(#b)
  %read1 = bourse.market.sample %1 loc(#b)
  %2 = bourse.market.formula over(%name : !bourse.string) {
    %price = bourse.market.quote %stock loc(#c)
    %scaled = arith.mulf %price, %b : f64 loc(#c)
    bourse.market.yield %scaled : f64 loc(#c)
  } loc(#c)
  %read2 = bourse.market.sample %2 loc(#a)
  return
}

// CHECK-LABEL: func.func @own_past(
// CHECK: bourse.market.apply {{.*}} {cycle = 1 : i32, per_run}
func.func @own_past() -> f64 {
  %past = bourse.market.formula {
    %value = func.call @own_past() : () -> f64
    bourse.market.yield %value : f64
  }
  %one = arith.constant 1.0 : f64
  %before = bourse.market.moving ago %past, %one
  %bar = bourse.market.bar
  %sum = arith.addf %before, %bar : f64
  return %sum : f64
}
