// RUN: bourse-opt %s --bourse-outline-formulas --bourse-inline-hot-calls --canonicalize \
// RUN:   --bourse-share-series --cse --bourse-form-streams --bourse-fuse-streams=remarks \
// RUN:   --verify-diagnostics | FileCheck %s

// A window, a branch and a recurrence make one loop.
// CHECK-LABEL: @chain
// CHECK: %[[ALL:.*]] = bourse.stream({{.*}} otherwise
// CHECK-NEXT: ^bb0
// CHECK-NEXT: bourse.stream.window sma
// CHECK-NEXT: arith.cmpf ogt
// CHECK-NEXT: arith.select
// CHECK-NEXT: bourse.stream.recurrence ema
// CHECK: return %[[ALL]]
func.func @chain(%name: !bourse.string, %n: f64) -> !bourse.series {
  %stock = bourse.market.symbol %name
  %0 = bourse.market.formula over(%name : !bourse.string) {
    %mean = bourse.market.indicator sma %stock, %n
    %price = bourse.market.quote %stock
    %above = arith.cmpf ogt, %price, %mean : f64
    %most = arith.select %above, %price, %mean : f64
    bourse.market.yield %most : f64
  }
  // expected-remark @below {{this became a stream, with sma, ema}}
  %1 = bourse.market.moving_series ema %0, %n
  return %1 : !bourse.series
}

func.func private @step(%x: !bourse.series) -> f64 {
  %two = arith.constant 2.0 : f64
  %past = bourse.market.formula over(%x : !bourse.series) {
    %value = func.call @step(%x) : (!bourse.series) -> f64
    bourse.market.yield %value : f64
  }
  %before = bourse.market.moving ago %past, %two
  %now = bourse.market.sample %x
  %sum = arith.addf %before, %now : f64
  return %sum : f64
}

// CHECK-LABEL: @own_past
// CHECK: %[[STREAM:.*]] = bourse.stream(
// CHECK: ^bb0(%[[X:.*]]: f64, %[[ONE_AGO:.*]]: f64, %[[TWO_AGO:.*]]: f64):
// CHECK-NEXT: %[[SUM:.*]] = arith.addf %[[TWO_AGO]], %[[X]]
// CHECK-NEXT: bourse.stream.yield %[[SUM]] keep %[[SUM]], %[[ONE_AGO]]
// CHECK-NEXT: }
// CHECK-NEXT: bourse.market.moving ago %[[STREAM]],
func.func @own_past(%x: !bourse.series) -> f64 {
  // expected-remark @-18 {{this became a stream, with its own past}}
  %0 = call @step(%x) : (!bourse.series) -> f64
  return %0 : f64
}

// A window of one stock must not count the bars of two.
// CHECK-LABEL: @other_bars
// CHECK: %[[MEAN:.*]] = bourse.stream(
// CHECK: bourse.stream.window sma
// CHECK: bourse.stream(%[[MEAN]],
// CHECK-NOT: bourse.stream.window
// CHECK: return
func.func @other_bars(%a: !bourse.string, %b: !bourse.string, %n: f64) -> !bourse.series {
  %first = bourse.market.symbol %a
  %second = bourse.market.symbol %b
  // expected-remark @+2 {{this became a stream, with sma}}
  // expected-remark @+1 {{this became a stream, with arithmetic alone}}
  %0 = bourse.market.formula over(%a, %b : !bourse.string, !bourse.string) {
    %mean = bourse.market.indicator sma %first, %n
    %price = bourse.market.quote %second
    %ratio = arith.divf %mean, %price : f64
    bourse.market.yield %ratio : f64
  }
  return %0 : !bourse.series
}

// The average outlasts a change of the scale.
// CHECK-LABEL: @fewer_variables
// CHECK: %[[MEAN:.*]] = bourse.stream(
// CHECK: bourse.stream.recurrence ema
// CHECK: bourse.stream(%[[MEAN]], %arg2
func.func @fewer_variables(%name: !bourse.string, %n: f64, %scale: f64) -> !bourse.series {
  %stock = bourse.market.symbol %name
  // expected-remark @+2 {{this became a stream, with ema}}
  // expected-remark @+1 {{this became a stream, with arithmetic alone}}
  %0 = bourse.market.formula over(%name : !bourse.string) {
    %mean = bourse.market.indicator ema %stock, %n
    %scaled = arith.mulf %mean, %scale : f64
    bourse.market.yield %scaled : f64
  }
  return %0 : !bourse.series
}

// So does a quotient, but not a product.
// CHECK-LABEL: @quotient
// CHECK: %[[QUOTIENT:.*]] = bourse.stream(%arg0 :
// CHECK: arith.divf
// CHECK: bourse.stream(%[[QUOTIENT]], %arg1
// CHECK: arith.mulf
// CHECK-NEXT: bourse.stream.window sma
func.func @quotient(%x: !bourse.series, %n: f64) -> (!bourse.series, !bourse.series) {
  // expected-remark @below {{with arithmetic alone}}
  %0 = bourse.market.formula over(%x : !bourse.series) {
    %now = bourse.market.sample %x
    %one = arith.divf %now, %now : f64
    bourse.market.yield %one : f64
  }
  // expected-remark @below {{with ema}}
  %1 = bourse.market.moving_series ema %0, %n
  %2 = bourse.market.formula over(%x : !bourse.series) {
    %now = bourse.market.sample %x
    %square = arith.mulf %now, %now : f64
    bourse.market.yield %square : f64
  }
  // expected-remark @below {{with sma}}
  %3 = bourse.market.moving_series sma %2, %n
  return %1, %3 : !bourse.series, !bourse.series
}

// CHECK-LABEL: @two_readers
// CHECK-NOT: otherwise
// CHECK: return
func.func @two_readers(%x: !bourse.series, %n: f64) -> (!bourse.series, !bourse.series) {
  // expected-remark @below {{with ema}}
  %0 = bourse.market.moving_series ema %x, %n
  // expected-remark @below {{with sma}}
  %1 = bourse.market.moving_series sma %0, %n
  // expected-remark @below {{with highest}}
  %2 = bourse.market.moving_series highest %0, %n
  return %1, %2 : !bourse.series, !bourse.series
}

// CHECK-LABEL: @may_fail
// CHECK-NOT: otherwise
// CHECK: return
func.func @may_fail(%x: !bourse.series, %n: f64) -> !bourse.series {
  // expected-remark @below {{this is no stream, and is worked out bar by bar, since it does more than plain arithmetic}}
  %0 = bourse.market.formula over(%x : !bourse.series) {
    %now = bourse.market.sample %x
    %share = bourse.divide %n, %now
    bourse.market.yield %share : f64
  }
  %1 = bourse.market.moving_series sma %0, %n
  return %1 : !bourse.series
}
