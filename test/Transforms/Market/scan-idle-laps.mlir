// RUN: bourse-opt %s --bourse-scan-idle-laps | FileCheck %s

// The position is read once, ahead of the scan that stands for the idle laps.
// CHECK-LABEL: func.func @rare_order(
// CHECK: bourse.market.standing position
// CHECK: bourse.market.scan quiet
// CHECK-NOT: bourse.market.wait
// CHECK: bourse.market.order buy
func.func @rare_order(%stock: !bourse.symbol, %prices: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %held = bourse.market.position %stock
    %price = bourse.market.sample %prices
    %cheap = arith.cmpf olt, %price, %held : f64
    scf.if %cheap {
      bourse.market.order buy %one, %stock
    }
    scf.yield
  }
  return
}

// Only the branch that stops the scan reads the flag, but it is live, so the
// scan also stops where it changes.
// CHECK-LABEL: func.func @live_flag(
// CHECK: %[[WAS:.*]] = arith.cmpf olt
// CHECK: bourse.market.scan quiet {{.*}}%[[WAS]]
// CHECK: arith.xori
func.func @live_flag(%prices: !bourse.series, %level: f64) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    scf.condition(%true)
  } do {
    %before = bourse.market.sample %prices
    %was = arith.cmpf olt, %before, %one : f64
    bourse.market.wait %one
    %price = bourse.market.sample %prices
    %high = arith.cmpf ogt, %price, %level : f64
    scf.if %high {
      %number = arith.uitofp %was : i1 to f64
      bourse.print %number : f64
    }
    scf.yield
  }
  return
}

// The loop also carries the last count, and what follows the scan sees a later one.
// CHECK-LABEL: func.func @counter(
// CHECK: scf.while (%[[COUNT:.*]] = %{{.*}}, %[[LAST:.*]] = %
// CHECK: %[[STRIDE:.*]] = arith.subf %[[COUNT]], %[[LAST]]
// CHECK: %[[SKIPPED:.*]] = bourse.market.scan quiet
// CHECK: arith.cmpi ne
// CHECK: } -> f64
// CHECK: %[[ADDED:.*]] = arith.mulf %[[STRIDE]], %[[SKIPPED]]
// CHECK: %[[SUM:.*]] = arith.addf %[[COUNT]], %[[ADDED]]
// CHECK: %[[LATER:.*]] = arith.select %{{.*}}, %[[SUM]], %[[COUNT]]
// CHECK: scf.condition(%{{.*}}) %[[LATER]], %[[LATER]]
func.func @counter(%prices: !bourse.series) -> f64 {
  %one = arith.constant 1.0 : f64
  %laps = scf.while (%count = %one) : (f64) -> f64 {
    bourse.market.wait %one
    %price = bourse.market.sample %prices
    %goes_on = arith.cmpf ogt, %price, %one : f64
    scf.condition(%goes_on) %count : f64
  } do {
  ^bb0(%count: f64):
    %more = arith.addf %count, %one : f64
    scf.yield %more : f64
  }
  return %laps : f64
}

// CHECK-LABEL: func.func @bars_held(
// CHECK: bourse.market.standing bars_held
// CHECK: bourse.market.scan quiet
// CHECK: } -> f64
func.func @bars_held(%stock: !bourse.symbol, %most: f64) {
  %one = arith.constant 1.0 : f64
  scf.while : () -> () {
    bourse.market.wait %one
    %held = bourse.market.bars_held %stock
    %goes_on = arith.cmpf olt, %held, %most : f64
    scf.condition(%goes_on)
  } do {
    scf.yield
  }
  return
}

// The rest must be refused, and nothing left of the attempt.
// CHECK-LABEL: func.func @yesterdays_price(
// CHECK-NOT: bourse.market.scan
// CHECK-NOT: bourse.market.standing
func.func @yesterdays_price(%stock: !bourse.symbol, %prices: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    scf.condition(%true)
  } do {
    %before = bourse.market.sample %prices
    bourse.market.wait %one
    %held = bourse.market.position %stock
    %holds = arith.cmpf ogt, %held, %one : f64
    scf.if %holds {
      bourse.market.guard stop_loss %stock, %before
    }
    scf.yield
  }
  return
}

