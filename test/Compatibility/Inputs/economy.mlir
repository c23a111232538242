module attributes {bourse.runtime = "economy"} {
  bourse.global @VAR0 : !bourse.any
  bourse.global @VAR1 : f64
  bourse.global @VAR2 : f64
  bourse.global @word : !bourse.any
  func.func @main() {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %cst_1 = arith.constant 0.000000e+00 : f64
    %0 = bourse.box %cst_1 : f64
    %cst_2 = arith.constant 0.000000e+00 : f64
    %1 = bourse.box %cst_2 : f64
    bourse.limit_steps 5000
    bourse.log.level 2
    bourse.step
    bourse.log.line "rent word"
    bourse.market.rent @word
    %cst_3 = arith.constant 0.000000e+00 : f64
    %2 = bourse.box %cst_3 : f64
    bourse.store %2, @word : !bourse.any
    bourse.step
    bourse.log.line "word = \22mar\22 + \22ket\22"
    bourse.market.use @word
    %3 = bourse.string "mar"
    %4 = bourse.string "ket"
    %5 = bourse.box %3 : !bourse.string
    %6 = bourse.box %4 : !bourse.string
    %7 = bourse.any.add %5, %6
    bourse.store %7, @word : !bourse.any
    bourse.step
    bourse.log.line "VAR0 = getchar word 4"
    bourse.market.pay getchar
    %8 = bourse.unbox %7 : !bourse.string
    %cst_4 = arith.constant 4.000000e+00 : f64
    %9 = bourse.string.character %8[%cst_4]
    %10 = bourse.box %9 : !bourse.string
    bourse.store %10, @VAR0 : !bourse.any
    bourse.step
    bourse.log.line "print VAR0"
    bourse.print %10 : !bourse.any
    bourse.step
    bourse.log.line "buy goto 3"
    %cst_5 = arith.constant 3.000000e+00 : f64
    %11 = bourse.string "goto"
    %12 = bourse.market.symbol %11
    bourse.market.order buy %cst_5, %12
    bourse.step
    bourse.log.line "sell goto"
    %cst_6 = arith.constant 1.000000e+00 : f64
    %13 = bourse.string "goto"
    %14 = bourse.market.symbol %13
    bourse.market.order sell %cst_6, %14
    bourse.step
    bourse.log.line "wait 2"
    %cst_7 = arith.constant 2.000000e+00 : f64
    bourse.market.wait %cst_7
    bourse.step
    bourse.log.line "VAR1 = count goto"
    %15 = bourse.string "goto"
    %16 = bourse.market.symbol %15
    %17 = bourse.market.position %16
    bourse.store %17, @VAR1 : f64
    bourse.step
    bourse.log.line "print VAR1"
    bourse.print %17 : f64
    bourse.step
    bourse.log.line "VAR1 = price if"
    %18 = bourse.string "if"
    %19 = bourse.market.symbol %18
    %20 = bourse.market.quote %19
    bourse.store %20, @VAR1 : f64
    bourse.step
    bourse.log.line "VAR2 = wallet"
    %21 = bourse.market.cash
    bourse.store %21, @VAR2 : f64
    bourse.step
    bourse.log.line "print VAR2"
    bourse.print %21 : f64
    cf.br ^bb1(%20, %21, %7, %10 : f64, f64, !bourse.any, !bourse.any)
  ^bb1(%22: f64, %23: f64, %24: !bourse.any, %25: !bourse.any):  // 2 preds: ^bb0, ^bb2
    bourse.step
    bourse.log.line "VAR1 = VAR1 / 2"
    %cst_8 = arith.constant 2.000000e+00 : f64
    %26 = bourse.divide %22, %cst_8
    bourse.store %26, @VAR1 : f64
    bourse.step
    bourse.log.line "writemem 7 VAR1 % 7"
    bourse.market.pay writemem
    %cst_9 = arith.constant 7.000000e+00 : f64
    %cst_10 = arith.constant 7.000000e+00 : f64
    %27 = bourse.remainder %26, %cst_10
    bourse.memory.write %cst_9, %27
    bourse.step
    bourse.log.line "VAR2 = readmem 7"
    bourse.market.pay readmem
    %cst_11 = arith.constant 7.000000e+00 : f64
    %28 = bourse.memory.read %cst_11
    bourse.store %28, @VAR2 : f64
    bourse.step
    bourse.log.line "VAR2 = VAR2 ** 2"
    %cst_12 = arith.constant 2.000000e+00 : f64
    %29 = bourse.power %28, %cst_12
    bourse.store %29, @VAR2 : f64
    bourse.step
    bourse.log.line "print VAR2"
    bourse.print %29 : f64
    bourse.step
    bourse.log.line "if VAR1 > 20"
    bourse.market.pay if
    %cst_13 = arith.constant 2.000000e+01 : f64
    %30 = arith.cmpf ogt, %26, %cst_13 : f64
    cf.cond_br %30, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    bourse.step
    bourse.log.line "goto lap"
    bourse.market.pay goto
    cf.br ^bb1(%26, %29, %24, %25 : f64, f64, !bourse.any, !bourse.any)
  ^bb3:  // pred: ^bb1
    cf.br ^bb4(%26, %29, %24, %25 : f64, f64, !bourse.any, !bourse.any)
  ^bb4(%31: f64, %32: f64, %33: !bourse.any, %34: !bourse.any):  // pred: ^bb3
    bourse.step
    bourse.log.line "if VAR0 == \22k\22"
    bourse.market.pay if
    %35 = bourse.string "k"
    %36 = bourse.box %35 : !bourse.string
    %37 = bourse.any.compare eq %34, %36
    cf.cond_br %37, ^bb5, ^bb6
  ^bb5:  // pred: ^bb4
    bourse.step
    bourse.log.line "print word"
    %38 = bourse.market.is_rented @word
    %39 = scf.if %38 -> (!bourse.any) {
      bourse.market.use @word
      scf.yield %33 : !bourse.any
    } else {
      %46 = bourse.string "word"
      %47 = bourse.box %46 : !bourse.string
      scf.yield %47 : !bourse.any
    }
    bourse.print %39 : !bourse.any
    cf.br ^bb7(%31, %32, %33, %34 : f64, f64, !bourse.any, !bourse.any)
  ^bb6:  // pred: ^bb4
    cf.br ^bb7(%31, %32, %33, %34 : f64, f64, !bourse.any, !bourse.any)
  ^bb7(%40: f64, %41: f64, %42: !bourse.any, %43: !bourse.any):  // 2 preds: ^bb5, ^bb6
    bourse.step
    bourse.log.line "release word"
    bourse.market.release @word
    bourse.step
    bourse.log.line "print word"
    %44 = bourse.market.is_rented @word
    %45 = scf.if %44 -> (!bourse.any) {
      bourse.market.use @word
      scf.yield %42 : !bourse.any
    } else {
      %46 = bourse.string "word"
      %47 = bourse.box %46 : !bourse.string
      scf.yield %47 : !bourse.any
    }
    bourse.print %45 : !bourse.any
    bourse.step
    bourse.log.line "release VAR0"
    bourse.fail "VAR0 is free, so it cannot be rented or released"
    return
  }
}
