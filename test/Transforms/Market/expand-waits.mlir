// RUN: bourse-opt %s --bourse-expand-waits='scan remarks' --verify-diagnostics | FileCheck %s
// RUN: bourse-opt %s --bourse-expand-waits | FileCheck %s --check-prefix=PLAIN --implicit-check-not=scan

// CHECK-LABEL: @ratio
// CHECK: } do {
// CHECK-NEXT: bourse.market.scan
// CHECK-NEXT: ^bb0(%[[MEAN:.*]]: vector<8xf64>, %{{.*}}: vector<8xf64>, %{{.*}}: vector<8xf64>):
// CHECK: arith.divf %{{.*}}, %[[MEAN]] : vector<8xf64>
// CHECK: %[[ZERO:.*]] = arith.cmpf oeq, %[[MEAN]]
// CHECK: arith.ori %{{.*}}, %[[ZERO]]

// PLAIN-LABEL: @ratio
// PLAIN: scf.while
// PLAIN: scf.condition
// PLAIN: bourse.market.wait
func.func @ratio(%means: !bourse.series, %closes: !bourse.series, %n: f64) {
  // expected-remark @below {{this wait became a scan}}
  bourse.market.wait_until {
    %0 = bourse.market.sample %means
    %1 = bourse.market.sample %closes
    %2 = bourse.divide %1, %0
    %3 = arith.cmpf ogt, %2, %n : f64
    bourse.market.yield %3 : i1
  }
  return
}

// A position stays as it is only at quiet bars.
// CHECK-LABEL: @position
// CHECK: bourse.market.scan quiet
func.func @position(%closes: !bourse.series, %stock: !bourse.symbol) {
  // expected-remark @below {{this wait became a scan}}
  bourse.market.wait_until {
    %0 = bourse.market.sample %closes
    %1 = bourse.market.entry_price %stock
    %2 = arith.cmpf ogt, %0, %1 : f64
    bourse.market.yield %2 : i1
  }
  return
}

// Orders change the account on the way.
// CHECK-LABEL: @account
// CHECK-NOT: bourse.market.scan
func.func @account(%closes: !bourse.series) {
  // expected-remark @below {{this wait is no scan, since at every bar it runs 'market.cash'}}
  bourse.market.wait_until {
    %0 = bourse.market.sample %closes
    %1 = bourse.market.cash
    %2 = arith.cmpf ogt, %0, %1 : f64
    bourse.market.yield %2 : i1
  }
  return
}
