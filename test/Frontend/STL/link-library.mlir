// RUN: bourse-opt %s --split-input-file --bourse-link-library --verify-diagnostics | FileCheck %s

// The type tells overloads apart, and the symbol does not matter.
// CHECK: func.func private @least(%arg0: !bourse.list) -> f64 attributes {bourse.library = "min"} {
// CHECK: call @min(
// CHECK: func.func private @crossing(%arg0: f64 {bourse.takes = "level"}, %arg1: f64 {bourse.takes = "level"}) -> i1
// CHECK: func.func private @min(%arg0: f64, %arg1: f64)
func.func private @least(!bourse.list) -> f64 attributes {bourse.library = "min"}
func.func private @crossing(f64, f64) -> i1 attributes {bourse.library = "crossover"}

// -----
// expected-error @below {{STL's library has no function "min" of the type '(f64) -> f64'}}
func.func private @min(f64) -> f64 attributes {bourse.library = "min"}
