add_bourse_library(BourseTransforms
  BatchPayments.cpp
  ExpandWaits.cpp
  HoistLoads.cpp
  MergeOrders.cpp
  OutlineBlocks.cpp
  RankPrices.cpp
  RemoveDeadBlocks.cpp
  ResolveSymbols.cpp
  ShareSeries.cpp
  SpeculateIntegers.cpp
  LINK BourseDialect MLIRPass MLIRTransformUtils)
