add_bourse_library(BourseDialect
  BookOps.cpp
  ControlOps.cpp
  Dialect.cpp
  EconomyOps.cpp
  GridOps.cpp
  Hotness.cpp
  MarketOps.cpp
  RealOps.cpp
  ValueOps.cpp
  LINK MLIRArithDialect MLIRControlFlowDialect MLIRFuncDialect MLIRIR
    MLIRMathDialect MLIRSCFDialect)
