// RUN: bourse-opt %s --bourse-outline-formulas --bourse-delay-operands | FileCheck %s

// CHECK-LABEL: @crossing(
// CHECK-SAME: %[[STOCK:.*]]: !bourse.symbol, %[[N:.*]]: f64
// CHECK: %[[FAST:.*]] = bourse.market.series ema
// CHECK: %[[SLOW:.*]] = bourse.market.series sma
// CHECK-NOT: bourse.market.apply
// CHECK: %[[FAST_BEFORE:.*]] = bourse.market.moving_series ago %[[FAST]], %[[N]]
// CHECK: %[[SLOW_BEFORE:.*]] = bourse.market.moving_series ago %[[SLOW]], %[[N]]
// CHECK: scf.if
// CHECK: %[[X:.*]] = bourse.market.sample %[[FAST_BEFORE]]
// CHECK: %[[Y:.*]] = bourse.market.sample %[[SLOW_BEFORE]]
// CHECK: %[[BELOW:.*]] = arith.cmpf ole, %[[X]], %[[Y]]
// CHECK: scf.yield %[[BELOW]]
func.func @crossing(%stock: !bourse.symbol, %n: f64) -> i1 {
  %zero = arith.constant 0.0 : f64
  %fast = bourse.market.series ema %stock, %n
  %slow = bourse.market.series sma %stock, %n
  %below = bourse.market.formula over(%fast, %slow : !bourse.series, !bourse.series) {
    %x = bourse.market.sample %fast
    %y = bourse.market.sample %slow
    %holds = arith.cmpf ole, %x, %y : f64
    %number = arith.uitofp %holds : i1 to f64
    bourse.market.yield %number : f64
  }
  %before = bourse.market.moving_series ago %below, %n
  %x = bourse.market.sample %fast
  %y = bourse.market.sample %slow
  %above = arith.cmpf ogt, %x, %y : f64
  %crosses = scf.if %above -> i1 {
    %was = bourse.market.sample %before
    %truth = arith.cmpf one, %was, %zero : f64
    scf.yield %truth : i1
  } else {
    scf.yield %above : i1
  }
  return %crosses : i1
}

func.func private @below(%x: !bourse.series, %level: f64) {
  scf.while : () -> () {
    %now = bourse.market.sample %x
    %holds = arith.cmpf olt, %now, %level : f64
    %number = arith.uitofp %holds : i1 to f64
    %more = bourse.market.record %number
    scf.condition(%more)
  } do {
    scf.yield
  }
  return
}

// CHECK-LABEL: @level(
// CHECK-SAME: %{{.*}}: !bourse.symbol, %[[LEVEL:.*]]: f64, %[[N:.*]]: f64
// CHECK: %[[SERIES:.*]] = bourse.market.series sma
// CHECK: %[[BEFORE:.*]] = bourse.market.moving_series ago %[[SERIES]], %[[N]]
// CHECK: %[[X:.*]] = bourse.market.sample %[[BEFORE]]
// CHECK: arith.cmpf olt, %[[X]], %[[LEVEL]]
func.func @level(%stock: !bourse.symbol, %level: f64, %n: f64) -> i1 {
  %x = bourse.market.series sma %stock, %n
  %zero = arith.constant 0.0 : f64
  %below = bourse.market.apply @below(%x, %level : !bourse.series, f64) over(%x : !bourse.series)
  %before = bourse.market.moving_series ago %below, %n
  %now = bourse.market.sample %x
  %was = bourse.market.sample %before
  %truth = arith.cmpf one, %was, %zero : f64
  return %truth : i1
}

