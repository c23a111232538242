// RUN: %round-trip %s
// RUN: bourse-opt %s --bourse-lower=optimize=false | FileCheck %s

module attributes {bourse.runtime = "economy"} {
bourse.global @total : f64

// CHECK-LABEL: llvm.func internal @bourse.market_pay(
// CHECK: llvm.call @bourseMarketPay(
func.func @market_pay() {
  bourse.market.pay goto
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_prepay(
// CHECK: llvm.call @bourseMarketPrepay(
func.func @market_prepay() {
  %0 = bourse.market.prepay steps 3 units [1, 0, 0, 0, 0]
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_rent(
// CHECK: llvm.call @bourseMarketRent(
func.func @market_rent() {
  bourse.market.rent @total
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_release(
// CHECK: llvm.call @bourseMarketRelease(
func.func @market_release() {
  bourse.market.release @total
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_use(
// CHECK: llvm.call @bourseMarketUse(
func.func @market_use() {
  bourse.market.use @total
  return
}

// CHECK-LABEL: llvm.func internal @bourse.market_is_rented(
// CHECK: llvm.call @bourseMarketIsRented(
func.func @market_is_rented() {
  %0 = bourse.market.is_rented @total
  return
}

// CHECK-LABEL: llvm.func internal @bourse.limit_steps(
// CHECK: llvm.call @bourseLimitSteps(
func.func @limit_steps() {
  bourse.limit_steps 5000
  return
}

// CHECK-LABEL: llvm.func internal @bourse.memory_read(
// CHECK: llvm.call @bourseMemoryRead(
func.func @memory_read(%x: f64) {
  %0 = bourse.memory.read %x
  return
}

// CHECK-LABEL: llvm.func internal @bourse.memory_write(
// CHECK: llvm.call @bourseMemoryWrite(
func.func @memory_write(%x: f64, %y: f64) {
  bourse.memory.write %x, %y
  return
}

// CHECK-LABEL: llvm.func internal @bourse.log_level(
// CHECK: llvm.call @bourseLogLevel(
func.func @log_level() {
  bourse.log.level 2
  return
}

// CHECK-LABEL: llvm.func internal @bourse.log_line(
// CHECK: llvm.call @bourseLogLine(
func.func @log_line() {
  bourse.log.line "goto lap"
  return
}

// CHECK-LABEL: llvm.func internal @bourse.main(
func.func @main() {
  return
}
}
