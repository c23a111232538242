// RUN: bourse-opt %s --split-input-file --bourse-localize-globals | FileCheck %s
// RUN: bourse-opt %s --split-input-file --bourse-localize-globals=promote | not grep slot

// CHECK-NOT: @own
// CHECK: bourse.global @shared
// CHECK-LABEL: @main
// CHECK: bourse.slot.load
// CHECK: bourse.store %{{.*}}, @shared
bourse.global @own : f64
bourse.global @shared : f64
func.func @main() {
  %0 = bourse.load @own : f64
  bourse.store %0, @shared : f64
  return
}
func.func @other() -> f64 {
  %0 = bourse.load @shared : f64
  return %0 : f64
}

// -----
// The simulated market's summary shows the globals.
// CHECK: bourse.runtime = "economy"
// CHECK: bourse.load @shown
module attributes {bourse.runtime = "economy"} {
  bourse.global @shown : f64
  func.func @main() {
    %0 = bourse.load @shown : f64
    return
  }
}
