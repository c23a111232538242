// RUN: bourse-opt %s --bourse-propagate-arguments | FileCheck %s
// RUN: bourse-opt %s --bourse-propagate-arguments=max-size=3 | grep 'print %arg0, %arg1'

// Only the name is the same in both calls.
// CHECK-LABEL: @show
// CHECK: %[[A:.*]] = bourse.string "A"
// CHECK: bourse.print %[[A]], %arg1
func.func private @show(%name: !bourse.string, %bars: f64) {
  bourse.print %name, %bars : !bourse.string, f64
  return
}

func.func @main() {
  %name = bourse.string "A"
  %one = arith.constant 1.0 : f64
  %two = arith.constant 2.0 : f64
  call @show(%name, %one) : (!bourse.string, f64) -> ()
  call @show(%name, %two) : (!bourse.string, f64) -> ()
  return
}
