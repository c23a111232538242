// RUN: bourse-opt %s --split-input-file --verify-diagnostics

// expected-error @below {{'bourse.runtime' must be one of: backtest, economy, exchange, grid}}
module attributes {bourse.runtime = "moon"} {}

// -----
// expected-error @below {{'bourse.parameters' must be an array of strings}}
module attributes {bourse.parameters = [1]} {}

// -----
// expected-error @below {{unknown attribute "bourse.other"}}
module attributes {bourse.other} {}

// -----
// expected-error @below {{cannot hold a value of type 'i8'}}
bourse.global @g : i8

// -----
func.func @f() {
  // expected-error @below {{@f is not a 'bourse.global'}}
  bourse.market.rent @f
  return
}

// -----
bourse.global @g : f64
func.func @f() {
  // expected-error @below {{needs a global of type '!bourse.list', but @g has type 'f64'}}
  %0 = bourse.load @g : !bourse.list
  return
}

// -----
func.func @f(%mask: vector<8xi1>) {
  // expected-error @below {{must end in a 'bourse.market.yield' of 'i1'}}
  bourse.market.wait_until {
    bourse.market.yield %mask : vector<8xi1>
  }
  return
}

// -----
func.func @f(%mask: vector<8xi1>, %limit: f64) {
  // expected-error @below {{needs a region with the arguments ('vector<8xf64>')}}
  bourse.market.scan %limit : f64 {
    bourse.market.yield %mask : vector<8xi1>
  }
  return
}

// -----
func.func @f(%mask: vector<8xi1>) {
  // expected-error @below {{cannot hold 'bourse.step'}}
  bourse.market.scan {
    bourse.step
    bourse.market.yield %mask : vector<8xi1>
  }
  return
}

// -----
func.func @f() {
  // expected-error @below {{attribute 'units' failed to satisfy constraint}}
  %0 = bourse.market.prepay steps 1 units [1]
  return
}

// -----
// expected-error @below {{needs prices that rise from 0}}
bourse.book.symbol @A prices ["0", "10", "9"]

// -----
bourse.book.symbol @A
func.func @f() {
  // expected-error @below {{decimal digits without leading zeros}}
  bourse.book.place buy "01" @A
  return
}

// -----
func.func @f() {
  // expected-error @below {{@A is not a 'bourse.book.symbol'}}
  bourse.book.settle @A
  return
}

// -----
bourse.book.symbol @A prices ["0"]
func.func @f() {
  // expected-error @below {{has a rank beyond the prices of @A}}
  bourse.book.place buy "1" @A limit "5" rank 1
  return
}

// -----
func.func @f() {
  // expected-error @below {{can hold only 'bourse.book.when'}}
  bourse.book.run {
    bourse.step
  }
  return
}

// -----
bourse.book.symbol @A
func.func @f() {
  bourse.book.run {
    // expected-error @below {{can hold only 'bourse.book.place'}}
    bourse.book.when @A below "1" {
      bourse.step
    }
  }
  return
}

// -----
bourse.book.symbol @A prices ["0"]
func.func @f(%x: f64) {
  // expected-error @below {{needs @f to be a function of type '() -> ()'}}
  bourse.book.watch @A below rank 1 runs @f
  return
}

// -----
func.func @f() {
  // expected-error @below {{needs @f to be a function of type '(!bourse.scope, i32) -> !bourse.value'}}
  bourse.grid.add_body 0 runs @f
  return
}

// -----
func.func @f() {
  %v = bourse.real.constant "1"
  // expected-error @below {{needs a place, but 'bourse.real.constant' gives a value}}
  %0 = bourse.grid.read %v
  return
}

// -----
func.func @f() {
  %v = bourse.real.constant "1"
  // expected-error @below {{needs a place, but 'bourse.real.constant' gives a value}}
  %0 = bourse.grid.element_place %v[%v]
  return
}

