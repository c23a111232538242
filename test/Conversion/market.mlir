// RUN: bourse-opt %s --bourse-flatten-control-flow --convert-bourse-to-llvm --reconcile-unrealized-casts \
// RUN:   --split-input-file --verify-diagnostics | FileCheck %s

// Attributes come first, after the run and the site.
// CHECK-LABEL: @bourse.order(
// CHECK-SAME: %[[STATE:.*]]: !llvm.ptr, %{{.*}}: i32, %[[UNITS:.*]]: f64, %[[STOCK:.*]]: !llvm.ptr)
// CHECK: %[[SELL:.*]] = llvm.mlir.constant(1 : i32)
// CHECK: %[[LIMIT:.*]] = llvm.mlir.constant(0 : i32)
// CHECK: %[[SITE:.*]] = llvm.mlir.constant({{[1-9][0-9]*}} : i64)
// CHECK: llvm.call @bourseMarketRest(%[[STATE]], %[[SITE]], %[[SELL]], %[[LIMIT]], %[[UNITS]], %[[STOCK]], %[[UNITS]])
func.func @order(%units: f64, %stock: !bourse.symbol) {
  bourse.market.rest sell limit %units, %stock at %units
  return
}

// Longer bars that are only looked up get no name.
// CHECK-LABEL: @bourse.weekly(
// CHECK-NOT: bourseMarketLonger(
// CHECK: %[[DAILY:.*]] = llvm.call @bourseBacktestSymbol
// CHECK: %[[WEEKLY:.*]] = llvm.call @bourseMarketLongerSymbol(%{{.*}}, %{{.*}}, %[[DAILY]], %{{.*}})
// CHECK: llvm.call @bourseBacktestQuote(%{{.*}}, %{{.*}}, %[[WEEKLY]])
func.func @weekly(%name: !bourse.string) {
  %longer = bourse.market.longer weekly %name : !bourse.string
  %stock = bourse.market.symbol %longer
  %0 = bourse.market.quote %stock
  return
}

// A place without guards is a load and a test for null.
// CHECK-LABEL: @bourse.place(
// CHECK: %[[ROW:.*]] = llvm.call @bourseMarketRow
// CHECK: %[[PLACE:.*]] = llvm.getelementptr %[[ROW]][0]
// CHECK: %[[KNOWN:.*]] = llvm.load %[[PLACE]]
// CHECK: %[[HOLDS:.*]] = llvm.icmp "ne" %[[KNOWN]]
// CHECK-NEXT: llvm.cond_br %[[HOLDS]] {{.*}}(%[[KNOWN]] : !llvm.ptr)
// CHECK: %[[NEW:.*]] = llvm.call @bourseMarketCalendar
// CHECK: llvm.store %[[NEW]], %[[PLACE]]
func.func @place(%stock: !bourse.symbol) {
  %0 = bourse.market.place of %stock {
    %days = bourse.market.calendar day
    bourse.market.yield %days : !bourse.series
  }
  return
}

// A steering asks for its series, and takes no more weights than they have values.
// CHECK-LABEL: @bourse.steer(
// CHECK: llvm.call @bourseSeriesWant
// CHECK: %[[LENGTH:.*]] = llvm.call @bourseSeriesLengthHere
// CHECK: %[[COUNT:.*]] = llvm.intr.smin(%{{.*}}, %[[LENGTH]])
// CHECK: %[[ROW:.*]] = llvm.call @bourseSteerWeights
// CHECK: %[[WEIGHTS:.*]] = llvm.load {{.*}} -> vector<8xf64>
// CHECK: %[[CELLS:.*]] = llvm.getelementptr %[[ROW]]
// CHECK: llvm.store %[[WEIGHTS]], %[[CELLS]]
// CHECK: llvm.call @bourseSteer(%{{.*}}, %{{.*}}, %[[COUNT]])
func.func @steer(%stock: !bourse.symbol, %x: !bourse.series) {
  bourse.market.steer %stock by %x : !bourse.series {
  ^bb0(%weights: vector<8xf64>):
    %turns = arith.constant dense<0.0> : vector<8xf64>
    bourse.market.aim %weights in %turns
  }
  return
}

// Each setting of a flag has a loop of its own, with only its own test.
// CHECK-LABEL: @bourse.switched(
// CHECK-SAME: %[[FLAG:[a-z0-9]*]]: i1
// CHECK: llvm.cond_br %[[FLAG]]
// CHECK: llvm.fcmp "ogt"
// CHECK-NOT: llvm.fcmp
// CHECK: llvm.intr.cttz
// CHECK: llvm.fcmp "olt"
// CHECK-NOT: llvm.fcmp
// CHECK: llvm.intr.cttz
func.func @switched(%x: !bourse.series, %y: !bourse.series, %flag: i1) {
  bourse.market.scan %x, %y, %flag : !bourse.series, !bourse.series, i1 {
  ^bb0(%xs: vector<8xf64>, %ys: vector<8xf64>, %flags: vector<8xi1>):
    %above = arith.cmpf ogt, %xs, %ys : vector<8xf64>
    %below = arith.cmpf olt, %xs, %ys : vector<8xf64>
    %stops = arith.select %flags, %above, %below : vector<8xi1>, vector<8xi1>
    bourse.market.yield %stops : vector<8xi1>
  }
  return
}

