// RUN: bourse-opt %s --split-input-file --bourse-share-series | FileCheck %s

// CHECK-LABEL: @invariant
// CHECK: %[[MEANS:.*]] = bourse.market.series sma
// CHECK: bourse.market.series close
// CHECK: wait_until
// CHECK-NEXT: bourse.market.sample %[[MEANS]]
// This window changes.
// CHECK: bourse.market.indicator ema
func.func @invariant(%a: !bourse.symbol, %n: f64, %done: i1) {
  bourse.market.wait_until {
    %0 = bourse.market.indicator sma %a, %n
    %1 = bourse.market.quote %a
    %2 = bourse.market.indicator ema %a, %1
    bourse.market.yield %done : i1
  }
  return
}

// -----
// A simulated feed has no future to work out.
// CHECK-LABEL: @simulated
// CHECK-NOT: bourse.market.series
module attributes {bourse.runtime = "economy"} {
  func.func @simulated(%a: !bourse.symbol, %done: i1) {
    bourse.market.wait_until {
      %0 = bourse.market.quote %a
      bourse.market.yield %done : i1
    }
    return
  }
}