// -----
func.func @f(%scope: !bourse.scope, %flag: i1) {
  %v = bourse.real.constant "1"
  %place = bourse.grid.place "x" reach 0 in %scope
  %either = arith.select %flag, %place, %v : !bourse.value
  cf.br ^next(%either : !bourse.value)
^next(%arg: !bourse.value):
  // expected-error @below {{needs a place, but 'bourse.real.constant' gives a value}}
  bourse.grid.write %arg = %v
  return
}

// -----
func.func @f() {
  // expected-error @below {{needs an f64 or a string}}
  %0 = bourse.constant(1) : !bourse.any
  return
}

// -----
func.func @f() {
  // expected-error @below {{needs an array of f64 or of strings}}
  %0 = bourse.constant([1.0, "a"]) : !bourse.list
  return
}

// -----
func.func @f() {
  // expected-error @below {{a slot cannot hold a value of type 'i8'}}
  %0 = bourse.slot : !bourse.slot<i8>
  return
}

// -----
func.func @f() {
  // expected-error @below {{'bourse.depth' must be an i32 from 0 to 65535}}
  bourse.enter {bourse.depth = -1 : i32}
  return
}

// -----
func.func @f(%mask: vector<8xi1>) {
  // expected-error @below {{cannot hold 'arith.divui'}}
  bourse.market.scan {
    %0 = arith.divui %mask, %mask : vector<8xi1>
    bourse.market.yield %0 : vector<8xi1>
  }
  return
}

// -----
func.func @f(%x: f64, %flag: i1) {
  // expected-error @below {{may only read the current bar, but runs 'bourse.market.wait'}}
  %0 = bourse.market.formula {
    // expected-note @below {{here}}
    bourse.market.wait %x
    bourse.market.yield %x : f64
  }
  return
}

// -----
func.func @f(%x: f64, %flag: i1) {
  // expected-error @below {{may only read the current bar, but runs 'bourse.market.record'}}
  %0 = bourse.market.formula {
    // expected-note @below {{here}}
    %1 = bourse.market.record %x
    bourse.market.yield %x : f64
  }
  return
}

// -----
func.func @rich() {
  // expected-note @below {{here}}
  %0 = bourse.market.cash
  return
}
func.func @f(%x: f64, %flag: i1) {
  // expected-error @below {{may only read the current bar, but runs 'bourse.market.cash'}}
  %0 = bourse.market.formula {
    func.call @rich() : () -> ()
    bourse.market.yield %x : f64
  }
  return
}

// -----
func.func @f(%x: f64, %flag: i1) {
  // expected-error @below {{must end in a 'bourse.market.yield' of 'f64'}}
  %0 = bourse.market.formula {
    bourse.market.yield %flag : i1
  }
  return
}

// -----
func.func @f(%x: f64) {
  // expected-error @below {{needs @f to be a function of type '() -> ()'}}
  %0 = bourse.market.apply @f()
  return
}

// -----
func.func @f(%series: !bourse.series, %x: f64) {
  // expected-error @below {{that needs only one number a bar}}
  %0 = bourse.market.moving atr %series, %x
  return
}

