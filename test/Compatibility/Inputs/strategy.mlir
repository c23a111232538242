module attributes {bourse.parameters = ["size"], bourse.runtime = "backtest"} {
  bourse.global @"$size" : f64
  func.func private @twice(%arg0: f64) -> f64 {
    %0 = bourse.load @"$size" : f64
    %cst = arith.constant 1.000000e+00 : f64
    %1 = arith.addf %0, %cst : f64
    bourse.store %1, @"$size" : f64
    %cst_0 = arith.constant 2.000000e+00 : f64
    %2 = arith.mulf %cst_0, %arg0 : f64
    %true = arith.constant true
    return %2 : f64
  }
  func.func private @same(%arg0: !bourse.list) -> !bourse.list {
    %true = arith.constant true
    return %arg0 : !bourse.list
  }
  func.func @main() {
    %0 = bourse.string "size"
    %cst = arith.constant 1.000000e+01 : f64
    %1 = bourse.parameter %0, %cst
    bourse.store %1, @"$size" : f64
    %2 = bourse.string "UP"
    %3 = bourse.box %2 : !bourse.string
    %4 = bourse.list.create [%3]
    %5 = bourse.string "GAPS"
    %6 = bourse.box %5 : !bourse.string
    %7 = bourse.list.append %4, %6
    %cst_0 = arith.constant 0.000000e+00 : f64
    %8 = bourse.list.at %7[%cst_0]
    %9 = bourse.unbox %8 : !bourse.string
    %10 = bourse.market.symbols
    %11 = bourse.list.length %10
    %cst_1 = arith.constant 0.000000e+00 : f64
    %12 = bourse.string ""
    %13:2 = scf.while (%arg0 = %12, %arg1 = %cst_1) : (!bourse.string, f64) -> (!bourse.string, f64) {
      %42 = arith.cmpf olt, %arg1, %11 : f64
      scf.condition(%42) %arg0, %arg1 : !bourse.string, f64
    } do {
    ^bb0(%arg0: !bourse.string, %arg1: f64):
      bourse.step
      %cst_15 = arith.constant 1.000000e+00 : f64
      %42 = arith.addf %arg1, %cst_15 : f64
      %43 = bourse.list.at %10[%arg1]
      %44 = bourse.unbox %43 : !bourse.string
      %45 = bourse.string.equal %44, %9
      %46 = arith.uitofp %45 : i1 to f64
      %47 = bourse.list.length %7
      bourse.print %44, %46, %47 : !bourse.string, f64, f64
      scf.yield %44, %42 : !bourse.string, f64
    }
    %14 = bourse.market.symbols
    bourse.enter
    %15 = call @same(%14) : (!bourse.list) -> !bourse.list
    %cst_2 = arith.constant 0.000000e+00 : f64
    %16 = bourse.list.at %15[%cst_2]
    bourse.enter
    %17 = call @same(%14) : (!bourse.list) -> !bourse.list
    %cst_3 = arith.constant 1.000000e+00 : f64
    %18 = bourse.list.at %17[%cst_3]
    %19 = bourse.any.compare eq %16, %18
    %20 = arith.uitofp %19 : i1 to f64
    bourse.print %20 : f64
    bourse.market.wait_until {
      %42 = bourse.market.symbol %9
      %43 = bourse.market.quote %42
      %cst_15 = arith.constant 2.000000e+00 : f64
      %44 = bourse.market.symbol %9
      %45 = bourse.market.indicator sma %44, %cst_15
      %46 = arith.cmpf ogt, %43, %45 : f64
      bourse.market.yield %46 : i1
    }
    %21 = bourse.load @"$size" : f64
    bourse.enter
    %22 = call @twice(%21) : (f64) -> f64
    %23 = bourse.market.symbol %9
    bourse.market.order buy %22, %23
    %cst_4 = arith.constant 0.000000e+00 : f64
    %cst_5 = arith.constant 1.000000e+00 : f64
    %cst_6 = arith.constant 1.000000e+03 : f64
    %24 = bourse.market.symbol %9
    bourse.market.rest sell limit %cst_5, %24 at %cst_6
    %cst_7 = arith.constant 0.000000e+00 : f64
    %25 = bourse.market.symbol %9
    bourse.market.cancel %25
    %cst_8 = arith.constant 0.000000e+00 : f64
    %cst_9 = arith.constant 1.000000e+00 : f64
    bourse.market.wait %cst_9
    %cst_10 = arith.constant 0.000000e+00 : f64
    %cst_11 = arith.constant 1.000000e+00 : f64
    %true = arith.constant true
    %26 = bourse.market.today
    %27 = bourse.market.bar
    %28 = bourse.market.symbol %9
    %29 = bourse.market.position %28
    %30 = bourse.market.cash
    %31 = bourse.market.equity
    %32 = bourse.load @"$size" : f64
    %33 = bourse.divide %31, %32
    %34 = bourse.market.pooled_average %7
    bourse.print %26, %27, %29, %30, %33, %34 : !bourse.string, f64, f64, f64, f64, f64
    %cst_12 = arith.constant 3.000000e+00 : f64
    %cst_13 = arith.constant 2.000000e+00 : f64
    %35 = math.powf %cst_12, %cst_13 : f64
    %36 = math.sqrt %35 : f64
    %37 = math.floor %36 : f64
    %cst_14 = arith.constant 1.000000e+00 : f64
    %38 = math.exp %cst_14 : f64
    %39 = math.log %38 : f64
    %40 = bourse.load @"$size" : f64
    %41 = arith.negf %40 : f64
    bourse.print %37, %39, %41 : f64, f64, f64
    bourse.exit
    return
  }
}