// A bar ago is another moment for the two together than for one of them.
// CHECK-LABEL: @other_bars(
// CHECK: bourse.market.apply
func.func @other_bars(%stock: !bourse.symbol, %y: !bourse.series, %n: f64) -> i1 {
  %x = bourse.market.series sma %stock, %n
  %zero = arith.constant 0.0 : f64
  %below = bourse.market.apply @below(%x, %n : !bourse.series, f64) over(%x, %y : !bourse.series, !bourse.series)
  %before = bourse.market.moving_series ago %below, %n
  %now = bourse.market.sample %x
  %was = bourse.market.sample %before
  %truth = arith.cmpf one, %was, %zero : f64
  return %truth : i1
}

// Before its first bar it is NaN, and not 0.
// CHECK-LABEL: @as_a_number(
// CHECK: bourse.market.apply
func.func @as_a_number(%stock: !bourse.symbol, %n: f64) -> i1 {
  %x = bourse.market.series sma %stock, %n
  %zero = arith.constant 0.0 : f64
  %below = bourse.market.apply @below(%x, %n : !bourse.series, f64) over(%x : !bourse.series)
  %before = bourse.market.moving_series ago %below, %n
  %now = bourse.market.sample %x
  %was = bourse.market.sample %before
  %truth = arith.cmpf oeq, %was, %zero : f64
  return %truth : i1
}

// The operand could fail at the new bar, and the error would name another place.
// CHECK-LABEL: @clock_has_moved(
// CHECK: bourse.market.apply
func.func @clock_has_moved(%stock: !bourse.symbol, %n: f64) -> i1 {
  %x = bourse.market.series sma %stock, %n
  %zero = arith.constant 0.0 : f64
  %below = bourse.market.apply @below(%x, %n : !bourse.series, f64) over(%x : !bourse.series)
  %before = bourse.market.moving_series ago %below, %n
  %now = bourse.market.sample %x
  bourse.market.wait %n
  %was = bourse.market.sample %before
  %truth = arith.cmpf one, %was, %zero : f64
  return %truth : i1
}

// CHECK-LABEL: @true_for_nan(
// CHECK: bourse.market.apply
func.func @true_for_nan(%stock: !bourse.symbol, %n: f64) -> i1 {
  %x = bourse.market.series sma %stock, %n
  %zero = arith.constant 0.0 : f64
  %differs = bourse.market.formula over(%x : !bourse.series) {
    %now = bourse.market.sample %x
    %holds = arith.cmpf une, %now, %n : f64
    %number = arith.uitofp %holds : i1 to f64
    bourse.market.yield %number : f64
  }
  %before = bourse.market.moving_series ago %differs, %n
  %now = bourse.market.sample %x
  %was = bourse.market.sample %before
  %truth = arith.cmpf one, %was, %zero : f64
  return %truth : i1
}

// A delay of a formula fails at a bar where it has a value, and so may a series from elsewhere.
// CHECK-LABEL: @fails_with_a_value(
// CHECK: %[[LATE:.*]] = bourse.market.moving_series ago
// CHECK: bourse.market.apply @below(%[[LATE]],
// CHECK: bourse.market.apply @below(%arg0,
func.func @fails_with_a_value(%x: !bourse.series, %n: f64) -> (i1, i1) {
  %zero = arith.constant 0.0 : f64
  %formula = bourse.market.apply @below(%x, %zero : !bourse.series, f64) over(%x : !bourse.series)
  %late = bourse.market.moving_series ago %formula, %n
  %first = bourse.market.apply @below(%late, %n : !bourse.series, f64) over(%x : !bourse.series)
  %second = bourse.market.apply @below(%x, %n : !bourse.series, f64) over(%x : !bourse.series)
  %first_before = bourse.market.moving_series ago %first, %n
  %second_before = bourse.market.moving_series ago %second, %n
  %0 = bourse.market.sample %late
  %1 = bourse.market.sample %first_before
  %2 = arith.cmpf one, %1, %zero : f64
  %3 = bourse.market.sample %x
  %4 = bourse.market.sample %second_before
  %5 = arith.cmpf one, %4, %zero : f64
  return %2, %5 : i1, i1
}
