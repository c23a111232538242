add_bourse_library(BourseDialect
  ControlOps.cpp
  Dialect.cpp
  MarketOps.cpp
  ValueOps.cpp
  LINK MLIRArithDialect MLIRControlFlowDialect MLIRFuncDialect MLIRIR
    MLIRMathDialect MLIRSCFDialect)
