// RUN: bourse-opt %s --bourse-sift-stocks | FileCheck %s

// CHECK-LABEL: @rare_effect
// CHECK: %[[NEXT:.*]] = bourse.market.sift %{{.*}} panels [3]
// CHECK: arith.cmpf olt, {{.*}} : vector<8xf64>
// CHECK: arith.addf %[[NEXT]]
// CHECK: bourse.list.at %{{.*}}{{\[}}%[[NEXT]]]
func.func @rare_effect() {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %symbols = bourse.market.symbols
  %count = bourse.list.length %symbols
  %0:2 = scf.while (%i = %zero, %x = %zero) : (f64, f64) -> (f64, f64) {
    %more = arith.cmpf olt, %i, %count : f64
    scf.condition(%more) %i, %x : f64, f64
  } do {
  ^bb0(%i: f64, %x: f64):
    %next = arith.addf %i, %one : f64
    %element = bourse.list.at %symbols[%i]
    %name = bourse.unbox %element : !bourse.string
    %stock = bourse.market.symbol %name
    %price = bourse.market.panel 3 of %stock {
      %closes = bourse.market.series close %stock, %zero
      bourse.market.yield %closes : !bourse.series
    }
    %cheap = arith.cmpf olt, %price, %one : f64
    scf.if %cheap {
      bourse.print %price : f64
    }
    scf.yield %next, %x : f64, f64
  }
  return
}

// The lanes have each stock's own entry, but not another's.
// CHECK-LABEL: @entered
// CHECK: bourse.market.sift %{{.*}} account entries panels [3]
// CHECK-NEXT: ^bb0(%{{[^:]*}}: vector<8xf64>, %{{[^:]*}}: vector<8xi1>, %[[PAID:[^:]*]]: vector<8xf64>, %[[BARS:[^:]*]]: vector<8xf64>,
// CHECK: arith.cmpf oeq, %[[PAID]],
// CHECK: arith.cmpf oeq, %[[BARS]],
// CHECK-NOT: arith.subf
// CHECK: bourse.market.yield
func.func @entered(%other: !bourse.symbol) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %symbols = bourse.market.symbols
  %count = bourse.list.length %symbols
  %0 = scf.while (%i = %zero) : (f64) -> f64 {
    %more = arith.cmpf olt, %i, %count : f64
    scf.condition(%more) %i : f64
  } do {
  ^bb0(%i: f64):
    %next = arith.addf %i, %one : f64
    %element = bourse.list.at %symbols[%i]
    %name = bourse.unbox %element : !bourse.string
    %stock = bourse.market.symbol %name
    %price = bourse.market.panel 3 of %stock {
      %closes = bourse.market.series close %stock, %zero
      bourse.market.yield %closes : !bourse.series
    }
    %paid = bourse.market.entry_price %stock
    %loses = arith.cmpf olt, %price, %paid : f64
    scf.if %loses {
      %bars = bourse.market.bars_held %stock
      %is_old = arith.cmpf ogt, %bars, %one : f64
      scf.if %is_old {
        %others = bourse.market.bars_held %other
        %lead = arith.subf %bars, %others : f64
        %is_older = arith.cmpf ogt, %lead, %one : f64
        scf.if %is_older {
          bourse.print %price : f64
        }
      }
    }
    scf.yield %next : f64
  }
  return
}

// CHECK-LABEL: @total
// CHECK: bourse.market.sift
// CHECK: bourse.market.note 0
// CHECK: %[[SOFAR:.*]] = bourse.market.gather 0
// CHECK: arith.addf %[[SOFAR]]
func.func @total() {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %symbols = bourse.market.symbols
  %count = bourse.list.length %symbols
  %0:2 = scf.while (%i = %zero, %x = %zero) : (f64, f64) -> (f64, f64) {
    %more = arith.cmpf olt, %i, %count : f64
    scf.condition(%more) %i, %x : f64, f64
  } do {
  ^bb0(%i: f64, %x: f64):
    %next = arith.addf %i, %one : f64
    %element = bourse.list.at %symbols[%i]
    %name = bourse.unbox %element : !bourse.string
    %stock = bourse.market.symbol %name
    %price = bourse.market.panel 3 of %stock {
      %closes = bourse.market.series close %stock, %zero
      bourse.market.yield %closes : !bourse.series
    }
    %total = arith.addf %x, %price : f64
    scf.yield %next, %total : f64, f64
  }
  return
}

