add_bourse_library(BourseTransforms
  ExpandWaits.cpp
  HoistLoads.cpp
  ResolveSymbols.cpp
  ShareSeries.cpp
  LINK BourseDialect MLIRPass MLIRTransformUtils)
