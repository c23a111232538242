// RUN: bourse-opt %s --canonicalize | FileCheck %s

// CHECK-LABEL: @calculate0(
// CHECK-NEXT: %[[R:.*]] = bourse.real.constant "5"
// CHECK-NEXT: return %[[R]]
func.func @calculate0() -> (!bourse.value) {
  %a = bourse.real.constant "2"
  %b = bourse.real.constant "3"
  %r0 = bourse.real.calculate add %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate1(
// CHECK-NEXT: %[[R:.*]] = bourse.real.constant "0x1/0x3"
// CHECK-NEXT: return %[[R]]
func.func @calculate1() -> (!bourse.value) {
  %a = bourse.real.constant "0x1"
  %b = bourse.real.constant "3"
  %r0 = bourse.real.calculate div %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate2(
// CHECK-NEXT: %[[R:.*]] = bourse.real.constant "-1/6"
// CHECK-NEXT: return %[[R]]
func.func @calculate2() -> (!bourse.value) {
  %a = bourse.real.constant "1/3"
  %b = bourse.real.constant "1/2"
  %r0 = bourse.real.calculate sub %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate3(
// CHECK-NEXT: %[[R:.*]] = bourse.real.constant "18446744073709551616"
// CHECK-NEXT: return %[[R]]
func.func @calculate3() -> (!bourse.value) {
  %a = bourse.real.constant "4611686018427387904"
  %b = bourse.real.constant "4"
  %r0 = bourse.real.calculate mul %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate4(
// CHECK-NEXT: %[[R:.*]] = bourse.real.constant "2"
// CHECK-NEXT: return %[[R]]
func.func @calculate4() -> (!bourse.value) {
  %a = bourse.real.constant "-7"
  %b = bourse.real.constant "3"
  %r0 = bourse.real.calculate rem %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate5(
// CHECK-NEXT: %[[R:.*]] = bourse.real.constant "4"
// CHECK-NEXT: return %[[R]]
func.func @calculate5() -> (!bourse.value) {
  %a = bourse.real.constant "8"
  %b = bourse.real.constant "2/3"
  %r0 = bourse.real.calculate pow %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate6(
// CHECK-NEXT: %[[R:.*]] = bourse.real.constant "$Infinity"
// CHECK-NEXT: return %[[R]]
func.func @calculate6() -> (!bourse.value) {
  %a = bourse.real.constant "1"
  %b = bourse.real.constant "0"
  %r0 = bourse.real.calculate div %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate7(
// CHECK-NEXT: %[[R:.*]] = bourse.grid.text "ab"
// CHECK-NEXT: return %[[R]]
func.func @calculate7() -> (!bourse.value) {
  %a = bourse.grid.text "a"
  %b = bourse.grid.text "b"
  %r0 = bourse.real.calculate add %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate8(
// CHECK: bourse.real.calculate
func.func @calculate8() -> (!bourse.value) {
  %a = bourse.real.constant "2"
  %b = bourse.real.constant "1/2"
  %r0 = bourse.real.calculate pow %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate9(
// CHECK: bourse.real.calculate
func.func @calculate9() -> (!bourse.value) {
  %a = bourse.real.constant "2"
  %b = bourse.real.constant "100000"
  %r0 = bourse.real.calculate pow %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @calculate10(
// CHECK: bourse.real.calculate
func.func @calculate10() -> (!bourse.value) {
  %a = bourse.grid.text "a"
  %b = bourse.real.constant "1"
  %r0 = bourse.real.calculate sub %a, %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @compare0(
// CHECK-NEXT: %[[R:.*]] = arith.constant true
// CHECK-NEXT: return %[[R]]
func.func @compare0() -> (i1) {
  %a = bourse.real.constant "1/3"
  %b = bourse.real.constant "0.34"
  %r0 = bourse.real.compare lt %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @compare1(
// CHECK-NEXT: %[[R:.*]] = arith.constant true
// CHECK-NEXT: return %[[R]]
func.func @compare1() -> (i1) {
  %a = bourse.real.constant "0x10"
  %b = bourse.real.constant "16"
  %r0 = bourse.real.compare eq %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @compare2(
// CHECK-NEXT: %[[R:.*]] = arith.constant false
// CHECK-NEXT: return %[[R]]
func.func @compare2() -> (i1) {
  %a = bourse.real.constant "NaN"
  %b = bourse.real.constant "NaN"
  %r0 = bourse.real.compare eq %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @compare3(
// CHECK-NEXT: %[[R:.*]] = arith.constant false
// CHECK-NEXT: return %[[R]]
func.func @compare3() -> (i1) {
  %a = bourse.grid.text "a"
  %b = bourse.grid.text "b"
  %r0 = bourse.real.compare ge %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @compare4(
// CHECK-NEXT: %[[R:.*]] = arith.constant true
// CHECK-NEXT: return %[[R]]
func.func @compare4() -> (i1) {
  %a = bourse.real.constant "1"
  %b = bourse.grid.text "1"
  %r0 = bourse.real.compare ne %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @compare5(
// CHECK-NEXT: %[[R:.*]] = arith.constant true
// CHECK-NEXT: return %[[R]]
func.func @compare5() -> (i1) {
  %a = bourse.grid.literal void
  %b = bourse.grid.literal void
  %r0 = bourse.real.compare eq %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @compare6(
// CHECK: bourse.real.compare
func.func @compare6() -> (i1) {
  %a = bourse.real.constant "1"
  %b = bourse.grid.text "1"
  %r0 = bourse.real.compare lt %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @negate(
// CHECK-NEXT: bourse.real.constant "-0b11"
// CHECK-NEXT: return
func.func @negate() -> (!bourse.value) {
  %a = bourse.real.constant "0b11"
  %r0 = bourse.real.negate %a
  return %r0 : !bourse.value
}

// CHECK-LABEL: @from_integer(
// CHECK-NEXT: bourse.real.constant "-4"
// CHECK-NEXT: return
func.func @from_integer() -> (!bourse.value) {
  %a = arith.constant -4 : i64
  %r0 = bourse.real.from_integer %a
  return %r0 : !bourse.value
}

// CHECK-LABEL: @text_is_not_small(
// CHECK-NEXT: arith.constant false
// CHECK-NEXT: return
func.func @text_is_not_small() -> (i1) {
  %a = bourse.grid.text "a"
  %r0 = bourse.real.is_small %a
  return %r0 : i1
}

// CHECK-LABEL: @text_length(
// CHECK-NEXT: bourse.real.constant "3"
// CHECK-NEXT: return
func.func @text_length() -> (!bourse.value) {
  %a = bourse.grid.text "añb"
  %r0 = bourse.grid.member "length" of %a
  return %r0 : !bourse.value
}

// CHECK-LABEL: @text_element(
// CHECK-NEXT: bourse.grid.text "b"
// CHECK-NEXT: return
func.func @text_element() -> (!bourse.value) {
  %a = bourse.grid.text "añb"
  %b = bourse.real.constant "2"
  %r0 = bourse.grid.element %a[%b]
  return %r0 : !bourse.value
}

// CHECK-LABEL: @array_length(
// CHECK-NEXT: bourse.real.constant "2"
// CHECK-NEXT: return
func.func @array_length() -> (!bourse.value) {
  %a = bourse.real.constant "7"
  %b = bourse.grid.array [%a, %a]
  %r0 = bourse.grid.member "length" of %b
  return %r0 : !bourse.value
}

// CHECK-LABEL: @array_element(
// CHECK-NEXT: bourse.grid.literal true
// CHECK-NEXT: return
func.func @array_element() -> (!bourse.value) {
  %a = bourse.real.constant "1"
  %b = bourse.grid.literal true
  %c = bourse.grid.array [%a, %b]
  %r0 = bourse.grid.element %c[%a]
  return %r0 : !bourse.value
}

// CHECK-LABEL: @element_outside(
// CHECK: bourse.grid.element
func.func @element_outside() -> (!bourse.value) {
  %a = bourse.grid.text "a"
  %b = bourse.real.constant "1"
  %r0 = bourse.grid.element %a[%b]
  return %r0 : !bourse.value
}

// CHECK-LABEL: @test_void(
// CHECK: bourse.grid.test
func.func @test_void() -> (i1) {
  %a = bourse.grid.literal void
  %r0 = bourse.grid.test %a
  return %r0 : i1
}

// CHECK-LABEL: @character(
// CHECK-NEXT: bourse.string "b"
// CHECK-NEXT: return
func.func @character() -> (!bourse.string) {
  %a = bourse.string "añb"
  %b = arith.constant 3.0 : f64
  %r0 = bourse.string.character %a[%b]
  return %r0 : !bourse.string
}

// CHECK-LABEL: @character_outside(
// CHECK: bourse.string.character
func.func @character_outside() -> (!bourse.string) {
  %a = bourse.string "añb"
  %b = arith.constant 4.0 : f64
  %r0 = bourse.string.character %a[%b]
  return %r0 : !bourse.string
}

// CHECK-LABEL: @join(
// CHECK-NEXT: bourse.string "aa"
// CHECK-NEXT: return
func.func @join() -> (!bourse.string) {
  %a = bourse.string "a"
  %b = bourse.box %a : !bourse.string
  %c = bourse.any.add %b, %b
  %r0 = bourse.unbox %c : !bourse.string
  return %r0 : !bourse.string
}

// CHECK-LABEL: @add(
// CHECK-NEXT: bourse.constant(3.000000e+00 : f64)
// CHECK-NEXT: return
func.func @add() -> (!bourse.any) {
  %a = bourse.constant(1.5) : !bourse.any
  %r0 = bourse.any.add %a, %a
  return %r0 : !bourse.any
}

// CHECK-LABEL: @add_mixed(
// CHECK: bourse.any.add
func.func @add_mixed() -> (!bourse.any) {
  %a = bourse.constant(1.5) : !bourse.any
  %b = bourse.constant("b") : !bourse.any
  %r0 = bourse.any.add %a, %b
  return %r0 : !bourse.any
}

// CHECK-LABEL: @order(
// CHECK-NEXT: arith.constant true
// CHECK-NEXT: return
func.func @order() -> (i1) {
  %a = bourse.constant("a") : !bourse.any
  %b = bourse.constant("b") : !bourse.any
  %r0 = bourse.any.compare lt %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @differ(
// CHECK-NEXT: arith.constant true
// CHECK-NEXT: return
func.func @differ() -> (i1) {
  %a = bourse.constant(1.0) : !bourse.any
  %b = bourse.constant("1") : !bourse.any
  %r0 = bourse.any.compare ne %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @order_mixed(
// CHECK: bourse.any.compare
func.func @order_mixed() -> (i1) {
  %a = bourse.constant(1.0) : !bourse.any
  %b = bourse.constant("1") : !bourse.any
  %r0 = bourse.any.compare lt %a, %b
  return %r0 : i1
}

// CHECK-LABEL: @append(
// CHECK-NEXT: bourse.constant(["a", "a"])
// CHECK-NEXT: return
func.func @append() -> (!bourse.list) {
  %a = bourse.constant("a") : !bourse.any
  %b = bourse.list.create [%a]
  %r0 = bourse.list.append %b, %a
  return %r0 : !bourse.list
}

// CHECK-LABEL: @append_mixed(
// CHECK: bourse.list.append
func.func @append_mixed() -> (!bourse.list) {
  %a = bourse.constant("a") : !bourse.any
  %b = bourse.constant([1.0]) : !bourse.list
  %r0 = bourse.list.append %b, %a
  return %r0 : !bourse.list
}

// CHECK-LABEL: @create_mixed(
// CHECK: bourse.list.create
func.func @create_mixed() -> (!bourse.list) {
  %a = bourse.constant("a") : !bourse.any
  %b = bourse.constant(1.0) : !bourse.any
  %r0 = bourse.list.create [%a, %b]
  return %r0 : !bourse.list
}

// CHECK-LABEL: @length(
// CHECK-NEXT: arith.constant 2.0
// CHECK-NEXT: return
func.func @length() -> (f64) {
  %a = bourse.constant(["a", "b"]) : !bourse.list
  %r0 = bourse.list.length %a
  return %r0 : f64
}

// CHECK-LABEL: @at(
// CHECK-NEXT: bourse.constant("b")
// CHECK-NEXT: return
func.func @at() -> (!bourse.any) {
  %a = bourse.constant(["a", "b"]) : !bourse.list
  %b = arith.constant 1.0 : f64
  %r0 = bourse.list.at %a[%b]
  return %r0 : !bourse.any
}

// CHECK-LABEL: @at_fraction(
// CHECK: bourse.list.at
func.func @at_fraction() -> (!bourse.any) {
  %a = bourse.constant(["a", "b"]) : !bourse.list
  %b = arith.constant 0.5 : f64
  %r0 = bourse.list.at %a[%b]
  return %r0 : !bourse.any
}

// CHECK-LABEL: @divide(
// CHECK-NEXT: arith.constant 2.500000e-01
// CHECK-NEXT: return
func.func @divide() -> (f64) {
  %a = arith.constant 1.0 : f64
  %b = arith.constant 4.0 : f64
  %r0 = bourse.divide %a, %b
  return %r0 : f64
}

// CHECK-LABEL: @remainder(
// CHECK-NEXT: arith.constant 2.0
// CHECK-NEXT: return
func.func @remainder() -> (f64) {
  %a = arith.constant -1.0 : f64
  %b = arith.constant 3.0 : f64
  %r0 = bourse.remainder %a, %b
  return %r0 : f64
}

// CHECK-LABEL: @remainder_of_zero(
// CHECK: bourse.remainder
func.func @remainder_of_zero() -> (f64) {
  %a = arith.constant 0.0 : f64
  %r0 = bourse.remainder %a, %a
  return %r0 : f64
}

// CHECK-LABEL: @power(
// CHECK-NEXT: arith.constant 8.0
// CHECK-NEXT: return
func.func @power() -> (f64) {
  %a = arith.constant 2.0 : f64
  %b = arith.constant 3.0 : f64
  %r0 = bourse.power %a, %b
  return %r0 : f64
}

// CHECK-LABEL: @power_of_zero(
// CHECK: bourse.power
func.func @power_of_zero() -> (f64) {
  %a = arith.constant 0.0 : f64
  %b = arith.constant -1.0 : f64
  %r0 = bourse.power %a, %b
  return %r0 : f64
}

// CHECK-LABEL: @at_of_create(
// CHECK-NEXT: bourse.box
// CHECK-NEXT: return
func.func @at_of_create(%x: f64) -> (!bourse.any) {
  %a = bourse.box %x : f64
  %b = bourse.list.create [%a]
  %c = arith.constant 0.0 : f64
  %r0 = bourse.list.at %b[%c]
  return %r0 : !bourse.any
}

// CHECK-LABEL: @contains(
// CHECK-NEXT: arith.constant true
func.func @contains() -> i1 {
  %a = bourse.constant([0.0]) : !bourse.list
  %b = bourse.constant(-0.0) : !bourse.any
  %0 = bourse.list.contains %a, %b
  return %0 : i1
}
