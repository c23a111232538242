module attributes {bourse.gives_orders, bourse.parameters = ["scale"], bourse.runtime = "backtest"} {
  bourse.global @symbol.GAPS : !bourse.symbol
  bourse.global @symbol.UP : !bourse.symbol
  bourse.global @"$scale" : f64
  func.func private @gap() -> f64 {
    %0 = bourse.load @symbol.UP : !bourse.symbol
    %1 = bourse.market.quote %0
    %2 = bourse.load @"$scale" : f64
    %3 = arith.mulf %1, %2 : f64
    %4 = bourse.load @symbol.GAPS : !bourse.symbol
    %5 = bourse.market.quote %4
    %6 = arith.subf %3, %5 : f64
    return %6 : f64
  }
  func.func private @streak(%arg0: !bourse.string) -> f64 {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.symbol %arg0
    %1 = bourse.market.quote %0
    %2 = bourse.market.indicator ago %0, %cst_0
    %3 = arith.cmpf ogt, %1, %2 : f64
    %4 = scf.if %3 -> (f64) {
      %5 = bourse.market.apply @formula.1(%arg0 : !bourse.string) over(%arg0 : !bourse.string) {cycle = 1 : i32}
      %6 = bourse.market.moving ago %5, %cst_0
      %7 = arith.addf %6, %cst_0 : f64
      scf.yield %7 : f64
    } else {
      scf.yield %cst : f64
    }
    return %4 : f64
  }
  func.func private @mean(%arg0: !bourse.list) -> f64 {
    %cst = arith.constant 1.000000e+00 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %0 = bourse.list.length %arg0
    %1:2 = scf.while (%arg1 = %cst_0, %arg2 = %cst_0) : (f64, f64) -> (f64, f64) {
      %3 = arith.cmpf olt, %arg2, %0 : f64
      scf.condition(%3) %arg1, %arg2 : f64, f64
    } do {
    ^bb0(%arg1: f64, %arg2: f64):
      bourse.step
      %3 = arith.addf %arg2, %cst : f64
      %4 = bourse.list.at %arg0[%arg2]
      %5 = bourse.unbox %4 : !bourse.string
      %6 = bourse.market.symbol %5
      %7 = bourse.market.quote %6
      %8 = arith.addf %arg1, %7 : f64
      scf.yield %8, %3 : f64, f64
    }
    %2 = bourse.divide %1#0, %0
    return %2 : f64
  }
  func.func private @streak.formula(%arg0: !bourse.string) -> f64 {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.symbol %arg0
    %1 = bourse.market.quote %0
    %2 = bourse.market.indicator ago %0, %cst_0
    %3 = arith.cmpf ogt, %1, %2 : f64
    %4 = scf.if %3 -> (f64) {
      %5 = bourse.market.apply @formula.1(%arg0 : !bourse.string) over(%arg0 : !bourse.string) {cycle = 1 : i32}
      %6 = bourse.market.moving ago %5, %cst_0
      %7 = arith.addf %6, %cst_0 : f64
      scf.yield %7 : f64
    } else {
      scf.yield %cst : f64
    }
    return %4 : f64
  }
  func.func @main() {
    %0 = bourse.constant([1.000000e+00, 2.000000e+00]) : !bourse.list
    %1 = bourse.constant([]) : !bourse.list
    %2 = bourse.constant([3.000000e+00, 1.000000e+00]) : !bourse.list
    %cst = arith.constant 1.000000e+04 : f64
    %3 = bourse.constant(["UP", "GAPS"]) : !bourse.list
    %4 = bourse.string "under"
    %cst_0 = arith.constant 0x7FF8000000000000 : f64
    %cst_1 = arith.constant 2.000000e-01 : f64
    %cst_2 = arith.constant 2.000000e-02 : f64
    %cst_3 = arith.constant 4.000000e+00 : f64
    %5 = bourse.string "gap"
    %6 = bourse.string ""
    %cst_4 = arith.constant 5.000000e-01 : f64
    %true = arith.constant true
    %cst_5 = arith.constant 1.000000e+00 : f64
    %cst_6 = arith.constant 2.200000e+01 : f64
    %false = arith.constant false
    %cst_7 = arith.constant 1.000000e+03 : f64
    %cst_8 = arith.constant 0.000000e+00 : f64
    %cst_9 = arith.constant 2.000000e+00 : f64
    %7 = bourse.string "scale"
    %8 = bourse.string "GAPS"
    %9 = bourse.string "UP"
    %10 = bourse.market.symbol %9
    bourse.store %10, @symbol.UP : !bourse.symbol
    %11 = bourse.market.symbol %8
    bourse.store %11, @symbol.GAPS : !bourse.symbol
    %12 = bourse.parameter %7, %cst_9
    bourse.store %12, @"$scale" : f64
    %13 = bourse.load @"$scale" : f64
    %14 = arith.cmpf ogt, %13, %cst_8 : f64
    %15 = arith.uitofp %14 : i1 to f64
    bourse.market.require %15
    bourse.market.deposit %cst_7
    %16 = bourse.market.series close %10, %cst_8
    %17 = bourse.market.apply @formula.2(%16 : !bourse.series) over(%16 : !bourse.series)
    %18 = bourse.market.moving_series ago %17, %cst_5
    scf.while : () -> () {
      %55 = bourse.market.sample %16
      %56 = arith.cmpf uno, %55, %cst_6 : f64
      %57 = arith.cmpf ogt, %55, %cst_6 : f64
      %58:2 = scf.if %57 -> (i1, i1) {
        %63 = bourse.market.sample %18
        %64 = arith.cmpf uno, %63, %63 : f64
        %65 = arith.ori %64, %56 : i1
        %66 = arith.cmpf one, %63, %cst_8 : f64
        scf.yield %65, %66 : i1, i1
      } else {
        scf.yield %56, %false : i1, i1
      }
      %59 = arith.uitofp %58#1 : i1 to f64
      %60 = arith.cmpf uno, %59, %59 : f64
      %61 = arith.ori %60, %58#0 : i1
      bourse.market.note_wait %58#1, %61
      %true_10 = arith.constant true
      %62 = arith.xori %58#1, %true_10 : i1
      scf.condition(%62)
    } do {
      bourse.market.scan %16, %cst_6, %18, %cst_8, %false : !bourse.series, f64, !bourse.series, f64, i1 {
      ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>, %arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xi1>):
        %55 = arith.cmpf uno, %arg0, %arg1 : vector<8xf64>
        %56 = arith.cmpf ogt, %arg0, %arg1 : vector<8xf64>
        %57 = arith.cmpf uno, %arg2, %arg2 : vector<8xf64>
        %58 = arith.ori %57, %55 : vector<8xi1>
        %59 = arith.cmpf one, %arg2, %arg3 : vector<8xf64>
        %60 = arith.select %56, %58, %55 : vector<8xi1>, vector<8xi1>
        %61 = arith.select %56, %59, %arg4 : vector<8xi1>, vector<8xi1>
        %62 = arith.uitofp %61 : vector<8xi1> to vector<8xf64>
        %63 = arith.cmpf uno, %62, %62 : vector<8xf64>
        %64 = arith.ori %63, %60 : vector<8xi1>
        bourse.market.yield %61 : vector<8xi1>
      }
      scf.yield
    }
    bourse.market.target %10, %cst_4
    bourse.market.guard stop_loss %10, %cst_5
    %19 = bourse.load @"$scale" : f64
    %20 = bourse.market.calendar weekday
    %21 = bourse.market.apply @formula.3(%19 : f64) over(%8, %9 : !bourse.string, !bourse.string)
    %22 = bourse.market.series volume %10, %cst_8
    %23 = bourse.market.apply @formula.4(%3 : !bourse.list) over(%3 : !bourse.list)
    %24 = bourse.market.apply @formula.5() over(%9 : !bourse.string)
    %25 = bourse.market.apply @formula.6() over(%9 : !bourse.string)
    %26 = bourse.market.parabolic %10, %cst_2, %cst_1
    %27 = bourse.market.longer daily %9 : !bourse.string
    %28 = bourse.market.symbol %27
    %29 = bourse.market.apply @formula.10() over(%9 : !bourse.string)
    %30 = bourse.market.apply @formula.15(%29, %cst_9 : !bourse.series, f64) over(%29 : !bourse.series) {cycle = 3 : i32}
    %31 = bourse.market.apply @formula.16(%9 : !bourse.string) over(%9 : !bourse.string) {cycle = 4 : i32}
    %32 = bourse.market.series close %11, %cst_8
    %33 = bourse.market.moving_series sma %21, %cst_9
    %34 = bourse.market.moving_series sma %22, %cst_9
    %35 = bourse.market.series ago %10, %cst_5
    %36 = bourse.market.apply @formula.1(%9 : !bourse.string) over(%9 : !bourse.string) {cycle = 1 : i32}
    %37 = bourse.market.moving_series ago %36, %cst_5
    %38 = bourse.market.moving_series ago %23, %cst_5
    %39 = bourse.market.moving_series ema %24, %cst_9
    %40 = bourse.market.moving_series since %25, %cst_8
    %41 = bourse.market.series close %28, %cst_8
    %42 = bourse.market.moving_series ago %30, %cst_5
    %43 = bourse.market.moving_series sma %29, %cst_9
    %44 = bourse.market.moving_series ago %31, %cst_5
    %45 = bourse.list.ranking %2
    %46 = bourse.list.length %45
    %47:2 = scf.while (%arg0 = %6, %arg1 = %false) : (!bourse.string, i1) -> (!bourse.string, i1) {
      %55 = arith.xori %arg1, %true : i1
      scf.if %arg1 {
      } else {
        bourse.market.wait %cst_5
      }
      scf.condition(%55) %arg0, %arg1 : !bourse.string, i1
    } do {
    ^bb0(%arg0: !bourse.string, %arg1: i1):
      bourse.step
      bourse.enter
      %55 = bourse.market.sample %16
      %56 = arith.mulf %55, %19 : f64
      %57 = bourse.market.sample %32
      %58 = arith.subf %56, %57 : f64
      bourse.market.plot %5, %58
      %59 = bourse.market.date
      %60 = bourse.market.sample %20
      %61 = bourse.market.sample %33
      bourse.enter
      %62 = bourse.market.sample %22
      %63 = bourse.market.sample %34
      %64 = bourse.divide %62, %63
      %65 = arith.subf %64, %cst_5 : f64
      %66 = arith.mulf %65, %cst : f64
      %67 = arith.cmpf olt, %66, %cst_8 : f64
      %68 = scf.if %67 -> (f64) {
        %117 = arith.negf %66 : f64
        scf.yield %117 : f64
      } else {
        scf.yield %66 : f64
      }
      %69 = math.floor %68 : f64
      %70 = arith.subf %68, %69 : f64
      %71 = arith.cmpf oge, %70, %cst_4 : f64
      %72 = arith.uitofp %71 : i1 to f64
      %73 = arith.addf %69, %72 : f64
      %74 = scf.if %67 -> (f64) {
        %117 = arith.negf %73 : f64
        scf.yield %117 : f64
      } else {
        scf.yield %73 : f64
      }
      %75 = arith.divf %74, %cst : f64
      bourse.enter
      %76 = bourse.market.sample %16
      %77 = bourse.market.sample %35
      %78 = arith.cmpf ogt, %76, %77 : f64
      %79 = scf.if %78 -> (f64) {
        %117 = bourse.market.sample %37
        %118 = arith.addf %117, %cst_5 : f64
        scf.yield %118 : f64
      } else {
        scf.yield %cst_8 : f64
      }
      bourse.print %59, %60, %61, %75, %79 : !bourse.string, f64, f64, f64, f64
      %80 = bourse.market.sample %38
      %81 = bourse.market.sample %39
      %82 = bourse.market.sample %40
      bourse.print %80, %81, %82 : f64, f64, f64
      %83 = bourse.market.sample %26
      %84 = arith.mulf %83, %cst : f64
      %85 = arith.cmpf olt, %84, %cst_8 : f64
      %86 = scf.if %85 -> (f64) {
        %117 = arith.negf %84 : f64
        scf.yield %117 : f64
      } else {
        scf.yield %84 : f64
      }
      %87 = math.floor %86 : f64
      %88 = arith.subf %86, %87 : f64
      %89 = arith.cmpf oge, %88, %cst_4 : f64
      %90 = arith.uitofp %89 : i1 to f64
      %91 = arith.addf %87, %90 : f64
      %92 = scf.if %85 -> (f64) {
        %117 = arith.negf %91 : f64
        scf.yield %117 : f64
      } else {
        scf.yield %91 : f64
      }
      %93 = arith.divf %92, %cst : f64
      %94 = bourse.market.sample %41
      %95 = bourse.market.sample %42
      %96 = arith.cmpf oeq, %95, %95 : f64
      %97 = scf.if %96 -> (f64) {
        %117 = bourse.market.sample %29
        %118 = arith.addf %95, %117 : f64
        %119 = arith.divf %118, %cst_9 : f64
        scf.yield %119 : f64
      } else {
        %117 = bourse.market.sample %43
        scf.yield %117 : f64
      }
      %98 = arith.mulf %97, %cst : f64
      %99 = arith.cmpf olt, %98, %cst_8 : f64
      %100 = scf.if %99 -> (f64) {
        %117 = arith.negf %98 : f64
        scf.yield %117 : f64
      } else {
        scf.yield %98 : f64
      }
      %101 = math.floor %100 : f64
      %102 = arith.subf %100, %101 : f64
      %103 = arith.cmpf oge, %102, %cst_4 : f64
      %104 = arith.uitofp %103 : i1 to f64
      %105 = arith.addf %101, %104 : f64
      %106 = scf.if %99 -> (f64) {
        %117 = arith.negf %105 : f64
        scf.yield %117 : f64
      } else {
        scf.yield %105 : f64
      }
      %107 = arith.divf %106, %cst : f64
      %108 = bourse.market.sample %44
      %109 = arith.cmpf oeq, %108, %108 : f64
      %110 = scf.if %109 -> (f64) {
        %117 = bourse.market.sample %16
        %118 = bourse.market.sample %35
        %119 = arith.subf %117, %118 : f64
        %120 = arith.cmpf ogt, %119, %cst_8 : f64
        %121 = arith.cmpf olt, %119, %cst_8 : f64
        %122 = arith.uitofp %120 : i1 to f64
        %123 = arith.uitofp %121 : i1 to f64
        %124 = arith.subf %122, %123 : f64
        %125 = bourse.market.sample %22
        %126 = arith.mulf %124, %125 : f64
        %127 = arith.addf %108, %126 : f64
        scf.yield %127 : f64
      } else {
        %117 = bourse.market.sample %22
        scf.yield %117 : f64
      }
      bourse.print %93, %94, %107, %110 : f64, f64, f64, f64
      %111:2 = scf.while (%arg2 = %arg0, %arg3 = %cst_8) : (!bourse.string, f64) -> (!bourse.string, f64) {
        %117 = arith.cmpf olt, %arg3, %cst_9 : f64
        scf.condition(%117) %arg2, %arg3 : !bourse.string, f64
      } do {
      ^bb0(%arg2: !bourse.string, %arg3: f64):
        bourse.step
        %117 = arith.addf %arg3, %cst_5 : f64
        %118 = bourse.list.at %3[%arg3]
        %119 = bourse.unbox %118 : !bourse.string
        %120 = bourse.market.apply @formula.11(%119 : !bourse.string) over(%119 : !bourse.string)
        %121 = bourse.market.moving highest %120, %cst_9
        %122 = bourse.market.symbol %119
        %123 = bourse.market.series close %122, %cst_8
        %124 = bourse.market.apply @formula.12(%123, %16 : !bourse.series, !bourse.series) over(%123, %16 : !bourse.series, !bourse.series)
        %125 = bourse.market.moving sma %124, %cst_9
        %126 = bourse.market.apply @formula.13(%123, %16 : !bourse.series, !bourse.series) over(%123, %16 : !bourse.series, !bourse.series)
        %127 = bourse.market.moving sma %126, %cst_9
        %128 = bourse.market.apply @formula.13(%16, %123 : !bourse.series, !bourse.series) over(%16, %123 : !bourse.series, !bourse.series)
        %129 = bourse.market.moving sma %128, %cst_9
        %130 = arith.mulf %127, %129 : f64
        %131 = arith.subf %125, %130 : f64
        %132 = bourse.market.moving stddev %126, %cst_9
        %133 = bourse.market.moving stddev %128, %cst_9
        %134 = arith.mulf %132, %133 : f64
        %135 = arith.cmpf oeq, %134, %cst_8 : f64
        %136 = scf.if %135 -> (f64) {
          scf.yield %cst_8 : f64
        } else {
          %153 = arith.select %135, %cst_0, %134 : f64
          %154 = arith.divf %131, %153 : f64
          scf.yield %154 : f64
        }
        %137 = arith.cmpf olt, %136, %cst_5 : f64
        %138 = scf.if %137 -> (f64) {
          scf.yield %136 : f64
        } else {
          %153 = arith.cmpf oge, %136, %cst_5 : f64
          %154 = scf.if %153 -> (f64) {
            scf.yield %cst_5 : f64
          } else {
            %155 = arith.addf %136, %cst_5 : f64
            scf.yield %155 : f64
          }
          scf.yield %154 : f64
        }
        %139 = arith.negf %138 : f64
        %140 = arith.cmpf olt, %cst_5, %139 : f64
        %141 = scf.if %140 -> (f64) {
          scf.yield %cst_5 : f64
        } else {
          %153 = arith.cmpf oge, %cst_5, %139 : f64
          %154 = scf.if %153 -> (f64) {
            scf.yield %139 : f64
          } else {
            %155 = arith.addf %139, %cst_5 : f64
            scf.yield %155 : f64
          }
          scf.yield %154 : f64
        }
        %142 = arith.negf %141 : f64
        %143 = arith.mulf %142, %cst : f64
        %144 = arith.cmpf olt, %143, %cst_8 : f64
        %145 = scf.if %144 -> (f64) {
          %153 = arith.negf %143 : f64
          scf.yield %153 : f64
        } else {
          scf.yield %143 : f64
        }
        %146 = math.floor %145 : f64
        %147 = arith.subf %145, %146 : f64
        %148 = arith.cmpf oge, %147, %cst_4 : f64
        %149 = arith.uitofp %148 : i1 to f64
        %150 = arith.addf %146, %149 : f64
        %151 = scf.if %144 -> (f64) {
          %153 = arith.negf %150 : f64
          scf.yield %153 : f64
        } else {
          scf.yield %150 : f64
        }
        %152 = arith.divf %151, %cst : f64
        bourse.print %119, %121, %152 : !bourse.string, f64, f64
        scf.yield %119, %117 : !bourse.string, f64
      }
      %112 = bourse.market.bars_held %10
      %113 = arith.cmpf oeq, %112, %cst_5 : f64
      scf.if %113 {
        %117 = bourse.market.entry_price %10
        %118:2 = scf.while (%arg2 = %1, %arg3 = %cst_8) : (!bourse.list, f64) -> (!bourse.list, f64) {
          %119 = arith.cmpf olt, %arg3, %46 : f64
          scf.condition(%119) %arg2, %arg3 : !bourse.list, f64
        } do {
        ^bb0(%arg2: !bourse.list, %arg3: f64):
          %119 = arith.addf %arg3, %cst_5 : f64
          %120 = bourse.list.at %45[%arg3]
          %121 = bourse.unbox %120 : f64
          %122 = bourse.list.at %2[%121]
          %123 = bourse.list.append %arg2, %122
          scf.yield %123, %119 : !bourse.list, f64
        }
        bourse.print %117, %cst_5, %118#0 : f64, f64, !bourse.list
      }
      %114 = bourse.market.sample %20
      %115 = arith.cmpf oeq, %114, %cst_3 : f64
      %116 = arith.select %115, %true, %arg1 : i1
      scf.yield %111#0, %116 : !bourse.string, i1
    }
    %48 = bourse.list.leaders %0, %cst_5
    %49 = bourse.list.length %48
    %50:2 = scf.while (%arg0 = %1, %arg1 = %cst_8) : (!bourse.list, f64) -> (!bourse.list, f64) {
      %55 = arith.cmpf olt, %arg1, %49 : f64
      scf.condition(%55) %arg0, %arg1 : !bourse.list, f64
    } do {
    ^bb0(%arg0: !bourse.list, %arg1: f64):
      %55 = arith.addf %arg1, %cst_5 : f64
      %56 = bourse.list.at %48[%arg1]
      %57 = bourse.unbox %56 : f64
      %58 = bourse.list.at %3[%57]
      %59 = bourse.list.append %arg0, %58
      scf.yield %59, %55 : !bourse.list, f64
    }
    bourse.market.unwind
    %51 = bourse.list.length %50#0
    %52 = scf.while (%arg0 = %cst_8) : (f64) -> f64 {
      %55 = arith.cmpf olt, %arg0, %51 : f64
      scf.condition(%55) %arg0 : f64
    } do {
    ^bb0(%arg0: f64):
      %55 = arith.addf %arg0, %cst_5 : f64
      %56 = bourse.list.at %50#0[%arg0]
      %57 = bourse.unbox %56 : !bourse.string
      %58 = bourse.divide %cst_5, %51
      %59 = bourse.market.symbol %57
      bourse.market.target %59, %58
      scf.yield %55 : f64
    }
    scf.while : () -> () {
      %55 = bourse.market.standing position %10
      %56 = arith.cmpf ogt, %55, %cst_8 : f64
      %57 = bourse.market.standing entry_price %10
      bourse.market.scan quiet %true, %55, %56, %57, %16, %false : i1, f64, i1, f64, !bourse.series, i1 {
      ^bb0(%arg0: vector<8xi1>, %arg1: vector<8xf64>, %arg2: vector<8xi1>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xi1>):
        %cst_10 = arith.constant dense<false> : vector<8xi1>
        %cst_11 = arith.constant dense<true> : vector<8xi1>
        %cst_12 = arith.constant dense<true> : vector<8xi1>
        %58 = arith.xori %arg0, %cst_12 : vector<8xi1>
        %59 = arith.ori %cst_10, %58 : vector<8xi1>
        %60 = arith.cmpf uno, %arg1, %arg1 : vector<8xf64>
        %61 = arith.andi %cst_11, %60 : vector<8xi1>
        %62 = arith.ori %59, %61 : vector<8xi1>
        %63 = arith.andi %cst_11, %arg2 : vector<8xi1>
        %64 = arith.cmpf uno, %arg3, %arg3 : vector<8xf64>
        %65 = arith.andi %63, %64 : vector<8xi1>
        %66 = arith.ori %62, %65 : vector<8xi1>
        %67 = arith.cmpf ogt, %arg3, %arg4 : vector<8xf64>
        %68 = arith.select %arg2, %67, %arg5 : vector<8xi1>, vector<8xi1>
        %69 = arith.andi %cst_11, %68 : vector<8xi1>
        %70 = arith.ori %66, %69 : vector<8xi1>
        bourse.market.yield %70 : vector<8xi1>
      }
      scf.condition(%true)
    } do {
      bourse.step
      %55 = bourse.market.position %10
      %56 = arith.cmpf ogt, %55, %cst_8 : f64
      %57 = scf.if %56 -> (i1) {
        %58 = bourse.market.entry_price %10
        %59 = bourse.market.sample %16
        %60 = arith.cmpf ogt, %58, %59 : f64
        scf.yield %60 : i1
      } else {
        scf.yield %false : i1
      }
      scf.if %57 {
        bourse.print %4 : !bourse.string
      }
      scf.yield
    }
    %53 = bourse.market.position %10
    %54 = bourse.market.position %11
    bourse.print %53, %54 : f64, f64
    return
  }
  func.func private @gap.formula(%arg0: f64) -> f64 {
    %0 = bourse.load @symbol.UP : !bourse.symbol
    %1 = bourse.market.quote %0
    %2 = arith.mulf %1, %arg0 : f64
    %3 = bourse.load @symbol.GAPS : !bourse.symbol
    %4 = bourse.market.quote %3
    %5 = arith.subf %2, %4 : f64
    return %5 : f64
  }
  func.func private @stretch.series0(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %cst = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.sample %arg0
    %1 = bourse.market.moving sma %arg0, %arg1
    %2 = bourse.divide %0, %1
    %3 = arith.subf %2, %cst : f64
    return %3 : f64
  }
  func.func private @mean.formula(%arg0: !bourse.list) -> f64 {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %cst_1 = arith.constant 0.000000e+00 : f64
    %0 = bourse.list.length %arg0
    %1:2 = scf.while (%arg1 = %cst_1, %arg2 = %cst_1) : (f64, f64) -> (f64, f64) {
      %5 = arith.cmpf olt, %arg2, %0 : f64
      scf.condition(%5) %arg1, %arg2 : f64, f64
    } do {
    ^bb0(%arg1: f64, %arg2: f64):
      bourse.step
      %5 = arith.addf %arg2, %cst_0 : f64
      %6 = bourse.list.at %arg0[%arg2]
      %7 = bourse.unbox %6 : !bourse.string
      %8 = bourse.market.symbol %7
      %9 = bourse.market.quote %8
      %10 = arith.addf %arg1, %9 : f64
      scf.yield %10, %5 : f64, f64
    }
    %2 = arith.cmpf oeq, %0, %cst_1 : f64
    %3 = arith.select %2, %cst, %0 : f64
    %4 = arith.divf %1#0, %3 : f64
    return %4 : f64
  }
  func.func private @_running.library.series0.formula(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %cst_1 = arith.constant 1.000000e+00 : f64
    %0 = arith.cmpf oeq, %arg1, %cst_1 : f64
    %1 = scf.if %0 -> (f64) {
      %2 = bourse.market.sample %arg0
      scf.yield %2 : f64
    } else {
      %2 = bourse.market.apply @formula.14(%arg0, %arg1 : !bourse.series, f64) over(%arg0 : !bourse.series) {cycle = 2 : i32}
      %3 = bourse.market.moving ago %2, %cst_1
      %4 = arith.cmpf oeq, %3, %3 : f64
      %5 = scf.if %4 -> (f64) {
        %6 = arith.cmpf oeq, %arg1, %cst_0 : f64
        %7 = arith.select %6, %cst, %arg1 : f64
        %8 = arith.divf %3, %7 : f64
        %9 = arith.subf %3, %8 : f64
        %10 = bourse.market.sample %arg0
        %11 = arith.addf %9, %10 : f64
        scf.yield %11 : f64
      } else {
        %6 = arith.subf %arg1, %cst_1 : f64
        %7 = bourse.market.moving total %arg0, %6
        scf.yield %7 : f64
      }
      scf.yield %5 : f64
    }
    return %1 : f64
  }
  func.func private @_wilder.library.series0(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %cst_1 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.apply @formula.15(%arg0, %arg1 : !bourse.series, f64) over(%arg0 : !bourse.series) {cycle = 3 : i32}
    %1 = bourse.market.moving ago %0, %cst_1
    %2 = arith.cmpf oeq, %1, %1 : f64
    %3 = scf.if %2 -> (f64) {
      %4 = arith.subf %arg1, %cst_1 : f64
      %5 = arith.mulf %1, %4 : f64
      %6 = bourse.market.sample %arg0
      %7 = arith.addf %5, %6 : f64
      %8 = arith.cmpf oeq, %arg1, %cst_0 : f64
      %9 = arith.select %8, %cst, %arg1 : f64
      %10 = arith.divf %7, %9 : f64
      scf.yield %10 : f64
    } else {
      %4 = bourse.market.moving sma %arg0, %arg1
      scf.yield %4 : f64
    }
    return %3 : f64
  }
  func.func private @obv.library(%arg0: !bourse.string) -> f64 {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.apply @formula.16(%arg0 : !bourse.string) over(%arg0 : !bourse.string) {cycle = 4 : i32}
    %1 = bourse.market.moving ago %0, %cst_0
    %2 = arith.cmpf oeq, %1, %1 : f64
    %3 = scf.if %2 -> (f64) {
      %4 = bourse.market.symbol %arg0
      %5 = bourse.market.quote %4
      %6 = bourse.market.indicator ago %4, %cst_0
      %7 = arith.subf %5, %6 : f64
      %8 = arith.cmpf ogt, %7, %cst : f64
      %9 = arith.cmpf olt, %7, %cst : f64
      %10 = arith.uitofp %8 : i1 to f64
      %11 = arith.uitofp %9 : i1 to f64
      %12 = arith.subf %10, %11 : f64
      %13 = bourse.market.indicator volume %4, %cst
      %14 = arith.mulf %12, %13 : f64
      %15 = arith.addf %1, %14 : f64
      scf.yield %15 : f64
    } else {
      %4 = bourse.market.symbol %arg0
      %5 = bourse.market.indicator volume %4, %cst
      scf.yield %5 : f64
    }
    return %3 : f64
  }
  func.func private @_wilder.library.series0.formula(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %cst_1 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.apply @formula.15(%arg0, %arg1 : !bourse.series, f64) over(%arg0 : !bourse.series) {cycle = 3 : i32}
    %1 = bourse.market.moving ago %0, %cst_1
    %2 = arith.cmpf oeq, %1, %1 : f64
    %3 = scf.if %2 -> (f64) {
      %4 = arith.subf %arg1, %cst_1 : f64
      %5 = arith.mulf %1, %4 : f64
      %6 = bourse.market.sample %arg0
      %7 = arith.addf %5, %6 : f64
      %8 = arith.cmpf oeq, %arg1, %cst_0 : f64
      %9 = arith.select %8, %cst, %arg1 : f64
      %10 = arith.divf %7, %9 : f64
      scf.yield %10 : f64
    } else {
      %4 = bourse.market.moving sma %arg0, %arg1
      scf.yield %4 : f64
    }
    return %3 : f64
  }
  func.func private @obv.library.formula(%arg0: !bourse.string) -> f64 {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.apply @formula.16(%arg0 : !bourse.string) over(%arg0 : !bourse.string) {cycle = 4 : i32}
    %1 = bourse.market.moving ago %0, %cst_0
    %2 = arith.cmpf oeq, %1, %1 : f64
    %3 = scf.if %2 -> (f64) {
      %4 = bourse.market.symbol %arg0
      %5 = bourse.market.quote %4
      %6 = bourse.market.indicator ago %4, %cst_0
      %7 = arith.subf %5, %6 : f64
      %8 = arith.cmpf ogt, %7, %cst : f64
      %9 = arith.cmpf olt, %7, %cst : f64
      %10 = arith.uitofp %8 : i1 to f64
      %11 = arith.uitofp %9 : i1 to f64
      %12 = arith.subf %10, %11 : f64
      %13 = bourse.market.indicator volume %4, %cst
      %14 = arith.mulf %12, %13 : f64
      %15 = arith.addf %1, %14 : f64
      scf.yield %15 : f64
    } else {
      %4 = bourse.market.symbol %arg0
      %5 = bourse.market.indicator volume %4, %cst
      scf.yield %5 : f64
    }
    return %3 : f64
  }
  func.func private @formula.1(%arg0: !bourse.string) {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.symbol %arg0
    %1 = bourse.market.series close %0, %cst
    %2 = bourse.market.series ago %0, %cst_0
    %3 = bourse.market.apply @formula.1(%arg0 : !bourse.string) over(%arg0 : !bourse.string) {cycle = 1 : i32}
    %4 = bourse.market.moving_series ago %3, %cst_0
    scf.while : () -> () {
      bourse.enter
      %5 = bourse.market.sample %1
      %6 = bourse.market.sample %2
      %7 = arith.cmpf ogt, %5, %6 : f64
      %8 = scf.if %7 -> (f64) {
        %10 = bourse.market.sample %4
        %11 = arith.addf %10, %cst_0 : f64
        scf.yield %11 : f64
      } else {
        scf.yield %cst : f64
      }
      %9 = bourse.market.record %8
      scf.condition(%9)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.2(%arg0: !bourse.series) {
    %cst = arith.constant 2.200000e+01 : f64
    bourse.market.tabulate %arg0, %cst : !bourse.series, f64 {
    ^bb0(%arg1: vector<8xf64>, %arg2: vector<8xf64>):
      %0 = arith.cmpf ole, %arg1, %arg2 : vector<8xf64>
      %1 = arith.uitofp %0 : vector<8xi1> to vector<8xf64>
      bourse.market.yield %1 : vector<8xf64>
    }
    scf.while : () -> () {
      %0 = bourse.market.sample %arg0
      %1 = arith.cmpf ole, %0, %cst : f64
      %2 = arith.uitofp %1 : i1 to f64
      %3 = bourse.market.record %2
      scf.condition(%3)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.3(%arg0: f64) {
    %0 = bourse.string "GAPS"
    %1 = bourse.string "UP"
    %2 = bourse.market.symbol %1
    %3 = bourse.market.symbol %0
    %cst = arith.constant 0.000000e+00 : f64
    %4 = bourse.market.series close %2, %cst
    %5 = bourse.market.series close %3, %cst
    scf.while : () -> () {
      bourse.enter
      %6 = bourse.market.sample %4
      %7 = arith.mulf %6, %arg0 : f64
      %8 = bourse.market.sample %5
      %9 = arith.subf %7, %8 : f64
      %10 = bourse.market.record %9
      scf.condition(%10)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.4(%arg0: !bourse.list) {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %cst_1 = arith.constant 0.000000e+00 : f64
    %0 = bourse.list.length %arg0
    %1 = arith.cmpf oeq, %0, %cst_1 : f64
    %2 = arith.select %1, %cst, %0 : f64
    scf.while : () -> () {
      bourse.enter
      %3:2 = scf.while (%arg1 = %cst_1, %arg2 = %cst_1) : (f64, f64) -> (f64, f64) {
        %6 = arith.cmpf olt, %arg2, %0 : f64
        scf.condition(%6) %arg1, %arg2 : f64, f64
      } do {
      ^bb0(%arg1: f64, %arg2: f64):
        bourse.step
        %6 = arith.addf %arg2, %cst_0 : f64
        %7 = bourse.list.at %arg0[%arg2]
        %8 = bourse.unbox %7 : !bourse.string
        %9 = bourse.market.symbol %8
        %10 = bourse.market.quote %9
        %11 = arith.addf %arg1, %10 : f64
        scf.yield %11, %6 : f64, f64
      }
      %4 = arith.divf %3#0, %2 : f64
      %5 = bourse.market.record %4
      scf.condition(%5)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.5() {
    %cst = arith.constant 0.000000e+00 : f64
    %0 = bourse.string "UP"
    %1 = bourse.market.symbol %0
    %2 = bourse.market.series high %1, %cst
    %3 = bourse.market.series low %1, %cst
    bourse.market.tabulate %2, %3 : !bourse.series, !bourse.series {
    ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>):
      %4 = arith.subf %arg0, %arg1 : vector<8xf64>
      bourse.market.yield %4 : vector<8xf64>
    }
    scf.while : () -> () {
      %4 = bourse.market.sample %2
      %5 = bourse.market.sample %3
      %6 = arith.subf %4, %5 : f64
      %7 = bourse.market.record %6
      scf.condition(%7)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.6() {
    %cst = arith.constant 2.000000e+01 : f64
    %0 = bourse.string "UP"
    %1 = bourse.market.symbol %0
    %cst_0 = arith.constant 0.000000e+00 : f64
    %2 = bourse.market.series close %1, %cst_0
    bourse.market.tabulate %2, %cst : !bourse.series, f64 {
    ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>):
      %3 = arith.cmpf olt, %arg0, %arg1 : vector<8xf64>
      %4 = arith.uitofp %3 : vector<8xi1> to vector<8xf64>
      bourse.market.yield %4 : vector<8xf64>
    }
    scf.while : () -> () {
      %3 = bourse.market.sample %2
      %4 = arith.cmpf olt, %3, %cst : f64
      %5 = arith.uitofp %4 : i1 to f64
      %6 = bourse.market.record %5
      scf.condition(%6)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.7() {
    %false = arith.constant false
    %cst = arith.constant 1.000000e+00 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %0 = bourse.string "UP"
    %1 = bourse.market.symbol %0
    %2 = bourse.market.series high %1, %cst_0
    %3 = bourse.market.series low %1, %cst_0
    %4 = bourse.market.moving_series ago %2, %cst
    %5 = bourse.market.moving_series ago %3, %cst
    bourse.market.tabulate %2, %4, %5, %3, %cst_0, %false : !bourse.series, !bourse.series, !bourse.series, !bourse.series, f64, i1 {
    ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>, %arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xi1>):
      %6 = arith.subf %arg0, %arg1 : vector<8xf64>
      %7 = arith.subf %arg2, %arg3 : vector<8xf64>
      %8 = arith.cmpf ogt, %6, %7 : vector<8xf64>
      %9 = arith.cmpf ogt, %6, %arg4 : vector<8xf64>
      %10 = arith.select %8, %9, %arg5 : vector<8xi1>, vector<8xi1>
      %11 = arith.uitofp %10 : vector<8xi1> to vector<8xf64>
      %12 = arith.mulf %6, %11 : vector<8xf64>
      bourse.market.yield %12 : vector<8xf64>
    }
    scf.while : () -> () {
      %6 = bourse.market.sample %2
      %7 = bourse.market.sample %4
      %8 = arith.subf %6, %7 : f64
      %9 = bourse.market.sample %5
      %10 = bourse.market.sample %3
      %11 = arith.subf %9, %10 : f64
      %12 = arith.cmpf ogt, %8, %11 : f64
      %13 = scf.if %12 -> (i1) {
        %17 = arith.cmpf ogt, %8, %cst_0 : f64
        scf.yield %17 : i1
      } else {
        scf.yield %false : i1
      }
      %14 = arith.uitofp %13 : i1 to f64
      %15 = arith.mulf %8, %14 : f64
      %16 = bourse.market.record %15
      scf.condition(%16)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.8(%arg0: !bourse.series) {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.string "UP"
    %1 = bourse.market.symbol %0
    %2 = bourse.market.series ago %1, %cst_0
    %3 = bourse.market.series high %1, %cst
    %4 = bourse.market.series low %1, %cst
    bourse.market.tabulate %2, %3, %4, %arg0, %cst : !bourse.series, !bourse.series, !bourse.series, !bourse.series, f64 {
    ^bb0(%arg1: vector<8xf64>, %arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xf64>):
      %5 = arith.cmpf oeq, %arg1, %arg1 : vector<8xf64>
      %6 = arith.negf %arg2 : vector<8xf64>
      %7 = arith.negf %arg1 : vector<8xf64>
      %8 = arith.cmpf olt, %6, %7 : vector<8xf64>
      %9 = arith.cmpf oge, %6, %7 : vector<8xf64>
      %10 = arith.addf %6, %7 : vector<8xf64>
      %11 = arith.select %9, %7, %10 : vector<8xi1>, vector<8xf64>
      %12 = arith.select %8, %6, %11 : vector<8xi1>, vector<8xf64>
      %13 = arith.negf %12 : vector<8xf64>
      %14 = arith.cmpf olt, %arg3, %arg1 : vector<8xf64>
      %15 = arith.cmpf oge, %arg3, %arg1 : vector<8xf64>
      %16 = arith.addf %arg3, %arg1 : vector<8xf64>
      %17 = arith.select %15, %arg1, %16 : vector<8xi1>, vector<8xf64>
      %18 = arith.select %14, %arg3, %17 : vector<8xi1>, vector<8xf64>
      %19 = arith.subf %13, %18 : vector<8xf64>
      %20 = arith.subf %arg2, %arg3 : vector<8xf64>
      %21 = arith.select %5, %19, %20 : vector<8xi1>, vector<8xf64>
      %22 = arith.mulf %arg4, %arg5 : vector<8xf64>
      %23 = arith.addf %21, %22 : vector<8xf64>
      bourse.market.yield %23 : vector<8xf64>
    }
    scf.while : () -> () {
      %5 = bourse.market.sample %2
      %6 = arith.cmpf oeq, %5, %5 : f64
      %7 = scf.if %6 -> (f64) {
        %12 = bourse.market.sample %3
        %13 = arith.negf %12 : f64
        %14 = arith.negf %5 : f64
        %15 = arith.cmpf olt, %13, %14 : f64
        %16 = scf.if %15 -> (f64) {
          scf.yield %13 : f64
        } else {
          %22 = arith.cmpf oge, %13, %14 : f64
          %23 = scf.if %22 -> (f64) {
            scf.yield %14 : f64
          } else {
            %24 = arith.addf %13, %14 : f64
            scf.yield %24 : f64
          }
          scf.yield %23 : f64
        }
        %17 = arith.negf %16 : f64
        %18 = bourse.market.sample %4
        %19 = arith.cmpf olt, %18, %5 : f64
        %20 = scf.if %19 -> (f64) {
          scf.yield %18 : f64
        } else {
          %22 = arith.cmpf oge, %18, %5 : f64
          %23 = scf.if %22 -> (f64) {
            scf.yield %5 : f64
          } else {
            %24 = arith.addf %18, %5 : f64
            scf.yield %24 : f64
          }
          scf.yield %23 : f64
        }
        %21 = arith.subf %17, %20 : f64
        scf.yield %21 : f64
      } else {
        %12 = bourse.market.sample %3
        %13 = bourse.market.sample %4
        %14 = arith.subf %12, %13 : f64
        scf.yield %14 : f64
      }
      %8 = bourse.market.sample %arg0
      %9 = arith.mulf %8, %cst : f64
      %10 = arith.addf %7, %9 : f64
      %11 = bourse.market.record %10
      scf.condition(%11)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.9() {
    %false = arith.constant false
    %cst = arith.constant 1.000000e+00 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %0 = bourse.string "UP"
    %1 = bourse.market.symbol %0
    %2 = bourse.market.series low %1, %cst_0
    %3 = bourse.market.series high %1, %cst_0
    %4 = bourse.market.moving_series ago %2, %cst
    %5 = bourse.market.moving_series ago %3, %cst
    bourse.market.tabulate %4, %2, %3, %5, %cst_0, %false : !bourse.series, !bourse.series, !bourse.series, !bourse.series, f64, i1 {
    ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>, %arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xi1>):
      %6 = arith.subf %arg0, %arg1 : vector<8xf64>
      %7 = arith.subf %arg2, %arg3 : vector<8xf64>
      %8 = arith.cmpf ogt, %6, %7 : vector<8xf64>
      %9 = arith.cmpf ogt, %6, %arg4 : vector<8xf64>
      %10 = arith.select %8, %9, %arg5 : vector<8xi1>, vector<8xi1>
      %11 = arith.uitofp %10 : vector<8xi1> to vector<8xf64>
      %12 = arith.mulf %6, %11 : vector<8xf64>
      bourse.market.yield %12 : vector<8xf64>
    }
    scf.while : () -> () {
      %6 = bourse.market.sample %4
      %7 = bourse.market.sample %2
      %8 = arith.subf %6, %7 : f64
      %9 = bourse.market.sample %3
      %10 = bourse.market.sample %5
      %11 = arith.subf %9, %10 : f64
      %12 = arith.cmpf ogt, %8, %11 : f64
      %13 = scf.if %12 -> (i1) {
        %17 = arith.cmpf ogt, %8, %cst_0 : f64
        scf.yield %17 : i1
      } else {
        scf.yield %false : i1
      }
      %14 = arith.uitofp %13 : i1 to f64
      %15 = arith.mulf %8, %14 : f64
      %16 = bourse.market.record %15
      scf.condition(%16)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.10() {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %cst_1 = arith.constant 1.000000e+02 : f64
    %cst_2 = arith.constant 0.000000e+00 : f64
    %cst_3 = arith.constant 2.000000e+00 : f64
    %0 = bourse.string "UP"
    %1 = bourse.market.apply @formula.7() over(%0 : !bourse.string)
    %2 = bourse.market.apply @formula.9() over(%0 : !bourse.string)
    %3 = bourse.market.moving_series total %1, %cst_3
    %4 = bourse.market.apply @formula.14(%1, %cst_3 : !bourse.series, f64) over(%1 : !bourse.series) {cycle = 2 : i32}
    %5 = bourse.market.moving_series ago %4, %cst_0
    %6 = bourse.market.moving_series total %1, %cst_0
    %7 = bourse.market.apply @formula.8(%1 : !bourse.series) over(%1, %0 : !bourse.series, !bourse.string)
    %8 = bourse.market.apply @formula.14(%7, %cst_3 : !bourse.series, f64) over(%7 : !bourse.series) {cycle = 2 : i32}
    %9 = bourse.market.moving_series ago %8, %cst_0
    %10 = bourse.market.moving_series total %7, %cst_0
    %11 = bourse.market.moving_series total %2, %cst_3
    %12 = bourse.market.apply @formula.14(%2, %cst_3 : !bourse.series, f64) over(%2 : !bourse.series) {cycle = 2 : i32}
    %13 = bourse.market.moving_series ago %12, %cst_0
    %14 = bourse.market.moving_series total %2, %cst_0
    %15 = bourse.market.apply @formula.8(%2 : !bourse.series) over(%2, %0 : !bourse.series, !bourse.string)
    %16 = bourse.market.apply @formula.14(%15, %cst_3 : !bourse.series, f64) over(%15 : !bourse.series) {cycle = 2 : i32}
    %17 = bourse.market.moving_series ago %16, %cst_0
    %18 = bourse.market.moving_series total %15, %cst_0
    bourse.market.tabulate %3, %5, %cst_3, %1, %6, %9, %7, %10, %cst_2, %cst, %cst_1, %11, %13, %2, %14, %17, %15, %18 : !bourse.series, !bourse.series, f64, !bourse.series, !bourse.series, !bourse.series, !bourse.series, !bourse.series, f64, f64, f64, !bourse.series, !bourse.series, !bourse.series, !bourse.series, !bourse.series, !bourse.series, !bourse.series {
    ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>, %arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xf64>, %arg6: vector<8xf64>, %arg7: vector<8xf64>, %arg8: vector<8xf64>, %arg9: vector<8xf64>, %arg10: vector<8xf64>, %arg11: vector<8xf64>, %arg12: vector<8xf64>, %arg13: vector<8xf64>, %arg14: vector<8xf64>, %arg15: vector<8xf64>, %arg16: vector<8xf64>, %arg17: vector<8xf64>):
      %19 = arith.cmpf oeq, %arg0, %arg0 : vector<8xf64>
      %20 = arith.cmpf oeq, %arg1, %arg1 : vector<8xf64>
      %21 = arith.divf %arg1, %arg2 : vector<8xf64>
      %22 = arith.subf %arg1, %21 : vector<8xf64>
      %23 = arith.addf %22, %arg3 : vector<8xf64>
      %24 = arith.select %20, %23, %arg4 : vector<8xi1>, vector<8xf64>
      %25 = arith.cmpf oeq, %arg5, %arg5 : vector<8xf64>
      %26 = arith.divf %arg5, %arg2 : vector<8xf64>
      %27 = arith.subf %arg5, %26 : vector<8xf64>
      %28 = arith.addf %27, %arg6 : vector<8xf64>
      %29 = arith.select %25, %28, %arg7 : vector<8xi1>, vector<8xf64>
      %30 = arith.cmpf oeq, %29, %arg8 : vector<8xf64>
      %31 = arith.select %30, %arg9, %29 : vector<8xi1>, vector<8xf64>
      %32 = arith.divf %24, %31 : vector<8xf64>
      %33 = arith.select %30, %arg8, %32 : vector<8xi1>, vector<8xf64>
      %34 = arith.mulf %33, %arg10 : vector<8xf64>
      %35 = arith.select %19, %34, %arg0 : vector<8xi1>, vector<8xf64>
      %36 = arith.cmpf oeq, %arg11, %arg11 : vector<8xf64>
      %37 = arith.cmpf oeq, %arg12, %arg12 : vector<8xf64>
      %38 = arith.divf %arg12, %arg2 : vector<8xf64>
      %39 = arith.subf %arg12, %38 : vector<8xf64>
      %40 = arith.addf %39, %arg13 : vector<8xf64>
      %41 = arith.select %37, %40, %arg14 : vector<8xi1>, vector<8xf64>
      %42 = arith.cmpf oeq, %arg15, %arg15 : vector<8xf64>
      %43 = arith.divf %arg15, %arg2 : vector<8xf64>
      %44 = arith.subf %arg15, %43 : vector<8xf64>
      %45 = arith.addf %44, %arg16 : vector<8xf64>
      %46 = arith.select %42, %45, %arg17 : vector<8xi1>, vector<8xf64>
      %47 = arith.cmpf oeq, %46, %arg8 : vector<8xf64>
      %48 = arith.select %47, %arg9, %46 : vector<8xi1>, vector<8xf64>
      %49 = arith.divf %41, %48 : vector<8xf64>
      %50 = arith.select %47, %arg8, %49 : vector<8xi1>, vector<8xf64>
      %51 = arith.mulf %50, %arg10 : vector<8xf64>
      %52 = arith.select %36, %51, %arg11 : vector<8xi1>, vector<8xf64>
      %53 = arith.subf %35, %52 : vector<8xf64>
      %54 = arith.cmpf olt, %53, %arg8 : vector<8xf64>
      %55 = arith.negf %53 : vector<8xf64>
      %56 = arith.select %54, %55, %53 : vector<8xi1>, vector<8xf64>
      %57 = arith.addf %35, %52 : vector<8xf64>
      %58 = arith.cmpf oeq, %57, %arg8 : vector<8xf64>
      %59 = arith.select %58, %arg9, %57 : vector<8xi1>, vector<8xf64>
      %60 = arith.divf %56, %59 : vector<8xf64>
      %61 = arith.select %58, %arg8, %60 : vector<8xi1>, vector<8xf64>
      %62 = arith.mulf %61, %arg10 : vector<8xf64>
      bourse.market.yield %62 : vector<8xf64>
    }
    scf.while : () -> () {
      %19 = bourse.market.sample %3
      %20 = arith.cmpf oeq, %19, %19 : f64
      %21 = scf.if %20 -> (f64) {
        %33 = bourse.market.sample %5
        %34 = arith.cmpf oeq, %33, %33 : f64
        %35 = scf.if %34 -> (f64) {
          %42 = arith.divf %33, %cst_3 : f64
          %43 = arith.subf %33, %42 : f64
          %44 = bourse.market.sample %1
          %45 = arith.addf %43, %44 : f64
          scf.yield %45 : f64
        } else {
          %42 = bourse.market.sample %6
          scf.yield %42 : f64
        }
        %36 = bourse.market.sample %9
        %37 = arith.cmpf oeq, %36, %36 : f64
        %38 = scf.if %37 -> (f64) {
          %42 = arith.divf %36, %cst_3 : f64
          %43 = arith.subf %36, %42 : f64
          %44 = bourse.market.sample %7
          %45 = arith.addf %43, %44 : f64
          scf.yield %45 : f64
        } else {
          %42 = bourse.market.sample %10
          scf.yield %42 : f64
        }
        %39 = arith.cmpf oeq, %38, %cst_2 : f64
        %40 = scf.if %39 -> (f64) {
          scf.yield %cst_2 : f64
        } else {
          %42 = arith.select %39, %cst, %38 : f64
          %43 = arith.divf %35, %42 : f64
          scf.yield %43 : f64
        }
        %41 = arith.mulf %40, %cst_1 : f64
        scf.yield %41 : f64
      } else {
        %33 = bourse.market.sample %3
        scf.yield %33 : f64
      }
      %22 = bourse.market.sample %11
      %23 = arith.cmpf oeq, %22, %22 : f64
      %24 = scf.if %23 -> (f64) {
        %33 = bourse.market.sample %13
        %34 = arith.cmpf oeq, %33, %33 : f64
        %35 = scf.if %34 -> (f64) {
          %42 = arith.divf %33, %cst_3 : f64
          %43 = arith.subf %33, %42 : f64
          %44 = bourse.market.sample %2
          %45 = arith.addf %43, %44 : f64
          scf.yield %45 : f64
        } else {
          %42 = bourse.market.sample %14
          scf.yield %42 : f64
        }
        %36 = bourse.market.sample %17
        %37 = arith.cmpf oeq, %36, %36 : f64
        %38 = scf.if %37 -> (f64) {
          %42 = arith.divf %36, %cst_3 : f64
          %43 = arith.subf %36, %42 : f64
          %44 = bourse.market.sample %15
          %45 = arith.addf %43, %44 : f64
          scf.yield %45 : f64
        } else {
          %42 = bourse.market.sample %18
          scf.yield %42 : f64
        }
        %39 = arith.cmpf oeq, %38, %cst_2 : f64
        %40 = scf.if %39 -> (f64) {
          scf.yield %cst_2 : f64
        } else {
          %42 = arith.select %39, %cst, %38 : f64
          %43 = arith.divf %35, %42 : f64
          scf.yield %43 : f64
        }
        %41 = arith.mulf %40, %cst_1 : f64
        scf.yield %41 : f64
      } else {
        %33 = bourse.market.sample %11
        scf.yield %33 : f64
      }
      %25 = arith.subf %21, %24 : f64
      %26 = arith.cmpf olt, %25, %cst_2 : f64
      %27 = scf.if %26 -> (f64) {
        %33 = arith.negf %25 : f64
        scf.yield %33 : f64
      } else {
        scf.yield %25 : f64
      }
      %28 = arith.addf %21, %24 : f64
      %29 = arith.cmpf oeq, %28, %cst_2 : f64
      %30 = scf.if %29 -> (f64) {
        scf.yield %cst_2 : f64
      } else {
        %33 = arith.select %29, %cst, %28 : f64
        %34 = arith.divf %27, %33 : f64
        scf.yield %34 : f64
      }
      %31 = arith.mulf %30, %cst_1 : f64
      %32 = bourse.market.record %31
      scf.condition(%32)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.11(%arg0: !bourse.string) {
    %cst = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.symbol %arg0
    %cst_0 = arith.constant 0.000000e+00 : f64
    %1 = bourse.market.series close %0, %cst_0
    bourse.market.tabulate %1, %cst : !bourse.series, f64 {
    ^bb0(%arg1: vector<8xf64>, %arg2: vector<8xf64>):
      %2 = arith.addf %arg1, %arg2 : vector<8xf64>
      bourse.market.yield %2 : vector<8xf64>
    }
    scf.while : () -> () {
      %2 = bourse.market.sample %1
      %3 = arith.addf %2, %cst : f64
      %4 = bourse.market.record %3
      scf.condition(%4)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.12(%arg0: !bourse.series, %arg1: !bourse.series) {
    bourse.market.tabulate %arg0, %arg1 : !bourse.series, !bourse.series {
    ^bb0(%arg2: vector<8xf64>, %arg3: vector<8xf64>):
      %0 = arith.mulf %arg2, %arg3 : vector<8xf64>
      bourse.market.yield %0 : vector<8xf64>
    }
    scf.while : () -> () {
      %0 = bourse.market.sample %arg0
      %1 = bourse.market.sample %arg1
      %2 = arith.mulf %0, %1 : f64
      %3 = bourse.market.record %2
      scf.condition(%3)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.13(%arg0: !bourse.series, %arg1: !bourse.series) {
    %cst = arith.constant 0.000000e+00 : f64
    bourse.market.tabulate %arg0, %arg1, %cst : !bourse.series, !bourse.series, f64 {
    ^bb0(%arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>):
      %0 = arith.mulf %arg3, %arg4 : vector<8xf64>
      %1 = arith.addf %arg2, %0 : vector<8xf64>
      bourse.market.yield %1 : vector<8xf64>
    }
    scf.while : () -> () {
      %0 = bourse.market.sample %arg0
      %1 = bourse.market.sample %arg1
      %2 = arith.mulf %1, %cst : f64
      %3 = arith.addf %0, %2 : f64
      %4 = bourse.market.record %3
      scf.condition(%4)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.14(%arg0: !bourse.series, %arg1: f64) {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %cst_1 = arith.constant 1.000000e+00 : f64
    %0 = arith.cmpf oeq, %arg1, %cst_1 : f64
    %1 = bourse.market.apply @formula.14(%arg0, %arg1 : !bourse.series, f64) over(%arg0 : !bourse.series) {cycle = 2 : i32}
    %2 = bourse.market.moving_series ago %1, %cst_1
    %3 = arith.cmpf oeq, %arg1, %cst_0 : f64
    %4 = arith.select %3, %cst, %arg1 : f64
    %5 = arith.subf %arg1, %cst_1 : f64
    %6 = bourse.market.moving_series total %arg0, %5
    bourse.market.tabulate %0, %arg0, %2, %4, %6 : i1, !bourse.series, !bourse.series, f64, !bourse.series {
    ^bb0(%arg2: vector<8xi1>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xf64>, %arg6: vector<8xf64>):
      %7 = arith.cmpf oeq, %arg4, %arg4 : vector<8xf64>
      %8 = arith.divf %arg4, %arg5 : vector<8xf64>
      %9 = arith.subf %arg4, %8 : vector<8xf64>
      %10 = arith.addf %9, %arg3 : vector<8xf64>
      %11 = arith.select %7, %10, %arg6 : vector<8xi1>, vector<8xf64>
      %12 = arith.select %arg2, %arg3, %11 : vector<8xi1>, vector<8xf64>
      bourse.market.yield %12 : vector<8xf64>
    }
    scf.while : () -> () {
      %7 = scf.if %0 -> (f64) {
        %9 = bourse.market.sample %arg0
        scf.yield %9 : f64
      } else {
        %9 = bourse.market.sample %2
        %10 = arith.cmpf oeq, %9, %9 : f64
        %11 = scf.if %10 -> (f64) {
          %12 = arith.divf %9, %4 : f64
          %13 = arith.subf %9, %12 : f64
          %14 = bourse.market.sample %arg0
          %15 = arith.addf %13, %14 : f64
          scf.yield %15 : f64
        } else {
          %12 = bourse.market.sample %6
          scf.yield %12 : f64
        }
        scf.yield %11 : f64
      }
      %8 = bourse.market.record %7
      scf.condition(%8)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.15(%arg0: !bourse.series, %arg1: f64) {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %cst_1 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.apply @formula.15(%arg0, %arg1 : !bourse.series, f64) over(%arg0 : !bourse.series) {cycle = 3 : i32}
    %1 = bourse.market.moving_series ago %0, %cst_1
    %2 = arith.subf %arg1, %cst_1 : f64
    %3 = arith.cmpf oeq, %arg1, %cst_0 : f64
    %4 = arith.select %3, %cst, %arg1 : f64
    %5 = bourse.market.moving_series sma %arg0, %arg1
    bourse.market.tabulate %1, %2, %arg0, %4, %5 : !bourse.series, f64, !bourse.series, f64, !bourse.series {
    ^bb0(%arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xf64>, %arg6: vector<8xf64>):
      %6 = arith.cmpf oeq, %arg2, %arg2 : vector<8xf64>
      %7 = arith.mulf %arg2, %arg3 : vector<8xf64>
      %8 = arith.addf %7, %arg4 : vector<8xf64>
      %9 = arith.divf %8, %arg5 : vector<8xf64>
      %10 = arith.select %6, %9, %arg6 : vector<8xi1>, vector<8xf64>
      bourse.market.yield %10 : vector<8xf64>
    }
    scf.while : () -> () {
      %6 = bourse.market.sample %1
      %7 = arith.cmpf oeq, %6, %6 : f64
      %8 = scf.if %7 -> (f64) {
        %10 = arith.mulf %6, %2 : f64
        %11 = bourse.market.sample %arg0
        %12 = arith.addf %10, %11 : f64
        %13 = arith.divf %12, %4 : f64
        scf.yield %13 : f64
      } else {
        %10 = bourse.market.sample %5
        scf.yield %10 : f64
      }
      %9 = bourse.market.record %8
      scf.condition(%9)
    } do {
      scf.yield
    }
    return
  }
  func.func private @formula.16(%arg0: !bourse.string) {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.apply @formula.16(%arg0 : !bourse.string) over(%arg0 : !bourse.string) {cycle = 4 : i32}
    %1 = bourse.market.moving_series ago %0, %cst_0
    %2 = bourse.market.symbol %arg0
    %3 = bourse.market.series close %2, %cst
    %4 = bourse.market.series ago %2, %cst_0
    %5 = bourse.market.series volume %2, %cst
    bourse.market.tabulate %1, %3, %4, %cst, %5 : !bourse.series, !bourse.series, !bourse.series, f64, !bourse.series {
    ^bb0(%arg1: vector<8xf64>, %arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xf64>):
      %6 = arith.cmpf oeq, %arg1, %arg1 : vector<8xf64>
      %7 = arith.subf %arg2, %arg3 : vector<8xf64>
      %8 = arith.cmpf ogt, %7, %arg4 : vector<8xf64>
      %9 = arith.cmpf olt, %7, %arg4 : vector<8xf64>
      %10 = arith.uitofp %8 : vector<8xi1> to vector<8xf64>
      %11 = arith.uitofp %9 : vector<8xi1> to vector<8xf64>
      %12 = arith.subf %10, %11 : vector<8xf64>
      %13 = arith.mulf %12, %arg5 : vector<8xf64>
      %14 = arith.addf %arg1, %13 : vector<8xf64>
      %15 = arith.select %6, %14, %arg5 : vector<8xi1>, vector<8xf64>
      bourse.market.yield %15 : vector<8xf64>
    }
    scf.while : () -> () {
      %6 = bourse.market.sample %1
      %7 = arith.cmpf oeq, %6, %6 : f64
      %8 = scf.if %7 -> (f64) {
        %10 = bourse.market.sample %3
        %11 = bourse.market.sample %4
        %12 = arith.subf %10, %11 : f64
        %13 = arith.cmpf ogt, %12, %cst : f64
        %14 = arith.cmpf olt, %12, %cst : f64
        %15 = arith.uitofp %13 : i1 to f64
        %16 = arith.uitofp %14 : i1 to f64
        %17 = arith.subf %15, %16 : f64
        %18 = bourse.market.sample %5
        %19 = arith.mulf %17, %18 : f64
        %20 = arith.addf %6, %19 : f64
        scf.yield %20 : f64
      } else {
        %10 = bourse.market.sample %5
        scf.yield %10 : f64
      }
      %9 = bourse.market.record %8
      scf.condition(%9)
    } do {
      scf.yield
    }
    return
  }
}

