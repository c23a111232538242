add_bourse_runtime(BourseBacktest
  Launch/Launch.cpp
  Prices/Amounts.cpp
  Prices/Assembly.cpp
  Prices/Csv.cpp
  Prices/Dates.cpp
  Prices/Headers.cpp
  Prices/Layout.cpp
  Prices/Loading.cpp
  Prices/Notation.cpp
  Prices/PriceFile.cpp
  Prices/Splits.cpp
  Prices/Timeline.cpp
  Prices/Words.cpp
  Prices/Zones.cpp
  Report/Chart.cpp
  Report/Html.cpp
  Report/Report.cpp
  Results/Basis.cpp
  Results/Equity.cpp
  Results/Results.cpp
  Results/Statistics.cpp
  Results/SweepTable.cpp
  Sweep/Sweep.cpp
  Sweep/SweepOptions.cpp
  Sweep/VisitOrder.cpp
  LINK BourseMarket)
bourse_embed(BourseBacktest ReportCss Report/Report.css)
bourse_embed(BourseBacktest ReportJs Report/Report.js)
