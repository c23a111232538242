// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "grid"} {
// CHECK-LABEL: llvm.func internal @bourse.attempts(
func.func @attempts(%scope: !bourse.scope, %v: !bourse.value, %w: !bourse.value) -> i1 {
  // CHECK: llvm.call @bourseGridIsUncounted(
  %0 = bourse.grid.is_uncounted
  // CHECK: llvm.call @bourseGridHoldAll(
  %1 = bourse.grid.hold_all 0 to 2 jumps in %scope
  // CHECK: llvm.call @bourseGridIsDefinedIn(
  %own = bourse.grid.is_defined_in %v, %scope
  // CHECK: llvm.call @bourseGridBeginLaps(
  %laps = bourse.grid.begin_laps
  // CHECK: llvm.call @bourseGridNextLap(
  %2 = bourse.grid.next_lap %laps
  // CHECK: llvm.call @bourseGridPin(
  %pin = bourse.grid.pin slot 0 in %scope for %laps
  // CHECK: llvm.call @bourseGridPinned(
  %3 = bourse.grid.pinned %pin
  // CHECK: llvm.call @bourseGridPeek(
  %4 = bourse.grid.peek "i" up 1 slot 1 in %scope
  // CHECK: llvm.call @bourseGridTryStore(
  %5 = bourse.grid.try_store %pin = %v for %laps
  // CHECK: llvm.call @bourseGridTryStoreElement(
  %6 = bourse.grid.try_store_element %pin[%v] = %w
  // CHECK: llvm.call @bourseGridTryElement(
  %7 = bourse.grid.try_element %v[%w]
  // CHECK: llvm.call @bourseGridTryLength(
  %8 = bourse.grid.try_length %v
  // CHECK: llvm.call @bourseGridTryCode(
  %9 = bourse.grid.try_code %v
  // CHECK: llvm.call @bourseRealTryCalculate(
  %10 = bourse.real.try_calculate add %v, %w
  // CHECK: llvm.call @bourseRealTryDivideDown(
  %11 = bourse.real.try_divide_down %v, %w
  // CHECK: llvm.call @bourseRealTryCompare(
  %12 = bourse.real.try_compare lt %v, %w
  // CHECK: llvm.call @bourseGridUnpin(
  bourse.grid.unpin %pin for %laps
  // CHECK: llvm.icmp "ne"
  %nothing = bourse.grid.unknown
  %known = bourse.grid.is_known %nothing
  return %known : i1
}

// CHECK-LABEL: llvm.func internal @bourse.statements(
// CHECK: llvm.call @bourseGridHolds(
// CHECK: llvm.call @bourseGridStep(
func.func @statements(%scope: !bourse.scope, %entry: i32) -> !bourse.value {
  %0 = bourse.grid.body 0 in %scope from %entry {
    bourse.grid.statement 0 run finishes {
      %v = bourse.grid.load "NaN" global in %scope
      bourse.grid.yield %v : !bourse.value
    }
  }
  return %0 : !bourse.value
}

func.func @main() {
  bourse.grid.add_file "a.mz", ["→\"a\\\"; ←", "\09"]
  return
}
}
