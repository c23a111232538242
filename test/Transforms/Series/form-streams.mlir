// RUN: bourse-opt %s --bourse-form-streams | FileCheck %s

// CHECK-LABEL: @of_a_stock
// CHECK-DAG: %[[CLOSE:.*]] = bourse.market.series close
// CHECK-DAG: %[[HIGH:.*]] = bourse.market.series high
// CHECK-DAG: %[[LOW:.*]] = bourse.market.series low
// CHECK: %[[ATR:.*]] = bourse.stream(%[[HIGH]], %[[LOW]], %[[CLOSE]], %arg1 :
// CHECK: bourse.stream.recurrence atr(%{{.*}}, %{{.*}}, %{{.*}}) of
// CHECK: bourse.market.sample %[[ATR]]
func.func @of_a_stock(%stock: !bourse.symbol, %n: f64) {
  %0 = bourse.market.indicator atr %stock, %n
  return
}

// CHECK-LABEL: @of_series
// CHECK: bourse.stream.window highest
// CHECK: bourse.stream.recurrence since(%{{[a-z0-9]*}}){{$}}
// CHECK: bourse.stream(%arg0, %arg1, %arg2 : {{.*}}) over(%arg0 : !bourse.series)
// CHECK: bourse.stream.window correlation
func.func @of_series(%x: !bourse.series, %y: !bourse.series, %n: f64) {
  %0 = bourse.market.moving highest %x, %n
  %1 = bourse.market.moving_series since %x, %n
  %2 = bourse.market.correlation %x, %y, %n
  return
}

// What has no state stays as it is.
// CHECK-LABEL: @plain
// CHECK-NOT: bourse.stream
func.func @plain(%stock: !bourse.symbol, %x: !bourse.series, %n: f64) {
  %0 = bourse.market.indicator high %stock, %n
  %1 = bourse.market.indicator ago %stock, %n
  %2 = bourse.market.moving ago %x, %n
  %3 = bourse.market.series listed %stock, %n
  return
}
