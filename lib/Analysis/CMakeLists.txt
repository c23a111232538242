add_bourse_library(BourseAnalysis
  Demand.cpp
  FreshLevels.cpp
  Parameters.cpp
  Snapshots.cpp
  Steadiness.cpp
  Stocks.cpp
  Usage.cpp
  LINK BourseDialect MLIRAnalysis)
