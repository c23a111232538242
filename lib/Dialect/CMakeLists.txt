add_bourse_library(BourseDialect
  BookOps.cpp
  ControlOps.cpp
  Dialect.cpp
  EconomyOps.cpp
  MarketOps.cpp
  ValueOps.cpp
  LINK MLIRArithDialect MLIRControlFlowDialect MLIRFuncDialect MLIRIR
    MLIRMathDialect MLIRSCFDialect)
