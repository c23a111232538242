// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "backtest"} {

// CHECK-LABEL: llvm.func internal @bourse.sift(
// CHECK: llvm.call @bourseAllPositions(
// CHECK: llvm.call @bourseFillsAtClose(
// CHECK: llvm.call @boursePanelCells(
func.func @sift(%x: f64) {
  %0 = bourse.market.sift %x account panels [0] with %x : f64 {
  ^bb0(%held: vector<8xf64>, %due: vector<8xi1>, %averages: vector<8xf64>, %levels: vector<8xf64>):
    %more = arith.cmpf ogt, %averages, %levels : vector<8xf64>
    bourse.market.yield %more : vector<8xi1>
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.note(
// CHECK-NOT: @bourseAllPositions
// CHECK: %[[CELLS:.*]] = llvm.call @bourseNoteCells(
// CHECK: llvm.store %{{.*}}, %[[CELLS]] {{.*}} : vector<8xf64>
func.func @note(%x: f64) {
  %0 = bourse.market.sift %x panels [0] {
  ^bb0(%averages: vector<8xf64>):
    bourse.market.note 2, %averages : vector<8xf64>
    %unknown = arith.cmpf uno, %averages, %averages : vector<8xf64>
    bourse.market.yield %unknown : vector<8xi1>
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.members(
// CHECK: llvm.call @bourseMarketMembers(
// CHECK: llvm.call @bourseMemberCells(
func.func @members(%x: f64, %list: !bourse.list) {
  %members = bourse.market.members %list
  %0 = bourse.market.sift %x panels [] with %members : !bourse.list {
  ^bb0(%flags: vector<8xf64>):
    %unknown = arith.cmpf uno, %flags, %flags : vector<8xf64>
    bourse.market.yield %unknown : vector<8xi1>
  }
  return
}

// CHECK-LABEL: llvm.func internal @bourse.gather(
// CHECK: llvm.call @bourseGatherSum(
// CHECK: llvm.call @bourseGatherNumbers(
// CHECK: llvm.call @bourseGatherNames(
func.func @gather(%x: f64, %list: !bourse.list) {
  %0 = bourse.market.gather 0 [%x, %x] into %x : f64
  %1 = bourse.market.gather 1 [%x, %x] into %list : !bourse.list
  %2 = bourse.market.gather 1 [%x, %x] names into %list : !bourse.list
  return
}

// CHECK-LABEL: llvm.func internal @bourse.target_each(
// CHECK: llvm.call @bourseTargetEach(
func.func @target_each(%x: f64) {
  bourse.market.target_each 6 [%x, %x] at [loc("trend.stl":3:5), loc("trend.stl":4:5)]
  return
}

func.func @main() {
  return
}

}
