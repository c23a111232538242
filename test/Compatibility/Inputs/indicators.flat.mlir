module attributes {bourse.gives_orders, bourse.parameters = ["scale"], bourse.runtime = "backtest"} {
  func.func @main() {
    %0 = bourse.slot : !bourse.slot<f64>
    %1 = bourse.slot : !bourse.slot<!bourse.symbol>
    %2 = bourse.slot : !bourse.slot<!bourse.symbol>
    %3 = bourse.constant([1.000000e+00, 2.000000e+00]) : !bourse.list
    %4 = bourse.constant([]) : !bourse.list
    %5 = bourse.constant([3.000000e+00, 1.000000e+00]) : !bourse.list
    %cst = arith.constant 1.000000e+04 : f64
    %6 = bourse.constant(["UP", "GAPS"]) : !bourse.list
    %7 = bourse.string "under"
    %cst_0 = arith.constant 0x7FF8000000000000 : f64
    %cst_1 = arith.constant 2.000000e-01 : f64
    %cst_2 = arith.constant 2.000000e-02 : f64
    %cst_3 = arith.constant 4.000000e+00 : f64
    %8 = bourse.string "gap"
    %9 = bourse.string ""
    %cst_4 = arith.constant 5.000000e-01 : f64
    %true = arith.constant true
    %cst_5 = arith.constant 1.000000e+00 : f64
    %cst_6 = arith.constant 2.200000e+01 : f64
    %false = arith.constant false
    %cst_7 = arith.constant 1.000000e+03 : f64
    %cst_8 = arith.constant 0.000000e+00 : f64
    %cst_9 = arith.constant 2.000000e+00 : f64
    %10 = bourse.string "scale"
    %11 = bourse.string "GAPS"
    %12 = bourse.string "UP"
    %13 = bourse.market.symbol %12
    bourse.slot.store %13, %1 : !bourse.slot<!bourse.symbol>
    %14 = bourse.market.symbol %11
    bourse.slot.store %14, %2 : !bourse.slot<!bourse.symbol>
    %15 = bourse.parameter %10, %cst_9
    bourse.slot.store %15, %0 : !bourse.slot<f64>
    %16 = bourse.slot.load %0 : !bourse.slot<f64>
    %17 = arith.cmpf ogt, %16, %cst_8 : f64
    %18 = arith.uitofp %17 : i1 to f64
    bourse.market.require %18
    bourse.market.deposit %cst_7
    %19 = bourse.market.series close %13, %cst_8
    %20 = bourse.market.apply @formula.2(%19 : !bourse.series) over(%19 : !bourse.series)
    %21 = bourse.market.moving_series ago %20, %cst_5
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb6
    %22 = bourse.market.sample %19
    %23 = arith.cmpf uno, %22, %cst_6 : f64
    %24 = arith.cmpf ogt, %22, %cst_6 : f64
    cf.cond_br %24, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    %25 = bourse.market.sample %21
    %26 = arith.cmpf uno, %25, %25 : f64
    %27 = arith.ori %26, %23 : i1
    %28 = arith.cmpf one, %25, %cst_8 : f64
    cf.br ^bb4(%27, %28 : i1, i1)
  ^bb3:  // pred: ^bb1
    cf.br ^bb4(%23, %false : i1, i1)
  ^bb4(%29: i1, %30: i1):  // 2 preds: ^bb2, ^bb3
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %31 = arith.uitofp %30 : i1 to f64
    %32 = arith.cmpf uno, %31, %31 : f64
    %33 = arith.ori %32, %29 : i1
    bourse.market.note_wait %30, %33
    %true_10 = arith.constant true
    %34 = arith.xori %30, %true_10 : i1
    cf.cond_br %34, ^bb6, ^bb7
  ^bb6:  // pred: ^bb5
    bourse.market.scan %19, %cst_6, %21, %cst_8, %false : !bourse.series, f64, !bourse.series, f64, i1 {
    ^bb0(%arg0: vector<8xf64>, %arg1: vector<8xf64>, %arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xi1>):
      %247 = arith.cmpf uno, %arg0, %arg1 : vector<8xf64>
      %248 = arith.cmpf ogt, %arg0, %arg1 : vector<8xf64>
      %249 = arith.cmpf uno, %arg2, %arg2 : vector<8xf64>
      %250 = arith.ori %249, %247 : vector<8xi1>
      %251 = arith.cmpf one, %arg2, %arg3 : vector<8xf64>
      %252 = arith.select %248, %250, %247 : vector<8xi1>, vector<8xi1>
      %253 = arith.select %248, %251, %arg4 : vector<8xi1>, vector<8xi1>
      %254 = arith.uitofp %253 : vector<8xi1> to vector<8xf64>
      %255 = arith.cmpf uno, %254, %254 : vector<8xf64>
      %256 = arith.ori %255, %252 : vector<8xi1>
      bourse.market.yield %253 : vector<8xi1>
    }
    cf.br ^bb1
  ^bb7:  // pred: ^bb5
    bourse.market.target %13, %cst_4
    bourse.market.guard stop_loss %13, %cst_5
    %35 = bourse.slot.load %0 : !bourse.slot<f64>
    %36 = bourse.market.calendar weekday
    %37 = bourse.market.apply @formula.3(%35 : f64) over(%11, %12 : !bourse.string, !bourse.string)
    %38 = bourse.market.series volume %13, %cst_8
    %39 = bourse.market.apply @formula.4(%6 : !bourse.list) over(%6 : !bourse.list)
    %40 = bourse.market.apply @formula.5() over(%12 : !bourse.string)
    %41 = bourse.market.apply @formula.6() over(%12 : !bourse.string)
    %42 = bourse.market.parabolic %13, %cst_2, %cst_1
    %43 = bourse.market.longer daily %12 : !bourse.string
    %44 = bourse.market.symbol %43
    %45 = bourse.market.apply @formula.10() over(%12 : !bourse.string)
    %46 = bourse.market.apply @formula.15(%45, %cst_9 : !bourse.series, f64) over(%45 : !bourse.series) {cycle = 3 : i32}
    %47 = bourse.market.apply @formula.16(%12 : !bourse.string) over(%12 : !bourse.string) {cycle = 4 : i32}
    %48 = bourse.market.series close %14, %cst_8
    %49 = bourse.market.moving_series sma %37, %cst_9
    %50 = bourse.market.moving_series sma %38, %cst_9
    %51 = bourse.market.series ago %13, %cst_5
    %52 = bourse.market.apply @formula.1(%12 : !bourse.string) over(%12 : !bourse.string) {cycle = 1 : i32}
    %53 = bourse.market.moving_series ago %52, %cst_5
    %54 = bourse.market.moving_series ago %39, %cst_5
    %55 = bourse.market.moving_series ema %40, %cst_9
    %56 = bourse.market.moving_series since %41, %cst_8
    %57 = bourse.market.series close %44, %cst_8
    %58 = bourse.market.moving_series ago %46, %cst_5
    %59 = bourse.market.moving_series sma %45, %cst_9
    %60 = bourse.market.moving_series ago %47, %cst_5
    %61 = bourse.list.ranking %5
    %62 = bourse.list.length %61
    cf.br ^bb8(%9, %false : !bourse.string, i1)
  ^bb8(%63: !bourse.string, %64: i1):  // 2 preds: ^bb7, ^bb84
    %65 = arith.xori %64, %true : i1
    cf.cond_br %64, ^bb9, ^bb10
  ^bb9:  // pred: ^bb8
    cf.br ^bb11
  ^bb10:  // pred: ^bb8
    bourse.market.wait %cst_5
    cf.br ^bb11
  ^bb11:  // 2 preds: ^bb9, ^bb10
    cf.cond_br %65, ^bb12(%63, %64 : !bourse.string, i1), ^bb85
  ^bb12(%66: !bourse.string, %67: i1):  // pred: ^bb11
    bourse.step
    bourse.enter
    %68 = bourse.market.sample %19
    %69 = arith.mulf %68, %35 : f64
    %70 = bourse.market.sample %48
    %71 = arith.subf %69, %70 : f64
    bourse.market.plot %8, %71
    %72 = bourse.market.date
    %73 = bourse.market.sample %36
    %74 = bourse.market.sample %49
    bourse.enter
    %75 = bourse.market.sample %38
    %76 = bourse.market.sample %50
    %77 = bourse.divide %75, %76
    %78 = arith.subf %77, %cst_5 : f64
    %79 = arith.mulf %78, %cst : f64
    %80 = arith.cmpf olt, %79, %cst_8 : f64
    cf.cond_br %80, ^bb13, ^bb14
  ^bb13:  // pred: ^bb12
    %81 = arith.negf %79 : f64
    cf.br ^bb15(%81 : f64)
  ^bb14:  // pred: ^bb12
    cf.br ^bb15(%79 : f64)
  ^bb15(%82: f64):  // 2 preds: ^bb13, ^bb14
    cf.br ^bb16
  ^bb16:  // pred: ^bb15
    %83 = math.floor %82 : f64
    %84 = arith.subf %82, %83 : f64
    %85 = arith.cmpf oge, %84, %cst_4 : f64
    %86 = arith.uitofp %85 : i1 to f64
    %87 = arith.addf %83, %86 : f64
    cf.cond_br %80, ^bb17, ^bb18
  ^bb17:  // pred: ^bb16
    %88 = arith.negf %87 : f64
    cf.br ^bb19(%88 : f64)
  ^bb18:  // pred: ^bb16
    cf.br ^bb19(%87 : f64)
  ^bb19(%89: f64):  // 2 preds: ^bb17, ^bb18
    cf.br ^bb20
  ^bb20:  // pred: ^bb19
    %90 = arith.divf %89, %cst : f64
    bourse.enter
    %91 = bourse.market.sample %19
    %92 = bourse.market.sample %51
    %93 = arith.cmpf ogt, %91, %92 : f64
    cf.cond_br %93, ^bb21, ^bb22
  ^bb21:  // pred: ^bb20
    %94 = bourse.market.sample %53
    %95 = arith.addf %94, %cst_5 : f64
    cf.br ^bb23(%95 : f64)
  ^bb22:  // pred: ^bb20
    cf.br ^bb23(%cst_8 : f64)
  ^bb23(%96: f64):  // 2 preds: ^bb21, ^bb22
    cf.br ^bb24
  ^bb24:  // pred: ^bb23
    bourse.print %72, %73, %74, %90, %96 : !bourse.string, f64, f64, f64, f64
    %97 = bourse.market.sample %54
    %98 = bourse.market.sample %55
    %99 = bourse.market.sample %56
    bourse.print %97, %98, %99 : f64, f64, f64
    %100 = bourse.market.sample %42
    %101 = arith.mulf %100, %cst : f64
    %102 = arith.cmpf olt, %101, %cst_8 : f64
    cf.cond_br %102, ^bb25, ^bb26
  ^bb25:  // pred: ^bb24
    %103 = arith.negf %101 : f64
    cf.br ^bb27(%103 : f64)
  ^bb26:  // pred: ^bb24
    cf.br ^bb27(%101 : f64)
  ^bb27(%104: f64):  // 2 preds: ^bb25, ^bb26
    cf.br ^bb28
  ^bb28:  // pred: ^bb27
    %105 = math.floor %104 : f64
    %106 = arith.subf %104, %105 : f64
    %107 = arith.cmpf oge, %106, %cst_4 : f64
    %108 = arith.uitofp %107 : i1 to f64
    %109 = arith.addf %105, %108 : f64
    cf.cond_br %102, ^bb29, ^bb30
  ^bb29:  // pred: ^bb28
    %110 = arith.negf %109 : f64
    cf.br ^bb31(%110 : f64)
  ^bb30:  // pred: ^bb28
    cf.br ^bb31(%109 : f64)
  ^bb31(%111: f64):  // 2 preds: ^bb29, ^bb30
    cf.br ^bb32
  ^bb32:  // pred: ^bb31
    %112 = arith.divf %111, %cst : f64
    %113 = bourse.market.sample %57
    %114 = bourse.market.sample %58
    %115 = arith.cmpf oeq, %114, %114 : f64
    cf.cond_br %115, ^bb33, ^bb34
  ^bb33:  // pred: ^bb32
    %116 = bourse.market.sample %45
    %117 = arith.addf %114, %116 : f64
    %118 = arith.divf %117, %cst_9 : f64
    cf.br ^bb35(%118 : f64)
  ^bb34:  // pred: ^bb32
    %119 = bourse.market.sample %59
    cf.br ^bb35(%119 : f64)
  ^bb35(%120: f64):  // 2 preds: ^bb33, ^bb34
    cf.br ^bb36
  ^bb36:  // pred: ^bb35
    %121 = arith.mulf %120, %cst : f64
    %122 = arith.cmpf olt, %121, %cst_8 : f64
    cf.cond_br %122, ^bb37, ^bb38
  ^bb37:  // pred: ^bb36
    %123 = arith.negf %121 : f64
    cf.br ^bb39(%123 : f64)
  ^bb38:  // pred: ^bb36
    cf.br ^bb39(%121 : f64)
  ^bb39(%124: f64):  // 2 preds: ^bb37, ^bb38
    cf.br ^bb40
  ^bb40:  // pred: ^bb39
    %125 = math.floor %124 : f64
    %126 = arith.subf %124, %125 : f64
    %127 = arith.cmpf oge, %126, %cst_4 : f64
    %128 = arith.uitofp %127 : i1 to f64
    %129 = arith.addf %125, %128 : f64
    cf.cond_br %122, ^bb41, ^bb42
  ^bb41:  // pred: ^bb40
    %130 = arith.negf %129 : f64
    cf.br ^bb43(%130 : f64)
  ^bb42:  // pred: ^bb40
    cf.br ^bb43(%129 : f64)
  ^bb43(%131: f64):  // 2 preds: ^bb41, ^bb42
    cf.br ^bb44
  ^bb44:  // pred: ^bb43
    %132 = arith.divf %131, %cst : f64
    %133 = bourse.market.sample %60
    %134 = arith.cmpf oeq, %133, %133 : f64
    cf.cond_br %134, ^bb45, ^bb46
  ^bb45:  // pred: ^bb44
    %135 = bourse.market.sample %19
    %136 = bourse.market.sample %51
    %137 = arith.subf %135, %136 : f64
    %138 = arith.cmpf ogt, %137, %cst_8 : f64
    %139 = arith.cmpf olt, %137, %cst_8 : f64
    %140 = arith.uitofp %138 : i1 to f64
    %141 = arith.uitofp %139 : i1 to f64
    %142 = arith.subf %140, %141 : f64
    %143 = bourse.market.sample %38
    %144 = arith.mulf %142, %143 : f64
    %145 = arith.addf %133, %144 : f64
    cf.br ^bb47(%145 : f64)
  ^bb46:  // pred: ^bb44
    %146 = bourse.market.sample %38
    cf.br ^bb47(%146 : f64)
  ^bb47(%147: f64):  // 2 preds: ^bb45, ^bb46
    cf.br ^bb48
  ^bb48:  // pred: ^bb47
    bourse.print %112, %113, %132, %147 : f64, f64, f64, f64
    cf.br ^bb49(%66, %cst_8 : !bourse.string, f64)
  ^bb49(%148: !bourse.string, %149: f64):  // 2 preds: ^bb48, ^bb78
    %150 = arith.cmpf olt, %149, %cst_9 : f64
    cf.cond_br %150, ^bb50(%148, %149 : !bourse.string, f64), ^bb79
  ^bb50(%151: !bourse.string, %152: f64):  // pred: ^bb49
    bourse.step
    %153 = arith.addf %152, %cst_5 : f64
    %154 = bourse.list.at %6[%152]
    %155 = bourse.unbox %154 : !bourse.string
    %156 = bourse.market.apply @formula.11(%155 : !bourse.string) over(%155 : !bourse.string)
    %157 = bourse.market.moving highest %156, %cst_9
    %158 = bourse.market.symbol %155
    %159 = bourse.market.series close %158, %cst_8
    %160 = bourse.market.apply @formula.12(%159, %19 : !bourse.series, !bourse.series) over(%159, %19 : !bourse.series, !bourse.series)
    %161 = bourse.market.moving sma %160, %cst_9
    %162 = bourse.market.apply @formula.13(%159, %19 : !bourse.series, !bourse.series) over(%159, %19 : !bourse.series, !bourse.series)
    %163 = bourse.market.moving sma %162, %cst_9
    %164 = bourse.market.apply @formula.13(%19, %159 : !bourse.series, !bourse.series) over(%19, %159 : !bourse.series, !bourse.series)
    %165 = bourse.market.moving sma %164, %cst_9
    %166 = arith.mulf %163, %165 : f64
    %167 = arith.subf %161, %166 : f64
    %168 = bourse.market.moving stddev %162, %cst_9
    %169 = bourse.market.moving stddev %164, %cst_9
    %170 = arith.mulf %168, %169 : f64
    %171 = arith.cmpf oeq, %170, %cst_8 : f64
    cf.cond_br %171, ^bb51, ^bb52
  ^bb51:  // pred: ^bb50
    cf.br ^bb53(%cst_8 : f64)
  ^bb52:  // pred: ^bb50
    %172 = arith.select %171, %cst_0, %170 : f64
    %173 = arith.divf %167, %172 : f64
    cf.br ^bb53(%173 : f64)
  ^bb53(%174: f64):  // 2 preds: ^bb51, ^bb52
    cf.br ^bb54
  ^bb54:  // pred: ^bb53
    %175 = arith.cmpf olt, %174, %cst_5 : f64
    cf.cond_br %175, ^bb55, ^bb56
  ^bb55:  // pred: ^bb54
    cf.br ^bb61(%174 : f64)
  ^bb56:  // pred: ^bb54
    %176 = arith.cmpf oge, %174, %cst_5 : f64
    cf.cond_br %176, ^bb57, ^bb58
  ^bb57:  // pred: ^bb56
    cf.br ^bb59(%cst_5 : f64)
  ^bb58:  // pred: ^bb56
    %177 = arith.addf %174, %cst_5 : f64
    cf.br ^bb59(%177 : f64)
  ^bb59(%178: f64):  // 2 preds: ^bb57, ^bb58
    cf.br ^bb60
  ^bb60:  // pred: ^bb59
    cf.br ^bb61(%178 : f64)
  ^bb61(%179: f64):  // 2 preds: ^bb55, ^bb60
    cf.br ^bb62
  ^bb62:  // pred: ^bb61
    %180 = arith.negf %179 : f64
    %181 = arith.cmpf olt, %cst_5, %180 : f64
    cf.cond_br %181, ^bb63, ^bb64
  ^bb63:  // pred: ^bb62
    cf.br ^bb69(%cst_5 : f64)
  ^bb64:  // pred: ^bb62
    %182 = arith.cmpf oge, %cst_5, %180 : f64
    cf.cond_br %182, ^bb65, ^bb66
  ^bb65:  // pred: ^bb64
    cf.br ^bb67(%180 : f64)
  ^bb66:  // pred: ^bb64
    %183 = arith.addf %180, %cst_5 : f64
    cf.br ^bb67(%183 : f64)
  ^bb67(%184: f64):  // 2 preds: ^bb65, ^bb66
    cf.br ^bb68
  ^bb68:  // pred: ^bb67
    cf.br ^bb69(%184 : f64)
  ^bb69(%185: f64):  // 2 preds: ^bb63, ^bb68
    cf.br ^bb70
  ^bb70:  // pred: ^bb69
    %186 = arith.negf %185 : f64
    %187 = arith.mulf %186, %cst : f64
    %188 = arith.cmpf olt, %187, %cst_8 : f64
    cf.cond_br %188, ^bb71, ^bb72
  ^bb71:  // pred: ^bb70
    %189 = arith.negf %187 : f64
    cf.br ^bb73(%189 : f64)
  ^bb72:  // pred: ^bb70
    cf.br ^bb73(%187 : f64)
  ^bb73(%190: f64):  // 2 preds: ^bb71, ^bb72
    cf.br ^bb74
  ^bb74:  // pred: ^bb73
    %191 = math.floor %190 : f64
    %192 = arith.subf %190, %191 : f64
    %193 = arith.cmpf oge, %192, %cst_4 : f64
    %194 = arith.uitofp %193 : i1 to f64
    %195 = arith.addf %191, %194 : f64
    cf.cond_br %188, ^bb75, ^bb76
  ^bb75:  // pred: ^bb74
    %196 = arith.negf %195 : f64
    cf.br ^bb77(%196 : f64)
  ^bb76:  // pred: ^bb74
    cf.br ^bb77(%195 : f64)
  ^bb77(%197: f64):  // 2 preds: ^bb75, ^bb76
    cf.br ^bb78
  ^bb78:  // pred: ^bb77
    %198 = arith.divf %197, %cst : f64
    bourse.print %155, %157, %198 : !bourse.string, f64, f64
    cf.br ^bb49(%155, %153 : !bourse.string, f64)
  ^bb79:  // pred: ^bb49
    %199 = bourse.market.bars_held %13
    %200 = arith.cmpf oeq, %199, %cst_5 : f64
    cf.cond_br %200, ^bb80, ^bb84
  ^bb80:  // pred: ^bb79
    %201 = bourse.market.entry_price %13
    cf.br ^bb81(%4, %cst_8 : !bourse.list, f64)
  ^bb81(%202: !bourse.list, %203: f64):  // 2 preds: ^bb80, ^bb82
    %204 = arith.cmpf olt, %203, %62 : f64
    cf.cond_br %204, ^bb82(%202, %203 : !bourse.list, f64), ^bb83
  ^bb82(%205: !bourse.list, %206: f64):  // pred: ^bb81
    %207 = arith.addf %206, %cst_5 : f64
    %208 = bourse.list.at %61[%206]
    %209 = bourse.unbox %208 : f64
    %210 = bourse.list.at %5[%209]
    %211 = bourse.list.append %205, %210
    cf.br ^bb81(%211, %207 : !bourse.list, f64)
  ^bb83:  // pred: ^bb81
    bourse.print %201, %cst_5, %202 : f64, f64, !bourse.list
    cf.br ^bb84
  ^bb84:  // 2 preds: ^bb79, ^bb83
    %212 = bourse.market.sample %36
    %213 = arith.cmpf oeq, %212, %cst_3 : f64
    %214 = arith.select %213, %true, %67 : i1
    cf.br ^bb8(%148, %214 : !bourse.string, i1)
  ^bb85:  // pred: ^bb11
    %215 = bourse.list.leaders %3, %cst_5
    %216 = bourse.list.length %215
    cf.br ^bb86(%4, %cst_8 : !bourse.list, f64)
  ^bb86(%217: !bourse.list, %218: f64):  // 2 preds: ^bb85, ^bb87
    %219 = arith.cmpf olt, %218, %216 : f64
    cf.cond_br %219, ^bb87(%217, %218 : !bourse.list, f64), ^bb88
  ^bb87(%220: !bourse.list, %221: f64):  // pred: ^bb86
    %222 = arith.addf %221, %cst_5 : f64
    %223 = bourse.list.at %215[%221]
    %224 = bourse.unbox %223 : f64
    %225 = bourse.list.at %6[%224]
    %226 = bourse.list.append %220, %225
    cf.br ^bb86(%226, %222 : !bourse.list, f64)
  ^bb88:  // pred: ^bb86
    bourse.market.unwind
    %227 = bourse.list.length %217
    cf.br ^bb89(%cst_8 : f64)
  ^bb89(%228: f64):  // 2 preds: ^bb88, ^bb90
    %229 = arith.cmpf olt, %228, %227 : f64
    cf.cond_br %229, ^bb90(%228 : f64), ^bb91
  ^bb90(%230: f64):  // pred: ^bb89
    %231 = arith.addf %230, %cst_5 : f64
    %232 = bourse.list.at %217[%230]
    %233 = bourse.unbox %232 : !bourse.string
    %234 = bourse.divide %cst_5, %227
    %235 = bourse.market.symbol %233
    bourse.market.target %235, %234
    cf.br ^bb89(%231 : f64)
  ^bb91:  // pred: ^bb89
    cf.br ^bb92
  ^bb92:  // 2 preds: ^bb91, ^bb99
    %236 = bourse.market.standing position %13
    %237 = arith.cmpf ogt, %236, %cst_8 : f64
    %238 = bourse.market.standing entry_price %13
    bourse.market.scan quiet %true, %236, %237, %238, %19, %false : i1, f64, i1, f64, !bourse.series, i1 {
    ^bb0(%arg0: vector<8xi1>, %arg1: vector<8xf64>, %arg2: vector<8xi1>, %arg3: vector<8xf64>, %arg4: vector<8xf64>, %arg5: vector<8xi1>):
      %cst_11 = arith.constant dense<false> : vector<8xi1>
      %cst_12 = arith.constant dense<true> : vector<8xi1>
      %cst_13 = arith.constant dense<true> : vector<8xi1>
      %247 = arith.xori %arg0, %cst_13 : vector<8xi1>
      %248 = arith.ori %cst_11, %247 : vector<8xi1>
      %249 = arith.cmpf uno, %arg1, %arg1 : vector<8xf64>
      %250 = arith.andi %cst_12, %249 : vector<8xi1>
      %251 = arith.ori %248, %250 : vector<8xi1>
      %252 = arith.andi %cst_12, %arg2 : vector<8xi1>
      %253 = arith.cmpf uno, %arg3, %arg3 : vector<8xf64>
      %254 = arith.andi %252, %253 : vector<8xi1>
      %255 = arith.ori %251, %254 : vector<8xi1>
      %256 = arith.cmpf ogt, %arg3, %arg4 : vector<8xf64>
      %257 = arith.select %arg2, %256, %arg5 : vector<8xi1>, vector<8xi1>
      %258 = arith.andi %cst_12, %257 : vector<8xi1>
      %259 = arith.ori %255, %258 : vector<8xi1>
      bourse.market.yield %259 : vector<8xi1>
    }
    cf.cond_br %true, ^bb93, ^bb100
  ^bb93:  // pred: ^bb92
    bourse.step
    %239 = bourse.market.position %13
    %240 = arith.cmpf ogt, %239, %cst_8 : f64
    cf.cond_br %240, ^bb94, ^bb95
  ^bb94:  // pred: ^bb93
    %241 = bourse.market.entry_price %13
    %242 = bourse.market.sample %19
    %243 = arith.cmpf ogt, %241, %242 : f64
    cf.br ^bb96(%243 : i1)
  ^bb95:  // pred: ^bb93
    cf.br ^bb96(%false : i1)
  ^bb96(%244: i1):  // 2 preds: ^bb94, ^bb95
    cf.br ^bb97
  ^bb97:  // pred: ^bb96
    cf.cond_br %244, ^bb98, ^bb99
  ^bb98:  // pred: ^bb97
    bourse.print %7 : !bourse.string
    cf.br ^bb99
  ^bb99:  // 2 preds: ^bb97, ^bb98
    cf.br ^bb92
  ^bb100:  // pred: ^bb92
    %245 = bourse.market.position %13
    %246 = bourse.market.position %14
    bourse.print %245, %246 : f64, f64
    return
  }
  func.func private @formula.1(%arg0: !bourse.string) {
    %cst = arith.constant 0.000000e+00 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.symbol %arg0
    %1 = bourse.market.series close %0, %cst
    %2 = bourse.market.series ago %0, %cst_0
    %3 = bourse.market.apply @formula.1(%arg0 : !bourse.string) over(%arg0 : !bourse.string) {cycle = 1 : i32}
    %4 = bourse.market.moving_series ago %3, %cst_0
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb5
    bourse.enter
    %5 = bourse.market.sample %1
    %6 = bourse.market.sample %2
    %7 = arith.cmpf ogt, %5, %6 : f64
    cf.cond_br %7, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    %8 = bourse.market.sample %4
    %9 = arith.addf %8, %cst_0 : f64
    cf.br ^bb4(%9 : f64)
  ^bb3:  // pred: ^bb1
    cf.br ^bb4(%cst : f64)
  ^bb4(%10: f64):  // 2 preds: ^bb2, ^bb3
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %11 = bourse.market.record %10
    cf.cond_br %11, ^bb1, ^bb6
  ^bb6:  // pred: ^bb5
    return
  }
  func.func private @formula.2(%arg0: !bourse.series) {
    %cst = arith.constant 2.200000e+01 : f64
    bourse.market.tabulate %arg0, %cst : !bourse.series, f64 {
    ^bb0(%arg1: vector<8xf64>, %arg2: vector<8xf64>):
      %4 = arith.cmpf ole, %arg1, %arg2 : vector<8xf64>
      %5 = arith.uitofp %4 : vector<8xi1> to vector<8xf64>
      bourse.market.yield %5 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb1
    %0 = bourse.market.sample %arg0
    %1 = arith.cmpf ole, %0, %cst : f64
    %2 = arith.uitofp %1 : i1 to f64
    %3 = bourse.market.record %2
    cf.cond_br %3, ^bb1, ^bb2
  ^bb2:  // pred: ^bb1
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
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb1
    bourse.enter
    %6 = bourse.market.sample %4
    %7 = arith.mulf %6, %arg0 : f64
    %8 = bourse.market.sample %5
    %9 = arith.subf %7, %8 : f64
    %10 = bourse.market.record %9
    cf.cond_br %10, ^bb1, ^bb2
  ^bb2:  // pred: ^bb1
    return
  }
  func.func private @formula.4(%arg0: !bourse.list) {
    %cst = arith.constant 0x7FF8000000000000 : f64
    %cst_0 = arith.constant 1.000000e+00 : f64
    %cst_1 = arith.constant 0.000000e+00 : f64
    %0 = bourse.list.length %arg0
    %1 = arith.cmpf oeq, %0, %cst_1 : f64
    %2 = arith.select %1, %cst, %0 : f64
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb4
    bourse.enter
    cf.br ^bb2(%cst_1, %cst_1 : f64, f64)
  ^bb2(%3: f64, %4: f64):  // 2 preds: ^bb1, ^bb3
    %5 = arith.cmpf olt, %4, %0 : f64
    cf.cond_br %5, ^bb3(%3, %4 : f64, f64), ^bb4
  ^bb3(%6: f64, %7: f64):  // pred: ^bb2
    bourse.step
    %8 = arith.addf %7, %cst_0 : f64
    %9 = bourse.list.at %arg0[%7]
    %10 = bourse.unbox %9 : !bourse.string
    %11 = bourse.market.symbol %10
    %12 = bourse.market.quote %11
    %13 = arith.addf %6, %12 : f64
    cf.br ^bb2(%13, %8 : f64, f64)
  ^bb4:  // pred: ^bb2
    %14 = arith.divf %3, %2 : f64
    %15 = bourse.market.record %14
    cf.cond_br %15, ^bb1, ^bb5
  ^bb5:  // pred: ^bb4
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
      %8 = arith.subf %arg0, %arg1 : vector<8xf64>
      bourse.market.yield %8 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb1
    %4 = bourse.market.sample %2
    %5 = bourse.market.sample %3
    %6 = arith.subf %4, %5 : f64
    %7 = bourse.market.record %6
    cf.cond_br %7, ^bb1, ^bb2
  ^bb2:  // pred: ^bb1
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
      %7 = arith.cmpf olt, %arg0, %arg1 : vector<8xf64>
      %8 = arith.uitofp %7 : vector<8xi1> to vector<8xf64>
      bourse.market.yield %8 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb1
    %3 = bourse.market.sample %2
    %4 = arith.cmpf olt, %3, %cst : f64
    %5 = arith.uitofp %4 : i1 to f64
    %6 = bourse.market.record %5
    cf.cond_br %6, ^bb1, ^bb2
  ^bb2:  // pred: ^bb1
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
      %18 = arith.subf %arg0, %arg1 : vector<8xf64>
      %19 = arith.subf %arg2, %arg3 : vector<8xf64>
      %20 = arith.cmpf ogt, %18, %19 : vector<8xf64>
      %21 = arith.cmpf ogt, %18, %arg4 : vector<8xf64>
      %22 = arith.select %20, %21, %arg5 : vector<8xi1>, vector<8xi1>
      %23 = arith.uitofp %22 : vector<8xi1> to vector<8xf64>
      %24 = arith.mulf %18, %23 : vector<8xf64>
      bourse.market.yield %24 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb5
    %6 = bourse.market.sample %2
    %7 = bourse.market.sample %4
    %8 = arith.subf %6, %7 : f64
    %9 = bourse.market.sample %5
    %10 = bourse.market.sample %3
    %11 = arith.subf %9, %10 : f64
    %12 = arith.cmpf ogt, %8, %11 : f64
    cf.cond_br %12, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    %13 = arith.cmpf ogt, %8, %cst_0 : f64
    cf.br ^bb4(%13 : i1)
  ^bb3:  // pred: ^bb1
    cf.br ^bb4(%false : i1)
  ^bb4(%14: i1):  // 2 preds: ^bb2, ^bb3
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %15 = arith.uitofp %14 : i1 to f64
    %16 = arith.mulf %8, %15 : f64
    %17 = bourse.market.record %16
    cf.cond_br %17, ^bb1, ^bb6
  ^bb6:  // pred: ^bb5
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
      %31 = arith.cmpf oeq, %arg1, %arg1 : vector<8xf64>
      %32 = arith.negf %arg2 : vector<8xf64>
      %33 = arith.negf %arg1 : vector<8xf64>
      %34 = arith.cmpf olt, %32, %33 : vector<8xf64>
      %35 = arith.cmpf oge, %32, %33 : vector<8xf64>
      %36 = arith.addf %32, %33 : vector<8xf64>
      %37 = arith.select %35, %33, %36 : vector<8xi1>, vector<8xf64>
      %38 = arith.select %34, %32, %37 : vector<8xi1>, vector<8xf64>
      %39 = arith.negf %38 : vector<8xf64>
      %40 = arith.cmpf olt, %arg3, %arg1 : vector<8xf64>
      %41 = arith.cmpf oge, %arg3, %arg1 : vector<8xf64>
      %42 = arith.addf %arg3, %arg1 : vector<8xf64>
      %43 = arith.select %41, %arg1, %42 : vector<8xi1>, vector<8xf64>
      %44 = arith.select %40, %arg3, %43 : vector<8xi1>, vector<8xf64>
      %45 = arith.subf %39, %44 : vector<8xf64>
      %46 = arith.subf %arg2, %arg3 : vector<8xf64>
      %47 = arith.select %31, %45, %46 : vector<8xi1>, vector<8xf64>
      %48 = arith.mulf %arg4, %arg5 : vector<8xf64>
      %49 = arith.addf %47, %48 : vector<8xf64>
      bourse.market.yield %49 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb21
    %5 = bourse.market.sample %2
    %6 = arith.cmpf oeq, %5, %5 : f64
    cf.cond_br %6, ^bb2, ^bb19
  ^bb2:  // pred: ^bb1
    %7 = bourse.market.sample %3
    %8 = arith.negf %7 : f64
    %9 = arith.negf %5 : f64
    %10 = arith.cmpf olt, %8, %9 : f64
    cf.cond_br %10, ^bb3, ^bb4
  ^bb3:  // pred: ^bb2
    cf.br ^bb9(%8 : f64)
  ^bb4:  // pred: ^bb2
    %11 = arith.cmpf oge, %8, %9 : f64
    cf.cond_br %11, ^bb5, ^bb6
  ^bb5:  // pred: ^bb4
    cf.br ^bb7(%9 : f64)
  ^bb6:  // pred: ^bb4
    %12 = arith.addf %8, %9 : f64
    cf.br ^bb7(%12 : f64)
  ^bb7(%13: f64):  // 2 preds: ^bb5, ^bb6
    cf.br ^bb8
  ^bb8:  // pred: ^bb7
    cf.br ^bb9(%13 : f64)
  ^bb9(%14: f64):  // 2 preds: ^bb3, ^bb8
    cf.br ^bb10
  ^bb10:  // pred: ^bb9
    %15 = arith.negf %14 : f64
    %16 = bourse.market.sample %4
    %17 = arith.cmpf olt, %16, %5 : f64
    cf.cond_br %17, ^bb11, ^bb12
  ^bb11:  // pred: ^bb10
    cf.br ^bb17(%16 : f64)
  ^bb12:  // pred: ^bb10
    %18 = arith.cmpf oge, %16, %5 : f64
    cf.cond_br %18, ^bb13, ^bb14
  ^bb13:  // pred: ^bb12
    cf.br ^bb15(%5 : f64)
  ^bb14:  // pred: ^bb12
    %19 = arith.addf %16, %5 : f64
    cf.br ^bb15(%19 : f64)
  ^bb15(%20: f64):  // 2 preds: ^bb13, ^bb14
    cf.br ^bb16
  ^bb16:  // pred: ^bb15
    cf.br ^bb17(%20 : f64)
  ^bb17(%21: f64):  // 2 preds: ^bb11, ^bb16
    cf.br ^bb18
  ^bb18:  // pred: ^bb17
    %22 = arith.subf %15, %21 : f64
    cf.br ^bb20(%22 : f64)
  ^bb19:  // pred: ^bb1
    %23 = bourse.market.sample %3
    %24 = bourse.market.sample %4
    %25 = arith.subf %23, %24 : f64
    cf.br ^bb20(%25 : f64)
  ^bb20(%26: f64):  // 2 preds: ^bb18, ^bb19
    cf.br ^bb21
  ^bb21:  // pred: ^bb20
    %27 = bourse.market.sample %arg0
    %28 = arith.mulf %27, %cst : f64
    %29 = arith.addf %26, %28 : f64
    %30 = bourse.market.record %29
    cf.cond_br %30, ^bb1, ^bb22
  ^bb22:  // pred: ^bb21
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
      %18 = arith.subf %arg0, %arg1 : vector<8xf64>
      %19 = arith.subf %arg2, %arg3 : vector<8xf64>
      %20 = arith.cmpf ogt, %18, %19 : vector<8xf64>
      %21 = arith.cmpf ogt, %18, %arg4 : vector<8xf64>
      %22 = arith.select %20, %21, %arg5 : vector<8xi1>, vector<8xi1>
      %23 = arith.uitofp %22 : vector<8xi1> to vector<8xf64>
      %24 = arith.mulf %18, %23 : vector<8xf64>
      bourse.market.yield %24 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb5
    %6 = bourse.market.sample %4
    %7 = bourse.market.sample %2
    %8 = arith.subf %6, %7 : f64
    %9 = bourse.market.sample %3
    %10 = bourse.market.sample %5
    %11 = arith.subf %9, %10 : f64
    %12 = arith.cmpf ogt, %8, %11 : f64
    cf.cond_br %12, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    %13 = arith.cmpf ogt, %8, %cst_0 : f64
    cf.br ^bb4(%13 : i1)
  ^bb3:  // pred: ^bb1
    cf.br ^bb4(%false : i1)
  ^bb4(%14: i1):  // 2 preds: ^bb2, ^bb3
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %15 = arith.uitofp %14 : i1 to f64
    %16 = arith.mulf %8, %15 : f64
    %17 = bourse.market.record %16
    cf.cond_br %17, ^bb1, ^bb6
  ^bb6:  // pred: ^bb5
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
      %80 = arith.cmpf oeq, %arg0, %arg0 : vector<8xf64>
      %81 = arith.cmpf oeq, %arg1, %arg1 : vector<8xf64>
      %82 = arith.divf %arg1, %arg2 : vector<8xf64>
      %83 = arith.subf %arg1, %82 : vector<8xf64>
      %84 = arith.addf %83, %arg3 : vector<8xf64>
      %85 = arith.select %81, %84, %arg4 : vector<8xi1>, vector<8xf64>
      %86 = arith.cmpf oeq, %arg5, %arg5 : vector<8xf64>
      %87 = arith.divf %arg5, %arg2 : vector<8xf64>
      %88 = arith.subf %arg5, %87 : vector<8xf64>
      %89 = arith.addf %88, %arg6 : vector<8xf64>
      %90 = arith.select %86, %89, %arg7 : vector<8xi1>, vector<8xf64>
      %91 = arith.cmpf oeq, %90, %arg8 : vector<8xf64>
      %92 = arith.select %91, %arg9, %90 : vector<8xi1>, vector<8xf64>
      %93 = arith.divf %85, %92 : vector<8xf64>
      %94 = arith.select %91, %arg8, %93 : vector<8xi1>, vector<8xf64>
      %95 = arith.mulf %94, %arg10 : vector<8xf64>
      %96 = arith.select %80, %95, %arg0 : vector<8xi1>, vector<8xf64>
      %97 = arith.cmpf oeq, %arg11, %arg11 : vector<8xf64>
      %98 = arith.cmpf oeq, %arg12, %arg12 : vector<8xf64>
      %99 = arith.divf %arg12, %arg2 : vector<8xf64>
      %100 = arith.subf %arg12, %99 : vector<8xf64>
      %101 = arith.addf %100, %arg13 : vector<8xf64>
      %102 = arith.select %98, %101, %arg14 : vector<8xi1>, vector<8xf64>
      %103 = arith.cmpf oeq, %arg15, %arg15 : vector<8xf64>
      %104 = arith.divf %arg15, %arg2 : vector<8xf64>
      %105 = arith.subf %arg15, %104 : vector<8xf64>
      %106 = arith.addf %105, %arg16 : vector<8xf64>
      %107 = arith.select %103, %106, %arg17 : vector<8xi1>, vector<8xf64>
      %108 = arith.cmpf oeq, %107, %arg8 : vector<8xf64>
      %109 = arith.select %108, %arg9, %107 : vector<8xi1>, vector<8xf64>
      %110 = arith.divf %102, %109 : vector<8xf64>
      %111 = arith.select %108, %arg8, %110 : vector<8xi1>, vector<8xf64>
      %112 = arith.mulf %111, %arg10 : vector<8xf64>
      %113 = arith.select %97, %112, %arg11 : vector<8xi1>, vector<8xf64>
      %114 = arith.subf %96, %113 : vector<8xf64>
      %115 = arith.cmpf olt, %114, %arg8 : vector<8xf64>
      %116 = arith.negf %114 : vector<8xf64>
      %117 = arith.select %115, %116, %114 : vector<8xi1>, vector<8xf64>
      %118 = arith.addf %96, %113 : vector<8xf64>
      %119 = arith.cmpf oeq, %118, %arg8 : vector<8xf64>
      %120 = arith.select %119, %arg9, %118 : vector<8xi1>, vector<8xf64>
      %121 = arith.divf %117, %120 : vector<8xf64>
      %122 = arith.select %119, %arg8, %121 : vector<8xi1>, vector<8xf64>
      %123 = arith.mulf %122, %arg10 : vector<8xf64>
      bourse.market.yield %123 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb41
    %19 = bourse.market.sample %3
    %20 = arith.cmpf oeq, %19, %19 : f64
    cf.cond_br %20, ^bb2, ^bb15
  ^bb2:  // pred: ^bb1
    %21 = bourse.market.sample %5
    %22 = arith.cmpf oeq, %21, %21 : f64
    cf.cond_br %22, ^bb3, ^bb4
  ^bb3:  // pred: ^bb2
    %23 = arith.divf %21, %cst_3 : f64
    %24 = arith.subf %21, %23 : f64
    %25 = bourse.market.sample %1
    %26 = arith.addf %24, %25 : f64
    cf.br ^bb5(%26 : f64)
  ^bb4:  // pred: ^bb2
    %27 = bourse.market.sample %6
    cf.br ^bb5(%27 : f64)
  ^bb5(%28: f64):  // 2 preds: ^bb3, ^bb4
    cf.br ^bb6
  ^bb6:  // pred: ^bb5
    %29 = bourse.market.sample %9
    %30 = arith.cmpf oeq, %29, %29 : f64
    cf.cond_br %30, ^bb7, ^bb8
  ^bb7:  // pred: ^bb6
    %31 = arith.divf %29, %cst_3 : f64
    %32 = arith.subf %29, %31 : f64
    %33 = bourse.market.sample %7
    %34 = arith.addf %32, %33 : f64
    cf.br ^bb9(%34 : f64)
  ^bb8:  // pred: ^bb6
    %35 = bourse.market.sample %10
    cf.br ^bb9(%35 : f64)
  ^bb9(%36: f64):  // 2 preds: ^bb7, ^bb8
    cf.br ^bb10
  ^bb10:  // pred: ^bb9
    %37 = arith.cmpf oeq, %36, %cst_2 : f64
    cf.cond_br %37, ^bb11, ^bb12
  ^bb11:  // pred: ^bb10
    cf.br ^bb13(%cst_2 : f64)
  ^bb12:  // pred: ^bb10
    %38 = arith.select %37, %cst, %36 : f64
    %39 = arith.divf %28, %38 : f64
    cf.br ^bb13(%39 : f64)
  ^bb13(%40: f64):  // 2 preds: ^bb11, ^bb12
    cf.br ^bb14
  ^bb14:  // pred: ^bb13
    %41 = arith.mulf %40, %cst_1 : f64
    cf.br ^bb16(%41 : f64)
  ^bb15:  // pred: ^bb1
    %42 = bourse.market.sample %3
    cf.br ^bb16(%42 : f64)
  ^bb16(%43: f64):  // 2 preds: ^bb14, ^bb15
    cf.br ^bb17
  ^bb17:  // pred: ^bb16
    %44 = bourse.market.sample %11
    %45 = arith.cmpf oeq, %44, %44 : f64
    cf.cond_br %45, ^bb18, ^bb31
  ^bb18:  // pred: ^bb17
    %46 = bourse.market.sample %13
    %47 = arith.cmpf oeq, %46, %46 : f64
    cf.cond_br %47, ^bb19, ^bb20
  ^bb19:  // pred: ^bb18
    %48 = arith.divf %46, %cst_3 : f64
    %49 = arith.subf %46, %48 : f64
    %50 = bourse.market.sample %2
    %51 = arith.addf %49, %50 : f64
    cf.br ^bb21(%51 : f64)
  ^bb20:  // pred: ^bb18
    %52 = bourse.market.sample %14
    cf.br ^bb21(%52 : f64)
  ^bb21(%53: f64):  // 2 preds: ^bb19, ^bb20
    cf.br ^bb22
  ^bb22:  // pred: ^bb21
    %54 = bourse.market.sample %17
    %55 = arith.cmpf oeq, %54, %54 : f64
    cf.cond_br %55, ^bb23, ^bb24
  ^bb23:  // pred: ^bb22
    %56 = arith.divf %54, %cst_3 : f64
    %57 = arith.subf %54, %56 : f64
    %58 = bourse.market.sample %15
    %59 = arith.addf %57, %58 : f64
    cf.br ^bb25(%59 : f64)
  ^bb24:  // pred: ^bb22
    %60 = bourse.market.sample %18
    cf.br ^bb25(%60 : f64)
  ^bb25(%61: f64):  // 2 preds: ^bb23, ^bb24
    cf.br ^bb26
  ^bb26:  // pred: ^bb25
    %62 = arith.cmpf oeq, %61, %cst_2 : f64
    cf.cond_br %62, ^bb27, ^bb28
  ^bb27:  // pred: ^bb26
    cf.br ^bb29(%cst_2 : f64)
  ^bb28:  // pred: ^bb26
    %63 = arith.select %62, %cst, %61 : f64
    %64 = arith.divf %53, %63 : f64
    cf.br ^bb29(%64 : f64)
  ^bb29(%65: f64):  // 2 preds: ^bb27, ^bb28
    cf.br ^bb30
  ^bb30:  // pred: ^bb29
    %66 = arith.mulf %65, %cst_1 : f64
    cf.br ^bb32(%66 : f64)
  ^bb31:  // pred: ^bb17
    %67 = bourse.market.sample %11
    cf.br ^bb32(%67 : f64)
  ^bb32(%68: f64):  // 2 preds: ^bb30, ^bb31
    cf.br ^bb33
  ^bb33:  // pred: ^bb32
    %69 = arith.subf %43, %68 : f64
    %70 = arith.cmpf olt, %69, %cst_2 : f64
    cf.cond_br %70, ^bb34, ^bb35
  ^bb34:  // pred: ^bb33
    %71 = arith.negf %69 : f64
    cf.br ^bb36(%71 : f64)
  ^bb35:  // pred: ^bb33
    cf.br ^bb36(%69 : f64)
  ^bb36(%72: f64):  // 2 preds: ^bb34, ^bb35
    cf.br ^bb37
  ^bb37:  // pred: ^bb36
    %73 = arith.addf %43, %68 : f64
    %74 = arith.cmpf oeq, %73, %cst_2 : f64
    cf.cond_br %74, ^bb38, ^bb39
  ^bb38:  // pred: ^bb37
    cf.br ^bb40(%cst_2 : f64)
  ^bb39:  // pred: ^bb37
    %75 = arith.select %74, %cst, %73 : f64
    %76 = arith.divf %72, %75 : f64
    cf.br ^bb40(%76 : f64)
  ^bb40(%77: f64):  // 2 preds: ^bb38, ^bb39
    cf.br ^bb41
  ^bb41:  // pred: ^bb40
    %78 = arith.mulf %77, %cst_1 : f64
    %79 = bourse.market.record %78
    cf.cond_br %79, ^bb1, ^bb42
  ^bb42:  // pred: ^bb41
    return
  }
  func.func private @formula.11(%arg0: !bourse.string) {
    %cst = arith.constant 1.000000e+00 : f64
    %0 = bourse.market.symbol %arg0
    %cst_0 = arith.constant 0.000000e+00 : f64
    %1 = bourse.market.series close %0, %cst_0
    bourse.market.tabulate %1, %cst : !bourse.series, f64 {
    ^bb0(%arg1: vector<8xf64>, %arg2: vector<8xf64>):
      %5 = arith.addf %arg1, %arg2 : vector<8xf64>
      bourse.market.yield %5 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb1
    %2 = bourse.market.sample %1
    %3 = arith.addf %2, %cst : f64
    %4 = bourse.market.record %3
    cf.cond_br %4, ^bb1, ^bb2
  ^bb2:  // pred: ^bb1
    return
  }
  func.func private @formula.12(%arg0: !bourse.series, %arg1: !bourse.series) {
    bourse.market.tabulate %arg0, %arg1 : !bourse.series, !bourse.series {
    ^bb0(%arg2: vector<8xf64>, %arg3: vector<8xf64>):
      %4 = arith.mulf %arg2, %arg3 : vector<8xf64>
      bourse.market.yield %4 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb1
    %0 = bourse.market.sample %arg0
    %1 = bourse.market.sample %arg1
    %2 = arith.mulf %0, %1 : f64
    %3 = bourse.market.record %2
    cf.cond_br %3, ^bb1, ^bb2
  ^bb2:  // pred: ^bb1
    return
  }
  func.func private @formula.13(%arg0: !bourse.series, %arg1: !bourse.series) {
    %cst = arith.constant 0.000000e+00 : f64
    bourse.market.tabulate %arg0, %arg1, %cst : !bourse.series, !bourse.series, f64 {
    ^bb0(%arg2: vector<8xf64>, %arg3: vector<8xf64>, %arg4: vector<8xf64>):
      %5 = arith.mulf %arg3, %arg4 : vector<8xf64>
      %6 = arith.addf %arg2, %5 : vector<8xf64>
      bourse.market.yield %6 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb1
    %0 = bourse.market.sample %arg0
    %1 = bourse.market.sample %arg1
    %2 = arith.mulf %1, %cst : f64
    %3 = arith.addf %0, %2 : f64
    %4 = bourse.market.record %3
    cf.cond_br %4, ^bb1, ^bb2
  ^bb2:  // pred: ^bb1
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
      %18 = arith.cmpf oeq, %arg4, %arg4 : vector<8xf64>
      %19 = arith.divf %arg4, %arg5 : vector<8xf64>
      %20 = arith.subf %arg4, %19 : vector<8xf64>
      %21 = arith.addf %20, %arg3 : vector<8xf64>
      %22 = arith.select %18, %21, %arg6 : vector<8xi1>, vector<8xf64>
      %23 = arith.select %arg2, %arg3, %22 : vector<8xi1>, vector<8xf64>
      bourse.market.yield %23 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb9
    cf.cond_br %0, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    %7 = bourse.market.sample %arg0
    cf.br ^bb8(%7 : f64)
  ^bb3:  // pred: ^bb1
    %8 = bourse.market.sample %2
    %9 = arith.cmpf oeq, %8, %8 : f64
    cf.cond_br %9, ^bb4, ^bb5
  ^bb4:  // pred: ^bb3
    %10 = arith.divf %8, %4 : f64
    %11 = arith.subf %8, %10 : f64
    %12 = bourse.market.sample %arg0
    %13 = arith.addf %11, %12 : f64
    cf.br ^bb6(%13 : f64)
  ^bb5:  // pred: ^bb3
    %14 = bourse.market.sample %6
    cf.br ^bb6(%14 : f64)
  ^bb6(%15: f64):  // 2 preds: ^bb4, ^bb5
    cf.br ^bb7
  ^bb7:  // pred: ^bb6
    cf.br ^bb8(%15 : f64)
  ^bb8(%16: f64):  // 2 preds: ^bb2, ^bb7
    cf.br ^bb9
  ^bb9:  // pred: ^bb8
    %17 = bourse.market.record %16
    cf.cond_br %17, ^bb1, ^bb10
  ^bb10:  // pred: ^bb9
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
      %15 = arith.cmpf oeq, %arg2, %arg2 : vector<8xf64>
      %16 = arith.mulf %arg2, %arg3 : vector<8xf64>
      %17 = arith.addf %16, %arg4 : vector<8xf64>
      %18 = arith.divf %17, %arg5 : vector<8xf64>
      %19 = arith.select %15, %18, %arg6 : vector<8xi1>, vector<8xf64>
      bourse.market.yield %19 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb5
    %6 = bourse.market.sample %1
    %7 = arith.cmpf oeq, %6, %6 : f64
    cf.cond_br %7, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    %8 = arith.mulf %6, %2 : f64
    %9 = bourse.market.sample %arg0
    %10 = arith.addf %8, %9 : f64
    %11 = arith.divf %10, %4 : f64
    cf.br ^bb4(%11 : f64)
  ^bb3:  // pred: ^bb1
    %12 = bourse.market.sample %5
    cf.br ^bb4(%12 : f64)
  ^bb4(%13: f64):  // 2 preds: ^bb2, ^bb3
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %14 = bourse.market.record %13
    cf.cond_br %14, ^bb1, ^bb6
  ^bb6:  // pred: ^bb5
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
      %22 = arith.cmpf oeq, %arg1, %arg1 : vector<8xf64>
      %23 = arith.subf %arg2, %arg3 : vector<8xf64>
      %24 = arith.cmpf ogt, %23, %arg4 : vector<8xf64>
      %25 = arith.cmpf olt, %23, %arg4 : vector<8xf64>
      %26 = arith.uitofp %24 : vector<8xi1> to vector<8xf64>
      %27 = arith.uitofp %25 : vector<8xi1> to vector<8xf64>
      %28 = arith.subf %26, %27 : vector<8xf64>
      %29 = arith.mulf %28, %arg5 : vector<8xf64>
      %30 = arith.addf %arg1, %29 : vector<8xf64>
      %31 = arith.select %22, %30, %arg5 : vector<8xi1>, vector<8xf64>
      bourse.market.yield %31 : vector<8xf64>
    }
    cf.br ^bb1
  ^bb1:  // 2 preds: ^bb0, ^bb5
    %6 = bourse.market.sample %1
    %7 = arith.cmpf oeq, %6, %6 : f64
    cf.cond_br %7, ^bb2, ^bb3
  ^bb2:  // pred: ^bb1
    %8 = bourse.market.sample %3
    %9 = bourse.market.sample %4
    %10 = arith.subf %8, %9 : f64
    %11 = arith.cmpf ogt, %10, %cst : f64
    %12 = arith.cmpf olt, %10, %cst : f64
    %13 = arith.uitofp %11 : i1 to f64
    %14 = arith.uitofp %12 : i1 to f64
    %15 = arith.subf %13, %14 : f64
    %16 = bourse.market.sample %5
    %17 = arith.mulf %15, %16 : f64
    %18 = arith.addf %6, %17 : f64
    cf.br ^bb4(%18 : f64)
  ^bb3:  // pred: ^bb1
    %19 = bourse.market.sample %5
    cf.br ^bb4(%19 : f64)
  ^bb4(%20: f64):  // 2 preds: ^bb2, ^bb3
    cf.br ^bb5
  ^bb5:  // pred: ^bb4
    %21 = bourse.market.record %20
    cf.cond_br %21, ^bb1, ^bb6
  ^bb6:  // pred: ^bb5
    return
  }
}

