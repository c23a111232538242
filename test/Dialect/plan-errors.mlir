// RUN: bourse-opt %s --split-input-file --verify-diagnostics

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{refers to step 3, but the grid has 3}}
  bourse.grid.step 3 in %scope
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{refers to guard 6, but the grid has 6}}
  %0 = bourse.grid.holds 6 in %scope
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{needs step 1 to be a declaration}}
  %0 = bourse.grid.keep 1 in %scope
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{needs step 7 to be a declaration}}
  bourse.grid.declare 7 in %scope = %v
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{refers to step 9, but the grid has 3}}
  %0 = bourse.grid.leave walk %nine
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{refers to body 2, but the grid has 2}}
  %0 = bourse.grid.is_body 2, %v
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{needs body 0 to be a function}}
  bourse.grid.check %v body 0 parameter -1
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{refers to parameter 1, but the grid has 1}}
  bourse.grid.check %v body 1 parameter 1
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{refers to parameter 1, but the grid has 1}}
  %0 = bourse.grid.argument 1
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 1 frameless runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  // expected-error @below {{refers to slot 2000000000}}
  %0 = bourse.grid.load "f" reach 0 slot 2000000000 in %scope
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  bourse.grid.add_body 0 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  // expected-error @below {{refers to body 5, but the grid has 2}}
  bourse.grid.add_body 5 runs @body
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  %v = bourse.grid.literal void
  %nine = arith.constant 9 : i32
  return %v : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "$Void f($Number n) { } f(1);"
  // expected-error @below {{needs body 0 to be a function}}
  bourse.grid.add_body 0 frameless runs @body
  bourse.grid.run
  return
}

// -----
func.func @other() {
  bourse.grid.add_file "a.mz", ""
  return
}
func.func @main() {
  // expected-error @below {{must stand in one block with the other files}}
  bourse.grid.add_file "b.mz", ""
  bourse.grid.run
  return
}

// -----
func.func @body(%scope: !bourse.scope, %at: i32) -> !bourse.value {
  // expected-error @below {{refers to statement 1, but the grid has 1}}
  %0 = bourse.grid.body 0 in %scope from %at {
    bourse.grid.statement 0 run
    bourse.grid.statement 1 leave
  }
  return %0 : !bourse.value
}
func.func @main() {
  bourse.grid.add_file "a.mz", "→←"
  bourse.grid.run
  return
}
