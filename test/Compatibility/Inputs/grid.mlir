module attributes {bourse.runtime = "grid"} {
  func.func @main() {
    bourse.grid.add_file "grid.mz", "\E2\86\92$Number square($Number n) { return n * n; }\E2\86\93\0A\E2\86\93                                           \E2\86\90\0A\E2\86\92$Void bump($Number: n) { n += 1; }\E2\86\93\0A\E2\86\93                                  \E2\86\90\0A\E2\86\92class Cell {\E2\86\93\0A\E2\86\93            \E2\86\90\0A\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92$Number held = 10;\0A\E2\86\92}\E2\86\93\0A\E2\86\93 \E2\86\90\0A\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92$Number i = 0;\0A\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92$Number[] row = [];\0A\E2\86\92row = [1, 2];\E2\86\93\0A\E2\86\93             \E2\86\90\0A\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92(Cell, $Void) cell = ;\0A\E2\86\92cell = Cell();\E2\86\93\0A\E2\86\93              \E2\86\90\0A\E2\86\92\E2\86\93\0A\E2\86\93\E2\86\92$Boolean going = true;\0A\E2\86\92while (going && i < 3) { bump(i); }\E2\86\93\0A\E2\86\93                                   \E2\86\90\0A\E2\86\92row[1] += 2;\E2\86\93\0A\E2\86\93            \E2\86\90\0A\E2\86\92cell.held = -i * -5;\E2\86\93\0A\E2\86\93                    \E2\86\90\0A\E2\86\92$println(\22row \22 + row[1] + \22 of \22 + row.length);\E2\86\93\0A\E2\86\93                                                \E2\86\90\0A\E2\86\92$println(square(1 / 3) + @1.held);\E2\86\93\0A\E2\86\93                                  \E2\86\90\0A\E2\86\92i\E2\86\92\E2\86\90\0A"
    bourse.grid.add_body 0 runs @file.0
    bourse.grid.add_body 1 frameless runs @square.1.adapter
    bourse.grid.add_body 2 runs @bump.2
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
      8: ^bb18,
      9: ^bb20,
      10: ^bb23,
      12: ^bb27,
      13: ^bb29,
      14: ^bb31,
      15: ^bb33,
      16: ^bb35
    ]
  ^bb1:  // pred: ^bb0
    %0 = bourse.grid.holds 0 in %arg0
    %c0_i32 = arith.constant 0 : i32
    cf.cond_br %0, ^bb2, ^bb36(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    cf.br ^bb3
  ^bb3:  // pred: ^bb2
    %1 = bourse.grid.holds 2 in %arg0
    %c1_i32 = arith.constant 1 : i32
    cf.cond_br %1, ^bb4, ^bb36(%c1_i32 : i32)
  ^bb4:  // 2 preds: ^bb0, ^bb3
    bourse.grid.step 1 in %arg0
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %2 = bourse.grid.holds 4 in %arg0
    %c2_i32 = arith.constant 2 : i32
    cf.cond_br %2, ^bb6, ^bb36(%c2_i32 : i32)
  ^bb6:  // 2 preds: ^bb0, ^bb5
    bourse.grid.step 2 in %arg0
    cf.br ^bb7
  ^bb7:  // pred: ^bb6
    %3 = bourse.grid.holds 6 in %arg0
    %c3_i32 = arith.constant 3 : i32
    cf.cond_br %3, ^bb8, ^bb36(%c3_i32 : i32)
  ^bb8:  // 2 preds: ^bb0, ^bb7
    bourse.grid.step 3 in %arg0
    %4 = bourse.grid.keep 3 in %arg0
    scf.if %4 {
    } else {
      %81 = bourse.real.constant "0"
      bourse.grid.declare 3 in %arg0 = %81
    }
    %5 = bourse.grid.holds 7 in %arg0
    %c3_i32_0 = arith.constant 3 : i32
    cf.cond_br %5, ^bb9, ^bb37(%c3_i32_0 : i32)
  ^bb9:  // pred: ^bb8
    %6 = bourse.grid.holds 8 in %arg0
    %c4_i32 = arith.constant 4 : i32
    cf.cond_br %6, ^bb10, ^bb36(%c4_i32 : i32)
  ^bb10:  // 2 preds: ^bb0, ^bb9
    bourse.grid.step 4 in %arg0
    %7 = bourse.grid.keep 4 in %arg0
    scf.if %7 {
    } else {
      %81 = bourse.grid.array []
      bourse.grid.declare 4 in %arg0 = %81
    }
    %8 = bourse.grid.holds 9 in %arg0
    %c4_i32_1 = arith.constant 4 : i32
    cf.cond_br %8, ^bb11, ^bb37(%c4_i32_1 : i32)
  ^bb11:  // pred: ^bb10
    %9 = bourse.grid.holds 10 in %arg0
    %c5_i32 = arith.constant 5 : i32
    cf.cond_br %9, ^bb12, ^bb36(%c5_i32 : i32)
  ^bb12:  // 2 preds: ^bb0, ^bb11
    bourse.grid.step 5 in %arg0
    %10 = bourse.real.constant "1"
    %11 = bourse.real.constant "2"
    %12 = bourse.grid.array [%10, %11]
    bourse.grid.store "row" reach -1 slot 0 in %arg0 = %12
    cf.br ^bb13
  ^bb13:  // pred: ^bb12
    %13 = bourse.grid.holds 12 in %arg0
    %c6_i32 = arith.constant 6 : i32
    cf.cond_br %13, ^bb14, ^bb36(%c6_i32 : i32)
  ^bb14:  // 2 preds: ^bb0, ^bb13
    bourse.grid.step 6 in %arg0
    %14 = bourse.grid.keep 6 in %arg0
    scf.if %14 {
    } else {
      %81 = bourse.grid.literal void
      bourse.grid.declare 6 in %arg0 = %81
    }
    %15 = bourse.grid.holds 13 in %arg0
    %c6_i32_2 = arith.constant 6 : i32
    cf.cond_br %15, ^bb15, ^bb37(%c6_i32_2 : i32)
  ^bb15:  // pred: ^bb14
    %16 = bourse.grid.holds 14 in %arg0
    %c7_i32 = arith.constant 7 : i32
    cf.cond_br %16, ^bb16, ^bb36(%c7_i32 : i32)
  ^bb16:  // 2 preds: ^bb0, ^bb15
    bourse.grid.step 7 in %arg0
    %17 = bourse.grid.load "Cell" reach -1 slot 1 in %arg0
    %18 = bourse.grid.call %17()
    bourse.grid.store "cell" reach -1 slot 2 in %arg0 = %18
    cf.br ^bb17
  ^bb17:  // pred: ^bb16
    %19 = bourse.grid.holds 16 in %arg0
    %c8_i32 = arith.constant 8 : i32
    cf.cond_br %19, ^bb18, ^bb36(%c8_i32 : i32)
  ^bb18:  // 2 preds: ^bb0, ^bb17
    bourse.grid.step 8 in %arg0
    %20 = bourse.grid.keep 8 in %arg0
    scf.if %20 {
    } else {
      %81 = bourse.grid.literal true
      bourse.grid.declare 8 in %arg0 = %81
    }
    %21 = bourse.grid.holds 17 in %arg0
    %c8_i32_3 = arith.constant 8 : i32
    cf.cond_br %21, ^bb19, ^bb37(%c8_i32_3 : i32)
  ^bb19:  // pred: ^bb18
    %22 = bourse.grid.holds 18 in %arg0
    %c9_i32 = arith.constant 9 : i32
    cf.cond_br %22, ^bb20, ^bb36(%c9_i32 : i32)
  ^bb20:  // 3 preds: ^bb0, ^bb19, ^bb25
    bourse.grid.step 9 in %arg0
    %23 = bourse.grid.load "going" reach -1 slot 3 in %arg0
    %24 = bourse.grid.test %23
    %25 = scf.if %24 -> (i1) {
      %81 = bourse.grid.load "i" reach -1 slot 4 in %arg0
      %82 = bourse.real.constant "3"
      %83 = bourse.real.compare lt %81, %82
      scf.yield %83 : i1
    } else {
      %false = arith.constant false
      scf.yield %false : i1
    }
    cf.cond_br %25, ^bb22, ^bb21
  ^bb21:  // pred: ^bb20
    %26 = bourse.grid.holds 19 in %arg0
    %c9_i32_4 = arith.constant 9 : i32
    cf.cond_br %26, ^bb26, ^bb38(%c9_i32_4 : i32)
  ^bb22:  // pred: ^bb20
    %27 = bourse.grid.holds 20 in %arg0
    %c10_i32 = arith.constant 10 : i32
    cf.cond_br %27, ^bb23, ^bb36(%c10_i32 : i32)
  ^bb23:  // 2 preds: ^bb0, ^bb22
    bourse.grid.step 10 in %arg0
    %28 = bourse.grid.load "bump" reach -1 slot 5 in %arg0
    %29 = bourse.grid.takes_reference 0 of %28
    %30 = scf.if %29 -> (!bourse.value) {
      %81 = bourse.grid.place "i" reach -1 in %arg0
      scf.yield %81 : !bourse.value
    } else {
      %81 = bourse.grid.load "i" reach -1 slot 4 in %arg0
      scf.yield %81 : !bourse.value
    }
    %31 = bourse.grid.call %28(%30)
    cf.br ^bb24
  ^bb24:  // pred: ^bb23
    %32 = bourse.grid.holds 22 in %arg0
    %c11_i32 = arith.constant 11 : i32
    cf.cond_br %32, ^bb25, ^bb36(%c11_i32 : i32)
  ^bb25:  // pred: ^bb24
    cf.br ^bb20
  ^bb26:  // pred: ^bb21
    %33 = bourse.grid.holds 24 in %arg0
    %c12_i32 = arith.constant 12 : i32
    cf.cond_br %33, ^bb27, ^bb36(%c12_i32 : i32)
  ^bb27:  // 2 preds: ^bb0, ^bb26
    bourse.grid.step 12 in %arg0
    %34 = bourse.grid.place "row" reach -1 in %arg0
    %35 = bourse.real.constant "1"
    %36 = bourse.grid.element_place %34[%35]
    %37 = bourse.grid.read %36
    %38 = bourse.real.constant "2"
    %39 = bourse.real.calculate add %37, %38
    bourse.grid.write %36 = %39
    cf.br ^bb28
  ^bb28:  // pred: ^bb27
    %40 = bourse.grid.holds 26 in %arg0
    %c13_i32 = arith.constant 13 : i32
    cf.cond_br %40, ^bb29, ^bb36(%c13_i32 : i32)
  ^bb29:  // 2 preds: ^bb0, ^bb28
    bourse.grid.step 13 in %arg0
    %41 = bourse.grid.load "cell" reach -1 slot 2 in %arg0
    %42 = bourse.grid.member_place "held" of %41
    %43 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    %44 = bourse.real.negate %43
    %45 = bourse.real.constant "5"
    %46 = bourse.real.negate %45
    %47 = bourse.real.calculate mul %44, %46
    bourse.grid.write %42 = %47
    cf.br ^bb30
  ^bb30:  // pred: ^bb29
    %48 = bourse.grid.holds 28 in %arg0
    %c14_i32 = arith.constant 14 : i32
    cf.cond_br %48, ^bb31, ^bb36(%c14_i32 : i32)
  ^bb31:  // 2 preds: ^bb0, ^bb30
    bourse.grid.step 14 in %arg0
    %49 = bourse.grid.load "println" reach -2 slot 6 in %arg0
    %50 = bourse.grid.text "row "
    %51 = bourse.grid.load "row" reach -1 slot 0 in %arg0
    %52 = bourse.real.constant "1"
    %53 = bourse.grid.element %51[%52]
    %54 = bourse.real.calculate add %50, %53
    %55 = bourse.grid.text " of "
    %56 = bourse.real.calculate add %54, %55
    %57 = bourse.grid.load "row" reach -1 slot 0 in %arg0
    %58 = bourse.grid.member "length" of %57
    %59 = bourse.real.calculate add %56, %58
    %60 = bourse.grid.call %49(%59)
    cf.br ^bb32
  ^bb32:  // pred: ^bb31
    %61 = bourse.grid.holds 30 in %arg0
    %c15_i32 = arith.constant 15 : i32
    cf.cond_br %61, ^bb33, ^bb36(%c15_i32 : i32)
  ^bb33:  // 2 preds: ^bb0, ^bb32
    bourse.grid.step 15 in %arg0
    %62 = bourse.grid.load "println" reach -2 slot 6 in %arg0
    %63 = bourse.grid.load "square" reach -1 slot 7 in %arg0
    %64 = bourse.real.constant "1"
    %65 = bourse.real.constant "3"
    %66 = bourse.real.calculate div %64, %65
    %67 = bourse.grid.is_body 1, %63
    %68 = scf.if %67 -> (!bourse.value) {
      %81 = bourse.grid.outer %63
      bourse.grid.check %66 body 1 parameter 0 numeric
      bourse.enter
      %82 = func.call @square.1(%81, %66) : (!bourse.scope, !bourse.value) -> !bourse.value
      scf.yield %82 : !bourse.value
    } else {
      %81 = bourse.grid.call %63(%66)
      scf.yield %81 : !bourse.value
    }
    %69 = bourse.grid.instance 1
    %70 = bourse.grid.member "held" of %69
    %71 = bourse.real.calculate add %68, %70
    %72 = bourse.grid.call %62(%71)
    cf.br ^bb34
  ^bb34:  // pred: ^bb33
    %73 = bourse.grid.holds 32 in %arg0
    %c16_i32 = arith.constant 16 : i32
    cf.cond_br %73, ^bb35, ^bb36(%c16_i32 : i32)
  ^bb35:  // 2 preds: ^bb0, ^bb34
    bourse.grid.step 16 in %arg0
    %74 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    bourse.grid.finish %74
    return %74 : !bourse.value
  ^bb36(%75: i32):  // 17 preds: ^bb1, ^bb3, ^bb5, ^bb7, ^bb9, ^bb11, ^bb13, ^bb15, ^bb17, ^bb19, ^bb22, ^bb24, ^bb26, ^bb28, ^bb30, ^bb32, ^bb34
    %76 = bourse.grid.leave before %75
    return %76 : !bourse.value
  ^bb37(%77: i32):  // 4 preds: ^bb8, ^bb10, ^bb14, ^bb18
    %78 = bourse.grid.leave after_declaration %77
    return %78 : !bourse.value
  ^bb38(%79: i32):  // pred: ^bb21
    %80 = bourse.grid.leave skip %79
    return %80 : !bourse.value
  }
  func.func private @square.1(%arg0: !bourse.scope, %arg1: !bourse.value) -> !bourse.value {
    cf.br ^bb1
  ^bb1:  // pred: ^bb0
    bourse.step
    %0 = bourse.real.calculate mul %arg1, %arg1
    bourse.grid.check %0 body 1 parameter -1 numeric
    return %0 : !bourse.value
  ^bb2:  // no predecessors
    %1 = bourse.grid.literal void
    return %1 : !bourse.value
  }
  func.func private @square.1.adapter(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value {
    %0 = bourse.grid.argument 0
    %1 = call @square.1(%arg0, %0) : (!bourse.scope, !bourse.value) -> !bourse.value
    return %1 : !bourse.value
  }
  func.func private @bump.2(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value {
    cf.switch %arg1 : i32, [
      default: ^bb1,
      0: ^bb2
    ]
  ^bb1:  // pred: ^bb0
    %0 = bourse.grid.holds 0 in %arg0
    %c0_i32 = arith.constant 0 : i32
    cf.cond_br %0, ^bb2, ^bb5(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    %1 = bourse.grid.load "n" reach -1 slot 0 in %arg0
    %2 = bourse.real.constant "1"
    %3 = bourse.real.calculate add %1, %2
    bourse.grid.store "n" reach -1 slot 0 in %arg0 = %3
    cf.br ^bb3
  ^bb3:  // pred: ^bb2
    %4 = bourse.grid.holds 2 in %arg0
    %c1_i32 = arith.constant 1 : i32
    cf.cond_br %4, ^bb4, ^bb5(%c1_i32 : i32)
  ^bb4:  // pred: ^bb3
    %5 = bourse.grid.literal void
    return %5 : !bourse.value
  ^bb5(%6: i32):  // 2 preds: ^bb1, ^bb3
    %7 = bourse.grid.leave before %6
    return %7 : !bourse.value
  }
}
