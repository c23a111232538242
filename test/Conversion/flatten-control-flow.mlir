// RUN: bourse-opt %s --split-input-file --bourse-flatten-control-flow --verify-diagnostics | FileCheck %s

// CHECK-LABEL: @nested
// CHECK-NOT: scf.
// CHECK-COUNT-2: cf.cond_br
// CHECK-NOT: scf.
func.func @nested(%flag: i1) {
  scf.while : () -> () {
    scf.condition(%flag)
  } do {
    scf.if %flag {
      bourse.step
    }
    scf.yield
  }
  return
}

// -----
func.func @in_a_wait(%flag: i1) {
  bourse.market.wait_until {
    // expected-error @below {{cannot be lowered inside 'bourse.market.wait_until'}}
    scf.if %flag {
      bourse.step
    }
    bourse.market.yield %flag : i1
  }
  return
}
