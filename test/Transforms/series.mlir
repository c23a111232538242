// RUN: bourse-opt %s --bourse-resolve-symbols | FileCheck %s --check-prefix=RESOLVE
// RUN: bourse-opt %s --bourse-hoist-loads | FileCheck %s --check-prefix=HOIST
// RUN: bourse-opt %s --bourse-share-series | FileCheck %s --check-prefix=SHARE
// RUN: bourse-opt %s --bourse-share-series --bourse-expand-waits=scan | FileCheck %s --check-prefix=SCAN
// RUN: bourse-opt %s --bourse-expand-waits | FileCheck %s --check-prefix=WAIT

bourse.global @window : f64

// RESOLVE-LABEL: @helper
// RESOLVE: bourse.load @symbol.A : !bourse.symbol
// RESOLVE-LABEL: @main
// RESOLVE-NEXT: bourse.string "A"
// RESOLVE-NEXT: %[[A:.*]] = bourse.market.symbol
// RESOLVE-NEXT: bourse.store %[[A]], @symbol.A
func.func @helper() -> f64 {
  %name = bourse.string "A"
  %a = bourse.market.symbol %name
  %0 = bourse.market.quote %a
  return %0 : f64
}

func.func @main() {
  return
}

// HOIST-LABEL: @loads
// HOIST-NEXT: bourse.load
// HOIST-NEXT: wait_until
// HOIST: wait_until
// HOIST-NEXT: bourse.load

// The window changes in these loops, as far as this pass can tell.
// SHARE-LABEL: @loads
// SHARE-NOT: bourse.market.series
func.func @loads(%a: !bourse.symbol, %done: i1) {
  bourse.market.wait_until {
    %0 = bourse.load @window : f64
    %1 = bourse.market.indicator sma %a, %0
    bourse.market.yield %done : i1
  }
  bourse.market.wait_until {
    %0 = bourse.load @window : f64
    %1 = func.call @helper() : () -> f64
    bourse.market.yield %done : i1
  }
  return
}

// SHARE-LABEL: @ratio
// SHARE: %[[MEANS:.*]] = bourse.market.series sma
// SHARE: bourse.market.series close
// SHARE: wait_until
// SHARE-NEXT: bourse.market.sample %[[MEANS]]

// SCAN-LABEL: @ratio
// SCAN: } do {
// SCAN-NEXT: bourse.market.scan
// SCAN-NEXT: ^bb0(%[[MEAN:.*]]: vector<8xf64>, %{{.*}}: vector<8xf64>, %{{.*}}: vector<8xf64>):
// SCAN: arith.divf %{{.*}}, %[[MEAN]] : vector<8xf64>
// SCAN: %[[ZERO:.*]] = arith.cmpf oeq, %[[MEAN]]
// SCAN: arith.ori %{{.*}}, %[[ZERO]]

// WAIT-LABEL: @ratio
// WAIT: scf.while
// WAIT: scf.condition
// WAIT: bourse.market.wait
func.func @ratio(%a: !bourse.symbol, %n: f64) {
  bourse.market.wait_until {
    %0 = bourse.market.indicator sma %a, %n
    %1 = bourse.market.quote %a
    %2 = bourse.divide %1, %0
    %3 = arith.cmpf ogt, %2, %n : f64
    bourse.market.yield %3 : i1
  }
  return
}

// Orders change the account on the way, so this cannot scan.
// SCAN-LABEL: @account
// SCAN-NOT: bourse.market.scan
func.func @account(%a: !bourse.symbol) {
  bourse.market.wait_until {
    %0 = bourse.market.quote %a
    %1 = bourse.market.cash
    %2 = arith.cmpf ogt, %0, %1 : f64
    bourse.market.yield %2 : i1
  }
  return
}
