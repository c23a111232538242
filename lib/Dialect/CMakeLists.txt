add_bourse_library(BourseDialect
  BookOps.cpp
  ControlOps.cpp
  Dialect.cpp
  EconomyOps.cpp
  Fixes.cpp
  Formulas.cpp
  GridOps.cpp
  GridSyntax.cpp
  Hotness.cpp
  Inlining.cpp
  MarketOps.cpp
  Origins.cpp
  RealOps.cpp
  Regions.cpp
  SeriesOps.cpp
  SiftOps.cpp
  SlotOps.cpp
  StatementOps.cpp
  Statistic.cpp
  StreamOps.cpp
  ValueOps.cpp
  VerifyPlan.cpp
  LINK BourseReals MLIRArithDialect MLIRControlFlowDialect MLIRFuncDialect MLIRIR
    MLIRMathDialect MLIRMemorySlotInterfaces MLIRSCFDialect MLIRTransformUtils
    MLIRUBDialect)
