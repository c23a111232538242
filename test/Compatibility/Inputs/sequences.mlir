module attributes {bourse.runtime = "grid"} {
  func.func @main() {
    bourse.grid.add_file "sequences.mz", "\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92(Values1, $Void) values1 = ;\0A\E2\86\92$Number[]: row = values1.row;\E2\86\93\0A\E2\86\93                             \E2\86\90\0A\E2\86\92$Number[][]: table = values1.table;\E2\86\93\0A\E2\86\93                                   \E2\86\90\0A\E2\86\92values1 = makeValues1([], []);\E2\86\93\0A\E2\86\93                              \E2\86\90\0A\E2\86\92row = [1, 2, 3];\E2\86\93\0A\E2\86\93                \E2\86\90\0A\E2\86\92table = [[1], [2]];\E2\86\93\0A\E2\86\93                   \E2\86\90\0A\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92$Number i = 0;\0A\E2\86\92while (true) {\E2\86\93\0A\E2\86\93              \E2\86\90\0A\E2\86\92  row[i] = $Number.floor(row[i] * 7 / 2);\E2\86\93\0A\E2\86\93                                         \E2\86\90\0A\E2\86\92  table[1][0] = i;\E2\86\93\0A\E2\86\93                  \E2\86\90\0A\E2\86\92  i += 1;\E2\86\93\0A\E2\86\93         \E2\86\90\0A\E2\86\92  if (i == 3) { break; }\E2\86\93\0A\E2\86\93                        \E2\86\90\0A\E2\86\92}\E2\86\93\0A\E2\86\93 \E2\86\90\0A\E2\86\92$println(row[0] + row[1] + row[2]);\E2\86\93\0A\E2\86\93                                   \E2\86\90\0A\E2\86\92$println(table[1][0]);\E2\86\93\0A\E2\86\93                      \E2\86\90\0A\E2\86\92Values1 makeValues1($Number[] row, $Number[][] table) {\E2\86\93\0A\E2\86\93                                                       \E2\86\90\0A\E2\86\92  class Values1 { $Number[]: row = _row; $Number[][]: table = _table; }\E2\86\93\0A\E2\86\93                                                                       \E2\86\90\0A\E2\86\92  return Values1();\E2\86\93\0A\E2\86\93                   \E2\86\90\0A\E2\86\92}\E2\86\93\0A\E2\86\93 \E2\86\90\0A\E2\86\92\E2\86\90\0A"
    bourse.grid.add_body 0 runs @file.0
    bourse.grid.add_body 1 runs @makeValues1.1
    bourse.grid.run
    return
  }
  func.func private @file.0(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value attributes {bourse.runs_once} {
    cf.switch %arg1 : i32, [
      default: ^bb1,
      0: ^bb2,
      1: ^bb4,
      2: ^bb6,
      3: ^bb8,
      4: ^bb10,
      5: ^bb12,
      6: ^bb14,
      7: ^bb16,
      8: ^bb19,
      9: ^bb21,
      10: ^bb23,
      11: ^bb25,
      12: ^bb28,
      15: ^bb34,
      16: ^bb36,
      17: ^bb38
    ]
  ^bb1:  // pred: ^bb0
    %0 = bourse.grid.holds 0 in %arg0
    %c0_i32 = arith.constant 0 : i32
    cf.cond_br %0, ^bb2, ^bb41(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    %1 = bourse.grid.keep 0 in %arg0
    scf.if %1 {
    } else {
      %90 = bourse.grid.literal void
      bourse.grid.declare 0 in %arg0 = %90
    }
    %2 = bourse.grid.holds 1 in %arg0
    %c0_i32_0 = arith.constant 0 : i32
    cf.cond_br %2, ^bb3, ^bb42(%c0_i32_0 : i32)
  ^bb3:  // pred: ^bb2
    %3 = bourse.grid.holds 2 in %arg0
    %c1_i32 = arith.constant 1 : i32
    cf.cond_br %3, ^bb4, ^bb41(%c1_i32 : i32)
  ^bb4:  // 2 preds: ^bb0, ^bb3
    bourse.grid.step 1 in %arg0
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %4 = bourse.grid.holds 4 in %arg0
    %c2_i32 = arith.constant 2 : i32
    cf.cond_br %4, ^bb6, ^bb41(%c2_i32 : i32)
  ^bb6:  // 2 preds: ^bb0, ^bb5
    bourse.grid.step 2 in %arg0
    cf.br ^bb7
  ^bb7:  // pred: ^bb6
    %5 = bourse.grid.holds 6 in %arg0
    %c3_i32 = arith.constant 3 : i32
    cf.cond_br %5, ^bb8, ^bb41(%c3_i32 : i32)
  ^bb8:  // 2 preds: ^bb0, ^bb7
    bourse.grid.step 3 in %arg0
    %6 = bourse.grid.load "makeValues1" reach -1 slot 0 in %arg0
    %7 = bourse.grid.array []
    %8 = bourse.grid.array []
    %9 = bourse.grid.call %6(%7, %8)
    bourse.grid.store "values1" reach -1 slot 1 in %arg0 = %9
    cf.br ^bb9
  ^bb9:  // pred: ^bb8
    %10 = bourse.grid.holds 8 in %arg0
    %c4_i32 = arith.constant 4 : i32
    cf.cond_br %10, ^bb10, ^bb41(%c4_i32 : i32)
  ^bb10:  // 2 preds: ^bb0, ^bb9
    bourse.grid.step 4 in %arg0
    %11 = bourse.real.constant "1"
    %12 = bourse.real.constant "2"
    %13 = bourse.real.constant "3"
    %14 = bourse.grid.array [%11, %12, %13]
    bourse.grid.store "row" reach -1 slot 2 in %arg0 = %14
    cf.br ^bb11
  ^bb11:  // pred: ^bb10
    %15 = bourse.grid.holds 10 in %arg0
    %c5_i32 = arith.constant 5 : i32
    cf.cond_br %15, ^bb12, ^bb41(%c5_i32 : i32)
  ^bb12:  // 2 preds: ^bb0, ^bb11
    bourse.grid.step 5 in %arg0
    %16 = bourse.real.constant "1"
    %17 = bourse.grid.array [%16]
    %18 = bourse.real.constant "2"
    %19 = bourse.grid.array [%18]
    %20 = bourse.grid.array [%17, %19]
    bourse.grid.store "table" reach -1 slot 3 in %arg0 = %20
    cf.br ^bb13
  ^bb13:  // pred: ^bb12
    %21 = bourse.grid.holds 12 in %arg0
    %c6_i32 = arith.constant 6 : i32
    cf.cond_br %21, ^bb14, ^bb41(%c6_i32 : i32)
  ^bb14:  // 2 preds: ^bb0, ^bb13
    bourse.grid.step 6 in %arg0
    %22 = bourse.grid.keep 6 in %arg0
    scf.if %22 {
    } else {
      %90 = bourse.real.constant "0"
      bourse.grid.declare 6 in %arg0 = %90
    }
    %23 = bourse.grid.holds 13 in %arg0
    %c6_i32_1 = arith.constant 6 : i32
    cf.cond_br %23, ^bb15, ^bb42(%c6_i32_1 : i32)
  ^bb15:  // pred: ^bb14
    %24 = bourse.grid.holds 14 in %arg0
    %c7_i32 = arith.constant 7 : i32
    cf.cond_br %24, ^bb16, ^bb41(%c7_i32 : i32)
  ^bb16:  // 3 preds: ^bb0, ^bb15, ^bb32
    bourse.grid.step 7 in %arg0
    %25 = bourse.grid.literal true
    %26 = bourse.grid.test %25
    cf.cond_br %26, ^bb18, ^bb17
  ^bb17:  // pred: ^bb16
    %27 = bourse.grid.holds 15 in %arg0
    %c7_i32_2 = arith.constant 7 : i32
    cf.cond_br %27, ^bb33, ^bb43(%c7_i32_2 : i32)
  ^bb18:  // pred: ^bb16
    %28 = bourse.grid.holds 16 in %arg0
    %c8_i32 = arith.constant 8 : i32
    cf.cond_br %28, ^bb19, ^bb41(%c8_i32 : i32)
  ^bb19:  // 2 preds: ^bb0, ^bb18
    bourse.grid.step 8 in %arg0
    %29 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    %30 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %31 = bourse.grid.borrow "i" reach -1 slot 4 in %arg0
    %32 = bourse.grid.element %30[%31]
    %33 = bourse.real.constant "7"
    %34 = bourse.real.calculate mul %32, %33
    %35 = bourse.real.constant "2"
    %36 = bourse.real.divide_down %34, %35
    bourse.grid.store_element "row" reach -1 slot 2 in %arg0[%29] = %36
    cf.br ^bb20
  ^bb20:  // pred: ^bb19
    %37 = bourse.grid.holds 18 in %arg0
    %c9_i32 = arith.constant 9 : i32
    cf.cond_br %37, ^bb21, ^bb41(%c9_i32 : i32)
  ^bb21:  // 2 preds: ^bb0, ^bb20
    bourse.grid.step 9 in %arg0
    %38 = bourse.real.constant "1"
    %39 = bourse.real.constant "0"
    %40 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    %41 = bourse.grid.load "table" reach -1 slot 3 in %arg0
    %42 = bourse.grid.replace %41[%38, %39] = %40
    bourse.grid.store "table" reach -1 slot 3 in %arg0 = %42
    cf.br ^bb22
  ^bb22:  // pred: ^bb21
    %43 = bourse.grid.holds 20 in %arg0
    %c10_i32 = arith.constant 10 : i32
    cf.cond_br %43, ^bb23, ^bb41(%c10_i32 : i32)
  ^bb23:  // 2 preds: ^bb0, ^bb22
    bourse.grid.step 10 in %arg0
    %44 = bourse.grid.borrow "i" reach -1 slot 4 in %arg0
    %45 = bourse.real.constant "1"
    %46 = bourse.real.calculate add %44, %45
    bourse.grid.store "i" reach -1 slot 4 in %arg0 = %46
    cf.br ^bb24
  ^bb24:  // pred: ^bb23
    %47 = bourse.grid.holds 22 in %arg0
    %c11_i32 = arith.constant 11 : i32
    cf.cond_br %47, ^bb25, ^bb41(%c11_i32 : i32)
  ^bb25:  // 2 preds: ^bb0, ^bb24
    bourse.grid.step 11 in %arg0
    %48 = bourse.grid.borrow "i" reach -1 slot 4 in %arg0
    %49 = bourse.real.constant "3"
    %50 = bourse.real.compare eq %48, %49
    cf.cond_br %50, ^bb27, ^bb26
  ^bb26:  // pred: ^bb25
    %51 = bourse.grid.holds 23 in %arg0
    %c11_i32_3 = arith.constant 11 : i32
    cf.cond_br %51, ^bb31, ^bb43(%c11_i32_3 : i32)
  ^bb27:  // pred: ^bb25
    %52 = bourse.grid.holds 24 in %arg0
    %c12_i32 = arith.constant 12 : i32
    cf.cond_br %52, ^bb28, ^bb41(%c12_i32 : i32)
  ^bb28:  // 2 preds: ^bb0, ^bb27
    %53 = bourse.grid.is_undeclared "break" in %arg0
    %54 = bourse.grid.holds 15 in %arg0
    %55 = arith.andi %53, %54 : i1
    %c12_i32_4 = arith.constant 12 : i32
    cf.cond_br %55, ^bb44, ^bb45(%c12_i32_4 : i32)
  ^bb29:  // no predecessors
    %56 = bourse.grid.holds 26 in %arg0
    %c13_i32 = arith.constant 13 : i32
    cf.cond_br %56, ^bb30, ^bb41(%c13_i32 : i32)
  ^bb30:  // pred: ^bb29
    cf.br ^bb31
  ^bb31:  // 2 preds: ^bb26, ^bb30
    %57 = bourse.grid.holds 28 in %arg0
    %c14_i32 = arith.constant 14 : i32
    cf.cond_br %57, ^bb32, ^bb41(%c14_i32 : i32)
  ^bb32:  // pred: ^bb31
    cf.br ^bb16
  ^bb33:  // 2 preds: ^bb17, ^bb44
    %58 = bourse.grid.holds 30 in %arg0
    %c15_i32 = arith.constant 15 : i32
    cf.cond_br %58, ^bb34, ^bb41(%c15_i32 : i32)
  ^bb34:  // 2 preds: ^bb0, ^bb33
    bourse.grid.step 15 in %arg0
    %59 = bourse.grid.load "println" reach -2 slot 5 in %arg0
    %60 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %61 = bourse.real.constant "0"
    %62 = bourse.grid.element %60[%61]
    %63 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %64 = bourse.real.constant "1"
    %65 = bourse.grid.element %63[%64]
    %66 = bourse.real.calculate add %62, %65
    %67 = bourse.grid.borrow "row" reach -1 slot 2 in %arg0
    %68 = bourse.real.constant "2"
    %69 = bourse.grid.element %67[%68]
    %70 = bourse.real.calculate add %66, %69
    %71 = bourse.grid.call %59(%70)
    cf.br ^bb35
  ^bb35:  // pred: ^bb34
    %72 = bourse.grid.holds 32 in %arg0
    %c16_i32 = arith.constant 16 : i32
    cf.cond_br %72, ^bb36, ^bb41(%c16_i32 : i32)
  ^bb36:  // 2 preds: ^bb0, ^bb35
    bourse.grid.step 16 in %arg0
    %73 = bourse.grid.load "println" reach -2 slot 5 in %arg0
    %74 = bourse.grid.borrow "table" reach -1 slot 3 in %arg0
    %75 = bourse.real.constant "1"
    %76 = bourse.grid.element %74[%75]
    %77 = bourse.real.constant "0"
    %78 = bourse.grid.element %76[%77]
    %79 = bourse.grid.call %73(%78)
    cf.br ^bb37
  ^bb37:  // pred: ^bb36
    %80 = bourse.grid.holds 34 in %arg0
    %c17_i32 = arith.constant 17 : i32
    cf.cond_br %80, ^bb38, ^bb41(%c17_i32 : i32)
  ^bb38:  // 2 preds: ^bb0, ^bb37
    bourse.grid.step 17 in %arg0
    cf.br ^bb39
  ^bb39:  // pred: ^bb38
    %81 = bourse.grid.holds 36 in %arg0
    %c18_i32 = arith.constant 18 : i32
    cf.cond_br %81, ^bb40, ^bb41(%c18_i32 : i32)
  ^bb40:  // pred: ^bb39
    %c18_i32_5 = arith.constant 18 : i32
    cf.br ^bb41(%c18_i32_5 : i32)
  ^bb41(%82: i32):  // 20 preds: ^bb1, ^bb3, ^bb5, ^bb7, ^bb9, ^bb11, ^bb13, ^bb15, ^bb18, ^bb20, ^bb22, ^bb24, ^bb27, ^bb29, ^bb31, ^bb33, ^bb35, ^bb37, ^bb39, ^bb40
    %83 = bourse.grid.leave before %82
    return %83 : !bourse.value
  ^bb42(%84: i32):  // 2 preds: ^bb2, ^bb14
    %85 = bourse.grid.leave after_declaration %84
    return %85 : !bourse.value
  ^bb43(%86: i32):  // 2 preds: ^bb17, ^bb26
    %87 = bourse.grid.leave skip %86
    return %87 : !bourse.value
  ^bb44:  // pred: ^bb28
    bourse.grid.step 12 in %arg0
    cf.br ^bb33
  ^bb45(%88: i32):  // pred: ^bb28
    %89 = bourse.grid.leave walk %88
    return %89 : !bourse.value
  }
  func.func private @makeValues1.1(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value {
    cf.switch %arg1 : i32, [
      default: ^bb1,
      0: ^bb2,
      1: ^bb4
    ]
  ^bb1:  // pred: ^bb0
    %0 = bourse.grid.holds 0 in %arg0
    %c0_i32 = arith.constant 0 : i32
    cf.cond_br %0, ^bb2, ^bb7(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    cf.br ^bb3
  ^bb3:  // pred: ^bb2
    %1 = bourse.grid.holds 2 in %arg0
    %c1_i32 = arith.constant 1 : i32
    cf.cond_br %1, ^bb4, ^bb7(%c1_i32 : i32)
  ^bb4:  // 2 preds: ^bb0, ^bb3
    bourse.grid.step 1 in %arg0
    %2 = bourse.grid.load "Values1" reach -1 slot 0 in %arg0
    %3 = bourse.grid.call %2()
    bourse.grid.check %3 body 1 parameter -1
    return %3 : !bourse.value
  ^bb5:  // no predecessors
    %4 = bourse.grid.holds 4 in %arg0
    %c2_i32 = arith.constant 2 : i32
    cf.cond_br %4, ^bb6, ^bb7(%c2_i32 : i32)
  ^bb6:  // pred: ^bb5
    %5 = bourse.grid.literal void
    return %5 : !bourse.value
  ^bb7(%6: i32):  // 3 preds: ^bb1, ^bb3, ^bb5
    %7 = bourse.grid.leave before %6
    return %7 : !bourse.value
  }
}