// -----
func.func @f(%mask: vector<8xi1>) {
  // expected-error @below {{must end in a 'bourse.market.yield' of 'vector<8xf64>'}}
  bourse.market.tabulate {
    bourse.market.yield %mask : vector<8xi1>
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{must end in a 'bourse.stream.yield'}}
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    ub.unreachable
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{needs a region with the arguments}}
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64):
    bourse.stream.yield %value : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{cannot hold 'bourse.divide'}}
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    %1 = bourse.divide %value, %bars
    bourse.stream.yield %value : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{has a window that depends on its own result}}
  %0 = bourse.stream(%n : f64) {
  ^bb0(%bars: f64, %before: f64):
    %mean = bourse.stream.window sma(%before) of %bars
    bourse.stream.yield %mean keep %mean : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%price: f64, %bars: f64):
    // expected-error @below {{must end in a 'bourse.stream.lap' that keeps ('f64')}}
    %1 = bourse.stream.fold(%price : f64) from(%bars : f64) of %bars {
    ^bb0(%value: f64, %k: f64):
      %done = arith.constant false
      bourse.stream.lap %done else %value
    }
    bourse.stream.yield %1 : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%price: f64, %bars: f64):
    // expected-error @below {{needs a region with the arguments ('f64', 'f64')}}
    %1 = bourse.stream.fold(%price : f64) from(%bars : f64) of %bars {
    ^bb0(%value: f64, %k: f64, %more: f64):
      %done = arith.constant false
      bourse.stream.lap %done else %value keep %k : f64
    }
    bourse.stream.yield %1 : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%price: f64, %bars: f64):
    // expected-error @below {{cannot hold 'bourse.divide'}}
    %1 = bourse.stream.fold(%price : f64) from(%bars : f64) of %bars {
    ^bb0(%value: f64, %k: f64):
      %done = arith.constant false
      %half = bourse.divide %value, %k
      bourse.stream.lap %done else %value keep %k : f64
    }
    bourse.stream.yield %1 : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%price: f64, %bars: f64):
    %1 = bourse.stream.fold(%price : f64) from(%bars : f64) of %bars {
    ^bb0(%value: f64, %k: f64):
      %done = arith.constant false
      // expected-error @below {{can read only one of its fold's values}}
      %old = bourse.stream.past %k, %k
      bourse.stream.lap %done else %value keep %k : f64
    }
    bourse.stream.yield %1 : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%price: f64, %bars: f64):
    %1 = bourse.stream.fold(%price : f64) from(%bars : f64) of %bars {
    ^bb0(%value: f64, %k: f64):
      %done = arith.constant false
      // expected-error @below {{needs a distance that is the same at all bars}}
      %old = bourse.stream.past %value, %k
      bourse.stream.lap %done else %value keep %old : f64
    }
    bourse.stream.yield %1 : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%price: f64, %bars: f64):
    // expected-error @below {{needs number inputs of its stream as settings}}
    %1 = bourse.stream.fold(%price : f64) from(%bars : f64) of %price {
    ^bb0(%value: f64, %k: f64):
      %done = arith.constant false
      bourse.stream.lap %done else %value keep %k : f64
    }
    bourse.stream.yield %1 : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series) {
  // expected-error @below {{each series must be a stock's figure, or 'across' too}}
  %0 = bourse.stream(%x : !bourse.series) across {
  ^bb0(%value: f64):
    bourse.stream.yield %value : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series) -> !bourse.series {
  // expected-error @below {{can only be a panel's series}}
  %0 = bourse.stream(%x : !bourse.series) otherwise %x across {
  ^bb0(%value: f64):
    bourse.stream.yield %value : f64
  }
  return %0 : !bourse.series
}

// -----
func.func @f(%stock: !bourse.symbol, %x: f64) {
  // expected-error @below {{can have flags only if it peeks}}
  %0 = bourse.market.panel 0 flags of %stock {
    %closes = bourse.market.series close %stock, %x
    bourse.market.yield %closes : !bourse.series
  }
  return
}

// -----
func.func @f(%x: f64) {
  // expected-error @below {{cannot have a panel with a negative number}}
  %0 = bourse.market.sift %x panels [-1] {
  ^bb0(%values: vector<8xf64>):
    %more = arith.cmpf ogt, %values, %values : vector<8xf64>
    bourse.market.yield %more : vector<8xi1>
  }
  return
}

// -----
func.func @f(%x: f64) {
  // expected-error @below {{can see entries only if it sees the account}}
  %0 = bourse.market.sift %x entries panels [] {
  ^bb0(%paid: vector<8xf64>, %bars: vector<8xf64>):
    %more = arith.cmpf ogt, %paid, %bars : vector<8xf64>
    bourse.market.yield %more : vector<8xi1>
  }
  return
}

// -----
func.func @f(%x: f64, %list: !bourse.list) {
  // expected-error @below {{can see a list only if it is of 'members'}}
  %0 = bourse.market.sift %x panels [] with %list : !bourse.list {
  ^bb0(%flags: vector<8xf64>):
    %unknown = arith.cmpf uno, %flags, %flags : vector<8xf64>
    bourse.market.yield %unknown : vector<8xi1>
  }
  return
}

// -----
func.func @f(%x: f64) {
  // expected-error @below {{cannot add names to a number}}
  %0 = bourse.market.gather 0 [%x, %x] names into %x : f64
  return
}

// -----
func.func @f(%x: f64) {
  // expected-error @below {{must have a place for each of its rows, up to row 7}}
  bourse.market.target_each 7 [%x, %x] at [loc("a.stl":1:1), loc("a.stl":2:1)]
  return
}

// -----
func.func @f(%stock: !bourse.symbol) {
  // expected-error @below {{must be quiet to take a symbol}}
  bourse.market.scan %stock : !bourse.symbol {
  ^bb0(%weights: vector<8xf64>):
    %nan = arith.cmpf uno, %weights, %weights : vector<8xf64>
    bourse.market.yield %nan : vector<8xi1>
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    // expected-error @below {{needs 2 value(s) and 1 setting(s)}}
    %1 = bourse.stream.window correlation(%value) of %bars
    bourse.stream.yield %value : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  %0 = bourse.stream(%x, %n : !bourse.series, f64) {
  ^bb0(%value: f64, %bars: f64):
    // expected-error @below {{needs number inputs of its stream as settings}}
    %1 = bourse.stream.recurrence ema(%value) of %value
    bourse.stream.yield %value : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{needs 'bar_words' for each window}}
  %0 = bourse.stream.launch @f windows windows(%n) {bar_words = array<i32>, rows = 0 : i32, state_words = 0 : i32}
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{@f}}
  %0 = bourse.stream.launch @f windows windows(%n) {bar_words = array<i32: 1>, rows = 0 : i32, state_words = 0 : i32}
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{cannot hold 'bourse.step'}}
  %0 = bourse.market.place {
    bourse.step
    bourse.market.yield %x : !bourse.series
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{must end in a 'bourse.expression.yield' of its results}}
  %0 = bourse.expression -> f64 {
    bourse.expression.yield %n : f64, %n : f64
  }
  return
}

