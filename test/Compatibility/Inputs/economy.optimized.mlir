module attributes {bourse.runtime = "economy"} {
  bourse.global @VAR0 : !bourse.any
  bourse.global @VAR1 : f64
  bourse.global @VAR2 : f64
  bourse.global @word : !bourse.any
  func.func @main() {
    %0 = bourse.string "word"
    %1 = bourse.string "k"
    %cst = arith.constant 2.000000e+01 : f64
    %cst_0 = arith.constant 7.000000e+00 : f64
    %cst_1 = arith.constant 2.000000e+00 : f64
    %cst_2 = arith.constant 1.000000e+00 : f64
    %cst_3 = arith.constant 3.000000e+00 : f64
    %cst_4 = arith.constant 4.000000e+00 : f64
    %2 = bourse.string "ket"
    %3 = bourse.string "mar"
    %cst_5 = arith.constant 0.000000e+00 : f64
    %4 = bourse.string "if"
    %5 = bourse.string "goto"
    %6 = bourse.market.symbol %5
    %7 = bourse.market.symbol %4
    bourse.limit_steps 5000
    bourse.log.level 2
    bourse.step
    bourse.log.line "rent word"
    bourse.market.rent @word
    %8 = bourse.box %cst_5 : f64
    bourse.store %8, @word : !bourse.any
    bourse.step
    bourse.log.line "word = \22mar\22 + \22ket\22"
    bourse.market.use @word
    %9 = bourse.box %3 : !bourse.string
    %10 = bourse.box %2 : !bourse.string
    %11 = bourse.any.add %9, %10
    bourse.store %11, @word : !bourse.any
    bourse.step
    bourse.log.line "VAR0 = getchar word 4"
    bourse.market.pay getchar
    %12 = bourse.unbox %11 : !bourse.string
    %13 = bourse.string.character %12[%cst_4]
    %14 = bourse.box %13 : !bourse.string
    bourse.store %14, @VAR0 : !bourse.any
    bourse.step
    bourse.log.line "print VAR0"
    bourse.print %14 : !bourse.any
    bourse.step
    bourse.log.line "buy goto 3"
    bourse.market.order buy %cst_3, %6
    bourse.step
    bourse.log.line "sell goto"
    bourse.market.order sell %cst_2, %6
    bourse.step
    bourse.log.line "wait 2"
    bourse.market.wait %cst_1
    bourse.step
    bourse.log.line "VAR1 = count goto"
    %15 = bourse.market.position %6
    bourse.store %15, @VAR1 : f64
    bourse.step
    bourse.log.line "print VAR1"
    bourse.print %15 : f64
    bourse.step
    bourse.log.line "VAR1 = price if"
    %16 = bourse.market.quote %7
    bourse.store %16, @VAR1 : f64
    bourse.step
    bourse.log.line "VAR2 = wallet"
    %17 = bourse.market.cash
    bourse.store %17, @VAR2 : f64
    bourse.step
    bourse.log.line "print VAR2"
    bourse.print %17 : f64
    cf.br ^bb1(%16, %11, %14 : f64, !bourse.any, !bourse.any)
  ^bb1(%18: f64, %19: !bourse.any, %20: !bourse.any):  // 2 preds: ^bb0, ^bb2
    bourse.step
    bourse.log.line "VAR1 = VAR1 / 2"
    %21 = arith.divf %18, %cst_1 : f64
    bourse.store %21, @VAR1 : f64
    bourse.step
    bourse.log.line "writemem 7 VAR1 % 7"
    %22 = bourse.market.prepay steps 1 units [0, 0, 0, 0, 1]
    scf.if %22 {
      %36 = bourse.remainder %21, %cst_0
      bourse.memory.write %cst_0, %36
    } else {
      bourse.market.pay writemem
      %36 = bourse.remainder %21, %cst_0
      bourse.memory.write %cst_0, %36
      bourse.step
    }
    bourse.log.line "VAR2 = readmem 7"
    %23 = bourse.market.prepay steps 1 units [0, 0, 0, 1, 0]
    %24 = scf.if %23 -> (f64) {
      %36 = bourse.memory.read %cst_0
      bourse.store %36, @VAR2 : f64
      scf.yield %36 : f64
    } else {
      bourse.market.pay readmem
      %36 = bourse.memory.read %cst_0
      bourse.store %36, @VAR2 : f64
      bourse.step
      scf.yield %36 : f64
    }
    bourse.log.line "VAR2 = VAR2 ** 2"
    %25 = bourse.power %24, %cst_1
    bourse.store %25, @VAR2 : f64
    bourse.step
    bourse.log.line "print VAR2"
    bourse.print %25 : f64
    bourse.step
    bourse.log.line "if VAR1 > 20"
    bourse.market.pay if
    %26 = arith.cmpf ogt, %21, %cst : f64
    cf.cond_br %26, ^bb2, ^bb3(%19, %20 : !bourse.any, !bourse.any)
  ^bb2:  // pred: ^bb1
    bourse.step
    bourse.log.line "goto lap"
    bourse.market.pay goto
    cf.br ^bb1(%21, %19, %20 : f64, !bourse.any, !bourse.any)
  ^bb3(%27: !bourse.any, %28: !bourse.any):  // pred: ^bb1
    bourse.step
    bourse.log.line "if VAR0 == \22k\22"
    bourse.market.pay if
    %29 = bourse.box %1 : !bourse.string
    %30 = bourse.any.compare eq %28, %29
    cf.cond_br %30, ^bb4, ^bb5(%27 : !bourse.any)
  ^bb4:  // pred: ^bb3
    bourse.step
    bourse.log.line "print word"
    %31 = bourse.market.is_rented @word
    %32 = scf.if %31 -> (!bourse.any) {
      bourse.market.use @word
      scf.yield %27 : !bourse.any
    } else {
      %36 = bourse.box %0 : !bourse.string
      scf.yield %36 : !bourse.any
    }
    bourse.print %32 : !bourse.any
    cf.br ^bb5(%27 : !bourse.any)
  ^bb5(%33: !bourse.any):  // 2 preds: ^bb3, ^bb4
    bourse.step
    bourse.log.line "release word"
    bourse.market.release @word
    bourse.step
    bourse.log.line "print word"
    %34 = bourse.market.is_rented @word
    %35 = scf.if %34 -> (!bourse.any) {
      bourse.market.use @word
      scf.yield %33 : !bourse.any
    } else {
      %36 = bourse.box %0 : !bourse.string
      scf.yield %36 : !bourse.any
    }
    bourse.print %35 : !bourse.any
    bourse.step
    bourse.log.line "release VAR0"
    bourse.fail "VAR0 is free, so it cannot be rented or released"
    return
  }
}

