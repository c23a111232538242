// RUN: bourse-opt %s --bourse-unroll-loops | FileCheck %s

// CHECK-LABEL: @short
// CHECK-NOT: scf.while
// CHECK-COUNT-3: bourse.market.indicator ago
// CHECK-NOT: bourse.market.indicator
func.func @short(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.constant 3.0 : f64
  %0 = scf.while (%k = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %k, %limit : f64
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    %past = bourse.market.indicator ago %stock, %k
    %next = arith.addf %k, %one : f64
    scf.yield %next : f64
  }
  return
}

// Each copy runs only if the one before goes on.
// CHECK-LABEL: @that_may_end_early
// CHECK-NOT: scf.while
// CHECK: bourse.market.indicator ago
// CHECK: scf.if
// CHECK-NEXT: bourse.market.indicator ago
// CHECK-NOT: bourse.market.indicator
func.func @that_may_end_early(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.constant 2.0 : f64
  %true = arith.constant true
  %0 = scf.while (%k = %zero, %goes_on = %true) : (f64, i1) -> f64 {
    %is_left = arith.cmpf olt, %k, %limit : f64
    %more = arith.andi %goes_on, %is_left : i1
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    %past = bourse.market.indicator ago %stock, %k
    %is_above = arith.cmpf ogt, %past, %n : f64
    %next = arith.addf %k, %one : f64
    scf.yield %next, %is_above : f64, i1
  }
  return
}

// The list goes with the loop.
// CHECK-LABEL: @over_a_written_list
// CHECK-NEXT: bourse.print %arg0
// CHECK-NEXT: bourse.print %arg1
// CHECK-NEXT: return
func.func @over_a_written_list(%a: f64, %b: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.constant 2.0 : f64
  %first = bourse.box %a : f64
  %second = bourse.box %b : f64
  %list = bourse.list.create [%first, %second]
  %0 = scf.while (%k = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %k, %limit : f64
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    %element = bourse.list.at %list[%k]
    %number = bourse.unbox %element : f64
    bourse.print %number : f64
    %next = arith.addf %k, %one : f64
    scf.yield %next : f64
  }
  return
}

// CHECK-LABEL: @over_another_list
// CHECK: scf.while
func.func @over_another_list(%list: !bourse.list) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.constant 2.0 : f64
  %0 = scf.while (%k = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %k, %limit : f64
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    %element = bourse.list.at %list[%k]
    %next = arith.addf %k, %one : f64
    scf.yield %next : f64
  }
  return
}

// CHECK-LABEL: @that_may_never_end
// CHECK: scf.while
func.func @that_may_never_end(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  %0 = scf.while (%k = %zero, %goes_on = %true) : (f64, i1) -> f64 {
    scf.condition(%goes_on) %k : f64
  } do {
  ^bb0(%k: f64):
    %past = bourse.market.indicator ago %stock, %k
    %is_above = arith.cmpf ogt, %past, %n : f64
    %next = arith.addf %k, %one : f64
    scf.yield %next, %is_above : f64, i1
  }
  return
}

// CHECK-LABEL: @long
// CHECK: scf.while
func.func @long(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.constant 25.0 : f64
  %0 = scf.while (%k = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %k, %limit : f64
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    %past = bourse.market.indicator ago %stock, %k
    %next = arith.addf %k, %one : f64
    scf.yield %next : f64
  }
  return
}

// CHECK-LABEL: @of_unknown_length
// CHECK: scf.while
func.func @of_unknown_length(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.addf %n, %one : f64
  %0 = scf.while (%k = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %k, %limit : f64
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    %past = bourse.market.indicator ago %stock, %k
    %next = arith.addf %k, %one : f64
    scf.yield %next : f64
  }
  return
}

// CHECK-LABEL: @that_waits
// CHECK: scf.while
func.func @that_waits(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.constant 3.0 : f64
  %0 = scf.while (%k = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %k, %limit : f64
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    %past = bourse.market.indicator ago %stock, %k
    bourse.market.wait %one
    %next = arith.addf %k, %one : f64
    scf.yield %next : f64
  }
  return
}

// CHECK-LABEL: @without_gain
// CHECK: scf.while
func.func @without_gain(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %limit = arith.constant 3.0 : f64
  %0 = scf.while (%k = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %k, %limit : f64
    scf.condition(%more) %k : f64
  } do {
  ^bb0(%k: f64):
    bourse.print %k : f64
    %next = arith.addf %k, %one : f64
    scf.yield %next : f64
  }
  return
}