func.func @running_total(%prices: !bourse.series) -> f64 {
  %one = arith.constant 1.0 : f64
  %laps = scf.while (%count = %one) : (f64) -> f64 {
    bourse.market.wait %one
    %price = bourse.market.sample %prices
    %goes_on = arith.cmpf ogt, %price, %one : f64
    scf.condition(%goes_on) %count : f64
  } do {
  ^bb0(%count: f64):
    %price = bourse.market.sample %prices
    %more = arith.addf %count, %price : f64
    scf.yield %more : f64
  }
  return %laps : f64
}

func.func @swapped_names(%a: !bourse.string, %b: !bourse.string, %goes_on: i1) {
  %one = arith.constant 1.0 : f64
  scf.while (%x = %a, %y = %b) : (!bourse.string, !bourse.string) -> (!bourse.string, !bourse.string) {
    bourse.market.wait %one
    scf.condition(%goes_on) %y, %x : !bourse.string, !bourse.string
  } do {
  ^bb0(%x: !bourse.string, %y: !bourse.string):
    scf.yield %x, %y : !bourse.string, !bourse.string
  }
  return
}

func.func @effect_in_each_lap(%goes_on: i1) {
  %one = arith.constant 1.0 : f64
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%goes_on)
  } do {
    bourse.print
    scf.yield
  }
  return
}

func.func @two_bars_a_lap(%goes_on: i1) {
  %two = arith.constant 2.0 : f64
  scf.while : () -> () {
    bourse.market.wait %two
    scf.condition(%goes_on)
  } do {
    scf.yield
  }
  return
}

// A target is idle while it has the weight that is met; one for the close never is.
// CHECK-LABEL: func.func @target_at_each_bar(
// CHECK: bourse.market.scan quiet {{.*}} !bourse.symbol
// CHECK: arith.cmpf une
// CHECK-NOT: bourse.market.scan
// CHECK: bourse.market.wait
func.func @target_at_each_bar(%stock: !bourse.symbol, %weights: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %weight = bourse.market.sample %weights
    bourse.market.target %stock, %weight
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %weight = bourse.market.sample %weights
    bourse.market.target %stock, %weight on_close
    scf.yield
  }
  return
}

// A cancellation first lets any order be renewed; an exit renews itself.
// CHECK-LABEL: func.func @renewed(
// CHECK: bourse.market.scan quiet renews %arg0, %arg0
// CHECK: arith.cmpf ogt
// CHECK: bourse.market.scan quiet renews %arg0, %arg0
func.func @renewed(%stock: !bourse.symbol, %levels: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    bourse.market.cancel %stock
    bourse.market.rest buy limit %one, %stock at %level
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    bourse.market.guard stop_loss %stock, %level
    scf.yield
  }
  return
}

// The 8 in the sum says that an iteration renews before all else. One that may first
// do something else must find the orders of the bar before.
// CHECK-LABEL: func.func @renewed_first(
// CHECK: arith.constant 1.200000e+01
// CHECK-NEXT: bourse.market.scan quiet renews
// CHECK-NOT: arith.constant 8.000000e+00
// CHECK: bourse.market.scan quiet renews
func.func @renewed_first(%stock: !bourse.symbol, %levels: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    bourse.market.cancel %stock
    bourse.market.rest buy limit %one, %stock at %level
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    %low = arith.cmpf olt, %level, %one : f64
    scf.if %low {
      bourse.market.wait %one
    }
    bourse.market.cancel %stock
    bourse.market.rest buy limit %one, %stock at %level
    scf.yield
  }
  return
}