// Flags become numbers by a select.
// CHECK-LABEL: @bourse.counted(
// CHECK: %[[ABOVE:.*]] = llvm.fcmp "ogt"
// CHECK: llvm.select %[[ABOVE]]
func.func @counted(%x: !bourse.series, %y: !bourse.series) {
  bourse.market.scan %x, %y : !bourse.series, !bourse.series {
  ^bb0(%xs: vector<8xf64>, %ys: vector<8xf64>):
    %above = arith.cmpf ogt, %xs, %ys : vector<8xf64>
    %count = arith.uitofp %above : vector<8xi1> to vector<8xf64>
    %stops = arith.cmpf oeq, %count, %ys : vector<8xf64>
    bourse.market.yield %stops : vector<8xi1>
  }
  return
}

// While a line stays above a level, or below, one comparison is enough.
// CHECK-LABEL: @bourse.crossing(
// CHECK: llvm.call @bourseSeriesInStep
// CHECK: llvm.fcmp "ule"
// CHECK: llvm.fcmp "uge"
// CHECK: llvm.fcmp "ole"
func.func @crossing(%x: !bourse.series, %level: f64) {
  %one = arith.constant 1.0 : f64
  %ago = bourse.market.moving_series ago %x, %one
  bourse.market.scan %x, %ago, %level : !bourse.series, !bourse.series, f64 {
  ^bb0(%now: vector<8xf64>, %before: vector<8xf64>, %levels: vector<8xf64>):
    %is = arith.cmpf ogt, %now, %levels : vector<8xf64>
    %was_not = arith.cmpf ole, %before, %levels : vector<8xf64>
    %stops = arith.andi %is, %was_not : vector<8xi1>
    bourse.market.yield %stops : vector<8xi1>
  }
  return
}

// It is not, if the scan can also stop on one side, or looks further back.
// CHECK-LABEL: @bourse.no_crossing(
// CHECK-NOT: bourseSeriesInStep
func.func @no_crossing(%x: !bourse.series, %level: f64) {
  %one = arith.constant 1.0 : f64
  %two = arith.constant 2.0 : f64
  %ago = bourse.market.moving_series ago %x, %one
  bourse.market.scan %x, %ago, %level : !bourse.series, !bourse.series, f64 {
  ^bb0(%now: vector<8xf64>, %before: vector<8xf64>, %levels: vector<8xf64>):
    %is = arith.cmpf ogt, %now, %levels : vector<8xf64>
    %was = arith.cmpf ogt, %before, %levels : vector<8xf64>
    %stops = arith.andi %is, %was : vector<8xi1>
    bourse.market.yield %stops : vector<8xi1>
  }
  %earlier = bourse.market.moving_series ago %x, %two
  bourse.market.scan %x, %earlier, %level : !bourse.series, !bourse.series, f64 {
  ^bb0(%now: vector<8xf64>, %before: vector<8xf64>, %levels: vector<8xf64>):
    %is = arith.cmpf ogt, %now, %levels : vector<8xf64>
    %was_not = arith.cmpf ole, %before, %levels : vector<8xf64>
    %stops = arith.andi %is, %was_not : vector<8xi1>
    bourse.market.yield %stops : vector<8xi1>
  }
  return
}

// A scan skips no further than its series are known.
// CHECK-LABEL: @bourse.scan(
// CHECK: %[[LENGTH:.*]] = llvm.call @bourseSeriesLengthAhead
// CHECK: llvm.load {{.*}} -> vector<8xf64>
// CHECK: %[[SKIP:.*]] = llvm.intr.smin(%{{.*}}, %[[LENGTH]])
// CHECK: llvm.br ^[[AFTER:.*]](%[[SKIP]] : i64)
// CHECK: ^[[AFTER]](%[[BARS:.*]]: i64)
// CHECK: llvm.call @bourseMarketSkip(%{{.*}}, %{{.*}}, %[[BARS]])
func.func @scan(%x: !bourse.series) {
  bourse.market.scan %x : !bourse.series {
  ^bb0(%values: vector<8xf64>):
    %nan = arith.cmpf uno, %values, %values : vector<8xf64>
    bourse.market.yield %nan : vector<8xi1>
  }
  return
}

func.func @main() {
  return
}

// -----
func.func @main() {
  %n = arith.constant 5.0 : f64
  %days = bourse.market.calendar day
  // expected-error @below {{must become a stream; run --bourse-form-streams first}}
  %0 = bourse.market.moving sma %days, %n
  return
}