// -----
func.func @f(%x: !bourse.series, %n: f64) {
  // expected-error @below {{must name a variable that it assigns}}
  %0:2 = bourse.expression -> f64, f64 {
    bourse.expression.yield %n : f64, %n : f64
  }
  return
}

// -----
// expected-error @below {{'bourse.library' must be a string on a function}}
module attributes {bourse.library = "abs"} {}

// -----
// expected-error @below {{'bourse.finally' needs a public function without arguments or results}}
func.func private @f() attributes {bourse.finally} {
  return
}

// -----
func.func @f(%s: !bourse.string) {
  // expected-error @below {{must have a number of minutes for 'every', and only then}}
  %0 = bourse.market.longer every %s : !bourse.string
  return
}

// -----
func.func @f(%stock: !bourse.symbol) {
  // expected-error @below {{must start with a symbol twice and a number to renew}}
  bourse.market.scan quiet renews %stock : !bourse.symbol {
  ^bb0(%prices: vector<8xf64>):
    %0 = arith.cmpf olt, %prices, %prices : vector<8xf64>
    bourse.market.yield %0 : vector<8xi1>
  }
  return
}

// -----
func.func @f(%stock: !bourse.symbol, %lanes: vector<8xf64>) {
  // expected-error @below {{must end in a 'bourse.market.aim' with a weight and a turn for each symbol}}
  bourse.market.steer %stock, %stock {
    bourse.market.aim %lanes in %lanes
  }
  return
}

// -----
func.func @f(%a: !bourse.symbol, %lanes: vector<8xf64>) {
  // expected-error @below {{needs 1 to 8 symbols}}
  bourse.market.steer %a, %a, %a, %a, %a, %a, %a, %a, %a {
    bourse.market.aim %lanes in %lanes
  }
  return
}
