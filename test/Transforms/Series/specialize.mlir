// RUN: bourse-opt %s --split-input-file --bourse-specialize --verify-diagnostics | FileCheck %s

bourse.global @scale : f64

func.func private @before(%x: f64) -> f64 {
  %one = arith.constant 1.0 : f64
  %past = bourse.expression -> !bourse.series {
    %0 = bourse.variable parameter "$x" %x : f64
    bourse.expression.yield %0 : f64
  }
  %1 = bourse.market.moving ago %past, %one
  return %1 : f64
}

// CHECK-LABEL: func.func private @present(%arg0: f64)
func.func private @present(%x: f64) -> f64 {
  %0 = bourse.load @scale : f64
  %1 = bourse.divide %x, %0
  return %1 : f64
}

// CHECK-LABEL: @caller
// An indicator is a series already.
// CHECK: %[[CLOSES:.*]] = bourse.market.series close
// CHECK: call @before.series0(%[[CLOSES]])
// A formula is given the globals, and has the bars of the stock that it reads.
// CHECK: %[[SCALE:.*]] = bourse.load @scale
// CHECK: bourse.market.formula over(%arg0 : !bourse.string)
// CHECK: %[[PRICE:.*]] = bourse.market.quote
// CHECK-NEXT: call @present.formula(%[[PRICE]], %[[SCALE]])
// CHECK: call @before.series0
func.func @caller(%name: !bourse.string) {
  %stock = bourse.market.symbol %name
  %a = bourse.expression -> f64 {
    %price = bourse.market.quote %stock
    bourse.expression.yield %price : f64
  }
  %0 = call @before(%a) : (f64) -> f64
  %b = bourse.expression -> f64 {
    %inner = bourse.expression -> f64 {
      %price = bourse.market.quote %stock
      bourse.expression.yield %price : f64
    }
    %scaled = func.call @present(%inner) : (f64) -> f64
    bourse.expression.yield %scaled : f64
  }
  %1 = call @before(%b) : (f64) -> f64
  return
}

// CHECK-LABEL: func.func private @before.series0(%arg0: !bourse.series)
// CHECK: bourse.market.moving ago %arg0
// CHECK-LABEL: func.func private @present.formula(%arg0: f64, %arg1: f64)
// CHECK-NOT: bourse.divide
// CHECK: arith.divf

// -----
func.func @refused(%n: f64) {
  // expected-error @below {{this reads no prices}}
  %a = bourse.expression -> !bourse.series {
    bourse.expression.yield %n : f64
  }
  // expected-error @below {{but it uses the account ('cash')}}
  %b = bourse.expression -> !bourse.series {
    %cash = bourse.market.cash loc("cash")
    bourse.expression.yield %cash : f64
  }
  return
}