// It must refuse all of these.
// CHECK-LABEL: @total_that_is_read
// CHECK-NOT: bourse.market.sift
func.func @total_that_is_read() {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %symbols = bourse.market.symbols
  %count = bourse.list.length %symbols
  %0:2 = scf.while (%i = %zero, %x = %zero) : (f64, f64) -> (f64, f64) {
    %more = arith.cmpf olt, %i, %count : f64
    scf.condition(%more) %i, %x : f64, f64
  } do {
  ^bb0(%i: f64, %x: f64):
    %next = arith.addf %i, %one : f64
    %element = bourse.list.at %symbols[%i]
    %name = bourse.unbox %element : !bourse.string
    %stock = bourse.market.symbol %name
    %price = bourse.market.panel 3 of %stock {
      %closes = bourse.market.series close %stock, %zero
      bourse.market.yield %closes : !bourse.series
    }
    %cheap = arith.cmpf olt, %price, %one : f64
    scf.if %cheap {
      bourse.print %x : f64
    }
    %total = arith.addf %x, %price : f64
    scf.yield %next, %total : f64, f64
  }
  return
}

func.func @effect_for_each() {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %symbols = bourse.market.symbols
  %count = bourse.list.length %symbols
  %0:2 = scf.while (%i = %zero, %x = %zero) : (f64, f64) -> (f64, f64) {
    %more = arith.cmpf olt, %i, %count : f64
    scf.condition(%more) %i, %x : f64, f64
  } do {
  ^bb0(%i: f64, %x: f64):
    %next = arith.addf %i, %one : f64
    %element = bourse.list.at %symbols[%i]
    %name = bourse.unbox %element : !bourse.string
    %stock = bourse.market.symbol %name
    %price = bourse.market.panel 3 of %stock {
      %closes = bourse.market.series close %stock, %zero
      bourse.market.yield %closes : !bourse.series
    }
    bourse.print %price : f64
    scf.yield %next, %x : f64, f64
  }
  return
}

func.func @uses_its_counter() {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %symbols = bourse.market.symbols
  %count = bourse.list.length %symbols
  %0:2 = scf.while (%i = %zero, %x = %zero) : (f64, f64) -> (f64, f64) {
    %more = arith.cmpf olt, %i, %count : f64
    scf.condition(%more) %i, %x : f64, f64
  } do {
  ^bb0(%i: f64, %x: f64):
    %next = arith.addf %i, %one : f64
    %element = bourse.list.at %symbols[%i]
    %name = bourse.unbox %element : !bourse.string
    %stock = bourse.market.symbol %name
    %price = bourse.market.panel 3 of %stock {
      %closes = bourse.market.series close %stock, %zero
      bourse.market.yield %closes : !bourse.series
    }
    %cheap = arith.cmpf olt, %price, %one : f64
    scf.if %cheap {
      bourse.print %i : f64
    }
    scf.yield %next, %x : f64, f64
  }
  return
}

func.func @ends_early() {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %symbols = bourse.market.symbols
  %count = bourse.list.length %symbols
  %0:2 = scf.while (%i = %zero, %x = %zero) : (f64, f64) -> (f64, f64) {
    %more = arith.cmpf olt, %i, %one : f64
    scf.condition(%more) %i, %x : f64, f64
  } do {
  ^bb0(%i: f64, %x: f64):
    %next = arith.addf %i, %one : f64
    %element = bourse.list.at %symbols[%i]
    %name = bourse.unbox %element : !bourse.string
    %stock = bourse.market.symbol %name
    %price = bourse.market.panel 3 of %stock {
      %closes = bourse.market.series close %stock, %zero
      bourse.market.yield %closes : !bourse.series
    }
    %cheap = arith.cmpf olt, %price, %one : f64
    scf.if %cheap {
      bourse.print %price : f64
    }
    scf.yield %next, %x : f64, f64
  }
  return
}
