add_bourse_library(BourseTransforms
  BatchPayments.cpp
  ExpandWaits.cpp
  HoistLoads.cpp
  InlineHotCalls.cpp
  LocalizeGlobals.cpp
  MergeOrders.cpp
  OutlineBlocks.cpp
  OutlineFormulas.cpp
  PropagateArguments.cpp
  RankPrices.cpp
  RemoveDeadBlocks.cpp
  ResolveSymbols.cpp
  ShareSeries.cpp
  SpeculateIntegers.cpp
  VectorizeFormulas.cpp
  Widener.cpp
  LINK BourseDialect MLIRAnalysis MLIRPass MLIRTransforms)
