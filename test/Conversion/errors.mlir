// RUN: bourse-opt %s --bourse-lower --split-input-file --verify-diagnostics

// expected-error @below {{a program needs a 'func.func @main()' without arguments or results}}
module {}

// -----
// expected-error @below {{needs a body}}
func.func private @missing()
func.func @main() { call @missing() : () -> () return }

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
  builtin.module {}
  return
}

// -----
// expected-error @below {{cannot return a slot, which ends with its call}}
func.func @escape() -> !bourse.slot<f64> {
  %0 = bourse.slot : !bourse.slot<f64>
  return %0 : !bourse.slot<f64>
}
func.func @main() { return }

// -----
func.func @main() {
  // expected-error @below {{cannot run on the 'backtest' runtime}}
  bourse.market.pay if
  return
}
