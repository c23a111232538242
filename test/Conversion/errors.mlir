// RUN: bourse-opt %s --bourse-lower --split-input-file --verify-diagnostics

// expected-error @below {{a program needs a 'func.func @main()' without arguments or results}}
module {}

// -----
// expected-error @below {{needs a body}}
func.func private @main()

// -----
// expected-error @below {{must stand in a function}}
bourse.step
func.func @main() { return }

// -----
func.func @main() {
  // expected-error @below {{uses the unsupported type 'tensor<2xf64>'}}
  %0 = arith.constant dense<1.0> : tensor<2xf64>
  return
}

// -----
func.func @main() {
  // expected-error @below {{is not supported}}
  %0 = func.constant @main : () -> ()
  return
}

// -----
func.func @main() {
  %0 = arith.constant dense<1.0> : vector<8xf64>
  // expected-error @below {{is supported on f64 only}}
  %1 = math.exp %0 : vector<8xf64>
  return
}

// -----
func.func @main() {
  // expected-error @below {{cannot run on the 'backtest' runtime}}
  bourse.market.pay if
  return
}
