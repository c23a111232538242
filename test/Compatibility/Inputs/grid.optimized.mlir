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
    %c16_i32 = arith.constant 16 : i32
    %c15_i32 = arith.constant 15 : i32
    %c14_i32 = arith.constant 14 : i32
    %c13_i32 = arith.constant 13 : i32
    %c12_i32 = arith.constant 12 : i32
    %c11_i32 = arith.constant 11 : i32
    %c10_i32 = arith.constant 10 : i32
    %false = arith.constant false
    %c9_i32 = arith.constant 9 : i32
    %c8_i32 = arith.constant 8 : i32
    %c7_i32 = arith.constant 7 : i32
    %c6_i32 = arith.constant 6 : i32
    %c5_i32 = arith.constant 5 : i32
    %c4_i32 = arith.constant 4 : i32
    %c3_i32 = arith.constant 3 : i32
    %c2_i32 = arith.constant 2 : i32
    %c1_i32 = arith.constant 1 : i32
    %c0_i32 = arith.constant 0 : i32
    cf.switch %arg1 : i32, [
      default: ^bb1,
      0: ^bb2,
      1: ^bb3,
      2: ^bb4,
      3: ^bb5,
      4: ^bb7,
      5: ^bb9,
      6: ^bb10,
      7: ^bb12,
      8: ^bb13,
      9: ^bb15,
      10: ^bb18,
      12: ^bb20,
      13: ^bb21,
      14: ^bb22,
      15: ^bb23,
      16: ^bb24
    ]
  ^bb1:  // pred: ^bb0
    %0 = bourse.grid.holds 0 in %arg0
    cf.cond_br %0, ^bb2, ^bb25(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    %1 = bourse.grid.holds 2 in %arg0
    cf.cond_br %1, ^bb3, ^bb25(%c1_i32 : i32)
  ^bb3:  // 2 preds: ^bb0, ^bb2
    bourse.grid.step 1 in %arg0
    %2 = bourse.grid.holds 4 in %arg0
    cf.cond_br %2, ^bb4, ^bb25(%c2_i32 : i32)
  ^bb4:  // 2 preds: ^bb0, ^bb3
    bourse.grid.step 2 in %arg0
    %3 = bourse.grid.holds 6 in %arg0
    cf.cond_br %3, ^bb5, ^bb25(%c3_i32 : i32)
  ^bb5:  // 2 preds: ^bb0, ^bb4
    bourse.grid.step 3 in %arg0
    %4 = bourse.grid.keep 3 in %arg0
    scf.if %4 {
    } else {
      %80 = bourse.real.constant "0"
      bourse.grid.declare 3 in %arg0 = %80
    }
    %5 = bourse.grid.holds 7 in %arg0
    cf.cond_br %5, ^bb6, ^bb26(%c3_i32 : i32)
  ^bb6:  // pred: ^bb5
    %6 = bourse.grid.holds 8 in %arg0
    cf.cond_br %6, ^bb7, ^bb25(%c4_i32 : i32)
  ^bb7:  // 2 preds: ^bb0, ^bb6
    bourse.grid.step 4 in %arg0
    %7 = bourse.grid.keep 4 in %arg0
    scf.if %7 {
    } else {
      %80 = bourse.grid.array []
      bourse.grid.declare 4 in %arg0 = %80
    }
    %8 = bourse.grid.holds 9 in %arg0
    cf.cond_br %8, ^bb8, ^bb26(%c4_i32 : i32)
  ^bb8:  // pred: ^bb7
    %9 = bourse.grid.holds 10 in %arg0
    cf.cond_br %9, ^bb9, ^bb25(%c5_i32 : i32)
  ^bb9:  // 2 preds: ^bb0, ^bb8
    bourse.grid.step 5 in %arg0
    %10 = bourse.real.constant "1"
    %11 = bourse.real.constant "2"
    %12 = bourse.grid.array [%10, %11]
    bourse.grid.store "row" reach -1 slot 0 in %arg0 = %12
    %13 = bourse.grid.holds 12 in %arg0
    cf.cond_br %13, ^bb10, ^bb25(%c6_i32 : i32)
  ^bb10:  // 2 preds: ^bb0, ^bb9
    bourse.grid.step 6 in %arg0
    %14 = bourse.grid.keep 6 in %arg0
    scf.if %14 {
    } else {
      %80 = bourse.grid.literal void
      bourse.grid.declare 6 in %arg0 = %80
    }
    %15 = bourse.grid.holds 13 in %arg0
    cf.cond_br %15, ^bb11, ^bb26(%c6_i32 : i32)
  ^bb11:  // pred: ^bb10
    %16 = bourse.grid.holds 14 in %arg0
    cf.cond_br %16, ^bb12, ^bb25(%c7_i32 : i32)
  ^bb12:  // 2 preds: ^bb0, ^bb11
    bourse.grid.step 7 in %arg0
    %17 = bourse.grid.load "Cell" reach -1 slot 1 in %arg0
    %18 = bourse.grid.call %17()
    bourse.grid.store "cell" reach -1 slot 2 in %arg0 = %18
    %19 = bourse.grid.holds 16 in %arg0
    cf.cond_br %19, ^bb13, ^bb25(%c8_i32 : i32)
  ^bb13:  // 2 preds: ^bb0, ^bb12
    bourse.grid.step 8 in %arg0
    %20 = bourse.grid.keep 8 in %arg0
    scf.if %20 {
    } else {
      %80 = bourse.grid.literal true
      bourse.grid.declare 8 in %arg0 = %80
    }
    %21 = bourse.grid.holds 17 in %arg0
    cf.cond_br %21, ^bb14, ^bb26(%c8_i32 : i32)
  ^bb14:  // pred: ^bb13
    %22 = bourse.grid.holds 18 in %arg0
    cf.cond_br %22, ^bb15, ^bb25(%c9_i32 : i32)
  ^bb15:  // 3 preds: ^bb0, ^bb14, ^bb18
    bourse.grid.step 9 in %arg0
    %23 = bourse.grid.load "going" reach -1 slot 3 in %arg0
    %24 = bourse.grid.test %23
    %25 = scf.if %24 -> (i1) {
      %80 = bourse.grid.load "i" reach -1 slot 4 in %arg0
      %81 = bourse.real.constant "3"
      %82 = bourse.real.is_small %80
      %83 = bourse.real.to_integer %80
      %true = arith.constant true
      %c3_i64 = arith.constant 3 : i64
      %84 = arith.cmpi slt, %83, %c3_i64 : i64
      %85 = scf.if %82 -> (i1) {
        scf.yield %84 : i1
      } else {
        %86 = bourse.real.compare lt %80, %81
        scf.yield %86 : i1
      }
      scf.yield %85 : i1
    } else {
      scf.yield %false : i1
    }
    cf.cond_br %25, ^bb17, ^bb16
  ^bb16:  // pred: ^bb15
    %26 = bourse.grid.holds 19 in %arg0
    cf.cond_br %26, ^bb19, ^bb27(%c9_i32 : i32)
  ^bb17:  // pred: ^bb15
    %27 = bourse.grid.holds 20 in %arg0
    cf.cond_br %27, ^bb18, ^bb25(%c10_i32 : i32)
  ^bb18:  // 2 preds: ^bb0, ^bb17
    bourse.grid.step 10 in %arg0
    %28 = bourse.grid.load "bump" reach -1 slot 5 in %arg0
    %29 = bourse.grid.takes_reference 0 of %28
    %30 = scf.if %29 -> (!bourse.value) {
      %80 = bourse.grid.place "i" reach -1 in %arg0
      scf.yield %80 : !bourse.value
    } else {
      %80 = bourse.grid.load "i" reach -1 slot 4 in %arg0
      scf.yield %80 : !bourse.value
    }
    %31 = bourse.grid.call %28(%30)
    %32 = bourse.grid.holds 22 in %arg0
    cf.cond_br %32, ^bb15, ^bb25(%c11_i32 : i32)
  ^bb19:  // pred: ^bb16
    %33 = bourse.grid.holds 24 in %arg0
    cf.cond_br %33, ^bb20, ^bb25(%c12_i32 : i32)
  ^bb20:  // 2 preds: ^bb0, ^bb19
    bourse.grid.step 12 in %arg0
    %34 = bourse.grid.place "row" reach -1 in %arg0
    %35 = bourse.real.constant "1"
    %36 = bourse.grid.element_place %34[%35]
    %37 = bourse.grid.read %36
    %38 = bourse.real.constant "2"
    %39 = bourse.real.calculate add %37, %38
    bourse.grid.write %36 = %39
    %40 = bourse.grid.holds 26 in %arg0
    cf.cond_br %40, ^bb21, ^bb25(%c13_i32 : i32)
  ^bb21:  // 2 preds: ^bb0, ^bb20
    bourse.grid.step 13 in %arg0
    %41 = bourse.grid.load "cell" reach -1 slot 2 in %arg0
    %42 = bourse.grid.member_place "held" of %41
    %43 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    %44 = bourse.real.negate %43
    %45 = bourse.real.constant "-5"
    %46 = bourse.real.calculate mul %44, %45
    bourse.grid.write %42 = %46
    %47 = bourse.grid.holds 28 in %arg0
    cf.cond_br %47, ^bb22, ^bb25(%c14_i32 : i32)
  ^bb22:  // 2 preds: ^bb0, ^bb21
    bourse.grid.step 14 in %arg0
    %48 = bourse.grid.load "println" reach -2 slot 6 in %arg0
    %49 = bourse.grid.text "row "
    %50 = bourse.grid.load "row" reach -1 slot 0 in %arg0
    %51 = bourse.real.constant "1"
    %52 = bourse.grid.element %50[%51]
    %53 = bourse.real.calculate add %49, %52
    %54 = bourse.grid.text " of "
    %55 = bourse.real.calculate add %53, %54
    %56 = bourse.grid.load "row" reach -1 slot 0 in %arg0
    %57 = bourse.grid.member "length" of %56
    %58 = bourse.real.calculate add %55, %57
    %59 = bourse.grid.call %48(%58)
    %60 = bourse.grid.holds 30 in %arg0
    cf.cond_br %60, ^bb23, ^bb25(%c15_i32 : i32)
  ^bb23:  // 2 preds: ^bb0, ^bb22
    bourse.grid.step 15 in %arg0
    %61 = bourse.grid.load "println" reach -2 slot 6 in %arg0
    %62 = bourse.grid.load "square" reach -1 slot 7 in %arg0
    %63 = bourse.real.constant "1"
    %64 = bourse.real.constant "3"
    %65 = bourse.real.calculate div %63, %64
    %66 = bourse.grid.is_body 1, %62
    %67 = scf.if %66 -> (!bourse.value) {
      %80 = bourse.grid.outer %62
      bourse.grid.check %65 body 1 parameter 0 numeric
      bourse.enter
      %81 = func.call @square.1(%80, %65) : (!bourse.scope, !bourse.value) -> !bourse.value
      scf.yield %81 : !bourse.value
    } else {
      %80 = bourse.grid.call %62(%65)
      scf.yield %80 : !bourse.value
    }
    %68 = bourse.grid.instance 1
    %69 = bourse.grid.member "held" of %68
    %70 = bourse.real.calculate add %67, %69
    %71 = bourse.grid.call %61(%70)
    %72 = bourse.grid.holds 32 in %arg0
    cf.cond_br %72, ^bb24, ^bb25(%c16_i32 : i32)
  ^bb24:  // 2 preds: ^bb0, ^bb23
    bourse.grid.step 16 in %arg0
    %73 = bourse.grid.load "i" reach -1 slot 4 in %arg0
    bourse.grid.finish %73
    return %73 : !bourse.value
  ^bb25(%74: i32):  // 17 preds: ^bb1, ^bb2, ^bb3, ^bb4, ^bb6, ^bb8, ^bb9, ^bb11, ^bb12, ^bb14, ^bb17, ^bb18, ^bb19, ^bb20, ^bb21, ^bb22, ^bb23
    %75 = bourse.grid.leave before %74
    return %75 : !bourse.value
  ^bb26(%76: i32):  // 4 preds: ^bb5, ^bb7, ^bb10, ^bb13
    %77 = bourse.grid.leave after_declaration %76
    return %77 : !bourse.value
  ^bb27(%78: i32):  // pred: ^bb16
    %79 = bourse.grid.leave skip %78
    return %79 : !bourse.value
  }
  func.func private @square.1(%arg0: !bourse.scope, %arg1: !bourse.value) -> !bourse.value {
    bourse.step
    %0 = bourse.real.is_small %arg1
    %1 = bourse.real.to_integer %arg1
    %2 = bourse.real.is_small %arg1
    %3 = arith.andi %0, %2 : i1
    %4 = bourse.real.to_integer %arg1
    %low, %high = arith.mulsi_extended %1, %4 : i64
    %c63_i64 = arith.constant 63 : i64
    %5 = arith.shrsi %low, %c63_i64 : i64
    %6 = arith.cmpi eq, %high, %5 : i64
    %7 = arith.andi %3, %6 : i1
    %c4611686018427387904_i64 = arith.constant 4611686018427387904 : i64
    %8 = arith.addi %low, %c4611686018427387904_i64 : i64
    %c0_i64 = arith.constant 0 : i64
    %9 = arith.cmpi sge, %8, %c0_i64 : i64
    %10 = arith.andi %7, %9 : i1
    %11 = bourse.real.from_integer %low
    %12 = scf.if %10 -> (!bourse.value) {
      scf.yield %11 : !bourse.value
    } else {
      %13 = bourse.real.calculate mul %arg1, %arg1
      scf.yield %13 : !bourse.value
    }
    bourse.grid.check %12 body 1 parameter -1 numeric
    return %12 : !bourse.value
  }
  func.func private @square.1.adapter(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value {
    %0 = bourse.grid.argument 0
    %1 = call @square.1(%arg0, %0) : (!bourse.scope, !bourse.value) -> !bourse.value
    return %1 : !bourse.value
  }
  func.func private @bump.2(%arg0: !bourse.scope, %arg1: i32) -> !bourse.value {
    %c1_i32 = arith.constant 1 : i32
    %c0_i32 = arith.constant 0 : i32
    cf.switch %arg1 : i32, [
      default: ^bb1,
      0: ^bb2
    ]
  ^bb1:  // pred: ^bb0
    %0 = bourse.grid.holds 0 in %arg0
    cf.cond_br %0, ^bb2, ^bb4(%c0_i32 : i32)
  ^bb2:  // 2 preds: ^bb0, ^bb1
    bourse.grid.step 0 in %arg0
    %1 = bourse.grid.load "n" reach -1 slot 0 in %arg0
    %2 = bourse.real.constant "1"
    %3 = bourse.real.is_small %1
    %4 = bourse.real.to_integer %1
    %true = arith.constant true
    %c1_i64 = arith.constant 1 : i64
    %5 = arith.addi %4, %c1_i64 : i64
    %c4611686018427387904_i64 = arith.constant 4611686018427387904 : i64
    %6 = arith.addi %5, %c4611686018427387904_i64 : i64
    %c0_i64 = arith.constant 0 : i64
    %7 = arith.cmpi sge, %6, %c0_i64 : i64
    %8 = arith.andi %3, %7 : i1
    %9 = bourse.real.from_integer %5
    %10 = scf.if %8 -> (!bourse.value) {
      scf.yield %9 : !bourse.value
    } else {
      %15 = bourse.real.calculate add %1, %2
      scf.yield %15 : !bourse.value
    }
    bourse.grid.store "n" reach -1 slot 0 in %arg0 = %10
    %11 = bourse.grid.holds 2 in %arg0
    cf.cond_br %11, ^bb3, ^bb4(%c1_i32 : i32)
  ^bb3:  // pred: ^bb2
    %12 = bourse.grid.literal void
    return %12 : !bourse.value
  ^bb4(%13: i32):  // 2 preds: ^bb1, ^bb2
    %14 = bourse.grid.leave before %13
    return %14 : !bourse.value
  }
}