// These would outlast the next lap: an order without a cancellation before it, one
// for a second stock, an exit that only some bars give, and a trailing stop.
// CHECK-LABEL: func.func @not_renewed(
// CHECK-NOT: renews
// CHECK: return
func.func @not_renewed(%stock: !bourse.symbol, %other: !bourse.symbol, %levels: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    bourse.market.rest buy limit %one, %stock at %level
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    bourse.market.cancel %stock
    bourse.market.rest buy limit %one, %other at %level
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    %high = arith.cmpf ogt, %level, %one : f64
    scf.if %high {
      bourse.market.guard stop_loss %stock, %level
    }
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %level = bourse.market.sample %levels
    bourse.market.guard trailing_stop %stock, %level
    scf.yield
  }
  return
}

// Without a target after it, every lane that unwinds stops.
// CHECK-LABEL: func.func @unwound(
// CHECK: bourse.market.scan quiet {{.*}} !bourse.symbol
// CHECK: arith.cmpf one
// CHECK: bourse.market.scan quiet
// CHECK: %[[ALL:.*]] = arith.constant dense<true>
// CHECK-NEXT: bourse.market.yield %[[ALL]]
func.func @unwound(%stock: !bourse.symbol, %weight: f64) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    bourse.market.unwind
    bourse.market.target %stock, %weight
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    bourse.market.target %stock, %weight
    bourse.market.unwind
    scf.yield
  }
  return
}

// So does every lane that looks at the account before that target.
// CHECK-LABEL: func.func @seen_unwound(
// CHECK: bourse.market.scan quiet
// CHECK: %[[ALL:.*]] = arith.constant dense<true>
// CHECK-NEXT: bourse.market.yield %[[ALL]]
func.func @seen_unwound(%stock: !bourse.symbol, %weight: f64) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    bourse.market.unwind
    %held = bourse.market.position %stock
    bourse.market.target %stock, %weight
    scf.yield
  }
  return
}

// The last target counts, and a weight that would fail becomes NaN.
// CHECK-LABEL: func.func @steered(
// CHECK: bourse.market.scan quiet
// CHECK: bourse.market.steer %arg0 by %arg2 : !bourse.series {
// CHECK-NEXT: ^bb0(%[[WEIGHT:.*]]: vector<8xf64>)
// CHECK: %[[SIZE:.*]] = math.absf %[[WEIGHT]]
// CHECK: arith.cmpf ueq, %[[SIZE]]
// CHECK: %[[HIGH:.*]] = arith.cmpf ogt, %[[WEIGHT]]
// CHECK: %[[LAST:.*]] = arith.select %[[HIGH]], %{{.*}}, %[[WEIGHT]]
// CHECK: %[[NAN:.*]] = arith.constant dense<0x7FF8000000000000>
// CHECK: arith.select %{{.*}}, %[[NAN]], %[[LAST]]
func.func @steered(%stock: !bourse.symbol, %other: !bourse.symbol, %weights: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %weight = bourse.market.sample %weights
    bourse.market.target %stock, %weight
    %high = arith.cmpf ogt, %weight, %one : f64
    scf.if %high {
      bourse.market.target %stock, %one
    }
    scf.yield
  }
  return
}

