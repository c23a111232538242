// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "grid"} {
func.func @body(%scope: !bourse.scope, %step: i32) -> !bourse.value {
  %0 = bourse.grid.literal void
  return %0 : !bourse.value
}

// CHECK-LABEL: llvm.func internal @bourse.grid_add_file(
// CHECK: llvm.call @bourseGridAddFile(
// CHECK: llvm.call @bourseGridAddOrigins(
func.func @grid_add_file() {
  bourse.grid.add_file "a.mz", "$Number i = 0; $Void f($Number n) { }"
  bourse.grid.add_origins [0, 0, 14, 1, 1]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_add_body(
// CHECK: llvm.call @bourseGridAddBody(
func.func @grid_add_body() {
  bourse.grid.add_body 0 runs @body
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_run(
// CHECK: llvm.call @bourseGridRun(
func.func @grid_run() {
  bourse.grid.run
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_holds(
// CHECK: llvm.call @bourseGridHolds(
func.func @grid_holds(%scope: !bourse.scope) {
  %0 = bourse.grid.holds 0 in %scope
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_step(
// CHECK: llvm.call @bourseGridStep(
func.func @grid_step(%scope: !bourse.scope) {
  bourse.grid.step 1 in %scope
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_leave(
// CHECK: llvm.call @bourseGridLeave(
func.func @grid_leave(%step: i32) {
  %0 = bourse.grid.leave before %step
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_finish(
// CHECK: llvm.call @bourseGridFinish(
func.func @grid_finish(%v: !bourse.value) {
  bourse.grid.finish %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_keep(
// CHECK: llvm.call @bourseGridKeep(
func.func @grid_keep(%scope: !bourse.scope) {
  %0 = bourse.grid.keep 0 in %scope
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_declare(
// CHECK: llvm.call @bourseGridDeclare(
func.func @grid_declare(%scope: !bourse.scope, %v: !bourse.value) {
  bourse.grid.declare 0 in %scope = %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_load(
// CHECK: llvm.call @bourseGridLoad(
func.func @grid_load(%scope: !bourse.scope) {
  %0 = bourse.grid.load "i" reach -1 slot 0 in %scope
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_store(
// CHECK: llvm.call @bourseGridStore(
func.func @grid_store(%scope: !bourse.scope, %v: !bourse.value) {
  bourse.grid.store "i" reach -1 slot 0 in %scope = %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_place(
// CHECK: llvm.call @bourseGridPlace(
func.func @grid_place(%scope: !bourse.scope) {
  %0 = bourse.grid.place "i" reach 0 in %scope
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_member(
// CHECK: llvm.call @bourseGridMember(
func.func @grid_member(%v: !bourse.value) {
  %0 = bourse.grid.member "length" of %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_member_place(
// CHECK: llvm.call @bourseGridMemberPlace(
func.func @grid_member_place(%v: !bourse.value) {
  %0 = bourse.grid.member_place "balance" of %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_element(
// CHECK: llvm.call @bourseGridElement(
func.func @grid_element(%v: !bourse.value, %w: !bourse.value) {
  %0 = bourse.grid.element %v[%w]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_element_place(
// CHECK: llvm.call @bourseGridElementPlace(
func.func @grid_element_place(%place: !bourse.value, %w: !bourse.value) {
  %0 = bourse.grid.element_place %place[%w]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_read(
// CHECK: llvm.call @bourseGridRead(
func.func @grid_read(%place: !bourse.value) {
  %0 = bourse.grid.read %place
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_write(
// CHECK: llvm.call @bourseGridWrite(
func.func @grid_write(%place: !bourse.value, %v: !bourse.value) {
  bourse.grid.write %place = %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_call(
// CHECK: llvm.call @bourseGridCall(
func.func @grid_call(%v: !bourse.value, %w: !bourse.value) {
  %0 = bourse.grid.call %v(%w, %w)
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_takes_reference(
// CHECK: llvm.call @bourseGridTakesReference(
func.func @grid_takes_reference(%v: !bourse.value) {
  %0 = bourse.grid.takes_reference 0 of %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_is_body(
// CHECK: llvm.call @bourseGridIsBody(
func.func @grid_is_body(%v: !bourse.value) {
  %0 = bourse.grid.is_body 0, %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_outer(
// CHECK: llvm.call @bourseGridOuter(
func.func @grid_outer(%v: !bourse.value) {
  %0 = bourse.grid.outer %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_check(
// CHECK: llvm.call @bourseGridCheckNumber(
func.func @grid_check(%v: !bourse.value) {
  bourse.grid.check %v body 1 parameter 0 numeric
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_argument(
// CHECK: llvm.call @bourseGridArgument(
func.func @grid_argument() {
  %0 = bourse.grid.argument 0
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_literal(
// CHECK: llvm.mlir.constant(6
func.func @grid_literal() {
  %0 = bourse.grid.literal true
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_text(
// CHECK: llvm.call @bourseGridText(
func.func @grid_text() {
  %0 = bourse.grid.text "hello"
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_array(
// CHECK: llvm.call @bourseGridArray(
func.func @grid_array(%v: !bourse.value, %w: !bourse.value) {
  %0 = bourse.grid.array [%v, %w]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_instance(
// CHECK: llvm.call @bourseGridInstance(
func.func @grid_instance() {
  %0 = bourse.grid.instance 1
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_test(
// CHECK: llvm.call @bourseGridTest(
func.func @grid_test(%v: !bourse.value) {
  %0 = bourse.grid.test %v
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_replace(
// CHECK: llvm.call @bourseGridReplace(
func.func @grid_replace(%v: !bourse.value, %w: !bourse.value) {
  %0 = bourse.grid.replace %v[%w] = %w
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_is_undeclared(
// CHECK: llvm.call @bourseGridIsUndeclared(
func.func @grid_is_undeclared(%scope: !bourse.scope) {
  %0 = bourse.grid.is_undeclared "break" in %scope
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_borrow(
// CHECK: llvm.call @bourseGridBorrow(
func.func @grid_borrow(%scope: !bourse.scope) {
  %0 = bourse.grid.borrow "a" reach -1 slot 0 in %scope
  return
}

// CHECK-LABEL: llvm.func internal @bourse.grid_store_element(
// CHECK: llvm.call @bourseGridStoreElement(
func.func @grid_store_element(%scope: !bourse.scope, %v: !bourse.value, %w: !bourse.value) {
  bourse.grid.store_element "a" reach -1 slot 0 in %scope[%v] = %w
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
}
