module attributes {bourse.parameters = ["size"], bourse.runtime = "backtest"} {
  bourse.global @"$size" : f64
  func.func private @twice(%arg0: f64) -> f64 {
    %cst = arith.constant 2.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.load @"$size" : f64
    %1 = arith.addf %0, %cst_0 : f64
    bourse.store %1, @"$size" : f64
    %2 = arith.mulf %arg0, %cst : f64
    return %2 : f64
  }
  func.func private @same(%arg0: !bourse.list) -> !bourse.list {
    return %arg0 : !bourse.list
  }
  func.func @main() {
    %cst = arith.constant 3.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+03 : f64
    %cst_1 = arith.constant 2.000000e+00 : f64
    %cst_2 = arith.constant 1.000000e+00 : f64
    %cst_3 = arith.constant 0.000000e+00 : f64
    %0 = bourse.string "GAPS"
    %1 = bourse.string "UP"
    %2 = bourse.string "size"
    %cst_4 = arith.constant 1.000000e+01 : f64
    %3 = bourse.parameter %2, %cst_4
    bourse.store %3, @"$size" : f64
    %4 = bourse.box %1 : !bourse.string
    %5 = bourse.list.create [%4]
    %6 = bourse.box %0 : !bourse.string
    %7 = bourse.list.append %5, %6
    %8 = bourse.list.at %7[%cst_3]
    %9 = bourse.unbox %8 : !bourse.string
    %10 = bourse.market.symbols
    %11 = bourse.list.length %10
    %12 = bourse.list.length %7
    %13 = scf.while (%arg0 = %cst_3) : (f64) -> f64 {
      %36 = arith.cmpf olt, %arg0, %11 : f64
      scf.condition(%36) %arg0 : f64
    } do {
    ^bb0(%arg0: f64):
      bourse.step
      %36 = arith.addf %arg0, %cst_2 : f64
      %37 = bourse.list.at %10[%arg0]
      %38 = bourse.unbox %37 : !bourse.string
      %39 = bourse.string.equal %38, %9
      %40 = arith.uitofp %39 : i1 to f64
      bourse.print %38, %40, %12 : !bourse.string, f64, f64
      scf.yield %36 : f64
    }
    %14 = bourse.market.symbols
    bourse.enter
    %15 = call @same(%14) : (!bourse.list) -> !bourse.list
    %16 = bourse.list.at %15[%cst_3]
    bourse.enter
    %17 = call @same(%14) : (!bourse.list) -> !bourse.list
    %18 = bourse.list.at %17[%cst_2]
    %19 = bourse.any.compare eq %16, %18
    %20 = arith.uitofp %19 : i1 to f64
    bourse.print %20 : f64
    %21 = bourse.market.symbol %9
    %22 = bourse.market.series close %21, %cst_3
    %23 = bourse.market.series sma %21, %cst_1
    scf.while : () -> () {
      %36 = bourse.market.sample %22
      %37 = bourse.market.sample %23
      %38 = arith.cmpf ogt, %36, %37 : f64
      %true = arith.constant true
      %39 = arith.xori %38, %true : i1
      scf.condition(%39)
    } do {
      bourse.market.scan %22, %23 : !bourse.series, !bourse.series {
      ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>):
        %36 = arith.cmpf ogt, %arg0, %arg1 : vector<8xf64>
        bourse.market.yield %36 : vector<8xi1>
      }
      scf.yield
    }
    %24 = bourse.load @"$size" : f64
    bourse.enter
    %25 = call @twice(%24) : (f64) -> f64
    bourse.market.order buy %25, %21
    bourse.market.rest sell limit %cst_2, %21 at %cst_0
    bourse.market.cancel %21
    bourse.market.wait %cst_2
    %26 = bourse.market.today
    %27 = bourse.market.bar
    %28 = bourse.market.position %21
    %29 = bourse.market.cash
    %30 = bourse.market.equity
    %31 = bourse.load @"$size" : f64
    %32 = bourse.divide %30, %31
    %33 = bourse.market.pooled_average %7
    bourse.print %26, %27, %28, %29, %32, %33 : !bourse.string, f64, f64, f64, f64, f64
    %34 = bourse.load @"$size" : f64
    %35 = arith.negf %34 : f64
    bourse.print %cst, %cst_2, %35 : f64, f64, f64
    bourse.exit
    return
  }
}