// Where the unwinding is reached, it gives the first stock 0, and later the second its weight.
// Elsewhere the second gets no target.
// CHECK-LABEL: func.func @two_steered(
// CHECK: bourse.market.steer %arg0, %arg1 by %arg2 : !bourse.series {
// CHECK-NEXT: ^bb0(%[[WEIGHT:.*]]: vector<8xf64>)
// CHECK: %[[FIRST:.*]] = arith.constant dense<0.000000e+00>
// CHECK: %[[NONE:.*]] = arith.constant dense<0x7FF0000000000000>
// CHECK: %[[HIGH:.*]] = arith.cmpf ogt, %[[WEIGHT]]
// CHECK: %[[ZERO:.*]] = arith.constant dense<0.000000e+00>
// CHECK: %[[SECOND:.*]] = arith.constant dense<1.000000e+00>
// CHECK: %[[UNWOUND:.*]] = arith.select %[[HIGH]], %[[ZERO]], %[[NONE]]
// CHECK: %[[UNWOUND_AT:.*]] = arith.select %[[HIGH]], %[[SECOND]], %[[FIRST]]
// CHECK: %[[ONE:.*]] = arith.select %[[HIGH]], %[[ZERO]], %[[WEIGHT]]
// CHECK: %[[ONE_AT:.*]] = arith.select %[[HIGH]], %[[SECOND]], %[[FIRST]]
// CHECK: %[[THIRD:.*]] = arith.constant dense<2.000000e+00>
// CHECK: %[[OTHER:.*]] = arith.select %[[HIGH]], %[[WEIGHT]], %[[UNWOUND]]
// CHECK: %[[OTHER_AT:.*]] = arith.select %[[HIGH]], %[[THIRD]], %[[UNWOUND_AT]]
// CHECK: %[[CHECKED:.*]] = arith.select %{{.*}}, %{{.*}}, %[[ONE]]
// CHECK: bourse.market.aim %[[CHECKED]], %[[OTHER]] in %[[ONE_AT]], %[[OTHER_AT]]
func.func @two_steered(%stock: !bourse.symbol, %other: !bourse.symbol, %weights: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %weight = bourse.market.sample %weights
    bourse.market.target %stock, %weight
    %high = arith.cmpf ogt, %weight, %one : f64
    scf.if %high {
      bourse.market.unwind
      bourse.market.target %other, %weight
    }
    scf.yield
  }
  return
}

// These read the account, give a target at some bars only, name no stock, and have other orders.
// CHECK-LABEL: func.func @not_steered(
// CHECK-NOT: bourse.market.steer
// CHECK: return
func.func @not_steered(%stock: !bourse.symbol, %weights: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %weight = bourse.market.sample %weights
    %held = bourse.market.position %stock
    %less = arith.subf %weight, %held : f64
    bourse.market.target %stock, %less
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %weight = bourse.market.sample %weights
    %high = arith.cmpf ogt, %weight, %one : f64
    scf.if %high {
      bourse.market.target %stock, %weight
    }
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    bourse.market.unwind
    scf.yield
  }
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %weight = bourse.market.sample %weights
    bourse.market.target %stock, %weight
    bourse.market.guard stop_loss %stock, %weight
    scf.yield
  }
  return
}

// CHECK-LABEL: func.func @plots(
// CHECK: %[[IDLE:.*]] = bourse.market.plot_is_idle
// CHECK: bourse.market.scan quiet %{{.*}}, %[[IDLE]] :
// CHECK: bourse.market.plot
func.func @plots(%name: !bourse.string, %prices: !bourse.series) {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  scf.while : () -> () {
    bourse.market.wait %one
    scf.condition(%true)
  } do {
    %price = bourse.market.sample %prices
    bourse.market.plot %name, %price
    scf.yield
  }
  return
}

// It stops where the constant would replace the variable.
// CHECK-LABEL: func.func @named_state(
// CHECK: bourse.market.scan quiet
// CHECK: %[[CHEAP:.*]] = arith.cmpf olt
// CHECK-NEXT: bourse.market.yield %[[CHEAP]]
func.func @named_state(%first: !bourse.string, %prices: !bourse.series) -> !bourse.string {
  %one = arith.constant 1.0 : f64
  %true = arith.constant true
  %long = bourse.string "long"
  %last = scf.while (%state = %first) : (!bourse.string) -> !bourse.string {
    bourse.market.wait %one
    scf.condition(%true) %state : !bourse.string
  } do {
  ^bb0(%state: !bourse.string):
    %price = bourse.market.sample %prices
    %cheap = arith.cmpf olt, %price, %one : f64
    %next = arith.select %cheap, %long, %state : !bourse.string
    scf.yield %next : !bourse.string
  }
  return %last : !bourse.string
}
