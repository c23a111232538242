// RUN: bourse-opt %s --bourse-form-streams --bourse-batch-stocks=remarks --verify-diagnostics \
// RUN:   | FileCheck %s

// CHECK-LABEL: @chain
// CHECK: %[[ALONE:.*]] = bourse.market.moving_series ago
// CHECK: %[[BATCH:.*]] = bourse.stream({{.*}} otherwise %[[ALONE]] across {
// CHECK-NEXT: ^bb0
// CHECK-NEXT: %[[EMA:.*]] = bourse.stream.recurrence ema
// CHECK-NEXT: %[[SMA:.*]] = bourse.stream.window sma(%[[EMA]])
// CHECK-NEXT: bourse.stream.window ago(%[[SMA]])
// CHECK: bourse.market.yield %[[BATCH]]
func.func @chain(%stock: !bourse.symbol, %n: f64) {
  // expected-remark @below {{for eight stocks at a time}}
  %0 = bourse.market.panel 0 of %stock {
    %fast = bourse.market.series ema %stock, %n
    %slow = bourse.market.moving_series sma %fast, %n
    %before = bourse.market.moving_series ago %slow, %n
    bourse.market.yield %before : !bourse.series
  }
  return
}

// Runs that differ in %m can share the average over %n.
// CHECK-LABEL: @two_variables
// CHECK: %[[SHARED:.*]] = bourse.stream(%{{[^,]*}}, %arg1 : !bourse.series, f64) across {
// CHECK-NEXT: ^bb0
// CHECK-NEXT: bourse.stream.recurrence ema
// CHECK-NEXT: bourse.stream.yield
// CHECK: bourse.stream(%[[SHARED]], %arg2 {{.*}} otherwise {{.*}} across {
// CHECK-NEXT: ^bb0
// CHECK-NEXT: bourse.stream.window sma
func.func @two_variables(%stock: !bourse.symbol, %n: f64, %m: f64) {
  // expected-remark @below {{for eight stocks at a time}}
  %0 = bourse.market.panel 0 of %stock {
    %fast = bourse.market.series ema %stock, %n
    %slow = bourse.market.moving_series sma %fast, %m
    bourse.market.yield %slow : !bourse.series
  }
  return
}

// They can share a quotient too, but a difference is as quickly worked out as read.
// CHECK-LABEL: @arithmetic
// CHECK: %[[RATIO:.*]] = bourse.stream({{.*}}) across {
// CHECK-NEXT: ^bb0
// CHECK-NEXT: arith.divf
// CHECK-NEXT: bourse.stream.yield
// CHECK: bourse.stream({{.*}}%[[RATIO]]{{.*}} otherwise {{.*}} across {
// CHECK-NEXT: ^bb0
// CHECK-NEXT: arith.subf
func.func @arithmetic(%stock: !bourse.symbol, %n: f64) {
  %zero = arith.constant 0.0 : f64
  // expected-remark @below {{for eight stocks at a time}}
  %0 = bourse.market.panel 0 of %stock {
    %highs = bourse.market.series high %stock, %zero
    %lows = bourse.market.series low %stock, %zero
    %score = bourse.stream(%highs, %lows, %n : !bourse.series, !bourse.series, f64) over(%stock : !bourse.symbol) {
    ^bb0(%high: f64, %low: f64, %weight: f64):
      %ratio = arith.divf %high, %low : f64
      %range = arith.subf %high, %low : f64
      %weighted = arith.mulf %range, %weight : f64
      %sum = arith.addf %ratio, %weighted : f64
      bourse.stream.yield %sum : f64
    }
    bourse.market.yield %score : !bourse.series
  }
  return
}

// CHECK-LABEL: @by_volume
// CHECK: across {
// CHECK: bourse.stream.window wma
func.func @by_volume(%stock: !bourse.symbol, %n: f64) {
  // expected-remark @below {{for eight stocks at a time}}
  %0 = bourse.market.panel 0 of %stock {
    %mean = bourse.market.series wma %stock, %n
    bourse.market.yield %mean : !bourse.series
  }
  return
}

// It must refuse all of these.
// CHECK-LABEL: @other_stock
// CHECK-NOT: across
func.func @other_stock(%stock: !bourse.symbol, %other: !bourse.symbol, %n: f64) {
  // expected-remark @below {{since it has other bars than the stock's own}}
  %0 = bourse.market.panel 0 of %stock {
    %mean = bourse.market.series sma %other, %n
    bourse.market.yield %mean : !bourse.series
  }
  return
}

func.func @more_bars(%stock: !bourse.symbol, %other: !bourse.symbol, %n: f64) {
  // expected-remark @below {{since it has other bars than the stock's own}}
  %0 = bourse.market.panel 0 of %stock {
    %closes = bourse.market.series close %stock, %n
    %copy = bourse.stream(%closes : !bourse.series) over(%stock, %other : !bourse.symbol, !bourse.symbol) {
    ^bb0(%close: f64):
      bourse.stream.yield %close : f64
    }
    bourse.market.yield %copy : !bourse.series
  }
  return
}

func.func @calendar(%stock: !bourse.symbol) {
  // expected-remark @below {{since it reads more than the stock's prices and volumes}}
  %0 = bourse.market.panel 0 of %stock {
    %months = bourse.market.calendar month
    bourse.market.yield %months : !bourse.series
  }
  return
}

func.func @formula(%stock: !bourse.symbol, %name: !bourse.string) {
  // expected-remark @below {{since a part of it is no stream}}
  %0 = bourse.market.panel 0 of %stock {
    %own = bourse.market.apply @own(%name : !bourse.string) over(%stock : !bourse.symbol)
    bourse.market.yield %own : !bourse.series
  }
  return
}

func.func private @own(%name: !bourse.string) {
  return
}
