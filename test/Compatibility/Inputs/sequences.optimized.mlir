module attributes {bourse.runtime = "grid"} {
  func.func @main() {
    bourse.grid.add_file "sequences.mz", "\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92(Values1, $Void) values1 = ;\0A\E2\86\92$Number[]: row = values1.row;\E2\86\93\0A\E2\86\93                             \E2\86\90\0A\E2\86\92$Number[][]: table = values1.table;\E2\86\93\0A\E2\86\93                                   \E2\86\90\0A\E2\86\92values1 = makeValues1([], []);\E2\86\93\0A\E2\86\93                              \E2\86\90\0A\E2\86\92row = [1, 2, 3];\E2\86\93\0A\E2\86\93                \E2\86\90\0A\E2\86\92table = [[1], [2]];\E2\86\93\0A\E2\86\93                   \E2\86\90\0A\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92$Number i = 0;\0A\E2\86\92while (true) {\E2\86\93\0A\E2\86\93              \E2\86\90\0A\E2\86\92  row[i] = $Number.floor(row[i] * 7 / 2);\E2\86\93\0A\E2\86\93                                         \E2\86\90\0A\E2\86\92  table[1][0] = i;\E2\86\93\0A\E2\86\93                  \E2\86\90\0A\E2\86\92  i += 1;\E2\86\93\0A\E2\86\93         \E2\86\90\0A\E2\86\92  if (i == 3) { break; }\E2\86\93\0A\E2\86\93                        \E2\86\90\0A\E2\86\92}\E2\86\93\0A\E2\86\93 \E2\86\90\0A\E2\86\92$println(row[0] + row[1] + row[2]);\E2\86\93\0A\E2\86\93                                   \E2\86\90\0A\E2\86\92$println(table[1][0]);\E2\86\93\0A\E2\86\93                      \E2\86\90\0A\E2\86\92Values1 makeValues1($Number[] row, $Number[][] table) {\E2\86\93\0A\E2\86\93                                                       \E2\86\90\0A\E2\86\92  class Values1 { $Number[]: row = _row; $Number[][]: table = _table; }\E2\86\93\0A\E2\86\93                                                                       \E2\86\90\0A\E2\86\92  return Values1();\E2\86\93\0A\E2\86\93                   \E2\86\90\0A\E2\86\92}\E2\86\93\0A\E2\86\93 \E2\86\90\0A\E2\86\92\E2\86\90\0A"
    bourse.grid.add_body 0 runs @file.0
    bourse.grid.add_body 1 runs @makeValues1.1
    bourse.grid.run
    return
  }
  func.func private @file.0(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value attributes {bourse.runs_once} {
    %c18_i32 = arith.constant 18 : i32
    %c17_i32 = arith.constant 17 : i32
    %c16_i32 = arith.constant 16 : i32
    %c15_i32 = arith.constant 15 : i32
    %c14_i32 = arith.constant 14 : i32
    %c12_i32 = arith.constant 12 : i32
    %c11_i32 = arith.constant 11 : i32
    %c10_i32 = arith.constant 10 : i32
    %c9_i32 = arith.constant 9 : i32
    %0 = bourse.real.constant "7"
    %c8_i32 = arith.constant 8 : i32
    %c7_i32 = arith.constant 7 : i32
    %1 = bourse.real.constant "0"
    %c6_i32 = arith.constant 6 : i32
    %c5_i32 = arith.constant 5 : i32
    %2 = bourse.real.constant "3"
    %3 = bourse.real.constant "2"
    %4 = bourse.real.constant "1"
    %c4_i32 = arith.constant 4 : i32
    %c3_i32 = arith.constant 3 : i32
    %c2_i32 = arith.constant 2 : i32
    %c1_i32 = arith.constant 1 : i32
    %5 = bourse.grid.literal void
    %c0_i32 = arith.constant 0 : i32
    cf.switch %arg1 : i32, [
      default: ^bb1,
      0: ^bb2,
      1: ^bb4,
      2: ^bb5,
      3: ^bb6,
      4: ^bb7,
      5: ^bb8,
      6: ^bb9,
      7: ^bb11,
      8: ^bb12,
      9: ^bb13,
      10: ^bb14,
      11: ^bb15,
      12: ^bb18,
      15: ^bb20,
      16: ^bb21,
      17: ^bb22
    ]
  ^bb1:  // pred: ^bb0
    %6 = bourse.grid.holds 0 in %arg0
    cf.cond_br %6, ^bb2, ^bb23(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    %7 = bourse.grid.keep 0 in %arg0
    scf.if %7 {
    } else {
      bourse.grid.declare 0 in %arg0 = %5
    }
    %8 = bourse.grid.holds 1 in %arg0
    cf.cond_br %8, ^bb3, ^bb24(%c0_i32 : i32)
  ^bb3:  // pred: ^bb2
    %9 = bourse.grid.holds 2 in %arg0
    cf.cond_br %9, ^bb4, ^bb23(%c1_i32 : i32)
  ^bb4:  // 2 preds: ^bb0, ^bb3
    bourse.grid.step 1 in %arg0
    %10 = bourse.grid.holds 4 in %arg0
    cf.cond_br %10, ^bb5, ^bb23(%c2_i32 : i32)
  ^bb5:  // 2 preds: ^bb0, ^bb4
    bourse.grid.step 2 in %arg0
    %11 = bourse.grid.holds 6 in %arg0
    cf.cond_br %11, ^bb6, ^bb23(%c3_i32 : i32)
  ^bb6:  // 2 preds: ^bb0, ^bb5
    bourse.grid.step 3 in %arg0
    %12 = bourse.grid.load "makeValues1" reach -1 slot 0 in %arg0
    %13 = bourse.grid.array []
    %14 = bourse.grid.call %12(%13, %13)
    bourse.grid.store "values1" reach -1 slot 1 in %arg0 = %14
    %15 = bourse.grid.holds 8 in %arg0
    cf.cond_br %15, ^bb7, ^bb23(%c4_i32 : i32)
  ^bb7:  // 2 preds: ^bb0, ^bb6
    bourse.grid.step 4 in %arg0
    %16 = bourse.grid.array [%4, %3, %2]
    bourse.grid.store "row" reach -1 slot 2 in %arg0 = %16
    %17 = bourse.grid.holds 10 in %arg0
    cf.cond_br %17, ^bb8, ^bb23(%c5_i32 : i32)
  ^bb8:  // 2 preds: ^bb0, ^bb7
    bourse.grid.step 5 in %arg0
    %18 = bourse.grid.array [%4]
    %19 = bourse.grid.array [%3]
    %20 = bourse.grid.array [%18, %19]
    bourse.grid.store "table" reach -1 slot 3 in %arg0 = %20
    %21 = bourse.grid.holds 12 in %arg0
    cf.cond_br %21, ^bb9, ^bb23(%c6_i32 : i32)
  ^bb9:  // 2 preds: ^bb0, ^bb8
    bourse.grid.step 6 in %arg0
    %22 = bourse.grid.keep 6 in %arg0
    scf.if %22 {
    } else {
      bourse.grid.declare 6 in %arg0 = %1
    }
    %23 = bourse.grid.holds 13 in %arg0
    cf.cond_br %23, ^bb10, ^bb24(%c6_i32 : i32)
  ^bb10:  // pred: ^bb9
    %24 = bourse.grid.holds 14 in %arg0
    cf.cond_br %24, ^bb11, ^bb23(%c7_i32 : i32)
  ^bb11:  // 3 preds: ^bb0, ^bb10, ^bb19
    bourse.grid.step 7 in %arg0
    %25 = bourse.grid.holds 16 in %arg0
    cf.cond_br %25, ^bb12, ^bb23(%c8_i32 : i32)
  ^bb12:  // 2 preds: ^bb0, ^bb11
    bourse.grid.step 8 in %arg0
    %26 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    %27 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %28 = bourse.grid.borrow "i" reach -1 slot 4 in %arg0
    %29 = bourse.grid.element %27[%28]
    %30 = bourse.real.is_small %29
    %31 = bourse.real.to_integer %29
    %true = arith.constant true
    %c7_i64 = arith.constant 7 : i64
    %low, %high = arith.mulsi_extended %31, %c7_i64 : i64
    %c63_i64 = arith.constant 63 : i64
    %32 = arith.shrsi %low, %c63_i64 : i64
    %33 = arith.cmpi eq, %high, %32 : i64
    %34 = arith.andi %30, %33 : i1
    %c4611686018427387904_i64 = arith.constant 4611686018427387904 : i64
    %35 = arith.addi %low, %c4611686018427387904_i64 : i64
    %c0_i64 = arith.constant 0 : i64
    %36 = arith.cmpi sge, %35, %c0_i64 : i64
    %37 = arith.andi %34, %36 : i1
    %38 = bourse.real.from_integer %low
    %39 = scf.if %37 -> (!bourse.value) {
      scf.yield %38 : !bourse.value
    } else {
      %93 = bourse.real.calculate mul %29, %0
      scf.yield %93 : !bourse.value
    }
    %40 = bourse.real.divide_down %39, %3
    bourse.grid.store_element "row" reach -1 slot 2 in %arg0[%26] = %40
    %41 = bourse.grid.holds 18 in %arg0
    cf.cond_br %41, ^bb13, ^bb23(%c9_i32 : i32)
  ^bb13:  // 2 preds: ^bb0, ^bb12
    bourse.grid.step 9 in %arg0
    %42 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    %43 = bourse.grid.load "table" reach -1 slot 3 in %arg0
    %44 = bourse.grid.replace %43[%4, %1] = %42
    bourse.grid.store "table" reach -1 slot 3 in %arg0 = %44
    %45 = bourse.grid.holds 20 in %arg0
    cf.cond_br %45, ^bb14, ^bb23(%c10_i32 : i32)
  ^bb14:  // 2 preds: ^bb0, ^bb13
    bourse.grid.step 10 in %arg0
    %46 = bourse.grid.borrow "i" reach -1 slot 4 in %arg0
    %47 = bourse.real.is_small %46
    %48 = bourse.real.to_integer %46
    %true_0 = arith.constant true
    %c1_i64 = arith.constant 1 : i64
    %49 = arith.addi %48, %c1_i64 : i64
    %c4611686018427387904_i64_1 = arith.constant 4611686018427387904 : i64
    %50 = arith.addi %49, %c4611686018427387904_i64_1 : i64
    %c0_i64_2 = arith.constant 0 : i64
    %51 = arith.cmpi sge, %50, %c0_i64_2 : i64
    %52 = arith.andi %47, %51 : i1
    %53 = bourse.real.from_integer %49
    %54 = scf.if %52 -> (!bourse.value) {
      scf.yield %53 : !bourse.value
    } else {
      %93 = bourse.real.calculate add %46, %4
      scf.yield %93 : !bourse.value
    }
    bourse.grid.store "i" reach -1 slot 4 in %arg0 = %54
    %55 = bourse.grid.holds 22 in %arg0
    cf.cond_br %55, ^bb15, ^bb23(%c11_i32 : i32)
  ^bb15:  // 2 preds: ^bb0, ^bb14
    bourse.grid.step 11 in %arg0
    %56 = bourse.grid.borrow "i" reach -1 slot 4 in %arg0
    %57 = bourse.real.is_small %56
    %58 = bourse.real.to_integer %56
    %true_3 = arith.constant true
    %c3_i64 = arith.constant 3 : i64
    %59 = arith.cmpi eq, %58, %c3_i64 : i64
    %60 = scf.if %57 -> (i1) {
      scf.yield %59 : i1
    } else {
      %93 = bourse.real.compare eq %56, %2
      scf.yield %93 : i1
    }
    cf.cond_br %60, ^bb17, ^bb16
  ^bb16:  // pred: ^bb15
    %61 = bourse.grid.holds 23 in %arg0
    cf.cond_br %61, ^bb19, ^bb25(%c11_i32 : i32)
  ^bb17:  // pred: ^bb15
    %62 = bourse.grid.holds 24 in %arg0
    cf.cond_br %62, ^bb18, ^bb23(%c12_i32 : i32)
  ^bb18:  // 2 preds: ^bb0, ^bb17
    %63 = bourse.grid.is_undeclared "break" in %arg0
    %64 = bourse.grid.holds 15 in %arg0
    %65 = arith.andi %63, %64 : i1
    cf.cond_br %65, ^bb26, ^bb27(%c12_i32 : i32)
  ^bb19:  // pred: ^bb16
    %66 = bourse.grid.holds 28 in %arg0
    cf.cond_br %66, ^bb11, ^bb23(%c14_i32 : i32)
  ^bb20:  // 2 preds: ^bb0, ^bb26
    bourse.grid.step 15 in %arg0
    %67 = bourse.grid.load "println" reach -2 slot 5 in %arg0
    %68 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %69 = bourse.grid.element %68[%1]
    %70 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %71 = bourse.grid.element %70[%4]
    %72 = bourse.real.calculate add %69, %71
    %73 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %74 = bourse.grid.element %73[%3]
    %75 = bourse.real.calculate add %72, %74
    %76 = bourse.grid.call %67(%75)
    %77 = bourse.grid.holds 32 in %arg0
    cf.cond_br %77, ^bb21, ^bb23(%c16_i32 : i32)
  ^bb21:  // 2 preds: ^bb0, ^bb20
    bourse.grid.step 16 in %arg0
    %78 = bourse.grid.load "println" reach -2 slot 5 in %arg0
    %79 = bourse.grid.borrow "table" reach -1 slot 3 in %arg0
    %80 = bourse.grid.element %79[%4]
    %81 = bourse.grid.element %80[%1]
    %82 = bourse.grid.call %78(%81)
    %83 = bourse.grid.holds 34 in %arg0
    cf.cond_br %83, ^bb22, ^bb23(%c17_i32 : i32)
  ^bb22:  // 2 preds: ^bb0, ^bb21
    bourse.grid.step 17 in %arg0
    cf.br ^bb23(%c18_i32 : i32)
  ^bb23(%84: i32):  // 18 preds: ^bb1, ^bb3, ^bb4, ^bb5, ^bb6, ^bb7, ^bb8, ^bb10, ^bb11, ^bb12, ^bb13, ^bb14, ^bb17, ^bb19, ^bb20, ^bb21, ^bb22, ^bb26
    %85 = bourse.grid.leave before %84
    return %85 : !bourse.value
  ^bb24(%86: i32):  // 2 preds: ^bb2, ^bb9
    %87 = bourse.grid.leave after_declaration %86
    return %87 : !bourse.value
  ^bb25(%88: i32):  // pred: ^bb16
    %89 = bourse.grid.leave skip %88
    return %89 : !bourse.value
  ^bb26:  // pred: ^bb18
    bourse.grid.step 12 in %arg0
    %90 = bourse.grid.holds 30 in %arg0
    cf.cond_br %90, ^bb20, ^bb23(%c15_i32 : i32)
  ^bb27(%91: i32):  // pred: ^bb18
    %92 = bourse.grid.leave walk %91
    return %92 : !bourse.value
  }
  func.func private @makeValues1.1(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value {
    %c1_i32 = arith.constant 1 : i32
    %c0_i32 = arith.constant 0 : i32
    cf.switch %arg1 : i32, [
      default: ^bb1,
      0: ^bb2,
      1: ^bb3
    ]
  ^bb1:  // pred: ^bb0
    %0 = bourse.grid.holds 0 in %arg0
    cf.cond_br %0, ^bb2, ^bb4(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    %1 = bourse.grid.holds 2 in %arg0
    cf.cond_br %1, ^bb3, ^bb4(%c1_i32 : i32)
  ^bb3:  // 2 preds: ^bb0, ^bb2
    bourse.grid.step 1 in %arg0
    %2 = bourse.grid.load "Values1" reach -1 slot 0 in %arg0
    %3 = bourse.grid.call %2()
    bourse.grid.check %3 body 1 parameter -1
    return %3 : !bourse.value
  ^bb4(%4: i32):  // 2 preds: ^bb1, ^bb2
    %5 = bourse.grid.leave before %4
    return %5 : !bourse.value
  }
}

