module attributes {bourse.gives_orders, bourse.parameters = ["scale"], bourse.runtime = "backtest"} {
  bourse.global @"$scale" : f64
  func.func private @gap() -> f64 {
    %0 = bourse.string "UP"
    %1 = bourse.market.symbol %0
    %2 = bourse.market.quote %1
    %3 = bourse.load @"$scale" : f64
    %4 = arith.mulf %2, %3 : f64
    %5 = bourse.string "GAPS"
    %6 = bourse.market.symbol %5
    %7 = bourse.market.quote %6
    %8 = arith.subf %4, %7 : f64
    %true = arith.constant true
    return %8 : f64
  }
  func.func private @streak(%arg0: !bourse.string) -> f64 {
    %0 = bourse.market.symbol %arg0
    %1 = bourse.market.quote %0
    %cst = arith.constant 1.000000e+00 : f64
    %2 = bourse.market.symbol %arg0
    %3 = bourse.market.indicator ago %2, %cst
    %4 = arith.cmpf ogt, %1, %3 : f64
    %5:2 = scf.if %4 -> (f64, i1) {
      %6 = bourse.market.formula over(%arg0 : !bourse.string) {
        bourse.enter
        %9 = func.call @streak.formula(%arg0) : (!bourse.string) -> f64
        bourse.market.yield %9 : f64
      }
      %cst_0 = arith.constant 1.000000e+00 : f64
      %7 = bourse.market.moving ago %6, %cst_0
      %cst_1 = arith.constant 1.000000e+00 : f64
      %8 = arith.addf %7, %cst_1 : f64
      %true = arith.constant true
      scf.yield %8, %true : f64, i1
    } else {
      %cst_0 = arith.constant 0.000000e+00 : f64
      %true = arith.constant true
      scf.yield %cst_0, %true : f64, i1
    }
    return %5#0 : f64
  }
  func.func private @mean(%arg0: !bourse.list) -> f64 {
    %cst = arith.constant 0.000000e+00 : f64
    %0 = bourse.list.length %arg0
    %cst_0 = arith.constant 0.000000e+00 : f64
    %1 = bourse.string ""
    %2:3 = scf.while (%arg1 = %1, %arg2 = %cst, %arg3 = %cst_0) : (!bourse.string, f64, f64) -> (!bourse.string, f64, f64) {
      %5 = arith.cmpf olt, %arg3, %0 : f64
      scf.condition(%5) %arg1, %arg2, %arg3 : !bourse.string, f64, f64
    } do {
    ^bb0(%arg1: !bourse.string, %arg2: f64, %arg3: f64):
      bourse.step
      %cst_1 = arith.constant 1.000000e+00 : f64
      %5 = arith.addf %arg3, %cst_1 : f64
      %6 = bourse.list.at %arg0[%arg3]
      %7 = bourse.unbox %6 : !bourse.string
      %8 = bourse.market.symbol %7
      %9 = bourse.market.quote %8
      %10 = arith.addf %arg2, %9 : f64
      scf.yield %7, %10, %5 : !bourse.string, f64, f64
    }
    %3 = bourse.list.length %arg0
    %4 = bourse.divide %2#1, %3
    %true = arith.constant true
    return %4 : f64
  }
  func.func private @streak.formula(%arg0: !bourse.string) -> f64 {
    %0 = bourse.market.symbol %arg0
    %1 = bourse.market.quote %0
    %cst = arith.constant 1.000000e+00 : f64
    %2 = bourse.market.symbol %arg0
    %3 = bourse.market.indicator ago %2, %cst
    %4 = arith.cmpf ogt, %1, %3 : f64
    %5:2 = scf.if %4 -> (f64, i1) {
      %6 = bourse.market.formula over(%arg0 : !bourse.string) {
        bourse.enter
        %9 = func.call @streak.formula(%arg0) : (!bourse.string) -> f64
        bourse.market.yield %9 : f64
      }
      %cst_0 = arith.constant 1.000000e+00 : f64
      %7 = bourse.market.moving ago %6, %cst_0
      %cst_1 = arith.constant 1.000000e+00 : f64
      %8 = arith.addf %7, %cst_1 : f64
      %true = arith.constant true
      scf.yield %8, %true : f64, i1
    } else {
      %cst_0 = arith.constant 0.000000e+00 : f64
      %true = arith.constant true
      scf.yield %cst_0, %true : f64, i1
    }
    return %5#0 : f64
  }
  func.func @main() {
    %0 = bourse.string "scale"
    %cst = arith.constant 2.000000e+00 : f64
    %1 = bourse.parameter %0, %cst
    bourse.store %1, @"$scale" : f64
    %2 = bourse.string "UP"
    %3 = bourse.box %2 : !bourse.string
    %4 = bourse.string "GAPS"
    %5 = bourse.box %4 : !bourse.string
    %6 = bourse.list.create [%3, %5]
    %7 = bourse.load @"$scale" : f64
    %cst_0 = arith.constant 0.000000e+00 : f64
    %8 = arith.cmpf ogt, %7, %cst_0 : f64
    %9 = arith.uitofp %8 : i1 to f64
    bourse.market.require %9
    %cst_1 = arith.constant 0.000000e+00 : f64
    %cst_2 = arith.constant 1.000000e+03 : f64
    bourse.market.deposit %cst_2
    %cst_3 = arith.constant 0.000000e+00 : f64
    bourse.market.wait_until {
      %false_17 = arith.constant false
      %38 = bourse.string "UP"
      %39 = bourse.market.symbol %38
      %cst_18 = arith.constant 0.000000e+00 : f64
      %40 = bourse.market.series close %39, %cst_18
      %cst_19 = arith.constant 2.200000e+01 : f64
      %41 = bourse.market.sample %40
      %42 = arith.cmpf uno, %41, %cst_19 : f64
      %43 = arith.cmpf ogt, %41, %cst_19 : f64
      %44:2 = scf.if %43 -> (i1, i1) {
        %49 = bourse.market.formula over(%40 : !bourse.series) {
          %54 = bourse.market.sample %40
          %55 = arith.cmpf ole, %54, %cst_19 : f64
          %56 = arith.uitofp %55 : i1 to f64
          bourse.market.yield %56 : f64
        }
        %cst_22 = arith.constant 1.000000e+00 : f64
        %50 = bourse.market.moving ago %49, %cst_22
        %51 = arith.cmpf uno, %50, %50 : f64
        %52 = arith.ori %51, %42 : i1
        %cst_23 = arith.constant 0.000000e+00 : f64
        %53 = arith.cmpf one, %50, %cst_23 : f64
        scf.yield %52, %53 : i1, i1
      } else {
        %false_22 = arith.constant false
        scf.yield %42, %false_22 : i1, i1
      }
      %45 = arith.uitofp %44#1 : i1 to f64
      %true_20 = arith.constant true
      %46 = arith.cmpf uno, %45, %45 : f64
      %47 = arith.ori %46, %44#0 : i1
      %cst_21 = arith.constant 0.000000e+00 : f64
      %48 = arith.cmpf one, %45, %cst_21 : f64
      bourse.market.note_wait %48, %47
      bourse.market.yield %48 : i1
    }
    %10 = bourse.string "UP"
    %cst_4 = arith.constant 5.000000e-01 : f64
    %11 = bourse.market.symbol %10
    bourse.market.target %11, %cst_4
    %cst_5 = arith.constant 0.000000e+00 : f64
    %12 = bourse.string "UP"
    %cst_6 = arith.constant 1.000000e+00 : f64
    %13 = bourse.market.symbol %12
    bourse.market.guard stop_loss %13, %cst_6
    %cst_7 = arith.constant 0.000000e+00 : f64
    %false = arith.constant false
    %14 = bourse.string ""
    %15:2 = scf.while (%arg0 = %14, %arg1 = %false) : (!bourse.string, i1) -> (!bourse.string, i1) {
      %38 = scf.if %arg1 -> (i1) {
        %false_17 = arith.constant false
        scf.yield %false_17 : i1
      } else {
        %cst_17 = arith.constant 1.000000e+00 : f64
        bourse.market.wait %cst_17
        %cst_18 = arith.constant 0.000000e+00 : f64
        %cst_19 = arith.constant 1.000000e+00 : f64
        %true_20 = arith.constant true
        %cst_21 = arith.constant 0.000000e+00 : f64
        %39 = arith.cmpf one, %cst_19, %cst_21 : f64
        scf.yield %39 : i1
      }
      scf.condition(%38) %arg0, %arg1 : !bourse.string, i1
    } do {
    ^bb0(%arg0: !bourse.string, %arg1: i1):
      bourse.step
      %38 = bourse.string "gap"
      bourse.enter
      %39 = func.call @gap() : () -> f64
      bourse.market.plot %38, %39
      %cst_17 = arith.constant 0.000000e+00 : f64
      %40 = bourse.market.date
      %41 = bourse.market.calendar weekday
      %42 = bourse.market.sample %41
      %43 = bourse.load @"$scale" : f64
      %44 = bourse.string "GAPS"
      %45 = bourse.string "UP"
      %46 = bourse.market.formula over(%44, %45 : !bourse.string, !bourse.string) {
        bourse.enter
        %127 = func.call @gap.formula(%43) : (f64) -> f64
        bourse.market.yield %127 : f64
      }
      %cst_18 = arith.constant 2.000000e+00 : f64
      %47 = bourse.market.moving sma %46, %cst_18
      %48 = bourse.string "UP"
      %49 = bourse.market.symbol %48
      %cst_19 = arith.constant 0.000000e+00 : f64
      %50 = bourse.market.series volume %49, %cst_19
      %cst_20 = arith.constant 2.000000e+00 : f64
      bourse.enter
      %51 = func.call @stretch.series0(%50, %cst_20) : (!bourse.series, f64) -> f64
      %cst_21 = arith.constant 4.000000e+00 : f64
      %cst_22 = arith.constant 1.000000e+01 : f64
      %52 = math.powf %cst_22, %cst_21 : f64
      %53 = arith.mulf %51, %52 : f64
      %cst_23 = arith.constant 0.000000e+00 : f64
      %54 = arith.cmpf olt, %53, %cst_23 : f64
      %55:2 = scf.if %54 -> (f64, i1) {
        %127 = arith.negf %53 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %53, %true_52 : f64, i1
      }
      %56 = math.floor %55#0 : f64
      %cst_24 = arith.constant 0.000000e+00 : f64
      %57 = arith.cmpf olt, %53, %cst_24 : f64
      %58:2 = scf.if %57 -> (f64, i1) {
        %127 = arith.negf %53 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %53, %true_52 : f64, i1
      }
      %59 = arith.subf %58#0, %56 : f64
      %cst_25 = arith.constant 5.000000e-01 : f64
      %60 = arith.cmpf oge, %59, %cst_25 : f64
      %61 = arith.uitofp %60 : i1 to f64
      %62 = arith.addf %56, %61 : f64
      %cst_26 = arith.constant 0.000000e+00 : f64
      %63 = arith.cmpf olt, %53, %cst_26 : f64
      %64:2 = scf.if %63 -> (f64, i1) {
        %127 = arith.negf %62 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %62, %true_52 : f64, i1
      }
      %65 = bourse.divide %64#0, %52
      %true_27 = arith.constant true
      %66 = bourse.string "UP"
      bourse.enter
      %67 = func.call @streak(%66) : (!bourse.string) -> f64
      bourse.print %40, %42, %47, %65, %67 : !bourse.string, f64, f64, f64, f64
      %68 = bourse.market.formula over(%6 : !bourse.list) {
        bourse.enter
        %127 = func.call @mean.formula(%6) : (!bourse.list) -> f64
        bourse.market.yield %127 : f64
      }
      %cst_28 = arith.constant 1.000000e+00 : f64
      %69 = bourse.market.moving ago %68, %cst_28
      %70 = bourse.string "UP"
      %71 = bourse.market.formula over(%70 : !bourse.string) {
        %127 = bourse.string "UP"
        %128 = bourse.market.symbol %127
        %cst_52 = arith.constant 0.000000e+00 : f64
        %129 = bourse.market.indicator high %128, %cst_52
        %130 = bourse.string "UP"
        %131 = bourse.market.symbol %130
        %cst_53 = arith.constant 0.000000e+00 : f64
        %132 = bourse.market.indicator low %131, %cst_53
        %133 = arith.subf %129, %132 : f64
        bourse.market.yield %133 : f64
      }
      %cst_29 = arith.constant 2.000000e+00 : f64
      %72 = bourse.market.moving ema %71, %cst_29
      %73 = bourse.string "UP"
      %74 = bourse.market.formula over(%73 : !bourse.string) {
        %127 = bourse.string "UP"
        %128 = bourse.market.symbol %127
        %129 = bourse.market.quote %128
        %cst_52 = arith.constant 2.000000e+01 : f64
        %130 = arith.cmpf olt, %129, %cst_52 : f64
        %131 = arith.uitofp %130 : i1 to f64
        bourse.market.yield %131 : f64
      }
      %cst_30 = arith.constant 0.000000e+00 : f64
      %75 = bourse.market.moving since %74, %cst_30
      bourse.print %69, %72, %75 : f64, f64, f64
      %76 = bourse.string "UP"
      %cst_31 = arith.constant 2.000000e-02 : f64
      %cst_32 = arith.constant 2.000000e-01 : f64
      %77 = bourse.market.symbol %76
      %78 = bourse.market.parabolic %77, %cst_31, %cst_32
      %79 = bourse.market.sample %78
      %cst_33 = arith.constant 4.000000e+00 : f64
      %cst_34 = arith.constant 1.000000e+01 : f64
      %80 = math.powf %cst_34, %cst_33 : f64
      %81 = arith.mulf %79, %80 : f64
      %cst_35 = arith.constant 0.000000e+00 : f64
      %82 = arith.cmpf olt, %81, %cst_35 : f64
      %83:2 = scf.if %82 -> (f64, i1) {
        %127 = arith.negf %81 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %81, %true_52 : f64, i1
      }
      %84 = math.floor %83#0 : f64
      %cst_36 = arith.constant 0.000000e+00 : f64
      %85 = arith.cmpf olt, %81, %cst_36 : f64
      %86:2 = scf.if %85 -> (f64, i1) {
        %127 = arith.negf %81 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %81, %true_52 : f64, i1
      }
      %87 = arith.subf %86#0, %84 : f64
      %cst_37 = arith.constant 5.000000e-01 : f64
      %88 = arith.cmpf oge, %87, %cst_37 : f64
      %89 = arith.uitofp %88 : i1 to f64
      %90 = arith.addf %84, %89 : f64
      %cst_38 = arith.constant 0.000000e+00 : f64
      %91 = arith.cmpf olt, %81, %cst_38 : f64
      %92:2 = scf.if %91 -> (f64, i1) {
        %127 = arith.negf %90 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %90, %true_52 : f64, i1
      }
      %93 = bourse.divide %92#0, %80
      %true_39 = arith.constant true
      %94 = bourse.string "UP"
      %95 = bourse.market.longer daily %94 : !bourse.string
      %96 = bourse.market.symbol %95
      %97 = bourse.market.quote %96
      %98 = bourse.string "UP"
      %cst_40 = arith.constant 2.000000e+00 : f64
      %99 = bourse.market.formula over(%98 : !bourse.string) {
        %127 = bourse.market.formula over(%98 : !bourse.string) {
          %148 = bourse.market.symbol %98
          %cst_64 = arith.constant 0.000000e+00 : f64
          %149 = bourse.market.indicator high %148, %cst_64
          %150 = bourse.market.symbol %98
          %cst_65 = arith.constant 0.000000e+00 : f64
          %151 = bourse.market.series high %150, %cst_65
          %cst_66 = arith.constant 1.000000e+00 : f64
          %152 = bourse.market.moving ago %151, %cst_66
          %153 = arith.subf %149, %152 : f64
          %true_67 = arith.constant true
          %154 = bourse.market.symbol %98
          %cst_68 = arith.constant 0.000000e+00 : f64
          %155 = bourse.market.series low %154, %cst_68
          %cst_69 = arith.constant 1.000000e+00 : f64
          %156 = bourse.market.moving ago %155, %cst_69
          %157 = bourse.market.symbol %98
          %cst_70 = arith.constant 0.000000e+00 : f64
          %158 = bourse.market.indicator low %157, %cst_70
          %159 = arith.subf %156, %158 : f64
          %true_71 = arith.constant true
          %160 = arith.cmpf ogt, %153, %159 : f64
          %161 = scf.if %160 -> (i1) {
            %cst_73 = arith.constant 0.000000e+00 : f64
            %164 = arith.cmpf ogt, %153, %cst_73 : f64
            scf.yield %164 : i1
          } else {
            %false_73 = arith.constant false
            scf.yield %false_73 : i1
          }
          %162 = arith.uitofp %161 : i1 to f64
          %163 = arith.mulf %153, %162 : f64
          %true_72 = arith.constant true
          bourse.market.yield %163 : f64
        }
        %128 = bourse.market.moving total %127, %cst_40
        %129 = arith.cmpf oeq, %128, %128 : f64
        %true_52 = arith.constant true
        %130 = arith.xori %129, %true_52 : i1
        %131 = arith.uitofp %130 : i1 to f64
        %true_53 = arith.constant true
        %cst_54 = arith.constant 0.000000e+00 : f64
        %132 = arith.cmpf one, %131, %cst_54 : f64
        %133:2 = scf.if %132 -> (f64, i1) {
          %148 = bourse.market.moving total %127, %cst_40
          %true_64 = arith.constant true
          scf.yield %148, %true_64 : f64, i1
        } else {
          %cst_64 = arith.constant 1.000000e+02 : f64
          %148 = func.call @_running.library.series0.formula(%127, %cst_40) : (!bourse.series, f64) -> f64
          %149 = bourse.market.formula over(%127, %98 : !bourse.series, !bourse.string) {
            %cst_67 = arith.constant 1.000000e+00 : f64
            %154 = bourse.market.symbol %98
            %155 = bourse.market.indicator ago %154, %cst_67
            %156 = arith.cmpf oeq, %155, %155 : f64
            %true_68 = arith.constant true
            %157 = arith.xori %156, %true_68 : i1
            %158 = arith.uitofp %157 : i1 to f64
            %true_69 = arith.constant true
            %cst_70 = arith.constant 0.000000e+00 : f64
            %159 = arith.cmpf one, %158, %cst_70 : f64
            %160:2 = scf.if %159 -> (f64, i1) {
              %164 = bourse.market.symbol %98
              %cst_72 = arith.constant 0.000000e+00 : f64
              %165 = bourse.market.indicator high %164, %cst_72
              %166 = bourse.market.symbol %98
              %cst_73 = arith.constant 0.000000e+00 : f64
              %167 = bourse.market.indicator low %166, %cst_73
              %168 = arith.subf %165, %167 : f64
              %true_74 = arith.constant true
              scf.yield %168, %true_74 : f64, i1
            } else {
              %164 = bourse.market.symbol %98
              %cst_72 = arith.constant 0.000000e+00 : f64
              %165 = bourse.market.indicator high %164, %cst_72
              %166 = arith.negf %165 : f64
              %167 = arith.negf %155 : f64
              %168 = arith.cmpf olt, %166, %167 : f64
              %169:2 = scf.if %168 -> (f64, i1) {
                %true_76 = arith.constant true
                scf.yield %166, %true_76 : f64, i1
              } else {
                %176 = arith.cmpf oge, %166, %167 : f64
                %177:2 = scf.if %176 -> (f64, i1) {
                  %true_76 = arith.constant true
                  scf.yield %167, %true_76 : f64, i1
                } else {
                  %178 = arith.addf %166, %167 : f64
                  %true_76 = arith.constant true
                  scf.yield %178, %true_76 : f64, i1
                }
                scf.yield %177#0, %177#1 : f64, i1
              }
              %170 = arith.negf %169#0 : f64
              %true_73 = arith.constant true
              %171 = bourse.market.symbol %98
              %cst_74 = arith.constant 0.000000e+00 : f64
              %172 = bourse.market.indicator low %171, %cst_74
              %173 = arith.cmpf olt, %172, %155 : f64
              %174:2 = scf.if %173 -> (f64, i1) {
                %true_76 = arith.constant true
                scf.yield %172, %true_76 : f64, i1
              } else {
                %176 = arith.cmpf oge, %172, %155 : f64
                %177:2 = scf.if %176 -> (f64, i1) {
                  %true_76 = arith.constant true
                  scf.yield %155, %true_76 : f64, i1
                } else {
                  %178 = arith.addf %172, %155 : f64
                  %true_76 = arith.constant true
                  scf.yield %178, %true_76 : f64, i1
                }
                scf.yield %177#0, %177#1 : f64, i1
              }
              %175 = arith.subf %170, %174#0 : f64
              %true_75 = arith.constant true
              scf.yield %175, %true_75 : f64, i1
            }
            %cst_71 = arith.constant 0.000000e+00 : f64
            %161 = bourse.market.sample %127
            %162 = arith.mulf %cst_71, %161 : f64
            %163 = arith.addf %160#0, %162 : f64
            bourse.market.yield %163 : f64
          }
          %150 = func.call @_running.library.series0.formula(%149, %cst_40) : (!bourse.series, f64) -> f64
          %cst_65 = arith.constant 0.000000e+00 : f64
          %151 = arith.cmpf oeq, %150, %cst_65 : f64
          %152:2 = scf.if %151 -> (f64, i1) {
            %cst_67 = arith.constant 0.000000e+00 : f64
            %true_68 = arith.constant true
            scf.yield %cst_67, %true_68 : f64, i1
          } else {
            %cst_67 = arith.constant 0.000000e+00 : f64
            %154 = arith.cmpf oeq, %150, %cst_67 : f64
            %cst_68 = arith.constant 0x7FF8000000000000 : f64
            %155 = arith.select %154, %cst_68, %150 : f64
            %156 = arith.divf %148, %155 : f64
            %true_69 = arith.constant true
            scf.yield %156, %true_69 : f64, i1
          }
          %153 = arith.mulf %cst_64, %152#0 : f64
          %true_66 = arith.constant true
          scf.yield %153, %true_66 : f64, i1
        }
        %true_55 = arith.constant true
        %134 = bourse.market.formula over(%98 : !bourse.string) {
          %148 = bourse.market.symbol %98
          %cst_64 = arith.constant 0.000000e+00 : f64
          %149 = bourse.market.series low %148, %cst_64
          %cst_65 = arith.constant 1.000000e+00 : f64
          %150 = bourse.market.moving ago %149, %cst_65
          %151 = bourse.market.symbol %98
          %cst_66 = arith.constant 0.000000e+00 : f64
          %152 = bourse.market.indicator low %151, %cst_66
          %153 = arith.subf %150, %152 : f64
          %true_67 = arith.constant true
          %154 = bourse.market.symbol %98
          %cst_68 = arith.constant 0.000000e+00 : f64
          %155 = bourse.market.indicator high %154, %cst_68
          %156 = bourse.market.symbol %98
          %cst_69 = arith.constant 0.000000e+00 : f64
          %157 = bourse.market.series high %156, %cst_69
          %cst_70 = arith.constant 1.000000e+00 : f64
          %158 = bourse.market.moving ago %157, %cst_70
          %159 = arith.subf %155, %158 : f64
          %true_71 = arith.constant true
          %160 = arith.cmpf ogt, %153, %159 : f64
          %161 = scf.if %160 -> (i1) {
            %cst_73 = arith.constant 0.000000e+00 : f64
            %164 = arith.cmpf ogt, %153, %cst_73 : f64
            scf.yield %164 : i1
          } else {
            %false_73 = arith.constant false
            scf.yield %false_73 : i1
          }
          %162 = arith.uitofp %161 : i1 to f64
          %163 = arith.mulf %153, %162 : f64
          %true_72 = arith.constant true
          bourse.market.yield %163 : f64
        }
        %135 = bourse.market.moving total %134, %cst_40
        %136 = arith.cmpf oeq, %135, %135 : f64
        %true_56 = arith.constant true
        %137 = arith.xori %136, %true_56 : i1
        %138 = arith.uitofp %137 : i1 to f64
        %true_57 = arith.constant true
        %cst_58 = arith.constant 0.000000e+00 : f64
        %139 = arith.cmpf one, %138, %cst_58 : f64
        %140:2 = scf.if %139 -> (f64, i1) {
          %148 = bourse.market.moving total %134, %cst_40
          %true_64 = arith.constant true
          scf.yield %148, %true_64 : f64, i1
        } else {
          %cst_64 = arith.constant 1.000000e+02 : f64
          %148 = func.call @_running.library.series0.formula(%134, %cst_40) : (!bourse.series, f64) -> f64
          %149 = bourse.market.formula over(%134, %98 : !bourse.series, !bourse.string) {
            %cst_67 = arith.constant 1.000000e+00 : f64
            %154 = bourse.market.symbol %98
            %155 = bourse.market.indicator ago %154, %cst_67
            %156 = arith.cmpf oeq, %155, %155 : f64
            %true_68 = arith.constant true
            %157 = arith.xori %156, %true_68 : i1
            %158 = arith.uitofp %157 : i1 to f64
            %true_69 = arith.constant true
            %cst_70 = arith.constant 0.000000e+00 : f64
            %159 = arith.cmpf one, %158, %cst_70 : f64
            %160:2 = scf.if %159 -> (f64, i1) {
              %164 = bourse.market.symbol %98
              %cst_72 = arith.constant 0.000000e+00 : f64
              %165 = bourse.market.indicator high %164, %cst_72
              %166 = bourse.market.symbol %98
              %cst_73 = arith.constant 0.000000e+00 : f64
              %167 = bourse.market.indicator low %166, %cst_73
              %168 = arith.subf %165, %167 : f64
              %true_74 = arith.constant true
              scf.yield %168, %true_74 : f64, i1
            } else {
              %164 = bourse.market.symbol %98
              %cst_72 = arith.constant 0.000000e+00 : f64
              %165 = bourse.market.indicator high %164, %cst_72
              %166 = arith.negf %165 : f64
              %167 = arith.negf %155 : f64
              %168 = arith.cmpf olt, %166, %167 : f64
              %169:2 = scf.if %168 -> (f64, i1) {
                %true_76 = arith.constant true
                scf.yield %166, %true_76 : f64, i1
              } else {
                %176 = arith.cmpf oge, %166, %167 : f64
                %177:2 = scf.if %176 -> (f64, i1) {
                  %true_76 = arith.constant true
                  scf.yield %167, %true_76 : f64, i1
                } else {
                  %178 = arith.addf %166, %167 : f64
                  %true_76 = arith.constant true
                  scf.yield %178, %true_76 : f64, i1
                }
                scf.yield %177#0, %177#1 : f64, i1
              }
              %170 = arith.negf %169#0 : f64
              %true_73 = arith.constant true
              %171 = bourse.market.symbol %98
              %cst_74 = arith.constant 0.000000e+00 : f64
              %172 = bourse.market.indicator low %171, %cst_74
              %173 = arith.cmpf olt, %172, %155 : f64
              %174:2 = scf.if %173 -> (f64, i1) {
                %true_76 = arith.constant true
                scf.yield %172, %true_76 : f64, i1
              } else {
                %176 = arith.cmpf oge, %172, %155 : f64
                %177:2 = scf.if %176 -> (f64, i1) {
                  %true_76 = arith.constant true
                  scf.yield %155, %true_76 : f64, i1
                } else {
                  %178 = arith.addf %172, %155 : f64
                  %true_76 = arith.constant true
                  scf.yield %178, %true_76 : f64, i1
                }
                scf.yield %177#0, %177#1 : f64, i1
              }
              %175 = arith.subf %170, %174#0 : f64
              %true_75 = arith.constant true
              scf.yield %175, %true_75 : f64, i1
            }
            %cst_71 = arith.constant 0.000000e+00 : f64
            %161 = bourse.market.sample %134
            %162 = arith.mulf %cst_71, %161 : f64
            %163 = arith.addf %160#0, %162 : f64
            bourse.market.yield %163 : f64
          }
          %150 = func.call @_running.library.series0.formula(%149, %cst_40) : (!bourse.series, f64) -> f64
          %cst_65 = arith.constant 0.000000e+00 : f64
          %151 = arith.cmpf oeq, %150, %cst_65 : f64
          %152:2 = scf.if %151 -> (f64, i1) {
            %cst_67 = arith.constant 0.000000e+00 : f64
            %true_68 = arith.constant true
            scf.yield %cst_67, %true_68 : f64, i1
          } else {
            %cst_67 = arith.constant 0.000000e+00 : f64
            %154 = arith.cmpf oeq, %150, %cst_67 : f64
            %cst_68 = arith.constant 0x7FF8000000000000 : f64
            %155 = arith.select %154, %cst_68, %150 : f64
            %156 = arith.divf %148, %155 : f64
            %true_69 = arith.constant true
            scf.yield %156, %true_69 : f64, i1
          }
          %153 = arith.mulf %cst_64, %152#0 : f64
          %true_66 = arith.constant true
          scf.yield %153, %true_66 : f64, i1
        }
        %true_59 = arith.constant true
        %cst_60 = arith.constant 1.000000e+02 : f64
        %141 = arith.subf %133#0, %140#0 : f64
        %cst_61 = arith.constant 0.000000e+00 : f64
        %142 = arith.cmpf olt, %141, %cst_61 : f64
        %143:2 = scf.if %142 -> (f64, i1) {
          %148 = arith.negf %141 : f64
          %true_64 = arith.constant true
          scf.yield %148, %true_64 : f64, i1
        } else {
          %true_64 = arith.constant true
          scf.yield %141, %true_64 : f64, i1
        }
        %144 = arith.addf %133#0, %140#0 : f64
        %cst_62 = arith.constant 0.000000e+00 : f64
        %145 = arith.cmpf oeq, %144, %cst_62 : f64
        %146:2 = scf.if %145 -> (f64, i1) {
          %cst_64 = arith.constant 0.000000e+00 : f64
          %true_65 = arith.constant true
          scf.yield %cst_64, %true_65 : f64, i1
        } else {
          %cst_64 = arith.constant 0.000000e+00 : f64
          %148 = arith.cmpf oeq, %144, %cst_64 : f64
          %cst_65 = arith.constant 0x7FF8000000000000 : f64
          %149 = arith.select %148, %cst_65, %144 : f64
          %150 = arith.divf %143#0, %149 : f64
          %true_66 = arith.constant true
          scf.yield %150, %true_66 : f64, i1
        }
        %147 = arith.mulf %cst_60, %146#0 : f64
        %true_63 = arith.constant true
        bourse.market.yield %147 : f64
      }
      %100 = func.call @_wilder.library.series0(%99, %cst_40) : (!bourse.series, f64) -> f64
      %true_41 = arith.constant true
      %cst_42 = arith.constant 4.000000e+00 : f64
      %cst_43 = arith.constant 1.000000e+01 : f64
      %101 = math.powf %cst_43, %cst_42 : f64
      %102 = arith.mulf %100, %101 : f64
      %cst_44 = arith.constant 0.000000e+00 : f64
      %103 = arith.cmpf olt, %102, %cst_44 : f64
      %104:2 = scf.if %103 -> (f64, i1) {
        %127 = arith.negf %102 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %102, %true_52 : f64, i1
      }
      %105 = math.floor %104#0 : f64
      %cst_45 = arith.constant 0.000000e+00 : f64
      %106 = arith.cmpf olt, %102, %cst_45 : f64
      %107:2 = scf.if %106 -> (f64, i1) {
        %127 = arith.negf %102 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %102, %true_52 : f64, i1
      }
      %108 = arith.subf %107#0, %105 : f64
      %cst_46 = arith.constant 5.000000e-01 : f64
      %109 = arith.cmpf oge, %108, %cst_46 : f64
      %110 = arith.uitofp %109 : i1 to f64
      %111 = arith.addf %105, %110 : f64
      %cst_47 = arith.constant 0.000000e+00 : f64
      %112 = arith.cmpf olt, %102, %cst_47 : f64
      %113:2 = scf.if %112 -> (f64, i1) {
        %127 = arith.negf %111 : f64
        %true_52 = arith.constant true
        scf.yield %127, %true_52 : f64, i1
      } else {
        %true_52 = arith.constant true
        scf.yield %111, %true_52 : f64, i1
      }
      %114 = bourse.divide %113#0, %101
      %true_48 = arith.constant true
      %115 = bourse.string "UP"
      %116 = func.call @obv.library(%115) : (!bourse.string) -> f64
      bourse.print %93, %97, %114, %116 : f64, f64, f64, f64
      %117 = bourse.list.length %6
      %cst_49 = arith.constant 0.000000e+00 : f64
      %118:2 = scf.while (%arg2 = %arg0, %arg3 = %cst_49) : (!bourse.string, f64) -> (!bourse.string, f64) {
        %127 = arith.cmpf olt, %arg3, %117 : f64
        scf.condition(%127) %arg2, %arg3 : !bourse.string, f64
      } do {
      ^bb0(%arg2: !bourse.string, %arg3: f64):
        bourse.step
        %cst_52 = arith.constant 1.000000e+00 : f64
        %127 = arith.addf %arg3, %cst_52 : f64
        %128 = bourse.list.at %6[%arg3]
        %129 = bourse.unbox %128 : !bourse.string
        %130 = bourse.market.formula over(%129 : !bourse.string) {
          %174 = bourse.market.symbol %129
          %175 = bourse.market.quote %174
          %cst_69 = arith.constant 1.000000e+00 : f64
          %176 = arith.addf %175, %cst_69 : f64
          bourse.market.yield %176 : f64
        }
        %cst_53 = arith.constant 2.000000e+00 : f64
        %131 = bourse.market.moving highest %130, %cst_53
        %132 = bourse.market.symbol %129
        %cst_54 = arith.constant 0.000000e+00 : f64
        %133 = bourse.market.series close %132, %cst_54
        %134 = bourse.string "UP"
        %135 = bourse.market.symbol %134
        %cst_55 = arith.constant 0.000000e+00 : f64
        %136 = bourse.market.series close %135, %cst_55
        %cst_56 = arith.constant 2.000000e+00 : f64
        %137 = bourse.market.formula over(%133, %136 : !bourse.series, !bourse.series) {
          %174 = bourse.market.sample %133
          %175 = bourse.market.sample %136
          %176 = arith.mulf %174, %175 : f64
          bourse.market.yield %176 : f64
        }
        %138 = bourse.market.moving sma %137, %cst_56
        %139 = bourse.market.formula over(%133, %136 : !bourse.series, !bourse.series) {
          %174 = bourse.market.sample %133
          %cst_69 = arith.constant 0.000000e+00 : f64
          %175 = bourse.market.sample %136
          %176 = arith.mulf %cst_69, %175 : f64
          %177 = arith.addf %174, %176 : f64
          bourse.market.yield %177 : f64
        }
        %140 = bourse.market.moving sma %139, %cst_56
        %141 = bourse.market.formula over(%136, %133 : !bourse.series, !bourse.series) {
          %174 = bourse.market.sample %136
          %cst_69 = arith.constant 0.000000e+00 : f64
          %175 = bourse.market.sample %133
          %176 = arith.mulf %cst_69, %175 : f64
          %177 = arith.addf %174, %176 : f64
          bourse.market.yield %177 : f64
        }
        %142 = bourse.market.moving sma %141, %cst_56
        %143 = arith.mulf %140, %142 : f64
        %144 = arith.subf %138, %143 : f64
        %145 = bourse.market.formula over(%133, %136 : !bourse.series, !bourse.series) {
          %174 = bourse.market.sample %133
          %cst_69 = arith.constant 0.000000e+00 : f64
          %175 = bourse.market.sample %136
          %176 = arith.mulf %cst_69, %175 : f64
          %177 = arith.addf %174, %176 : f64
          bourse.market.yield %177 : f64
        }
        %146 = bourse.market.moving stddev %145, %cst_56
        %147 = bourse.market.formula over(%136, %133 : !bourse.series, !bourse.series) {
          %174 = bourse.market.sample %136
          %cst_69 = arith.constant 0.000000e+00 : f64
          %175 = bourse.market.sample %133
          %176 = arith.mulf %cst_69, %175 : f64
          %177 = arith.addf %174, %176 : f64
          bourse.market.yield %177 : f64
        }
        %148 = bourse.market.moving stddev %147, %cst_56
        %149 = arith.mulf %146, %148 : f64
        %cst_57 = arith.constant 1.000000e+00 : f64
        %150 = arith.negf %cst_57 : f64
        %cst_58 = arith.constant 0.000000e+00 : f64
        %151 = arith.cmpf oeq, %149, %cst_58 : f64
        %152:2 = scf.if %151 -> (f64, i1) {
          %cst_69 = arith.constant 0.000000e+00 : f64
          %true_70 = arith.constant true
          scf.yield %cst_69, %true_70 : f64, i1
        } else {
          %cst_69 = arith.constant 0.000000e+00 : f64
          %174 = arith.cmpf oeq, %149, %cst_69 : f64
          %cst_70 = arith.constant 0x7FF8000000000000 : f64
          %175 = arith.select %174, %cst_70, %149 : f64
          %176 = arith.divf %144, %175 : f64
          %true_71 = arith.constant true
          scf.yield %176, %true_71 : f64, i1
        }
        %cst_59 = arith.constant 1.000000e+00 : f64
        %153 = arith.cmpf olt, %152#0, %cst_59 : f64
        %154:2 = scf.if %153 -> (f64, i1) {
          %true_69 = arith.constant true
          scf.yield %152#0, %true_69 : f64, i1
        } else {
          %174 = arith.cmpf oge, %152#0, %cst_59 : f64
          %175:2 = scf.if %174 -> (f64, i1) {
            %true_69 = arith.constant true
            scf.yield %cst_59, %true_69 : f64, i1
          } else {
            %176 = arith.addf %152#0, %cst_59 : f64
            %true_69 = arith.constant true
            scf.yield %176, %true_69 : f64, i1
          }
          scf.yield %175#0, %175#1 : f64, i1
        }
        %155 = arith.negf %150 : f64
        %156 = arith.negf %154#0 : f64
        %157 = arith.cmpf olt, %155, %156 : f64
        %158:2 = scf.if %157 -> (f64, i1) {
          %true_69 = arith.constant true
          scf.yield %155, %true_69 : f64, i1
        } else {
          %174 = arith.cmpf oge, %155, %156 : f64
          %175:2 = scf.if %174 -> (f64, i1) {
            %true_69 = arith.constant true
            scf.yield %156, %true_69 : f64, i1
          } else {
            %176 = arith.addf %155, %156 : f64
            %true_69 = arith.constant true
            scf.yield %176, %true_69 : f64, i1
          }
          scf.yield %175#0, %175#1 : f64, i1
        }
        %159 = arith.negf %158#0 : f64
        %true_60 = arith.constant true
        %true_61 = arith.constant true
        %cst_62 = arith.constant 4.000000e+00 : f64
        %cst_63 = arith.constant 1.000000e+01 : f64
        %160 = math.powf %cst_63, %cst_62 : f64
        %161 = arith.mulf %159, %160 : f64
        %cst_64 = arith.constant 0.000000e+00 : f64
        %162 = arith.cmpf olt, %161, %cst_64 : f64
        %163:2 = scf.if %162 -> (f64, i1) {
          %174 = arith.negf %161 : f64
          %true_69 = arith.constant true
          scf.yield %174, %true_69 : f64, i1
        } else {
          %true_69 = arith.constant true
          scf.yield %161, %true_69 : f64, i1
        }
        %164 = math.floor %163#0 : f64
        %cst_65 = arith.constant 0.000000e+00 : f64
        %165 = arith.cmpf olt, %161, %cst_65 : f64
        %166:2 = scf.if %165 -> (f64, i1) {
          %174 = arith.negf %161 : f64
          %true_69 = arith.constant true
          scf.yield %174, %true_69 : f64, i1
        } else {
          %true_69 = arith.constant true
          scf.yield %161, %true_69 : f64, i1
        }
        %167 = arith.subf %166#0, %164 : f64
        %cst_66 = arith.constant 5.000000e-01 : f64
        %168 = arith.cmpf oge, %167, %cst_66 : f64
        %169 = arith.uitofp %168 : i1 to f64
        %170 = arith.addf %164, %169 : f64
        %cst_67 = arith.constant 0.000000e+00 : f64
        %171 = arith.cmpf olt, %161, %cst_67 : f64
        %172:2 = scf.if %171 -> (f64, i1) {
          %174 = arith.negf %170 : f64
          %true_69 = arith.constant true
          scf.yield %174, %true_69 : f64, i1
        } else {
          %true_69 = arith.constant true
          scf.yield %170, %true_69 : f64, i1
        }
        %173 = bourse.divide %172#0, %160
        %true_68 = arith.constant true
        bourse.print %129, %131, %173 : !bourse.string, f64, f64
        scf.yield %129, %127 : !bourse.string, f64
      }
      %119 = bourse.string "UP"
      %120 = bourse.market.symbol %119
      %121 = bourse.market.bars_held %120
      %cst_50 = arith.constant 1.000000e+00 : f64
      %122 = arith.cmpf oeq, %121, %cst_50 : f64
      scf.if %122 {
        %127 = bourse.string "UP"
        %128 = bourse.market.symbol %127
        %129 = bourse.market.entry_price %128
        %130 = bourse.string "UP"
        %131 = bourse.box %130 : !bourse.string
        %132 = bourse.list.contains %6, %131
        %133 = arith.uitofp %132 : i1 to f64
        %cst_52 = arith.constant 3.000000e+00 : f64
        %134 = bourse.box %cst_52 : f64
        %cst_53 = arith.constant 1.000000e+00 : f64
        %135 = bourse.box %cst_53 : f64
        %136 = bourse.list.create [%134, %135]
        %137 = bourse.list.create []
        %138 = bourse.list.ranking %136
        %139 = bourse.list.length %138
        %cst_54 = arith.constant 0.000000e+00 : f64
        %cst_55 = arith.constant 0.000000e+00 : f64
        %140:3 = scf.while (%arg2 = %cst_55, %arg3 = %137, %arg4 = %cst_54) : (f64, !bourse.list, f64) -> (f64, !bourse.list, f64) {
          %141 = arith.cmpf olt, %arg4, %139 : f64
          scf.condition(%141) %arg2, %arg3, %arg4 : f64, !bourse.list, f64
        } do {
        ^bb0(%arg2: f64, %arg3: !bourse.list, %arg4: f64):
          %cst_57 = arith.constant 1.000000e+00 : f64
          %141 = arith.addf %arg4, %cst_57 : f64
          %142 = bourse.list.at %138[%arg4]
          %143 = bourse.unbox %142 : f64
          %144 = bourse.list.at %136[%143]
          %145 = bourse.list.append %arg3, %144
          scf.yield %143, %145, %141 : f64, !bourse.list, f64
        }
        %true_56 = arith.constant true
        bourse.print %129, %133, %140#1 : f64, f64, !bourse.list
      }
      %123 = bourse.market.calendar weekday
      %124 = bourse.market.sample %123
      %cst_51 = arith.constant 4.000000e+00 : f64
      %125 = arith.cmpf oeq, %124, %cst_51 : f64
      %126:2 = scf.if %125 -> (i1, i1) {
        %true_52 = arith.constant true
        %true_53 = arith.constant true
        scf.yield %true_52, %true_53 : i1, i1
      } else {
        %false_52 = arith.constant false
        scf.yield %arg1, %false_52 : i1, i1
      }
      scf.yield %118#0, %126#0 : !bourse.string, i1
    }
    %cst_8 = arith.constant 1.000000e+00 : f64
    %16 = bourse.box %cst_8 : f64
    %cst_9 = arith.constant 2.000000e+00 : f64
    %17 = bourse.box %cst_9 : f64
    %18 = bourse.list.create [%16, %17]
    %cst_10 = arith.constant 1.000000e+00 : f64
    %19 = bourse.list.length %6
    %20 = bourse.list.length %18
    %21 = arith.cmpf one, %19, %20 : f64
    scf.if %21 {
      %38 = bourse.string "top needs as many scores as items"
      bourse.fail "top needs as many scores as items"
      %cst_17 = arith.constant 0.000000e+00 : f64
    }
    %22 = bourse.list.length %18
    %cst_11 = arith.constant 0.000000e+00 : f64
    %23 = arith.cmpf ogt, %22, %cst_11 : f64
    %24 = scf.if %23 -> (f64) {
      %cst_17 = arith.constant 0.000000e+00 : f64
      %38 = bourse.list.at %18[%cst_17]
      %39 = bourse.unbox %38 : f64
      %40 = arith.negf %39 : f64
      scf.yield %40 : f64
    } else {
      %cst_17 = arith.constant 0.000000e+00 : f64
      scf.yield %cst_17 : f64
    }
    %25 = bourse.list.create []
    %26 = bourse.list.leaders %18, %cst_10
    %27 = bourse.list.length %26
    %cst_12 = arith.constant 0.000000e+00 : f64
    %cst_13 = arith.constant 0.000000e+00 : f64
    %28:3 = scf.while (%arg0 = %cst_13, %arg1 = %25, %arg2 = %cst_12) : (f64, !bourse.list, f64) -> (f64, !bourse.list, f64) {
      %38 = arith.cmpf olt, %arg2, %27 : f64
      scf.condition(%38) %arg0, %arg1, %arg2 : f64, !bourse.list, f64
    } do {
    ^bb0(%arg0: f64, %arg1: !bourse.list, %arg2: f64):
      %cst_17 = arith.constant 1.000000e+00 : f64
      %38 = arith.addf %arg2, %cst_17 : f64
      %39 = bourse.list.at %26[%arg2]
      %40 = bourse.unbox %39 : f64
      %41 = bourse.list.at %6[%40]
      %42 = bourse.list.append %arg1, %41
      scf.yield %40, %42, %38 : f64, !bourse.list, f64
    }
    %true = arith.constant true
    bourse.market.unwind
    %cst_14 = arith.constant 0.000000e+00 : f64
    %29 = bourse.list.length %28#1
    %cst_15 = arith.constant 0.000000e+00 : f64
    %30 = bourse.string ""
    %31:2 = scf.while (%arg0 = %30, %arg1 = %cst_15) : (!bourse.string, f64) -> (!bourse.string, f64) {
      %38 = arith.cmpf olt, %arg1, %29 : f64
      scf.condition(%38) %arg0, %arg1 : !bourse.string, f64
    } do {
    ^bb0(%arg0: !bourse.string, %arg1: f64):
      %cst_17 = arith.constant 1.000000e+00 : f64
      %38 = arith.addf %arg1, %cst_17 : f64
      %39 = bourse.list.at %28#1[%arg1]
      %40 = bourse.unbox %39 : !bourse.string
      %cst_18 = arith.constant 1.000000e+00 : f64
      %41 = bourse.list.length %28#1
      %42 = bourse.divide %cst_18, %41
      %43 = bourse.market.symbol %40
      bourse.market.target %43, %42
      %cst_19 = arith.constant 0.000000e+00 : f64
      scf.yield %40, %38 : !bourse.string, f64
    }
    %cst_16 = arith.constant 0.000000e+00 : f64
    scf.while : () -> () {
      %cst_17 = arith.constant 1.000000e+00 : f64
      bourse.market.wait %cst_17
      %cst_18 = arith.constant 0.000000e+00 : f64
      %cst_19 = arith.constant 1.000000e+00 : f64
      %true_20 = arith.constant true
      %cst_21 = arith.constant 0.000000e+00 : f64
      %38 = arith.cmpf one, %cst_19, %cst_21 : f64
      scf.condition(%38)
    } do {
      bourse.step
      %38 = bourse.string "UP"
      %39 = bourse.market.symbol %38
      %40 = bourse.market.position %39
      %cst_17 = arith.constant 0.000000e+00 : f64
      %41 = arith.cmpf ogt, %40, %cst_17 : f64
      %42 = scf.if %41 -> (i1) {
        %43 = bourse.string "UP"
        %44 = bourse.market.symbol %43
        %45 = bourse.market.entry_price %44
        %46 = bourse.string "UP"
        %47 = bourse.market.symbol %46
        %48 = bourse.market.quote %47
        %49 = arith.cmpf ogt, %45, %48 : f64
        scf.yield %49 : i1
      } else {
        %false_18 = arith.constant false
        scf.yield %false_18 : i1
      }
      scf.if %42 {
        %43 = bourse.string "under"
        bourse.print %43 : !bourse.string
      }
      scf.yield
    }
    %32 = bourse.string "UP"
    %33 = bourse.market.symbol %32
    %34 = bourse.market.position %33
    %35 = bourse.string "GAPS"
    %36 = bourse.market.symbol %35
    %37 = bourse.market.position %36
    bourse.print %34, %37 : f64, f64
    return
  }
  func.func private @gap.formula(%arg0: f64) -> f64 {
    %0 = bourse.string "UP"
    %1 = bourse.market.symbol %0
    %2 = bourse.market.quote %1
    %3 = arith.mulf %2, %arg0 : f64
    %4 = bourse.string "GAPS"
    %5 = bourse.market.symbol %4
    %6 = bourse.market.quote %5
    %7 = arith.subf %3, %6 : f64
    %true = arith.constant true
    return %7 : f64
  }
  func.func private @stretch.series0(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %0 = bourse.market.sample %arg0
    %1 = bourse.market.moving sma %arg0, %arg1
    %2 = bourse.divide %0, %1
    %cst = arith.constant 1.000000e+00 : f64
    %3 = arith.subf %2, %cst : f64
    %true = arith.constant true
    return %3 : f64
  }
  func.func private @mean.formula(%arg0: !bourse.list) -> f64 {
    %cst = arith.constant 0.000000e+00 : f64
    %0 = bourse.list.length %arg0
    %cst_0 = arith.constant 0.000000e+00 : f64
    %1 = bourse.string ""
    %2:3 = scf.while (%arg1 = %1, %arg2 = %cst, %arg3 = %cst_0) : (!bourse.string, f64, f64) -> (!bourse.string, f64, f64) {
      %7 = arith.cmpf olt, %arg3, %0 : f64
      scf.condition(%7) %arg1, %arg2, %arg3 : !bourse.string, f64, f64
    } do {
    ^bb0(%arg1: !bourse.string, %arg2: f64, %arg3: f64):
      bourse.step
      %cst_3 = arith.constant 1.000000e+00 : f64
      %7 = arith.addf %arg3, %cst_3 : f64
      %8 = bourse.list.at %arg0[%arg3]
      %9 = bourse.unbox %8 : !bourse.string
      %10 = bourse.market.symbol %9
      %11 = bourse.market.quote %10
      %12 = arith.addf %arg2, %11 : f64
      scf.yield %9, %12, %7 : !bourse.string, f64, f64
    }
    %3 = bourse.list.length %arg0
    %cst_1 = arith.constant 0.000000e+00 : f64
    %4 = arith.cmpf oeq, %3, %cst_1 : f64
    %cst_2 = arith.constant 0x7FF8000000000000 : f64
    %5 = arith.select %4, %cst_2, %3 : f64
    %6 = arith.divf %2#1, %5 : f64
    %true = arith.constant true
    return %6 : f64
  }
  func.func private @_running.library.series0.formula(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %cst = arith.constant 1.000000e+00 : f64
    %0 = arith.cmpf oeq, %arg1, %cst : f64
    %1:3 = scf.if %0 -> (f64, i1, f64) {
      %2 = bourse.market.sample %arg0
      %true = arith.constant true
      %cst_0 = arith.constant 0.000000e+00 : f64
      scf.yield %2, %true, %cst_0 : f64, i1, f64
    } else {
      %2 = bourse.market.formula over(%arg0 : !bourse.series) {
        %9 = func.call @_running.library.series0.formula(%arg0, %arg1) : (!bourse.series, f64) -> f64
        bourse.market.yield %9 : f64
      }
      %cst_0 = arith.constant 1.000000e+00 : f64
      %3 = bourse.market.moving ago %2, %cst_0
      %4 = arith.cmpf oeq, %3, %3 : f64
      %true = arith.constant true
      %5 = arith.xori %4, %true : i1
      %6 = arith.uitofp %5 : i1 to f64
      %true_1 = arith.constant true
      %cst_2 = arith.constant 0.000000e+00 : f64
      %7 = arith.cmpf one, %6, %cst_2 : f64
      %8:2 = scf.if %7 -> (f64, i1) {
        %cst_3 = arith.constant 1.000000e+00 : f64
        %9 = arith.subf %arg1, %cst_3 : f64
        %10 = bourse.market.moving total %arg0, %9
        %true_4 = arith.constant true
        scf.yield %10, %true_4 : f64, i1
      } else {
        %cst_3 = arith.constant 0.000000e+00 : f64
        %9 = arith.cmpf oeq, %arg1, %cst_3 : f64
        %cst_4 = arith.constant 0x7FF8000000000000 : f64
        %10 = arith.select %9, %cst_4, %arg1 : f64
        %11 = arith.divf %3, %10 : f64
        %12 = arith.subf %3, %11 : f64
        %13 = bourse.market.sample %arg0
        %14 = arith.addf %12, %13 : f64
        %true_5 = arith.constant true
        scf.yield %14, %true_5 : f64, i1
      }
      scf.yield %8#0, %8#1, %3 : f64, i1, f64
    }
    return %1#0 : f64
  }
  func.func private @_wilder.library.series0(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %0 = bourse.market.formula over(%arg0 : !bourse.series) {
      %7 = func.call @_wilder.library.series0.formula(%arg0, %arg1) : (!bourse.series, f64) -> f64
      bourse.market.yield %7 : f64
    }
    %cst = arith.constant 1.000000e+00 : f64
    %1 = bourse.market.moving ago %0, %cst
    %2 = arith.cmpf oeq, %1, %1 : f64
    %true = arith.constant true
    %3 = arith.xori %2, %true : i1
    %4 = arith.uitofp %3 : i1 to f64
    %true_0 = arith.constant true
    %cst_1 = arith.constant 0.000000e+00 : f64
    %5 = arith.cmpf one, %4, %cst_1 : f64
    %6:2 = scf.if %5 -> (f64, i1) {
      %7 = bourse.market.moving sma %arg0, %arg1
      %true_2 = arith.constant true
      scf.yield %7, %true_2 : f64, i1
    } else {
      %cst_2 = arith.constant 1.000000e+00 : f64
      %7 = arith.subf %arg1, %cst_2 : f64
      %8 = arith.mulf %1, %7 : f64
      %9 = bourse.market.sample %arg0
      %10 = arith.addf %8, %9 : f64
      %cst_3 = arith.constant 0.000000e+00 : f64
      %11 = arith.cmpf oeq, %arg1, %cst_3 : f64
      %cst_4 = arith.constant 0x7FF8000000000000 : f64
      %12 = arith.select %11, %cst_4, %arg1 : f64
      %13 = arith.divf %10, %12 : f64
      %true_5 = arith.constant true
      scf.yield %13, %true_5 : f64, i1
    }
    return %6#0 : f64
  }
  func.func private @obv.library(%arg0: !bourse.string) -> f64 {
    %0 = bourse.market.formula over(%arg0 : !bourse.string) {
      %7 = func.call @obv.library.formula(%arg0) : (!bourse.string) -> f64
      bourse.market.yield %7 : f64
    }
    %cst = arith.constant 1.000000e+00 : f64
    %1 = bourse.market.moving ago %0, %cst
    %2 = arith.cmpf oeq, %1, %1 : f64
    %true = arith.constant true
    %3 = arith.xori %2, %true : i1
    %4 = arith.uitofp %3 : i1 to f64
    %true_0 = arith.constant true
    %cst_1 = arith.constant 0.000000e+00 : f64
    %5 = arith.cmpf one, %4, %cst_1 : f64
    %6:3 = scf.if %5 -> (f64, i1, f64) {
      %7 = bourse.market.symbol %arg0
      %cst_2 = arith.constant 0.000000e+00 : f64
      %8 = bourse.market.indicator volume %7, %cst_2
      %true_3 = arith.constant true
      %cst_4 = arith.constant 0.000000e+00 : f64
      scf.yield %8, %true_3, %cst_4 : f64, i1, f64
    } else {
      %7 = bourse.market.symbol %arg0
      %8 = bourse.market.quote %7
      %cst_2 = arith.constant 1.000000e+00 : f64
      %9 = bourse.market.symbol %arg0
      %10 = bourse.market.indicator ago %9, %cst_2
      %11 = arith.subf %8, %10 : f64
      %cst_3 = arith.constant 0.000000e+00 : f64
      %12 = arith.cmpf ogt, %11, %cst_3 : f64
      %cst_4 = arith.constant 0.000000e+00 : f64
      %13 = arith.cmpf olt, %11, %cst_4 : f64
      %14 = arith.uitofp %12 : i1 to f64
      %15 = arith.uitofp %13 : i1 to f64
      %16 = arith.subf %14, %15 : f64
      %17 = bourse.market.symbol %arg0
      %cst_5 = arith.constant 0.000000e+00 : f64
      %18 = bourse.market.indicator volume %17, %cst_5
      %19 = arith.mulf %16, %18 : f64
      %20 = arith.addf %1, %19 : f64
      %true_6 = arith.constant true
      scf.yield %20, %true_6, %11 : f64, i1, f64
    }
    return %6#0 : f64
  }
  func.func private @_wilder.library.series0.formula(%arg0: !bourse.series, %arg1: f64) -> f64 {
    %0 = bourse.market.formula over(%arg0 : !bourse.series) {
      %7 = func.call @_wilder.library.series0.formula(%arg0, %arg1) : (!bourse.series, f64) -> f64
      bourse.market.yield %7 : f64
    }
    %cst = arith.constant 1.000000e+00 : f64
    %1 = bourse.market.moving ago %0, %cst
    %2 = arith.cmpf oeq, %1, %1 : f64
    %true = arith.constant true
    %3 = arith.xori %2, %true : i1
    %4 = arith.uitofp %3 : i1 to f64
    %true_0 = arith.constant true
    %cst_1 = arith.constant 0.000000e+00 : f64
    %5 = arith.cmpf one, %4, %cst_1 : f64
    %6:2 = scf.if %5 -> (f64, i1) {
      %7 = bourse.market.moving sma %arg0, %arg1
      %true_2 = arith.constant true
      scf.yield %7, %true_2 : f64, i1
    } else {
      %cst_2 = arith.constant 1.000000e+00 : f64
      %7 = arith.subf %arg1, %cst_2 : f64
      %8 = arith.mulf %1, %7 : f64
      %9 = bourse.market.sample %arg0
      %10 = arith.addf %8, %9 : f64
      %cst_3 = arith.constant 0.000000e+00 : f64
      %11 = arith.cmpf oeq, %arg1, %cst_3 : f64
      %cst_4 = arith.constant 0x7FF8000000000000 : f64
      %12 = arith.select %11, %cst_4, %arg1 : f64
      %13 = arith.divf %10, %12 : f64
      %true_5 = arith.constant true
      scf.yield %13, %true_5 : f64, i1
    }
    return %6#0 : f64
  }
  func.func private @obv.library.formula(%arg0: !bourse.string) -> f64 {
    %0 = bourse.market.formula over(%arg0 : !bourse.string) {
      %7 = func.call @obv.library.formula(%arg0) : (!bourse.string) -> f64
      bourse.market.yield %7 : f64
    }
    %cst = arith.constant 1.000000e+00 : f64
    %1 = bourse.market.moving ago %0, %cst
    %2 = arith.cmpf oeq, %1, %1 : f64
    %true = arith.constant true
    %3 = arith.xori %2, %true : i1
    %4 = arith.uitofp %3 : i1 to f64
    %true_0 = arith.constant true
    %cst_1 = arith.constant 0.000000e+00 : f64
    %5 = arith.cmpf one, %4, %cst_1 : f64
    %6:3 = scf.if %5 -> (f64, i1, f64) {
      %7 = bourse.market.symbol %arg0
      %cst_2 = arith.constant 0.000000e+00 : f64
      %8 = bourse.market.indicator volume %7, %cst_2
      %true_3 = arith.constant true
      %cst_4 = arith.constant 0.000000e+00 : f64
      scf.yield %8, %true_3, %cst_4 : f64, i1, f64
    } else {
      %7 = bourse.market.symbol %arg0
      %8 = bourse.market.quote %7
      %cst_2 = arith.constant 1.000000e+00 : f64
      %9 = bourse.market.symbol %arg0
      %10 = bourse.market.indicator ago %9, %cst_2
      %11 = arith.subf %8, %10 : f64
      %cst_3 = arith.constant 0.000000e+00 : f64
      %12 = arith.cmpf ogt, %11, %cst_3 : f64
      %cst_4 = arith.constant 0.000000e+00 : f64
      %13 = arith.cmpf olt, %11, %cst_4 : f64
      %14 = arith.uitofp %12 : i1 to f64
      %15 = arith.uitofp %13 : i1 to f64
      %16 = arith.subf %14, %15 : f64
      %17 = bourse.market.symbol %arg0
      %cst_5 = arith.constant 0.000000e+00 : f64
      %18 = bourse.market.indicator volume %17, %cst_5
      %19 = arith.mulf %16, %18 : f64
      %20 = arith.addf %1, %19 : f64
      %true_6 = arith.constant true
      scf.yield %20, %true_6, %11 : f64, i1, f64
    }
    return %6#0 : f64
  }
}
