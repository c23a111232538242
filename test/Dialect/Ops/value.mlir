// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "backtest"} {

// CHECK-LABEL: llvm.func internal @bourse.string(
// CHECK: llvm.mlir.addressof @string
func.func @string() {
  %0 = bourse.string "GOOG"
  return
}

// CHECK-LABEL: llvm.func internal @bourse.constant(
// CHECK: llvm.call @bourseListCreate(
func.func @constant() {
  %0 = bourse.constant([1.0, 2.0]) : !bourse.list
  return
}

// CHECK-LABEL: llvm.func internal @bourse.string_equal(
// CHECK: llvm.call @bourseStringEqual(
func.func @string_equal(%s: !bourse.string) {
  %0 = bourse.string.equal %s, %s
  return
}

// CHECK-LABEL: llvm.func internal @bourse.string_character(
// CHECK: llvm.call @bourseStringCharacter(
func.func @string_character(%s: !bourse.string, %x: f64) {
  %0 = bourse.string.character %s[%x]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.box(
// CHECK: llvm.bitcast
func.func @box(%x: f64) {
  %0 = bourse.box %x : f64
  return
}

// CHECK-LABEL: llvm.func internal @bourse.unbox(
// CHECK: llvm.call @bourseUnboxNumber(
func.func @unbox(%any: !bourse.any) {
  %0 = bourse.unbox %any : f64
  return
}

// CHECK-LABEL: llvm.func internal @bourse.any_add(
// CHECK: llvm.call @bourseAnyAdd(
func.func @any_add(%any: !bourse.any) {
  %0 = bourse.any.add %any, %any
  return
}

// CHECK-LABEL: llvm.func internal @bourse.any_compare(
// CHECK: llvm.call @bourseAnyCompare(
func.func @any_compare(%any: !bourse.any) {
  %0 = bourse.any.compare lt %any, %any
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_create(
// CHECK: llvm.call @bourseListFill(
func.func @list_create(%any: !bourse.any) {
  %0 = bourse.list.create [%any, %any]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_length(
// CHECK: llvm.call @bourseListLength(
func.func @list_length(%list: !bourse.list) {
  %0 = bourse.list.length %list
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_at(
// CHECK: llvm.call @bourseListAt(
func.func @list_at(%list: !bourse.list, %x: f64) {
  %0 = bourse.list.at %list[%x]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_append(
// CHECK: llvm.call @bourseListAppend(
func.func @list_append(%list: !bourse.list, %any: !bourse.any) {
  %0 = bourse.list.append %list, %any
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_push(
// CHECK: llvm.call @bourseListPush(
func.func @list_push(%list: !bourse.list, %any: !bourse.any) {
  %0 = bourse.list.push %list, %any
  return
}

// CHECK-LABEL: llvm.func internal @bourse.divide(
// CHECK: llvm.call @bourseDivide(
func.func @divide(%x: f64, %y: f64) {
  %0 = bourse.divide %x, %y
  return
}

// CHECK-LABEL: llvm.func internal @bourse.remainder(
// CHECK: llvm.call @bourseRemainder(
func.func @remainder(%x: f64, %y: f64) {
  %0 = bourse.remainder %x, %y
  return
}

// CHECK-LABEL: llvm.func internal @bourse.power(
// CHECK: llvm.call @boursePower(
func.func @power(%x: f64, %y: f64) {
  %0 = bourse.power %x, %y
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_contains(
// CHECK: llvm.call @bourseListContains(
func.func @list_contains(%list: !bourse.list, %any: !bourse.any) {
  %0 = bourse.list.contains %list, %any
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_ranking(
// CHECK: llvm.call @bourseListRanking(
func.func @list_ranking(%list: !bourse.list, %any: !bourse.any) {
  %0 = bourse.list.ranking %list
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_leaders(
// CHECK: llvm.call @bourseListLeaders(
func.func @list_leaders(%list: !bourse.list, %count: f64) {
  %0 = bourse.list.leaders %list, %count
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_set(
// CHECK: llvm.call @bourseListSet(
func.func @list_set(%list: !bourse.list, %x: f64, %any: !bourse.any) {
  %0 = bourse.list.set %list[%x], %any
  return
}

// CHECK-LABEL: llvm.func internal @bourse.list_share(
// CHECK: llvm.call @bourseListShare(
func.func @list_share(%list: !bourse.list) {
  %0 = bourse.list.share %list
  return
}

// CHECK-LABEL: llvm.func internal @bourse.table_slot(
// CHECK: llvm.call @bourseTableSlot(
func.func @table_slot(%s: !bourse.string) {
  %0 = bourse.table.slot %s
  return
}

// CHECK-LABEL: llvm.func internal @bourse.table_get(
// CHECK: llvm.call @bourseTableGet(
func.func @table_get(%list: !bourse.list, %slot: i64) {
  %0 = bourse.table.get %list[%slot]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.table_set(
// CHECK: llvm.call @bourseTableSet(
func.func @table_set(%list: !bourse.list, %slot: i64, %x: f64) {
  %0 = bourse.table.set %list[%slot], %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
}
